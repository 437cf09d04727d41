"""GeoJSON points, as a table of their coordinates and properties."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Options, quoted
from mpsc_core.formats.readers.json_records import cell_text, table_of_records
from mpsc_core.formats.tables.numerals import numbers
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.network.network import MAX_SENSORS

_TYPES = re.compile(r"feature(collection)?|geometrycollection|(multi)?(point|linestring|polygon)")


def is_geojson(content: Any) -> bool:
    """Return whether parsed JSON is a GeoJSON object, or a list of them."""
    first = content[0] if isinstance(content, list) and content else content
    parts = ("features", "geometry", "geometries", "coordinates")
    return bool(_TYPES.fullmatch(_kind(first))) and any(part in first for part in parts)


def read(content: Any, options: Options) -> Table:
    """List the points. Features of other shapes are skipped."""
    features = content.get("features", [content]) if isinstance(content, dict) else content
    if isinstance(content, list) and "featurecollection" in map(_kind, content):
        raise InputError("The file holds a list of FeatureCollections. Give it one at a time.")
    if not isinstance(features, list):
        raise InputError('The GeoJSON\'s "features" must be a list.')
    places: list[Row] = []
    properties, skipped = [], []
    for number, feature in enumerate(features, 1):
        feature = feature if isinstance(feature, dict) else {}
        points = list(islice(_points(feature.get("geometry", feature), number), MAX_SENSORS + 1))
        if not points:
            skipped.append(number)
        own = feature.get("properties")
        record = ({"id": feature["id"]} if "id" in feature else {}) | (
            own if isinstance(own, dict) else {}
        )
        places += [Row(number, cells) for cells in points]
        properties += [record] * len(points)
        if len(places) > MAX_SENSORS:
            break
    if not places:
        raise InputError("The GeoJSON holds no points.")

    details = table_of_records(properties, "feature")
    rows = [
        Row(place.number, place.cells + row.cells)
        for place, row in zip(places, chain(details.head, details.rest), strict=True)
    ]
    table = Table(["longitude", "latitude", "height", *details.header], rows, noun="feature")
    table.roles, table.format = {"x": 0, "y": 1}, "GeoJSON"
    table.skip(skipped, "with no point")
    if isinstance(content, dict) and content.get("crs") and options.coordinates != "planar":
        _to_degrees(table, content["crs"])
    return table


def _kind(value: Any) -> str:
    return cell_text(value.get("type")).lower() if isinstance(value, dict) else ""


def _points(geometry: Any, number: int) -> Iterator[list[str]]:
    kind = _kind(geometry)
    if kind == "geometrycollection" and isinstance(geometry.get("geometries"), list):
        for inner in geometry["geometries"]:
            yield from _points(inner, number)
    elif kind in ("point", "multipoint") and (given := geometry.get("coordinates")):
        for point in given if kind == "multipoint" and isinstance(given, list) else [given]:
            if not isinstance(point, list) or len(point) < 2:
                raise InputError(f"Feature {number}: a point needs a longitude and a latitude.")
            yield [*map(cell_text, point[:3]), ""][:3]


def _to_degrees(table: Table, crs: Any) -> None:
    """Convert from the reference system that older files may name. Nothing is looked up online."""
    details = crs.get("properties") if isinstance(crs, dict) else None
    name = cell_text(details.get("name", details.get("code")) if isinstance(details, dict) else crs)
    if name.upper().endswith(("CRS84", ":4326", "/4326")):
        return
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    code = re.fullmatch(r"(?:.*EPSG.*[:/])?([0-9]{4,6})", name[:100], re.IGNORECASE)
    try:
        system = CRS.from_epsg(int(code[1]) if code else 0)
        # Staying on the system's own datum needs no grid files.
        datum = system.geodetic_crs
        convert = Transformer.from_crs(system, datum, always_xy=True)
    except ProjError:
        raise InputError(
            f"The reference system {quoted(name)} is not known. If its unit is a length, choose "
            "planar coordinates."
        ) from None
    rows = [row for row in table.head if row.cells[0] and row.cells[1]]
    cells = [cell for row in rows for cell in row.cells[:2]]
    values = numbers(cells, lambda i: table.place(rows[i // 2]))[0].tolist()
    degrees = 0.9 if datum and datum.axis_info[0].unit_name == "grad" else 1
    for row, *position in zip(rows, *convert.transform(values[::2], values[1::2]), strict=True):
        row.cells[:2] = (repr(angle * degrees) for angle in position)
    table.notes.append(f"Positions were converted from {system.name}.")
