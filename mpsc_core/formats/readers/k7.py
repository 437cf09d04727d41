"""Connectivity traces in the k7 format: one line of JSON about the trace, then a CSV of links."""

import re

from mpsc_core.formats.readers import delimited
from mpsc_core.formats.tables.table import Table

_FIRST_LINE = re.compile(r'\s*+\{.*\}[ \t]*+(?=\n\s*+"?\w[^\n{}]*$)', re.MULTILINE)


def is_trace(text: str) -> bool:
    """Return whether the text is a JSON object on one line, with a header below it."""
    return _FIRST_LINE.match(text) is not None


def read(text: str) -> Table:
    """Return the table below the first line, with its lines numbered as they are in the file."""
    start = text.index("\n", text.index("{"))
    table = delimited.read("\n" * text.count("\n", 0, start) + text[start:])
    table.format = "k7 trace"
    return table
