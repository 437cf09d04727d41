"""Longitude and latitude to metres, on the WGS84 ellipsoid.

No flat map of a wide area keeps its distances, so such a network keeps geodesic distances in a
table instead, and uses the map only for drawing.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import noted
from mpsc_core.network.network import Network, network_of_links
from mpsc_core.types import Floats

if TYPE_CHECKING:
    from pyproj import Geod

FLAT_RADIUS = 400_000
"""Metres. Within it the map stretches lengths by under 0.07%: 0.4% even at exponent 6."""

TABLE_SENSORS = 2_000
"""A wide network with more sensors is measured in straight lines through space."""


def check_range(degrees: Floats, place: Callable[[int], str]) -> None:
    """Raise InputError unless each row starts with a longitude and a latitude."""
    for axis, what, least, most in ((1, "latitude", -90, 90), (0, "longitude", -180, 360)):
        for u in np.flatnonzero(~((least <= degrees[:, axis]) & (degrees[:, axis] <= most)))[:1]:
            raise InputError(
                f"{place(int(u))}: {degrees[u, axis]:.10g} is not a {what}, which lies from "
                f"{least} to {most}. If these are not degrees, choose planar coordinates."
            )


def network_on_earth(positions: Floats, names: Sequence[str] | None, exponent: float) -> Network:
    """Make a network in metres from rows of longitude, latitude and perhaps height."""
    from pyproj import Geod

    earth = Geod(ellps="WGS84")
    n, lons, lats, heights = len(positions), positions[:, 0], positions[:, 1], positions[:, 2:]
    centre = _centre(lons, lats)
    # The azimuthal equidistant map: each sensor at its true bearing and distance from the centre.
    bearings, _, radii = _geodesics(earth, np.full(n, centre[0]), np.full(n, centre[1]), lons, lats)
    turns = np.radians(bearings)
    flat = radii[:, None] * np.column_stack([np.sin(turns), np.cos(turns)])

    if radii.max() <= FLAT_RADIUS:
        network = Network.from_points(np.hstack([flat, heights]), exponent, names)
        note = "Latitude and longitude became metres east and north of the network's centre."
    elif n <= TABLE_SENSORS:
        us, vs = np.triu_indices(n, 1)
        lengths = _geodesics(earth, lons[us], lats[us], lons[vs], lats[vs])[2]
        lengths = np.hypot(lengths, (heights[us] - heights[vs]).sum(axis=1))
        # Whole metres are ample for long links, and let the largest table be saved.
        lengths = np.where(lengths > 50_000, lengths.round(), lengths)
        network = replace(network_of_links(n, (us, vs, lengths), names, exponent), drawing=flat)
        note = (
            "The area is too wide for a flat map, so distances are geodesics in metres, and the "
            "map is only a sketch."
        )
    else:
        space = _in_space(earth.a, earth.es, lons, lats, heights.sum(axis=1))
        network = Network.from_points(space @ _east_north_up(*centre).T, exponent, names)
        note = (
            "The area is too wide for a flat map, so distances are straight lines through the "
            "Earth, in metres. Weights are within 0.5% of geodesic ones for links up to 900 km."
        )
    return noted(replace(network, unit="m"), [note])


def _geodesics(earth: "Geod", *ends: Floats) -> tuple[Floats, ...]:
    # pyproj mistakes an array of one value for a number, so a single pair goes in as lists.
    lon1, lat1, lon2, lat2 = (end.tolist() if len(end) == 1 else end for end in ends)
    return tuple(np.asarray(part, float) for part in earth.inv(lon1, lat1, lon2, lat2))


def _centre(lons: Floats, lats: Floats) -> tuple[float, float]:
    """Return the middle of the sensors as directions in space, which know no date line."""
    directions = _in_space(1, 0, lons, lats, np.zeros(len(lons)))
    x, y, z = directions.min(axis=0) + directions.max(axis=0)
    return float(np.degrees(np.arctan2(y, x))), float(np.degrees(np.arctan2(z, np.hypot(x, y))))


def _in_space(radius: float, squash: float, lons: Floats, lats: Floats, heights: Floats) -> Floats:
    """Return Earth-centred coordinates, for an ellipsoid whose eccentricity squared is `squash`."""
    lon, lat = np.radians(lons), np.radians(lats)
    normal = radius / np.sqrt(1 - squash * np.sin(lat) ** 2)
    out = (normal + heights) * np.cos(lat)
    up = (normal * (1 - squash) + heights) * np.sin(lat)
    return np.column_stack([out * np.cos(lon), out * np.sin(lon), up])


def _east_north_up(lon: float, lat: float) -> Floats:
    return _in_space(
        1, 0, np.array([lon + 90, lon, lon]), np.array([0, lat + 90, lat]), np.zeros(3)
    )
