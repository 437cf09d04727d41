"""Castalia's maps of path loss: a line "0>1:56,2:60" holds the dB from node 0 to nodes 1 and 2."""

import re
from collections.abc import Iterator

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers.text import numbered_lines
from mpsc_core.formats.tables.table import Row, Table

_START = re.compile(r"^[ \t]*+\d++ *+> *+\d++ *+:", re.MULTILINE)


def is_map(text: str) -> bool:
    """Return whether the text has a line of such losses."""
    return _START.search(text, 0, 100_000) is not None


def read(text: str) -> Table:
    """List the losses."""
    return Table.of_links(_rows(text), "path loss (dB)", "Castalia map")


def _rows(text: str) -> Iterator[Row]:
    for number, line in numbered_lines(text):
        body = "".join(line.partition("#")[0].split())
        sender, _, entries = body.partition(">")
        for entry in entries.rstrip(",").split(",") if body else ():
            if entry.count(":") != 1:
                raise InputError(f"Line {number}, {quoted(line)}, is not like 0>1:56,2:60.")
            yield Row(number, [sender, *entry.split(":")])
