"""A square table of links' values as a network, with or without labels."""

from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Options, quoted
from mpsc_core.formats.tables import link_values
from mpsc_core.formats.tables.header_row import labels_rows
from mpsc_core.formats.tables.headings import names_roles, understand
from mpsc_core.formats.tables.numerals import is_blank, is_number
from mpsc_core.formats.tables.table import Row, Table, name_key
from mpsc_core.network import Network
from mpsc_core.types import Floats
from mpsc_core.words import counted


@dataclass(frozen=True)
class Shape:
    """Where a matrix lies in a table: its first column, its size, and if names precede it."""

    first: int
    size: int
    labelled: bool


def shape_of(table: Table) -> Shape | None:
    """Return where the matrix is, if the table is one."""
    rows = table.head
    if len(rows) < 2 or table.roles:
        return None
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows)
    width = max(_filled_width(cells) for cells in (table.header, *(row.cells for row in rows)))
    if labels_rows(table.header, rows):
        return Shape(margin + 1, width - margin - 1, True)
    if names_roles(table.header):
        return None
    for first in (margin, margin + 1):
        shape = Shape(first, width - first, first > margin)
        if _is_matrix(rows, shape):
            return shape
    return None


def read(table: Table, shape: Shape, options: Options) -> Network:
    """Make the network, adding to the table's notes what was assumed."""
    n, first = shape.size, shape.first
    options.check_size(n)
    rows = list(islice(chain(table.head, table.rest), n + 1))
    if len(rows) != n:
        amount = "more" if len(rows) > n else f"only {len(rows):,}"
        raise InputError(
            f"{table.place(rows[-1])}: the matrix has {n:,} columns but {amount} rows."
        )
    counts = [len(row.cells) - first for row in rows]
    if not _is_triangle(counts):
        for row, count in zip(rows, counts, strict=True):
            if count < n or any(row.cells[first + n :]):
                raise InputError(f"{table.place(row)} has {count} weights where {n} are expected.")
    cells = [cell for row in rows for cell in (row.cells[first:] + [""] * n)[:n]]

    def place(i: int) -> str:
        return f"{table.place(rows[i // n])}, column {first + i % n + 1}"

    across = table.header[first : first + n]
    if across and len(across) < n:
        raise InputError(f"The matrix has {n:,} columns, but a label for only {len(across):,}.")
    names = [row.cell(first - 1) for row in rows] if shape.labelled else across or None
    us, vs = np.divmod(np.arange(n * n), n)
    down, along = ([name_key(label) for label in labels] for labels in (names or (), across))
    if down != along and sorted(along) == sorted(set(down)):
        vs = np.array([down.index(label) for label in along])[vs]
    elif down != along and any(map(str.__eq__, along, down)):
        i = next(i for i in range(n) if along[i] != down[i])
        raise InputError(
            f"{table.place(rows[i])}: the labels of row and column differ, {quoted(down[i])} "
            f"and {quoted(along[i])}."
        )
    for i in np.flatnonzero(us == vs).tolist():
        cells[i] = ""

    corner = table.header[first - 1] if table.header and shape.labelled else ""
    is_telling = understand(corner).measure or understand(corner).unit == "dB"
    numbers, heading = link_values.parse(
        table, cells, understand(corner) if is_telling else None, place
    )
    name = f"the {n} × {n} matrix" + (f" {quoted(corner)}" if is_telling else "")
    readings = link_values.Readings(us, vs, numbers, heading, name, place)
    network = link_values.network_of(table, readings, names, n, options)
    assert network.table is not None
    _note_zeros(table, network.table[2], "link" if network.directed else "pair")
    return network


def _note_zeros(table: Table, values: Floats, noun: str) -> None:
    if free := int((values == 0).sum()):
        table.notes.append(
            f"A weight of 0 was taken as a link that needs no power, for {counted(free, noun)}. "
            "For no link, leave the cell empty or write inf."
        )


def _is_matrix(rows: list[Row], shape: Shape) -> bool:
    """Judge a table that does not say what it is by its diagonal and its symmetry."""
    n = shape.size
    if n < 2 or (len(rows) != n and (n < 6 or len(rows) > 2 * n)):
        return False
    k = min(n, len(rows), 30)
    block = [[row.cell(shape.first + j) for j in range(k)] for row in rows[:k]]
    pairs = [(block[i][j], block[j][i]) for i in range(k) for j in range(i)]
    hollow = all(_is_nothing(block[i][i]) or block[i][i] in "xX" for i in range(k))
    symmetric = all(a == b or "" in (a, b) for a, b in pairs)
    numeric = sum(is_number(cell) or _is_nothing(cell) for pair in pairs for cell in pair)
    if numeric < 1.5 * len(pairs) or all(_is_zero(a) and _is_zero(b) for a, b in pairs):
        return False
    if n > 4:
        return hollow or symmetric or (len(rows) == n and not shape.labelled and n > 5)
    # A few positions can pass for a small matrix, so ask for more.
    positive = not any(_is_zero(a) != _is_zero(b) for a, b in pairs)
    if shape.labelled:
        return hollow and (symmetric or n == 4) and n > 2
    return hollow and (symmetric or (n > 2 and positive))


def _is_triangle(counts: list[int]) -> bool:
    return any(counts == list(range(start, start + len(counts))) for start in (0, 1))


def _is_zero(cell: str) -> bool:
    return is_number(cell) and not cell.lower().partition("e")[0].strip("+-0.,")


def _is_nothing(cell: str) -> bool:
    return is_blank(cell) or _is_zero(cell) or cell.lower().lstrip("-") in ("inf", "infinity", "∞")


def _filled_width(cells: list[str]) -> int:
    return next((i for i in range(len(cells), 0, -1) if cells[i - 1]), 0)
