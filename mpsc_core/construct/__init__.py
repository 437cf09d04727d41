"""Algorithms that build a spanning tree from no links, one to a file."""
