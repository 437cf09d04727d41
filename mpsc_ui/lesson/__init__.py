"""The lesson: its script, the data of its slides, and its place on Explore."""
