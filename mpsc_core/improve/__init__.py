"""Algorithms that make a spanning tree cheaper, one to a file."""
