"""Making a table of rows: finding its header, below any title and comments."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat

from mpsc_core.errors import InputError
from mpsc_core.formats.tables import wkt
from mpsc_core.formats.tables.headings import names_roles, understand
from mpsc_core.formats.tables.numerals import is_blank, is_number
from mpsc_core.formats.tables.table import TOP_ROWS, Row, Table, name_key
from mpsc_core.network.network import MAX_SENSORS

_HEAD_CELLS = 400_000


def table_of(
    rows: Iterable[Row], noun: str = "line", usual_mark: str = ".", spaced: bool = False
) -> Table:
    """Find the header among the first rows, below any title and comments."""
    rows = (row for row in rows if any(row.cells))
    table = Table([], [], noun=noun, usual_mark=usual_mark, spaced=spaced)
    head = list(_first(rows))
    if not head:
        raise InputError("The file is empty.")
    if not any(map(_names_roles, head[:TOP_ROWS])):
        rows = wkt.spread(head, rows)
        head = list(_first(rows))
    plain = [row for row in head if not row.comment]
    header = _header(head, plain, spaced)
    start = header.number + 1 if header else _first_data(plain).number if plain else 0
    table.head = [row for row in plain if row.number >= start]
    above = [row.number for row in plain if row.number < start and row is not header]
    table.skip(above, "above the table")
    if header:
        table.header = list(header.cells)
        _take_units(table)
        if _has_row_names(table):
            table.header.insert(0, "")
    top = table.head[0].number - 1 if table.head else 0
    comments = (row for row in head if row.comment and row.number >= top and row is not header)
    table.rest = _without_comments(chain(comments, rows), table)
    return table


def labels_rows(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """Return whether the header repeats the rows' first cells, as that of a matrix does."""
    if len(rows) < 2 or not header:
        return False
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows[:3])
    corner, *across = header[margin:] or [""]
    across = [name_key(label) for label in across if label]
    down = [name_key(row.cell(margin)) for row in rows[: len(across)]]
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
    """Return the labels of a matrix, a row that names roles, or else the words above the data."""
    if not plain:
        return None
    for i, row in enumerate(plain[:10]):
        if len(row.cells) > 1 and labels_rows(row.cells, plain[i + 1 :]):
            return row
    first = _first_data(plain)
    if header := _naming_row(plain, first, spaced):
        return header
    above = [
        row
        for row in head
        if row.number < first.number and (len(row.cells) == len(first.cells) or not spaced)
    ]
    for row in reversed(above):
        if row.comment and _names_roles(row):
            return row
    for row in [row for row in above if not row.comment][-1:]:
        if sum(not is_blank(cell) for cell in row.cells) >= max(2, sum(map(bool, first.cells)) - 1):
            return row
    return first if _is_numbered_header(first, plain) else None


def _naming_row(rows: list[Row], first: Row, spaced: bool) -> Row | None:
    """Return the last row above the data that names roles.

    A few lines such as "Origin,0,0" may pass for data above the header, so look below them too.
    """
    widest = max(len(first.cells), len(rows[-1].cells)) if spaced else math.inf
    named = [row for row in rows[:TOP_ROWS] if len(row.cells) <= widest and _names_roles(row)]
    if not named:
        return None
    if sum(_fits(row, len(named[0].cells)) for row in rows[: rows.index(named[0])]) > 3:
        return None
    return [named[0], *(row for row in named if row.number < first.number)][-1]


def _names_roles(row: Row) -> bool:
    return _count_numbers(row) == 0 and names_roles(row.cells)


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


def _take_units(table: Table) -> None:
    """Join a row of units below the header to its headings."""
    if len(table.head) > 1 and _count_numbers(table.head[0]) == 0:
        cells = ["" if is_blank(cell) else cell.strip("()[]") for cell in table.head[0].cells]
        units = sum(bool(understand(f"x ({cell})").unit) for cell in cells)
        if units >= 2 or units == sum(map(bool, cells)) == 1:
            pairs = zip(table.header, chain(cells, repeat("")), strict=False)
            table.header = [f"{text} ({unit})" if unit else text for text, unit in pairs]
            del table.head[0]


def _has_row_names(table: Table) -> bool:
    """Return whether each row starts with a name that has no heading, as R and pandas write."""
    firsts = [row.cells[0] for row in table.head]
    wider = all(len(row.cells) == len(table.header) + 1 and row.cells[-1] for row in table.head)
    if not (firsts and wider and len(set(firsts)) == len(firsts)):
        return False
    numbered = firsts in ([str(i + start) for i in range(len(firsts))] for start in (0, 1))
    named = not any(map(is_number, firsts)) and understand(table.header[0]).naming is None
    return set(firsts) <= set(table.header) or (table.spaced and (numbered or named))


def _without_comments(rows: Iterable[Row], table: Table) -> Iterator[Row]:
    """Leave out comments, and note those that could be rows of the table."""
    hidden = []
    for row in rows:
        if not row.comment:
            yield row
        elif len(row.cells) == table.width and (not table.spaced or _count_numbers(row)):
            hidden.append(row.number)
    table.skip(hidden, "marked as a comment")


def _fits(row: Row, width: int) -> bool:
    """Return whether the row could be data in a table of that width."""
    return len(row.cells) == width and all(row.cells) and _count_numbers(row) > 0


def _count_numbers(row: Row) -> int:
    return sum(map(is_number, row.cells[:50]))
