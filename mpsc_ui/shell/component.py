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
from mpsc_ui.shell.tab import lasting

# Behind a proxy, only the browser knows the app's path. It is two folders above Streamlit's script.
_LOADER = """
export default async (component) => {
  const root = new URL("../../", document.querySelector('script[src*="static/js/"]').src);
  const { mount } = await import(`${root}${component.data.all.player}hosts/streamlit.js`);
  return mount(component, root);
};
"""


@dataclass
class _Channel:
    """The last data sent to a view, with its stamp."""

    sent: Mapping[str, Any] | None = None
    stamp: int = 0
    lock: threading.Lock = field(default_factory=threading.Lock)


def mount(
    view: str,
    data: Mapping[str, Any],
    *,
    key: str,
    written: Mapping[str, str] | None = None,
    states: tuple[str, ...] = ("actions",),
) -> Mapping[str, Any]:
    """Show a view, and return the `states` that it has set.

    The view "board" is the class `Board` of `player/views/board.js`, and "hosts/keeper" is the
    class `Keeper` of `player/hosts/keeper.js`. `written` holds more of the data, as JSON already.
    """
    channel = _channel(key)
    if (data := {**data, "taken": _taken().get(key, 0), "written": written}) != channel.sent:
        # The stamp lets the view tell old data from new. By the clock, it outlasts a restart.
        channel.sent, channel.stamp = data, max(channel.stamp + 1, time.time_ns() // 1_000_000)
    component, folders = _registered()
    heard: Mapping[str, Any] = component(
        key=key,
        # One level down, because Streamlit inspects each value at the top for a data frame.
        data={"all": {**data, **folders, "stamp": channel.stamp, "view": view, "key": key}},
        **{f"on_{state}_change": lambda: None for state in states},
    )
    return heard


def take_actions(key: str, act: Callable[[Mapping[str, Any]], None]) -> None:
    """Act once, in order, on everything that the user did in a view since the last run.

    A view resends each action until it hears that it was taken, so none is lost in a slow rerun.
    """
    taken = _taken()
    actions = (st.session_state.get(key) or {}).get("actions") or []
    with _channel(key).lock:  # A run that is being replaced can overlap with the next.
        for action in actions:
            if action["number"] > taken.get(key, 0):
                taken[key] = action["number"]
                act(action)


def _taken() -> dict[str, int]:
    """Return the number of each view's last action, so that a new session repeats none."""
    return lasting("taken", dict, load=lambda kept: {key: int(kept[key]) for key in kept})


def _channel(key: str) -> _Channel:
    channel: _Channel = st.session_state.setdefault(f"channel_{key}", _Channel())
    return channel


@cache
def _registered() -> tuple[Callable[..., Any], dict[str, str]]:
    """Return the component, and the paths of the files that it loads."""
    files = sorted(path for path in PLAYER.rglob("*") if path.is_file())
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]
    plotly = _serve(f"plotly_{version('plotly').replace('.', '_')}", plotly_folder())
    folders = {"player": _serve(f"player_{digest}", PLAYER), "plotly": f"{plotly}plotly.min.js"}
    return st.components.v2.component("mpsc", js=_LOADER, isolate_styles=False), folders


def _serve(name: str, folder: Path) -> str:
    """Have Streamlit serve a folder, and return its path. The name changes with the contents."""
    return f"component/{declare_component(name, path=folder).name}/"
