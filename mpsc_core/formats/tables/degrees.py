"""A table's longitudes and latitudes: which column is which, and in which hemisphere."""

from functools import partial

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.tables import projection
from mpsc_core.formats.tables.numerals import angles, compass_letter
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.types import Floats

_LETTERS = {"longitude": {"E", "W", "O"}, "latitude": {"N", "S"}}


def read_degrees(table: Table, rows: list[Row], x: int, y: int) -> tuple[Floats, int, int]:
    """Return rows of longitude and latitude, and their columns, which may turn out as y and x."""

    def place(column: int, i: int) -> str:
        return table.place(rows[i], column)

    letters = _hemispheres(table, rows, x, y)
    values = {}
    for column in (x, y):
        found = angles([row.cell(column) for row in rows], partial(place, column))
        # O is west in the Romance languages, and east in German, where W stands beside it.
        negative = ["S", "W"] if "W" in letters[column] else ["S", "O"]
        found = np.where(np.isin(letters[column], negative), -np.abs(found), found)
        values[column] = np.degrees(found) if table.headings[column].unit == "rad" else found

    roles = table.headings[x].role, table.headings[y].role
    if roles[1] == "lat":
        swapped = False
    elif letter := next(filter(None, letters[x]), ""):
        swapped = letter in _LETTERS["latitude"]
    else:
        too_large = (np.abs(values[y]) > 90).mean() > 0.2 and (np.abs(values[x]) <= 90).all()
        swapped = roles == ("lat", "lon") or bool(too_large)
    if swapped:
        x, y = y, x
    for column, (what, own) in zip((x, y), _LETTERS.items(), strict=True):
        for i, letter in enumerate(letters[column]):
            if letter and letter not in own:
                cell = quoted(rows[i].cell(column))
                raise InputError(f"{place(column, i)}: {cell} is marked {letter}, so is no {what}.")

    degrees = np.column_stack([values[x], values[y]])
    projection.check_range(degrees, lambda i: table.place(rows[i]))
    nowhere = ~degrees.any(axis=1)
    if nowhere.any() and np.abs(degrees[~nowhere]).max(axis=1, initial=0).min(initial=90) > 5:
        table.notes.append(
            f"{table.place(rows[int(nowhere.argmax())])} is at latitude 0, longitude 0, which "
            "often stands for an unknown position. It was kept."
        )
    return degrees, x, y


def _hemispheres(table: Table, rows: list[Row], x: int, y: int) -> dict[int, list[str]]:
    """Return each angle's compass letter, from its own cell or the next: 51.5,N,0.1,W.

    A column of letters beside only one of the two is more likely the way that a sensor faces.
    """
    letters = {column: [compass_letter(row.cell(column)) for row in rows] for column in (x, y)}
    if any(letters[x] + letters[y]):
        return letters
    for step in (1, -1) if min(x, y) > 0 else (1,):
        beside = {column: [row.cell(column + step).upper() for row in rows] for column in (x, y)}
        if {_axis_of(set(cells) - {""}) for cells in beside.values()} == _LETTERS.keys():
            for column, cells in beside.items():
                if "" in cells:
                    place = table.place(rows[cells.index("")], column + step)
                    raise InputError(f"{place}: the hemisphere is missing.")
            columns = f"{table.label(min(x, y) + step)} and {table.label(max(x, y) + step)}"
            table.notes.append(f"The hemispheres were read from {columns}.")
            return beside
    for column, axis in zip((x, y), _LETTERS, strict=True):
        marks = {row.cell(column + 1).upper() for row in rows} - {""}
        if _axis_of(marks) == axis and marks - {"N", "E"}:
            table.notes.append(
                f"The {table.label(column + 1)} was not read as hemispheres, since the other "
                "coordinate has no such column. If it holds them, write south and west as negative."
            )
    return letters


def _axis_of(letters: set[str]) -> str:
    return next((axis for axis, own in _LETTERS.items() if letters and letters <= own), "")
