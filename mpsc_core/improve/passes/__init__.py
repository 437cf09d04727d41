"""What the one-pass improvers share: a rooted tree, and the search for single swaps on it."""
