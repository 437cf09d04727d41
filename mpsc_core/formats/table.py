"""Rows of cells from any kind of file, and finding where their header is."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, takewhile
from typing import NamedTuple

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Preview, quoted
from mpsc_core.formats.headings import Heading, names_roles, understand
from mpsc_core.formats.numerals import is_blank, is_number
from mpsc_core.network import MAX_SENSORS
from mpsc_core.words import counted, listing

TOP_ROWS = 200
"""The header is looked for in this many rows, and as many show what a column holds."""

_HEAD_CELLS = 400_000
_SUMMARY = re.compile(r"(grand )?totals?|sum|summe|gesamt|average|mean|count", re.IGNORECASE)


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
    """

    header: list[str]
    head: list[Row]
    rest: Iterator[Row] = field(default_factory=lambda: iter(()))
    noun: str = "line"
    usual_mark: str = "."
    spaced: bool = False
    roles: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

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


def table_of(
    rows: Iterable[Row], noun: str = "line", usual_mark: str = ".", spaced: bool = False
) -> Table:
    """Find the header among the first rows, below any title and comments."""
    rows = (row for row in rows if any(row.cells))
    table = Table([], [], noun=noun, usual_mark=usual_mark, spaced=spaced)
    head = list(_first(rows))
    if not head:
        raise InputError("The file is empty.")
    plain = [row for row in head if not row.comment]
    header = _header(head, plain, spaced)
    start = header.number + 1 if header else _first_data(plain).number if plain else 0
    table.head = [row for row in plain if row.number >= start]
    above = [row.number for row in plain if row.number < start and row is not header]
    table.skip(above, "above the table")
    if header:
        table.header = list(header.cells)
        _complete_header(table)
    top = table.head[0].number - 1 if table.head else 0
    hidden = [row for row in head if row.comment and row.number >= top and _fits(row, table.width)]
    table.skip([row.number for row in hidden], "marked as a comment")
    table.rest = (row for row in rows if not row.comment)
    return table


def labels_rows(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """Return whether the header repeats the rows' first cells, as that of a matrix does."""
    if len(rows) < 2 or not header:
        return False
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows[:3])
    corner, *across = header[margin:] or [""]
    across = list(filter(None, across))
    down = [row.cell(margin) for row in rows[: len(across)]]
    if is_number(corner) or len(set(down)) < max(2, len(down)):
        return False
    if len(across) <= 3 and len(rows) > len(across):
        return False  # Positions whose first names happen to be x and y, or 0 and 1.
    return set(down) == set(across) or down == across[: len(down)]


def _first(rows: Iterator[Row]) -> Iterator[Row]:
    """Yield enough rows to hold any table of positions that is not very wide."""
    cells = 0
    for row in islice(rows, MAX_SENSORS + TOP_ROWS):
        yield row
        cells += len(row.cells)
        if cells > _HEAD_CELLS:
            return


def _header(head: list[Row], plain: list[Row], spaced: bool) -> Row | None:
    if not plain:
        return None
    for i, row in enumerate(plain[:10]):
        if len(row.cells) > 1 and labels_rows(row.cells, plain[i + 1 :]):
            return row
    first = _first_data(plain)
    # A line such as "Origin,0,0" above the header looks like data, so look below it too.
    named = [
        row
        for row in plain[:TOP_ROWS]
        if (
            not spaced
            or len(row.cells) <= max(len(r.cells) for r in (first, plain[-1]))
            or row is first
        )
        and _count_numbers(row) == 0
        and names_roles(row.cells)
    ]
    if named and sum(_fits(row, len(named[0].cells)) for row in plain[: plain.index(named[0])]) < 4:
        return [named[0], *(row for row in named if row.number < first.number)][-1]
    before = [row for row in head if row.number < first.number]
    for row in reversed(before):
        fits = len(row.cells) == len(first.cells) or (not spaced and len(row.cells) > 1)
        if row.comment and fits and _count_numbers(row) == 0 and names_roles(row.cells):
            return row
    for row in [row for row in before if not row.comment][-1:]:
        filled = sum(not is_blank(cell) for cell in row.cells)
        fits = len(row.cells) == len(first.cells) or not spaced
        if fits and filled >= max(2, sum(map(bool, first.cells)) - 1):
            return row
    return first if _is_numbered_header(first, plain) else None


def _first_data(rows: list[Row]) -> Row:
    """Return the first row that has at least half as many numbers as is usual."""
    counts = [_count_numbers(row) for row in rows[:TOP_ROWS]]
    usual = Counter(count for count in reversed(counts) if count).most_common(1)
    if not usual:
        return rows[min(1, len(rows) - 1)]
    ragged = counts[-3:] == list(range(counts[-1] - 2, counts[-1] + 1))  # A triangle of a matrix.
    for row, count in zip(rows, counts, strict=False):
        if count and (ragged or (2 * count >= usual[0][0] and sum(map(bool, row.cells)) > 1)):
            return row
    return rows[0]


def _is_numbered_header(first: Row, rows: list[Row]) -> bool:
    """Return whether the row is pandas' heading for unnamed columns, beside its index."""
    numbered = ["", *map(str, range(len(first.cells) - 1))]
    return first.cells == numbered and rows[-1].cell(0) != ""


def _complete_header(table: Table) -> None:
    """Take in a row of units, and allow for the column of row names that R leaves unheaded."""
    if table.head and _count_numbers(units := table.head[0]) == 0 and len(table.head) > 1:
        cells = [cell.strip("()[]") for cell in units.cells]
        if sum(bool(understand(f"x ({cell})").unit) for cell in cells) >= 2:
            cells += [""] * len(table.header)
            pairs = zip(table.header, cells, strict=False)
            table.header = [f"{text} ({unit})" if unit else text for text, unit in pairs]
            del table.head[0]
    firsts = [row.cells[0] for row in table.head]
    wider = all(len(row.cells) == len(table.header) + 1 and row.cells[-1] for row in table.head)
    if firsts and wider and len(set(firsts)) == len(firsts):
        numbered = firsts in ([str(i + k) for i in range(len(firsts))] for k in (0, 1))
        named = table.spaced and not any(map(is_number, firsts))
        if (
            (numbered and (table.spaced or len(firsts) > 2))
            or named
            or set(firsts) <= set(table.header)
        ):
            table.header.insert(0, "")


def _fits(row: Row, width: int) -> bool:
    """Return whether the row could be data in a table of that width."""
    return len(row.cells) == width and all(row.cells) and _count_numbers(row) > 0


def _count_numbers(row: Row) -> int:
    return sum(map(is_number, row.cells[:50]))


def _is_summary(row: Row) -> bool:
    return bool(_SUMMARY.fullmatch(next(filter(None, row.cells), "").rstrip(":")))
