"""Opening a file, and choosing its columns where the reader cannot tell."""

from dataclasses import dataclass, field, replace

import pandas as pd
import streamlit as st

from mpsc_core import InputError
from mpsc_core.formats import Preview, preview, read_bytes
from mpsc_ui.shell.notices import notice
from mpsc_ui.workspace import MAX_APP_SENSORS, Workspace

_KINDS = {
    "auto": "Work it out",
    "planar": "x and y",
    "latlon": "Latitude and longitude",
    "links": "Link costs",
}
_ROLES = {
    "auto": {"name": "Name", "x": "x or longitude", "y": "y or latitude", "z": "z"},
    "planar": {"name": "Name", "x": "x", "y": "y", "z": "z"},
    "latlon": {"name": "Name", "y": "Latitude", "x": "Longitude", "z": "Height"},
    "links": {"source": "Source", "target": "Target", "weight": "Weight"},
}


@dataclass(frozen=True)
class Upload:
    """The user's last file, how to read it, and why it could not be read."""

    name: str
    data: bytes
    kind: str = "auto"
    columns: dict[str, int] = field(default_factory=dict)
    error: str = ""


def upload_controls(workspace: Workspace) -> None:
    """Show the upload box, and open each file that arrives in it."""
    file = st.file_uploader(
        "Positions, links or a saved file",
        key="file",
        help="CSV, text, xlsx, JSON, GeoJSON, TSPLIB, Cooja or ns-2; up to 2,000 sensors.",
    )
    if file and file.file_id != st.session_state.get("file_id"):
        st.session_state["upload"] = _open(workspace, Upload(file.name, file.getvalue()))
        st.session_state["file_id"] = file.file_id
    upload: Upload | None = st.session_state.get("upload")
    if upload and upload.error:
        notice(upload.error, "The network on the map is unchanged.", tone="error")
    if workspace.draft.source == "File" and (not file or file.name != workspace.draft.origin):
        notice(f"On the map: {workspace.draft.origin}")
    if upload and st.button("Choose columns", icon=":material/view_column:", width="stretch"):
        _choose_columns(workspace, upload)


def _open(workspace: Workspace, upload: Upload) -> Upload:
    """Put the file on the map, and return it with what went wrong, if anything did."""
    try:
        document = read_bytes(
            upload.data,
            upload.name,
            coordinates="auto" if upload.kind == "links" else upload.kind,
            columns=upload.columns,
            max_sensors=MAX_APP_SENSORS,
        )
        workspace.show_document(document, upload.name)
    except InputError as error:
        return replace(upload, error=str(error))
    return replace(upload, error="")


@st.dialog("How to read the file", width="large")
def _choose_columns(workspace: Workspace, upload: Upload) -> None:
    try:
        top = preview(upload.data, upload.name)
    except InputError:
        top = None
    if top:
        table = pd.DataFrame(top.rows, columns=_headings(top), dtype="string")
        st.dataframe(table, hide_index=True, alt="The first rows of the file")
    kinds = [kind for kind in _KINDS if top or kind != "links"]
    kind = st.segmented_control(
        "The file holds", kinds, default=upload.kind, format_func=_KINDS.__getitem__, required=True
    )
    columns = _column_pickers(top, _ROLES[kind], upload.columns) if top else {}
    if st.button("Read the file", type="primary"):
        upload = _open(workspace, replace(upload, kind=kind, columns=columns))
        if upload.error:
            notice(upload.error, tone="error")
        else:
            st.session_state["upload"] = upload
            st.rerun()


def _column_pickers(top: Preview, roles: dict[str, str], old: dict[str, int]) -> dict[str, int]:
    headings = _headings(top)
    chosen = {}
    for place, (role, label) in zip(st.columns(len(roles)), roles.items(), strict=True):
        index = old[role] - 1 if role in old else None
        if heading := place.selectbox(label, headings, index, placeholder="Work it out"):
            chosen[role] = headings.index(heading) + 1
    return chosen


def _headings(top: Preview) -> list[str]:
    """Return the headings, numbered if the file repeats one or leaves one empty."""
    if all(top.header) and len(set(top.header)) == len(top.header):
        return list(top.header)
    return [f"{number}: {heading}" for number, heading in enumerate(top.header, 1)]
