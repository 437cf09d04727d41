"""TOSSIM's tables of gains, for TinyOS: a line "gain 0 1 -64.7" for each direction of a link."""

import re
from collections.abc import Iterator

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers.text import numbered_lines
from mpsc_core.formats.tables.numerals import is_number
from mpsc_core.formats.tables.table import Row, Table

_GAIN = re.compile(
    r'^[ \t"]*+gain(?:[ \t,;"]++\d[\d.e+]*+){2}[ \t,;"]++[-+−.\d]', re.IGNORECASE | re.MULTILINE
)


def is_gains(text: str) -> bool:
    """Return whether the text has a line that gives a gain."""
    return _GAIN.search(text, 0, 1_000_000) is not None


def read(text: str) -> Table:
    """List the gains. The lines that give each mote's noise are not used."""
    return Table.of_links(_rows(text), "gain (dB)", "TOSSIM gains")


def _rows(text: str) -> Iterator[Row]:
    for number, line in numbered_lines(text):
        body = line.partition("#")[0].replace('"', " ").replace(";", " ")
        has_commas_between = "," in "".join(body.split()[:1])  # Otherwise they are decimal marks.
        word, *cells = (body.replace(",", " ") if has_commas_between else body).split() or [""]
        if word.lower() == "gain" and len(cells) == 3:
            yield Row(number, cells)
        elif word.lower() == "gain" or (word.lower() != "noise" and any(map(is_number, cells[2:]))):
            raise InputError(f"Line {number}, {quoted(line)}, is not like: gain 0 1 -64.7")
