"""A map of one moment, on which links can be picked."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mpsc_core.types import Link, link
from mpsc_ui.scene import Json
from mpsc_ui.shell.component import mount, take_actions


def board(
    scene: Json,
    *,
    key: str,
    frame: str,
    layers: Mapping[str, str | None],
    off: Sequence[str] = (),
    marks: Mapping[str, Sequence[Link]] | None = None,
    height: str = "calc(100dvh - 13rem)",
    pickable: bool = False,
) -> None:
    """Show a still scene.

    Parameters
    ----------
    frame
        Names what is shown. The zoom is kept, and picks count, while it stays the same.
    layers
        The legend's entries, from `player/layers.js`, each with another label or None.
    off
        The layers that start switched off.
    """
    data = {"scene": scene, "frame": frame, "layers": layers, "marks": marks or {}}
    mount("board", data | {"off": off, "height": height, "pickable": pickable}, key=key)


def take_picks(key: str, frame: str, pick: Callable[[Link], None]) -> None:
    """Hand over the links that the user picked on a board since the last run."""

    def act(action: Mapping[str, Any]) -> None:
        if action["frame"] == frame:
            pick(link(*action["link"]))

    take_actions(key, act)
