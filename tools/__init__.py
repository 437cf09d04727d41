"""Scripts that make things for the project. They are not installed."""
