"""Rows of cells from any kind of file."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, takewhile
from typing import NamedTuple

from mpsc_core.errors import InputError
from mpsc_core.formats.document import LINK_ROLES, Preview, quoted
from mpsc_core.formats.tables.headings import Heading, understand
from mpsc_core.formats.tables.numerals import is_blank, is_number
from mpsc_core.words import counted, listing

TOP_ROWS = 200
"""The header is looked for in this many rows, and as many show what a column holds."""

_SUMMARY = re.compile(r"(grand )?totals?|sum|summe|gesamt|average|mean|count", re.IGNORECASE)
_AS_A_FLOAT = re.compile(r"[0-9]{1,15}(\.0+|(\.[0-9]+)?[eE]\+0[0-9])")
_UNTELLING = re.compile(r"|(?:v|var|col|column|field)?[ _]?\d+", re.IGNORECASE)


class Row(NamedTuple):
    """The cells of one line, row or record, with its number from 1."""

    number: int
    cells: list[str]
    comment: bool = False

    def cell(self, column: int) -> str:
        """Return one cell, which is empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Table:
    """A header and rows. Most rows of a long table are read only when they are asked for.

    Attributes
    ----------
    header
        Empty if there is none.
    head, rest
        The first rows, and the others, which can be gone through once.
    noun
        What the file calls a row.
    usual_mark
        The decimal mark to expect in this kind of file.
    spaced
        Whether spaces part the cells, so that a missing cell shifts those after it.
    roles
        The columns' roles, where the format fixes them.
    format
        The name of the file's format.
    values_assumed
        Whether the table was read as links without saying what their numbers are.
    """

    header: list[str]
    head: list[Row]
    rest: Iterator[Row] = field(default_factory=lambda: iter(()))
    noun: str = "line"
    usual_mark: str = "."
    spaced: bool = False
    roles: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    format: str = "Table"
    values_assumed: bool = False

    @staticmethod
    def of_links(rows: Iterator[Row], heading: str, format: str) -> "Table":
        """Make a table of rows that each hold a source, a target and a value."""
        header, head = ["source", "target", heading], list(islice(rows, TOP_ROWS))
        roles = {role: column for column, role in enumerate(LINK_ROLES)}
        return Table(header, head, rows, roles=roles, format=format)

    @property
    def is_headed(self) -> bool:
        """Whether there are headings that do more than number the columns."""
        return not all(_UNTELLING.fullmatch(text) for text in self.header)

    @cached_property
    def width(self) -> int:
        """The number of columns."""
        widths = Counter(len(row.cells) for row in self.head if len(row.cells) > 1)
        return len(self.header) or max(widths, key=widths.__getitem__, default=1)

    @cached_property
    def headings(self) -> list[Heading]:
        """What each column's heading means."""
        return [understand(text) for text in self.header] or [Heading()] * self.width

    def title(self, column: int) -> str:
        """Return the column's heading, or what stands for it."""
        return (self.header[column] if self.header else "") or f"Column {column + 1}"

    def label(self, column: int) -> str:
        """Name the column in a sentence."""
        named = self.header and self.header[column]
        return f"column {quoted(named) if named else column + 1}"

    def place(self, row: Row, column: int | None = None) -> str:
        """Say where a row or a cell is, as the start of a sentence."""
        cell = "" if column is None else f", {self.label(column)}"
        return f"{self.noun.title()} {row.number}{cell}"

    def filled(self, column: int) -> list[str]:
        """Return the values near the top of a column."""
        return [cell for row in self.head if not is_blank(cell := row.cell(column))]

    def is_numeric(self, column: int) -> bool:
        """Return whether at least half of the column's values are numbers."""
        cells = self.filled(column)[:TOP_ROWS]
        return 2 * sum(map(is_number, cells)) >= len(cells) > 0

    def records(self, needed: Sequence[int]) -> Iterator[Row]:
        """Yield the rows, refusing any whose cells may have slipped out of their columns."""
        skipped, last = [], max(needed)
        for row in chain(self.head, self.rest):
            if row.cells != self.header and self.holds_data(row, last):
                yield row
            else:
                skipped.append(row.number)
        self.skip(skipped, "with no data")

    def holds_data(self, row: Row, last: int) -> bool:
        """Return whether the row is data, rather than a few words that end before column `last`."""
        count = len(row.cells)
        if count == self.width:
            return True
        if (count <= last or self.spaced) and not any(map(is_number, row.cells[:50])):
            return False
        if self.spaced or count <= last or any(row.cells[self.width :]):
            advice = " Put quotes around a cell that holds the separator." * (count > self.width)
            raise InputError(
                f"{self.place(row)} has {counted(count, 'value')} where {self.width} are "
                f"expected.{advice}"
            )
        return True

    def without_summary(self, rows: list[Row]) -> list[Row]:
        """Leave out totals at the foot of the rows."""
        foot = list(takewhile(_is_summary, reversed(rows[1:])))
        self.skip([row.number for row in reversed(foot)], "of totals")
        return rows[: len(rows) - len(foot)]

    def skip(self, numbers: Sequence[int], why: str) -> None:
        """Note that rows were left out."""
        if numbers:
            noun = self.noun + "s" * (len(numbers) > 1)
            which = listing([str(number) for number in numbers])
            self.notes.append(f"Skipped {len(numbers):,} {noun} {why} ({noun} {which}).")

    def preview(self) -> Preview:
        """Return the top left corner."""
        columns = range(min(self.width, 200))
        rows = (tuple(row.cell(column)[:200] for column in columns) for row in self.head[:8])
        return Preview(tuple(self.title(column)[:200] for column in columns), tuple(rows))


def name_key(name: str) -> str:
    r"""Return what all spellings of a name share that differ only in ways that nobody means.

    >>> name_key("Old\xa0 barn\u200b"), name_key("7.0"), name_key("007")
    ('Old barn', '7', '007')
    """
    if not name.isascii():
        visible = (c for c in name if unicodedata.category(c) != "Cf")
        name = unicodedata.normalize("NFKC", "".join(visible))
    if _AS_A_FLOAT.fullmatch(name) and float(name).is_integer():
        return f"{float(name):.0f}"
    return " ".join(name.split())


def _is_summary(row: Row) -> bool:
    return bool(_SUMMARY.fullmatch(next(filter(None, row.cells), "").rstrip(":")))
