"""Opening a file: saying what was understood, and letting the user correct it."""

from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
import streamlit as st

from mpsc_core import InputError
from mpsc_core.formats import Document, Preview, UnknownValues, preview, read_bytes
from mpsc_core.words import counted
from mpsc_ui.shell.notices import Tone, notice
from mpsc_ui.shell.tab import remembered
from mpsc_ui.shell.widgets import control
from mpsc_ui.workspace import MAX_APP_SENSORS, Workspace

_VALUES = {
    "power": "Powers",
    "distance": "Distances",
    "loss": "Losses in dB",
    "gain": "Gains or RSSI in dB",
}
_QUESTION = "What are the links' numbers?"
_KINDS = {
    "auto": "Work it out",
    "planar": "x and y",
    "latlon": "Latitude and longitude",
    "links": "Links",
}
_ROLES = {
    "auto": {"name": "Name", "x": "x or longitude", "y": "y or latitude", "z": "z"},
    "planar": {"name": "Name", "x": "x", "y": "y", "z": "z"},
    "latlon": {"name": "Name", "y": "Latitude", "x": "Longitude", "z": "Height"},
    "links": {"source": "Source", "target": "Target", "weight": "Number"},
}


@dataclass(frozen=True)
class Choices:
    """What the user has said about a file."""

    kind: str = "auto"
    columns: dict[str, int] = field(default_factory=dict)
    values: str | None = None
    directed: bool = False


@dataclass
class Upload:
    """The user's last file, how to read it, and what came of that.

    Attributes
    ----------
    understood, frame
        A line on the last reading that worked, and the `Draft.frame` that it put on the map.
    values
        What the links' numbers are taken as; None while the user has to say.
    """

    id: str = ""
    name: str = ""
    data: bytes = b""
    choices: Choices = field(default_factory=Choices)
    error: InputError | None = None
    understood: str = ""
    frame: int | None = None
    lists_links: bool = False
    values: str | None = None

    def open(self, workspace: Workspace, choices: Choices) -> None:
        """Put the file on the map, or keep the reason why it cannot be."""
        self.choices, self.error, self.values = choices, None, choices.values
        try:
            document = read_bytes(
                self.data,
                self.name,
                coordinates="auto" if choices.kind == "links" else choices.kind,
                columns=choices.columns,
                values=choices.values,
                directed=choices.directed,
                max_sensors=MAX_APP_SENSORS,
            )
            workspace.show_document(document, self.name)
        except InputError as error:
            self.error = error.with_traceback(None)
            self.lists_links |= isinstance(error, UnknownValues) or choices.kind == "links"
            return
        self.understood, self.frame = understood(document), workspace.draft.frame
        self.lists_links = document.lists_links
        self.values = None if document.values_assumed else document.network.values


def understood(document: Document) -> str:
    """Say in a line what a file was read as."""
    network = document.network
    line = f"{document.format}: {counted(len(network), 'sensor')}"
    if network.table is not None and (document.lists_links or not network.unit):
        links = counted(len(network.table[0]), "one-way link" if network.directed else "link")
        values = _VALUES[network.values]
        taken = "taken for now as" if document.values_assumed else "with"
        return f"{line} and {links}, {taken} {values[0].lower()}{values[1:]}."
    solid = network.points is not None and network.points.shape[1] == 3
    return f"{line} at positions{' in 3-D' * solid}{f', in {network.unit}' * bool(network.unit)}."


def upload_controls(workspace: Workspace) -> None:
    """Show the upload box, and open each file that arrives in it."""
    file = st.file_uploader(
        "Positions, links or a saved file",
        key="file",
        help="CSV, text, xlsx, JSON, GeoJSON, KML, TSPLIB, Cooja, ns-2, OMNeT++, Castalia, TOSSIM "
        f"or k7; up to {MAX_APP_SENSORS:,} sensors.",
    )
    last = remembered("upload", lambda: [Upload()])
    if file and file.file_id != last[0].id:
        last[0] = Upload(file.file_id, file.name, file.getvalue())
        last[0].open(workspace, Choices())
    upload, draft = last[0], workspace.draft

    if upload.error:
        is_question = isinstance(upload.error, UnknownValues) and not upload.choices.values
        tone: Tone = "info" if is_question else "error"
        message = str(upload.error).removesuffix(UnknownValues.ADVICE)  # The control below asks.
        notice(message, "The network on the map is unchanged.", tone=tone)
    if draft.source == "File" and (not file or file.name != draft.origin):
        notice(f"On the map: {draft.origin}")
    if draft.frame == upload.frame and not upload.error:
        notice(upload.understood, tone="success")
    if upload.lists_links:
        _link_controls(workspace, upload)
    if upload.id and st.button("Choose columns", icon=":material/view_column:", width="stretch"):
        _choose_columns(workspace, upload)


def _link_controls(workspace: Workspace, upload: Upload) -> None:
    def change(**changes: Any) -> None:
        upload.open(workspace, replace(upload.choices, **changes))

    control(
        st.selectbox,
        _QUESTION,
        upload.values,
        lambda values: change(values=values),
        key="values",
        options=list(_VALUES),
        format_func=_VALUES.get,
        placeholder="Choose",
        filter_mode=None,
    )
    control(
        st.toggle,
        "Keep the two directions apart",
        upload.choices.directed,
        lambda directed: change(directed=directed),
        key="directed",
        help="Otherwise the direction that needs more power counts for both.",
    )


@st.dialog("How to read the file", width="large")
def _choose_columns(workspace: Workspace, upload: Upload) -> None:
    try:
        top = preview(upload.data, upload.name)
    except InputError:
        top = None
    if top:
        table = pd.DataFrame(top.rows, columns=_headings(top), dtype="string")
        st.dataframe(table, hide_index=True, alt="The first rows of the file")
    kinds, old = [kind for kind in _KINDS if top or kind != "links"], upload.choices
    first = "links" if top and upload.lists_links and old.kind == "auto" else old.kind
    kind = st.segmented_control(
        "The file holds", kinds, default=first, format_func=_KINDS.__getitem__, required=True
    )
    columns = _column_pickers(top, _ROLES[kind], old.columns) if top else {}
    if st.button("Read the file", type="primary"):
        # Other columns may hold other values, so their headings have the first word again.
        same = kind == "links" and columns == old.columns
        upload.lists_links = False
        upload.open(workspace, Choices(kind, columns, old.values if same else None, old.directed))
        if upload.error and not isinstance(upload.error, UnknownValues):
            notice(str(upload.error), tone="error")
        else:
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
