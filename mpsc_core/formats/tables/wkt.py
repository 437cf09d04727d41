"""Points in well-known text, as QGIS, GeoPandas and PostGIS write them in one cell."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from mpsc_core.formats.tables.numerals import is_blank
from mpsc_core.formats.tables.table import TOP_ROWS, Row

_SRID = r"(?:SRID=\d{1,9};)?"
_POINT = re.compile(rf"{_SRID}(?:MULTI)?POINT ?(Z?M?) ?[( ]++([-+.\de ]++)\) ?\)?", re.IGNORECASE)
_NO_POINT = re.compile(
    rf"{_SRID}(?:(?:MULTI)?(?:LINESTRING|POLYGON)[ ZM]*+\(.*|[A-Z ]{{5,30}} EMPTY)", re.IGNORECASE
)


def coordinates(cell: str) -> list[str]:
    """Return a point's x, y and any z, or nothing if the cell is not one point.

    >>> [coordinates(cell) for cell in ("POINT (1 2.5)", "PointZ(1 2 3)", "POINT M (1 2 9)", "P")]
    [['1', '2.5'], ['1', '2', '3'], ['1', '2'], []]
    """
    match = _POINT.fullmatch(cell)
    values = match[2].split() if match else []
    if not match or not 2 <= len(values) <= 4:
        return []
    return values[: 2 if match[1].upper() == "M" else 3]


def spread(head: list[Row], rest: Iterable[Row]) -> Iterator[Row]:
    """Give each coordinate of a column of points its own column, and a heading.

    The new columns come last, so that the others keep their numbers. Rows with no column of
    points, or with several, stay as they are.
    """
    plain = [row for row in head if not row.comment]
    first = next((row for row in plain[:TOP_ROWS] if _columns_of_points(row)), None)
    if first is None or len(columns := _columns_of_points(first)) > 1:
        yield from chain(head, rest)
        return
    column = columns[0]
    in_degrees = first.cells[column].upper().startswith("SRID=4326;")
    axes = ["longitude", "latitude", "z"] if in_degrees else ["x", "y", "z"]
    axes = axes[: max(len(coordinates(row.cell(column))) for row in plain)]
    header = _header(plain, first, column)
    width = len(header.cells)
    yield from (row for row in head if row.number <= header.number and row is not header)
    yield header._replace(cells=[*header.cells, *(f"WKT {axis}" for axis in axes)])
    for row in chain((row for row in head if row.number > header.number), rest):
        cell = row.cell(column)
        point = coordinates(cell)
        if row.comment or (not point and len(row.cells) < width):
            yield row
            continue
        if not point and not _is_placeless(cell):
            point = [cell] * len(axes)  # To be refused, as any text in place of a number is.
        own = [row.cell(i) for i in range(width)]
        yield row._replace(cells=own + (point + [""] * 3)[: len(axes)] + row.cells[width:])


def _columns_of_points(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells[:500]) if coordinates(cell)]


def _is_placeless(cell: str) -> bool:
    return is_blank(cell) or bool(_NO_POINT.fullmatch(cell))


def _header(rows: list[Row], first: Row, column: int) -> Row:
    """Return the row that heads the column of points, or an empty one to stand for it."""
    needed = sum(map(bool, first.cells))
    for row in reversed(rows[: rows.index(first)]):
        cell = row.cell(column)
        is_data = _is_placeless(cell) or re.search(r"\( ?[-+.\d]", cell)
        if len(row.cells) >= needed and not is_data:
            return row
    return Row(first.number - 1, [""] * len(first.cells))
