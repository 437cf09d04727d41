"""Reading networks from files."""

import json
from os import PathLike
from pathlib import Path

from mpsc_core.errors import InputError
from mpsc_core.formats import saved
from mpsc_core.formats.document import DEFAULT_EXPONENT, Columns, Document, Options, Preview
from mpsc_core.network import MAX_SENSORS, Network, with_exponent

__all__ = ["Document", "Preview", "preview", "read_bytes", "read_network"]


def read_network(
    path: str | PathLike[str],
    exponent: float | None = None,
    coordinates: str = "auto",
    *,
    columns: Columns | None = None,
) -> Network:
    """Read a network from a file."""
    return read_file(path, exponent, coordinates, columns).network


def read_file(
    path: str | PathLike[str], exponent: float | None, coordinates: str, columns: Columns | None
) -> Document:
    """Read a network, with its settings, from a file."""
    data = Path(path).read_bytes()
    return read_bytes(data, str(path), exponent=exponent, coordinates=coordinates, columns=columns)


def read_bytes(
    data: bytes,
    filename: str,
    *,
    exponent: float | None = None,
    coordinates: str = "auto",
    columns: Columns | None = None,
    max_sensors: int = MAX_SENSORS,
) -> Document:
    """Read a saved network, or a plain table of `x,y` or `id x y`."""
    options = Options(exponent or DEFAULT_EXPONENT, coordinates, columns or {}, max_sensors)
    if data.startswith(b"{"):
        document = saved.read(json.loads(data), options)
        if exponent is None:
            return document
        return Document(with_exponent(document.network, exponent), document.recipe)
    rows = _rows(data)
    rows = rows[1:] if rows and rows[0][-1].isalpha() else rows
    options.check_size(len(rows))
    try:
        points = [[float(cell) for cell in row[-2:]] for row in rows]
    except ValueError as error:
        raise InputError(f"{filename} is not a plain table: {error}.") from None
    names = [row[0] for row in rows] if rows and len(rows[0]) > 2 else None
    return Document(Network.from_points(points, options.exponent, names))


def preview(data: bytes, filename: str) -> Preview | None:
    """Return the top of a table, or None for any other file."""
    rows = _rows(data)[:8]
    if not rows or data.startswith(b"{"):
        return None
    header = tuple(f"Column {i + 1}" for i in range(len(rows[0])))
    return Preview(header, tuple(map(tuple, rows)))


def _rows(data: bytes) -> list[list[str]]:
    lines = data.decode(errors="replace").replace(",", " ").splitlines()
    return [line.split() for line in lines if line.strip()]
