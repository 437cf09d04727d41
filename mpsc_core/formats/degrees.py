"""A table's longitudes and latitudes: which column is which, and in which hemisphere."""

from functools import partial

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats import latlon
from mpsc_core.formats.document import quoted
from mpsc_core.formats.numerals import angles, compass_letter
from mpsc_core.formats.table import Row, Table
from mpsc_core.types import Floats

_LETTERS = {"longitude": {"E", "W", "O"}, "latitude": {"N", "S"}}


def read_degrees(table: Table, rows: list[Row], x: int, y: int) -> tuple[Floats, int, int]:
    """Return rows of longitude and latitude, and their columns, which may turn out as y and x."""

    def place(column: int, i: int) -> str:
        return table.place(rows[i], column)

    cells = _with_hemispheres(table, rows, x, y)
    letters = {column: list(map(compass_letter, cells[column])) for column in (x, y)}
    values = {column: angles(cells[column], partial(place, column)) for column in (x, y)}
    for column in (x, y):
        if table.headings[column].unit == "rad":
            values[column] = np.degrees(values[column])

    roles = table.headings[x].role, table.headings[y].role
    if roles[1] == "lat":
        swapped = False
    elif letter := next(filter(None, letters[x]), ""):
        swapped = letter in _LETTERS["latitude"]
    else:
        too_large = (np.abs(values[y]) > 90).mean() > 0.2 and (np.abs(values[x]) <= 90).all()
        swapped = roles == ("lat", "lon") or too_large
    if swapped:
        x, y = y, x
    for column, (what, own) in zip((x, y), _LETTERS.items(), strict=True):
        for i, letter in enumerate(letters[column]):
            if letter and letter not in own:
                raise InputError(f"{place(column, i)}: {quoted(cells[column][i])} is not a {what}.")

    degrees = np.column_stack([values[x], values[y]])
    latlon.check_range(degrees, lambda i: table.place(rows[i]))
    nowhere = ~degrees.any(axis=1)
    if nowhere.any() and np.abs(degrees[~nowhere]).max(axis=1, initial=0).min(initial=90) > 5:
        table.notes.append(
            f"{table.place(rows[int(nowhere.argmax())])} is at latitude 0, longitude 0, which "
            "often stands for an unknown position. It was kept."
        )
    return degrees, x, y


def _with_hemispheres(table: Table, rows: list[Row], x: int, y: int) -> dict[int, list[str]]:
    """Return both columns' cells, with any letters that stand beside them: 51.5,N,0.1,W.

    One such column alone is more likely the way that a sensor faces.
    """
    cells = {column: [row.cell(column) for row in rows] for column in (x, y)}
    for step in (1, -1) if min(x, y) > 0 else (1,):
        beside = {column: [row.cell(column + step).upper() for row in rows] for column in (x, y)}
        kinds = {
            next((what for what, own in _LETTERS.items() if own.issuperset(letters)), "")
            for letters in beside.values()
        }
        if kinds == _LETTERS.keys():
            columns = f"{table.label(min(x, y) + step)} and {table.label(max(x, y) + step)}"
            table.notes.append(f"The hemispheres were read from {columns}.")
            return {
                column: [
                    cell if compass_letter(cell) else f"{cell} {letter}"
                    for cell, letter in zip(cells[column], beside[column], strict=True)
                ]
                for column in (x, y)
            }
    return cells
