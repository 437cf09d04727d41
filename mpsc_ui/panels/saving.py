"""Saving the network, exporting the result, and handing over a film."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import streamlit as st

from mpsc_core import InputError, Optimum
from mpsc_core.formats import saved
from mpsc_core.formats.writers.results import EXPORTS, Export
from mpsc_ui.address import fits_in_link
from mpsc_ui.film import gif
from mpsc_ui.shell.runs import Playable
from mpsc_ui.shell.widgets import literal
from mpsc_ui.standalone import scene_html
from mpsc_ui.worksheet import worksheet_html, worksheet_refusal
from mpsc_ui.workspace import Workspace

Latest: TypeAlias = Callable[[], tuple[Playable, Optimum | None]]
"""Gives the run and the optimum that are on screen now. It may be called from any thread."""


@st.fragment
def saving_panel(workspace: Workspace, latest: Latest, solved: bool = True) -> None:
    """Offer the files. Each is made only when the user asks for it, from what is on screen then.

    A network that has no run, so is not `solved`, can be saved but not exported.
    """

    def save() -> bytes:
        if workspace.network is None:
            raise InputError("The map is blank.")
        return saved.save(workspace.network, workspace.recipe, workspace.tries)

    if not fits_in_link(workspace):
        st.caption("This network is too large for a link. To share it, save it as a file.")
    left, right = st.columns(2, gap="xsmall")
    with left:
        _offer("Save", save, "network.mpsc.json", "application/json", "The network and settings")
    menu = right.popover(
        "Export", width="stretch", key="export", on_change="rerun", disabled=not solved
    )
    if solved and menu.open:
        with menu, st.container(key="exports", horizontal=True, gap="xsmall"):
            _exports(latest)


def _exports(latest: Latest) -> None:
    def page() -> str:
        shown, best = latest()
        return scene_html(shown.scene, best)

    def worksheet() -> str:
        run = latest()[0].run
        return worksheet_html(run.network, run.recipe)

    def content(export: Export) -> bytes:
        shown, best = latest()
        return export.to_bytes(best if best and of_best else shown.run)

    shown, best = latest()
    _offer("The player as one web page (HTML)", page, "run.html", "text/html")
    why_not = literal(worksheet_refusal(shown.run.network, shown.run.recipe)) or None
    label = "Worksheet (HTML, to print)"
    _offer(label, worksheet, "worksheet.html", "text/html", why_not, disabled=bool(why_not))
    of_best = best and st.toggle("Export the optimum" if best.proven else "Export the best found")
    for export in EXPORTS.values():
        if shown.run.network.radio or not export.needs_radio:
            _offer(export.label, partial(content, export), export.filename, export.mime)


def take_film(request: Mapping[str, Any]) -> None:
    """Join the frames that the player sent, for `offer_film`."""
    shown, steps = len(request["frames"]), request["steps"]
    remark = f"It shows {shown} of the {steps:,} steps." if shown < steps else ""
    st.session_state["film"] = gif(request["frames"], request["speed"]), request["file"], remark


def offer_film() -> None:
    """Show the film, if there is one, until the user closes it."""
    if "film" in st.session_state:
        _film_dialog(*st.session_state["film"])


def _forget_film() -> None:
    st.session_state.pop("film", None)


@st.dialog("The run as a GIF", width="medium", on_dismiss=_forget_film)
def _film_dialog(film: bytes, name: str, remark: str) -> None:
    st.image(film, remark or None, alt="The run, animated")
    # Bytes, not a function: while Streamlit calls one, it disables the button, which takes the
    # focus out of the dialog, and then Escape no longer closes it.
    _offer("Download the GIF", film, name, "image/gif")


def _offer(
    label: str,
    content: bytes | Callable[[], bytes | str],
    name: str,
    mime: str,
    hint: str | None = None,
    disabled: bool = False,
) -> None:
    st.download_button(
        label,
        content,
        name,
        mime,
        help=hint,
        disabled=disabled,
        on_click="ignore",
        icon=":material/download:",
        width="stretch",
    )
