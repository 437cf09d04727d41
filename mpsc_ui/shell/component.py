"""The bridge between Streamlit and the views in `player/`."""

import hashlib
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from mpsc_ui.assets import PLAYER, plotly_folder

_LOADER = """
export default async (component) => {
  const { mount } = await import(`${location.origin}${component.data.player}streamlit.js`);
  return mount(component);
};
"""


@dataclass
class _Inbox:
    """The number of the last action taken from a view."""

    taken: int = 0
    lock: threading.Lock = field(default_factory=threading.Lock)


def mount(view: str, data: Mapping[str, Any], *, key: str) -> None:
    """Show one of the views that `player/streamlit.js` lists."""
    component = st.components.v2.component("mpsc", js=_LOADER, isolate_styles=False)
    component(
        key=key,
        data={
            **data,
            "view": view,
            "key": key,
            "taken": _inbox(key).taken,
            "player": _serve(f"player_{_player_digest()}", PLAYER),
            "plotly": _serve(f"plotly_{_plotly_version()}", plotly_folder()) + "plotly.min.js",
        },
        on_actions_change=lambda: None,
    )


def take_actions(key: str, act: Callable[[Mapping[str, Any]], None]) -> None:
    """Act once, in order, on everything that the user did in a view since the last run.

    A view resends each action until it hears that it was taken, so none is lost in a slow rerun.
    """
    inbox = _inbox(key)
    actions = (st.session_state.get(key) or {}).get("actions") or []
    with inbox.lock:  # A run that is being replaced can overlap with the next.
        for action in actions:
            if action["number"] > inbox.taken:
                inbox.taken = action["number"]
                act(action)


def _inbox(key: str) -> _Inbox:
    inbox: _Inbox = st.session_state.setdefault(f"inbox_{key}", _Inbox())
    return inbox


def _serve(name: str, folder: Path) -> str:
    """Have Streamlit serve a folder, and return its URL. The name changes with the contents."""
    served: dict[str, str] = st.session_state.setdefault("served", {})
    if name not in served:
        base = st.get_option("server.baseUrlPath").strip("/")
        parts = [base, "component", declare_component(name, path=folder).name]
        served[name] = "/" + "/".join(filter(None, parts)) + "/"
    return served[name]


@cache
def _player_digest() -> str:
    files = sorted(path for path in PLAYER.iterdir() if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


@cache
def _plotly_version() -> str:
    return version("plotly").replace(".", "_")
