"""A table of positions as a network."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Options, quoted
from mpsc_core.formats.tables import doubts, logs, projection
from mpsc_core.formats.tables.degrees import read_degrees
from mpsc_core.formats.tables.numerals import is_blank, numbers, without_unit
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.network import Network
from mpsc_core.network.budget import METRES
from mpsc_core.types import Floats
from mpsc_core.words import listing


def read(table: Table, roles: dict[str, int], options: Options) -> Network:
    """Make the network, adding to the table's notes what was assumed and skipped."""
    roles = dict(roles)
    rows = _placed_rows(table, roles, options)
    if "z" in roles and all(is_blank(row.cell(roles["z"])) for row in rows):
        table.notes.append(f"The {table.label(roles.pop('z'))} is empty, so the network is flat.")
    names = [row.cell(roles["name"]) for row in rows] if "name" in roles else None
    headings = [table.headings[roles[axis]] for axis in "xy"]
    in_degrees = all(h.role in ("lat", "lon") or h.unit == "deg" for h in headings)
    if options.coordinates == "latlon" or (in_degrees and options.coordinates == "auto"):
        positions = _flat_if_level(_degrees(table, rows, roles))
        network = projection.network_on_earth(positions, names, options.exponent)
        words = {"name": "names", "y": "latitude", "x": "longitude", "z": "height"}
    else:
        points, unit = _lengths(table, rows, roles, "xyz")
        network = replace(
            Network.from_points(_flat_if_level(points), options.exponent, names), unit=unit
        )
        words = {"name": "names", "x": "x", "y": "y", "z": "z"}
        if options.coordinates == "auto" and not unit:
            doubts.note_likely_degrees(table, points)
        doubts.note_several_origins(table, points, roles)
    doubts.note_far_sensors(table, network)
    if options.columns or not table.roles:
        _note_columns(table, roles, words)
    if "z" not in roles:
        doubts.note_unused_height(table)
    return network


def _placed_rows(table: Table, roles: dict[str, int], options: Options) -> list[Row]:
    x, y = roles["x"], roles["y"]
    skipped: list[int] = []
    placed = _with_a_position(table, x, y, skipped)
    rows = list(islice(logs.latest_rows(table, roles, placed, options), options.max_sensors + 2))
    options.check_size(len(rows) - 1)  # The last may be a total.
    table.skip(skipped, "with no position")
    if not rows:
        raise InputError(f"There are no sensors: no {table.noun} has a position.")
    rows = table.without_summary(rows)
    options.check_size(len(rows))
    return rows


def _with_a_position(table: Table, x: int, y: int, skipped: list[int]) -> Iterator[Row]:
    """Yield the rows that have a position, and add the numbers of the others to `skipped`."""
    for row in table.records([x, y]):
        pair = row.cells[x], row.cells[y]
        if not (is_blank(pair[0]) or is_blank(pair[1])):
            yield row
        elif is_blank(pair[0]) != is_blank(pair[1]) and "nan" in map(str.lower, pair):
            raise InputError(f"{table.place(row)} has NaN for one of its coordinates.")
        else:
            skipped.append(row.number)


def _lengths(table: Table, rows: list[Row], roles: dict[str, int], axes: str) -> tuple[Floats, str]:
    """Read columns of lengths, in the unit of the first."""
    columns = [roles[axis] for axis in axes if axis in roles]
    bare = [without_unit([row.cell(column) for row in rows]) for column in columns]
    units = [unit or table.headings[i].unit for i, (_, unit) in zip(columns, bare, strict=True)]

    def place(i: int) -> str:
        return table.place(rows[i % len(rows)], columns[i // len(rows)])

    cells = [cell for column, _ in bare for cell in column]
    values, notes = numbers(cells, place, table.usual_mark)
    table.notes += notes
    for i in np.flatnonzero(~np.isfinite(values))[:1].tolist():
        is_height = columns[i // len(rows)] == roles.get("z")
        advice = " For a flat network, pick x and y alone." if is_height else ""
        raise InputError(f"{place(i)}: {quoted(cells[i])} is not a finite number.{advice}")
    points = values.reshape(len(columns), -1).T
    unit = next((unit for unit in units if unit in METRES), "")
    if len(set(units) & METRES.keys()) > 1:
        with np.errstate(over="ignore"):
            points = points * [METRES.get(own, METRES[unit]) / METRES[unit] for own in units]
        table.notes.append(f"The columns have different units, and were all converted to {unit}.")
    for column, own in zip(columns, units, strict=True):
        if unit and own not in METRES:
            table.notes.append(f"The {table.label(column)} has no known unit; {unit} was assumed.")
    return points, unit


def _degrees(table: Table, rows: list[Row], roles: dict[str, int]) -> Floats:
    """Read longitude, latitude and any height, and settle in `roles` which column is which."""
    degrees, roles["x"], roles["y"] = read_degrees(table, rows, roles["x"], roles["y"])
    if "z" not in roles:
        return degrees
    heights, unit = _lengths(table, rows, roles, "z")
    return np.hstack([degrees, heights * METRES.get(unit, 1)])


def _flat_if_level(points: Floats) -> Floats:
    """Drop a z that is 0 throughout, as simulators write it for a flat network."""
    return points if points[:, 2:].any() else points[:, :2]


def _note_columns(table: Table, roles: dict[str, int], words: dict[str, str]) -> None:
    """Say which columns were read, but for those whose heading says it."""
    chosen = [
        f"{word} from {table.label(roles[role])}"
        for role, word in words.items()
        if role in roles and table.title(roles[role]).lower() not in (word, word.rstrip("s"))
    ]
    if chosen:
        table.notes.insert(0, f"Read {listing(chosen)}.")
