"""The bridge between Streamlit and the views in `player/`."""

import hashlib
import threading
import time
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
  const { mount } = await import(`${location.origin}${component.data.player}hosts/streamlit.js`);
  return mount(component);
};
"""


@dataclass
class _Channel:
    """The number of the last action taken from a view, and the last data sent, with its stamp."""

    taken: int = 0
    sent: Mapping[str, Any] | None = None
    stamp: int = 0
    lock: threading.Lock = field(default_factory=threading.Lock)


def mount(view: str, data: Mapping[str, Any], *, key: str) -> None:
    """Show one of the views that `player/hosts/streamlit.js` lists."""
    component = st.components.v2.component("mpsc", js=_LOADER, isolate_styles=False)
    channel = _channel(key)
    if (data := {**data, "taken": channel.taken}) != channel.sent:
        # The stamp lets the view tell old data from new. By the clock, it outlasts a restart.
        channel.sent, channel.stamp = data, max(channel.stamp + 1, time.time_ns() // 1_000_000)
    component(
        key=key,
        data={
            **data,
            "stamp": channel.stamp,
            "view": view,
            "key": key,
            "player": _serve(f"player_{_player_digest()}", PLAYER),
            "plotly": _serve(f"plotly_{_plotly_version()}", plotly_folder()) + "plotly.min.js",
        },
        on_actions_change=lambda: None,
    )


def take_actions(key: str, act: Callable[[Mapping[str, Any]], None]) -> None:
    """Act once, in order, on everything that the user did in a view since the last run.

    A view resends each action until it hears that it was taken, so none is lost in a slow rerun.
    """
    channel = _channel(key)
    actions = (st.session_state.get(key) or {}).get("actions") or []
    with channel.lock:  # A run that is being replaced can overlap with the next.
        for action in actions:
            if action["number"] > channel.taken:
                channel.taken = action["number"]
                act(action)


def _channel(key: str) -> _Channel:
    channel: _Channel = st.session_state.setdefault(f"channel_{key}", _Channel())
    return channel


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
    files = sorted(path for path in PLAYER.rglob("*") if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


@cache
def _plotly_version() -> str:
    return version("plotly").replace(".", "_")
