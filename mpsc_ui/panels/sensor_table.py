"""Editing a network in tables: its sensors and walls, or else its listed links."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from mpsc_core import InputError, Network
from mpsc_core.network.drawing import positions
from mpsc_core.network.names import fresh_names
from mpsc_core.network.network import revised
from mpsc_core.network.walls import checked_walls
from mpsc_ui.edits import with_links, with_sensors
from mpsc_ui.panels.typed_table import Rows, numbers_in, typed_table
from mpsc_ui.shell.notices import notice
from mpsc_ui.workspace import Workspace

MOST_ROWS = 20_000
WALL_COLUMNS = ("x1", "y1", "x2", "y2", "loss (dB)")
_VALUE_COLUMNS = {
    "power": "weight",
    "distance": "distance",
    "loss": "loss (dB)",
    "gain": "gain (dB)",
}
_HOW = "Type or paste. Add in the last row; tick rows to delete them."


@st.dialog("Network as a table", width="medium")
def edit_sensors(workspace: Workspace) -> None:
    """Show the tables, and put them on the map when the user applies them."""
    network = workspace.network
    if network is None or network.table is None:
        edited = _sensors_and_walls(network, workspace.exponent)
    elif len(network.table[0]) <= MOST_ROWS:
        edited = _links(network)
    else:
        notice(f"The table takes up to {MOST_ROWS:,} links. Edit this network in its file.")
        return
    if st.button("Apply", type="primary"):
        try:
            workspace.edit(edited())
        except InputError as error:
            notice(str(error), tone="error")
        else:
            st.rerun()


def placed_network(
    old: Network | None, sensors: Rows, walls: Rows, exponent: float
) -> Network | None:
    """Return the network of these tables. Missing names are made up. Raises InputError."""
    spare = fresh_names(row["name"] for row in sensors.values())
    rows_by_name: dict[str, int] = {}
    for number, row in sensors.items():
        name = row["name"] if row["name"].strip() else next(spare)
        if rows_by_name.setdefault(name, number) != number:
            raise InputError(f"Rows {rows_by_name[name]} and {number} are both named “{name}”.")
    axes = [axis for axis in "xyz" if all(axis in row for row in sensors.values())]
    points = numbers_in(sensors, axes, "Row")
    new_walls = checked_walls(numbers_in(walls, WALL_COLUMNS, "Wall"))
    if new_walls and not points:
        raise InputError("Walls need at least one sensor beside them.")
    # The radio comes last: it may be just the old walls that would cut off the new sensors.
    bare = old and revised(old, walls=(), radio=None)
    network = with_sensors(bare, list(rows_by_name), points, exponent)
    return network and revised(network, walls=new_walls, radio=old and old.radio)


def linked_network(old: Network, links: Rows) -> Network:
    """Return the network of a table of links, with the sensors that it names. Raises InputError."""
    rows_by_link: dict[tuple[str, ...], int] = {}
    for number, row in links.items():
        ends = tuple(end if end in old.names else end.strip() for end in (row["from"], row["to"]))
        if not all(ends) or ends[0] == ends[1]:
            raise InputError(f"Row {number} needs the names of two different sensors.")
        earlier = rows_by_link.get(ends) or (not old.directed and rows_by_link.get(ends[::-1]))
        if earlier:
            raise InputError(
                f"Rows {earlier} and {number} both give the link from {ends[0]} to {ends[1]}."
            )
        rows_by_link[ends] = number
    values = np.ravel(numbers_in(links, [_VALUE_COLUMNS[old.values]], "Row"))
    named = dict.fromkeys(end for ends in rows_by_link for end in ends) or {old.names[0]: None}
    kept = [u for u, name in enumerate(old.names) if name in named]
    names = list(dict.fromkeys([*(old.names[u] for u in kept), *named]))
    index = {name: u for u, name in enumerate(names)}
    us, vs = (np.array([index[ends[side]] for ends in rows_by_link], np.intp) for side in (0, 1))
    drawing = positions(old)[kept] if len(kept) == len(names) else None
    return with_links(old, names, (us, vs, values), drawing)


def _sensors_and_walls(network: Network | None, exponent: float) -> Callable[[], Network | None]:
    points = np.empty((0, 2)) if network is None or network.points is None else network.points
    names, walls = (network.names, network.walls) if network else ((), ())
    key = network.fingerprint if network else "blank"
    sensor_tab, wall_tab = st.tabs(["Sensors", "Walls"])
    with sensor_tab:
        st.caption(_HOW)
        sensors = typed_table(
            ["name", *"xyz"[: points.shape[1]]],
            ([name, *point] for name, point in zip(names, points.tolist(), strict=True)),
            alt="Each sensor's name and coordinates",
            key=f"sensors {key}",
        )
    with wall_tab:
        st.caption(f"{_HOW} A wall of 3 dB doubles the weight of each link through it.")
        typed_walls = typed_table(
            WALL_COLUMNS, walls, alt="Each wall's two ends and its loss", key=f"walls {key}"
        )
    return lambda: placed_network(network, sensors, typed_walls, exponent)


def _links(network: Network) -> Callable[[], Network]:
    assert network.table is not None
    st.caption(f"{_HOW} A new name adds a sensor, and a sensor goes with its last link.")
    names = network.names
    links = typed_table(
        ["from", "to", _VALUE_COLUMNS[network.values]],
        ((names[u], names[v], value) for u, v, value in zip(*network.table, strict=True)),
        alt="Each link's two sensors and its value",
        key=f"links {network.fingerprint}",
    )
    return lambda: linked_network(network, links)
