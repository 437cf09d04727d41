"""Turning a file's bytes into a network or a table, one format to a file."""
