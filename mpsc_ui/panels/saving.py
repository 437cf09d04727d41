"""Saving the network, exporting the result, and handing over a film."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from mpsc_core import Optimum
from mpsc_core.formats import saved
from mpsc_core.formats.writers.results import EXPORTS
from mpsc_ui.address import fits_in_link
from mpsc_ui.film import gif
from mpsc_ui.shell.runs import Playable
from mpsc_ui.standalone import scene_html
from mpsc_ui.workspace import Workspace


def saving_panel(workspace: Workspace, shown: Playable, best: Optimum | None) -> None:
    """Offer the files. Each is made only when the user asks for it."""
    st.header("Keep")
    if not fits_in_link(workspace):
        st.caption("This network is too large for a link. To share it, save it as a file.")
    left, right = st.columns(2, gap="xsmall")
    with left:
        save = partial(saved.save, shown.run.network, workspace.recipe, workspace.tries)
        _offer("Save", save, "network.mpsc.json", "application/json", "The network and settings")
    with right.popover("Export", width="stretch"):
        page = partial(scene_html, shown.scene, best)
        _offer("The player as one web page (HTML)", page, "run.html", "text/html")
        of_best = best and st.toggle(
            "Export the optimum's tree" if best.proven else "Export the best tree found"
        )
        result = best if best and of_best else shown.run
        for export in EXPORTS.values():
            _offer(export.label, partial(export.to_bytes, result), export.filename, export.mime)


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
) -> None:
    st.download_button(
        label,
        content,
        name,
        mime,
        help=hint,
        on_click="ignore",
        icon=":material/download:",
        width="stretch",
    )
