"""The sidebar: choosing a network and algorithms, the optimum, and saving."""
