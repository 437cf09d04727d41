"""TOSSIM's tables of gains, for TinyOS: a line "gain 0 1 -64.7" for each direction of a link."""

import re
from collections.abc import Iterator

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers.text import numbered_lines
from mpsc_core.formats.tables.table import Row, Table

_GAIN = re.compile(r'^[ \t"]*+gain(?:[ \t,;"]++\d++){2}[ \t,;"]++[-+−.\d]', re.I | re.MULTILINE)


def is_gains(text: str) -> bool:
    """Return whether the text has a line that gives a gain."""
    return _GAIN.search(text, 0, 1_000_000) is not None


def read(text: str) -> Table:
    """List the gains. The lines that give each mote's noise are not used."""
    return Table.of_links(_rows(text), "gain (dB)", "TOSSIM gains")


def _rows(text: str) -> Iterator[Row]:
    for number, line in numbered_lines(text):
        marks = '";' if re.search(r"[^,\s][\s;]+[^,\s]", line.partition("#")[0]) else '";,'
        word, *cells = re.sub(f"[{marks}]", " ", line.partition("#")[0]).split() or [""]
        if word.lower() == "gain":
            if len(cells) != 3:
                raise InputError(f"Line {number}, {quoted(line)}, needs two motes and a gain.")
            yield Row(number, cells)
