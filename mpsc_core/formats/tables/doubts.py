"""Notes on positions that were read as they are written, but may not be meant so."""

import re

import numpy as np
from numpy.typing import NDArray

from mpsc_core.formats.tables.table import Table
from mpsc_core.network import Network
from mpsc_core.types import Floats
from mpsc_core.words import listing

_PLACES = re.compile(r"(site|testbed|campus|building|floor|storey|deployment)[ _.]?(id|name|no)?")
_ZONES = re.compile(r"zon[ea]|huso")


def note_likely_degrees(table: Table, points: Floats) -> None:
    """Note it if plain coordinates lie as latitudes and longitudes would."""
    flat = points[:, :2]
    flat = flat[~_far(flat)]
    smaller, larger = sorted(np.abs(flat).max(axis=0))
    if smaller > 90 or not 1 < larger <= 180 or len(flat) < 2:
        return
    fine = (np.abs(flat - flat.round(2)) > 1e-9).mean() > 0.5
    span = np.ptp(flat, axis=0).max()
    if (fine and span < 0.75 * larger) or ((flat % 1).any() and 0 < span < larger / 20):
        table.notes.append(
            "The coordinates look like degrees, but were taken as plain x and y. If they are "
            "latitude and longitude, choose latlon coordinates."
        )


def note_far_sensors(table: Table, network: Network) -> None:
    """Note a few sensors that lie far from the rest, as a slip in a coordinate leaves them."""
    places = network.drawing if network.points is None else network.points
    assert places is not None
    if far := [network.names[u] for u in np.flatnonzero(_far(places))]:
        which = f"Sensor {far[0]} is" if len(far) == 1 else f"Sensors {listing(far)} are"
        table.notes.append(f"{which} far from all others. Check for swapped or mistyped numbers.")


def note_several_origins(table: Table, points: Floats, roles: dict[str, int]) -> None:
    """Note a column that puts the sensors in several sites or UTM zones, each with its origin."""
    are_eastings = 100_000 < points[:, 0].min() <= points[:, 0].max() < 900_000
    for column, text in enumerate(table.header[:500]):
        cells = table.filled(column)
        if are_eastings and _ZONES.search(text.lower()):
            kind, groups = "zones", {re.sub(r"\D", "", cell) for cell in cells}
        elif _PLACES.fullmatch(text.lower()) and len(set(cells)) < len(cells):
            kind, groups = "places", set(cells)
        else:
            continue
        if len(groups) > 1 and not ("z" in roles and text.lower().startswith(("floor", "storey"))):
            table.notes.append(
                f"The {table.label(column)} has several {kind}: {listing(sorted(groups))}. If each "
                "has its own origin, the distances between them are wrong: give one at a time, or "
                "latitude and longitude."
            )
            return


def note_unused_height(table: Table) -> None:
    """Note a column of heights that differ."""
    for column, heading in enumerate(table.headings):
        if heading.role in ("z", "height") and len(set(table.filled(column))) > 1:
            table.notes.append(f"The {table.label(column)} was left out; pick it as z to use it.")
            return


def _far(points: Floats) -> NDArray[np.bool_]:
    """Mark up to a quarter of the points: those ten times farther from the middle than the rest."""
    distances = np.abs(points - np.median(points, axis=0)).max(axis=1)
    outer = np.sort(distances)[-1 - len(points) // 4 :]
    jumps = np.flatnonzero((outer[1:] / 10 > outer[:-1]) & (outer[:-1] > 0))
    return distances > (outer[jumps[0]] if len(jumps) else np.inf)  # type: ignore[no-any-return]
