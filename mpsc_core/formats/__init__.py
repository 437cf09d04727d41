"""Reading networks from files. A file's content decides its format, whatever its name."""

from dataclasses import replace
from os import PathLike
from pathlib import Path, PurePath

from mpsc_core.errors import InputError
from mpsc_core.formats.document import (
    DEFAULT_EXPONENT,
    MAX_BYTES,
    Columns,
    Document,
    Options,
    Preview,
    UnknownValues,
)
from mpsc_core.network.network import MAX_SENSORS, Network, with_exponent

__all__ = [
    "Document",
    "Preview",
    "UnknownValues",
    "preview",
    "read_bytes",
    "read_file",
    "read_network",
]


def read_network(
    path: str | PathLike[str],
    exponent: float | None = None,
    coordinates: str = "auto",
    *,
    columns: Columns | None = None,
    values: str | None = None,
    directed: bool = False,
) -> Network:
    """Return the network in a file of positions or of links, or in a saved network.

    What was assumed or skipped is in the network's `notes`. Raise InputError, with the place and
    the cause, if the file is broken or ambiguous. docs/formats.md lists the formats.

    Parameters
    ----------
    exponent
        From 1 to 6. The default is 2, or a saved network's own.
    coordinates
        "auto" goes by the headings; "planar" or "latlon" overrules them.
    columns
        For the roles name, x, y and z, or source, target and weight: a column's heading, or its
        number from 1. Longitude is x and latitude is y.
    values
        What the numbers in a file of links are: "power", "distance", or "loss" or "gain" in dB.
        By default the heading or the format says.
    directed
        Keep the two directions of each link apart. By default the weaker counts for both.
    """
    return read_file(path, exponent, coordinates, columns, values, directed).network


def read_file(
    path: str | PathLike[str],
    exponent: float | None,
    coordinates: str,
    columns: Columns | None,
    values: str | None = None,
    directed: bool = False,
) -> Document:
    """Read a network, with its settings if it was saved with any."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {(error.strerror or 'failed').lower()}.") from None
    except (TypeError, ValueError):
        raise InputError(f"Expected the path of a file, not {path!r:.40}.") from None
    return read_bytes(
        data,
        str(path),
        exponent=exponent,
        coordinates=coordinates,
        columns=columns,
        values=values,
        directed=directed,
    )


def read_bytes(
    data: bytes,
    filename: str,
    *,
    exponent: float | None = None,
    coordinates: str = "auto",
    columns: Columns | None = None,
    values: str | None = None,
    directed: bool = False,
    max_sensors: int = MAX_SENSORS,
) -> Document:
    """Read a file's content. A message about it starts with the file's name."""
    from mpsc_core.formats.dispatch import read

    chosen = DEFAULT_EXPONENT if exponent is None else exponent
    picked = {} if columns is None else columns
    options = Options(chosen, coordinates, picked, max_sensors, values, bool(directed))
    try:
        document = read(data, options)
        if exponent is None:
            return document
        return replace(document, network=with_exponent(document.network, exponent))
    except InputError as error:
        raise _about(filename, error) from None


def preview(data: bytes, filename: str) -> Preview | None:
    """Return the top of a table whose columns can be picked, or None for any other file."""
    from mpsc_core.formats.dispatch import table_in

    try:
        table = table_in(data)
    except InputError as error:
        raise _about(filename, error) from None
    return None if table is None else table.preview()


def _about(filename: str, error: InputError) -> InputError:
    advice = error.ADVICE if isinstance(error, UnknownValues) else ""
    return type(error)(f"{PurePath(filename).name}: {error}{advice}")
