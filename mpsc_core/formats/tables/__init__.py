"""Making sense of rows and headings, whatever format they came in."""
