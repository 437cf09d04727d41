"""Editing names and coordinates in a table."""

import pandas as pd
import streamlit as st

from mpsc_core import InputError
from mpsc_core.network.names import fresh_names
from mpsc_ui.shell.notices import notice
from mpsc_ui.workspace import Workspace


@st.dialog("Sensors", width="medium")
def edit_sensors(workspace: Workspace) -> None:
    """Show the table, and put it on the map when the user applies it."""
    network = workspace.network
    points = [] if network is None or network.points is None else network.points.tolist()
    axes = list("xyz"[: len(points[0]) if points else 2])
    table = pd.DataFrame(points, columns=axes, dtype=float)
    table.insert(0, "name", pd.Series(network.names if network else (), dtype="string"))
    st.caption("Type or paste. Add a sensor in the last row; tick rows to delete them.")
    edited = st.data_editor(
        table,
        num_rows="dynamic",
        hide_index=True,
        column_config={axis: st.column_config.NumberColumn(format="plain") for axis in axes},
        alt="Each sensor's name and coordinates",
    )
    if st.button("Apply", type="primary"):
        try:
            workspace.set_sensors(*sensors_in(edited))
        except InputError as error:
            notice(str(error), tone="error")
        else:
            st.rerun()


def sensors_in(table: pd.DataFrame) -> tuple[list[str], list[list[float]]]:
    """Return a table's names and points. Empty rows are skipped, and missing names made up."""
    spare = fresh_names(list(table["name"].dropna()))
    names, points = [], []
    for row, (name, *point) in enumerate(table.itertuples(index=False), 1):
        named = pd.notna(name) and bool(name.strip())
        missing = [axis for axis, value in zip("xyz", point, strict=False) if pd.isna(value)]
        if len(missing) == len(point) and not named:
            continue
        if missing:
            raise InputError(f"Row {row} has no {' or '.join(missing)}. Fill it in, or delete it.")
        names.append(name if named else next(spare))
        points.append([float(value) for value in point])
    return names, points
