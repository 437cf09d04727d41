"""TSPLIB files. Coordinates are positions, without the TSP's rounding; entries are distances."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Document, Options, noted, quoted
from mpsc_core.formats.readers.text import line_at
from mpsc_core.formats.tables import projection
from mpsc_core.formats.tables.numerals import numbers
from mpsc_core.network.network import Network, network_of_links
from mpsc_core.types import Floats, Indices

_FLAGS = re.MULTILINE | re.IGNORECASE
_SECTION = re.compile(r"^[ \t]*+(\w{1,30}_SECTION|EOF)\b[ \t]*+:?", _FLAGS)
_FIELD = re.compile(r"^[ \t]*+([A-Z_]{1,30})(?:[ \t]*+:|[ \t])[ \t]*+(\S*)", _FLAGS)
_SIGN = re.compile(
    r"^[ \t]*+(?:(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION\b|EDGE_WEIGHT_TYPE[ \t]*+:)", _FLAGS
)
_EUCLIDEAN = ("EUC_2D", "EUC_3D", "CEIL_2D", "GEO", "GEOM", "")

# Going down the columns of one triangle is going along the rows of the other.
_TRIANGLES = {
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
}


def is_tsplib(text: str) -> bool:
    """Return whether the text has TSPLIB's keywords."""
    return _SIGN.search(text, 0, 100_000) is not None


def read(text: str, options: Options) -> Document:
    """Read the distances if they are listed, and otherwise the coordinates."""
    marks = list(islice(_SECTION.finditer(text), 50))
    ends = [*(mark.start() for mark in marks), len(text)]
    sections: dict[str, tuple[int, int]] = {}
    for mark, end in zip(marks, ends[1:], strict=True):
        if mark[1].upper() in sections and mark[1].upper() != "EOF":
            raise InputError(f"Line {line_at(text, mark.start())} starts a second {mark[1]}.")
        sections[mark[1].upper()] = (mark.end(), end)
    fields = {key.upper(): value.upper() for key, value in _FIELD.findall(text, 0, ends[0])}
    if not re.fullmatch(r"0*[1-9][0-9]{0,17}", stated := fields.get("DIMENSION", "")[:50]):
        raise InputError(f"The DIMENSION must be a number of sensors, not {quoted(stated)}.")
    options.check_size(n := int(stated))
    kind = fields.get("EDGE_WEIGHT_TYPE", "")
    if "EDGE_DATA_SECTION" in sections:
        raise InputError(
            "The EDGE_DATA_SECTION allows only some links, and is not read. Delete it to allow "
            "all, or list the links as CSV with the headings source, target and distance."
        )

    if kind == "EXPLICIT" or "EDGE_WEIGHT_SECTION" in sections:
        if "EDGE_WEIGHT_SECTION" not in sections:
            raise InputError("The weights are EXPLICIT, but there is no EDGE_WEIGHT_SECTION.")
        layout = fields.get("EDGE_WEIGHT_FORMAT", "")
        network = _explicit(text, sections["EDGE_WEIGHT_SECTION"], n, layout, options)
        if "DISPLAY_DATA_SECTION" in sections:
            names, points = _nodes(text, sections["DISPLAY_DATA_SECTION"], n)
            if tuple(names) == network.names:
                network = replace(network, drawing=points[:, :2])
        return Document(network, format="TSPLIB", lists_links=True)
    if "NODE_COORD_SECTION" not in sections:
        raise InputError("There is no NODE_COORD_SECTION and no EDGE_WEIGHT_SECTION.")
    network = _placed(*_nodes(text, sections["NODE_COORD_SECTION"], n), kind, options)
    return Document(network, format="TSPLIB")


def _placed(names: list[str], points: Floats, kind: str, options: Options) -> Network:
    if kind.endswith("_3D") and points.shape[1] < 3:
        raise InputError(f"With {quoted(kind)}, each node needs its number and three coordinates.")
    notes = []
    if kind.endswith("_2D") and points.shape[1] > 2:
        notes.append(f"The nodes have a third coordinate, which was used despite {quoted(kind)}.")
    if kind not in _EUCLIDEAN:
        notes.append(f"Distances are straight lines, not by the file's rule {quoted(kind)}.")
    if options.coordinates == "planar" or (options.coordinates == "auto" and "GEO" not in kind):
        return noted(Network.from_points(points, options.exponent, names), notes)
    degrees = points[:, 1::-1]
    if kind == "GEO":
        degrees = np.trunc(degrees) + (degrees - np.trunc(degrees)) * 100 / 60
        notes.append("Coordinates were read as degrees.minutes, as TSPLIB defines them.")
    projection.check_range(degrees, lambda u: f"Node {quoted(names[u])}")
    return noted(projection.network_on_earth(degrees, names, options.exponent), notes)


def _nodes(text: str, span: tuple[int, int], n: int) -> tuple[list[str], Floats]:
    rows: list[list[str]] = []
    starts: list[int] = []
    for match in re.compile(r"\S.*").finditer(text, *span):
        cells = match[0].split(maxsplit=4)
        if len(rows) == n or len(cells) not in ((len(rows[0]),) if rows else (3, 4)):
            cause = f"is beyond the DIMENSION of {n:,}" if len(rows) == n else "is not a node"
            raise InputError(f"Line {line_at(text, match.start())}, {quoted(match[0])}, {cause}.")
        rows.append(cells)
        starts.append(match.start())
    if len(rows) < n:
        raise InputError(
            f"Line {line_at(text, starts[-1] if starts else span[0])}: the nodes end after "
            f"{len(rows):,}, but the DIMENSION is {n:,}."
        )
    axes = len(rows[0]) - 1
    cells = [cell for row in rows for cell in row[1:]]
    values, _ = numbers(cells, lambda i: f"Line {line_at(text, starts[i // axes])}")
    for i in np.flatnonzero(~np.isfinite(values))[:1]:
        raise InputError(f"Line {line_at(text, starts[i // axes])} has no finite position.")
    return [row[0] for row in rows], values.reshape(n, axes)


def _explicit(text: str, span: tuple[int, int], n: int, layout: str, options: Options) -> Network:
    if layout != "FULL_MATRIX" and layout not in _TRIANGLES:
        raise InputError(
            f"The EDGE_WEIGHT_FORMAT is {quoted(layout)}; it must be FULL_MATRIX or one of "
            f"{', '.join(_TRIANGLES)}."
        )
    cells = text[span[0] : span[1]].split()
    needed = n * n if layout == "FULL_MATRIX" else n * (n + (1 if "DIAG" in layout else -1)) // 2
    if len(cells) != needed:
        raise InputError(
            f"Line {line_at(text, span[0])}: the section has {len(cells):,} entries, but "
            f"{layout} for a DIMENSION of {n:,} needs {needed:,}."
        )

    def place(i: int) -> str:
        rest = text[span[0] : span[1]].split(maxsplit=i)[-1]
        return f"Line {line_at(text, span[1] - len(rest))}"

    entries, _ = numbers(cells, place)
    us, vs = _pairs(n, layout)
    values = options.values or "distance"
    for i in np.flatnonzero(~(entries >= 0) & (us != vs) & (values != "gain"))[:1].tolist():
        raise InputError(f"{place(i)}: {quoted(cells[i])} is not a {values}.")
    names = [str(u + 1) for u in range(n)]
    links = us, vs, np.where(us == vs, 0, entries)
    directed = options.directed and layout == "FULL_MATRIX"  # A triangle stands for both halves.
    network = network_of_links(n, links, names, options.exponent, directed, values)
    note = "The entries are distances, so the exponent applies to them."
    return noted(network, [note] if values == "distance" else [])


def _pairs(n: int, layout: str) -> tuple[Indices, Indices]:
    if layout == "FULL_MATRIX":
        return np.divmod(np.arange(n * n), n)
    indices, offset = _TRIANGLES[layout]
    us, vs = indices(n, offset)
    return us, vs
