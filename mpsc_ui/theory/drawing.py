"""A solution on a board, as Theory and the lesson both show it."""

from collections.abc import Sequence

from mpsc_core import Network
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.types import Link
from mpsc_ui.scene import Json, still_scene


def solution_scene(
    network: Network, links: Sequence[Link], powers: Sequence[float], problem: str = SYMMETRIC
) -> Json:
    """Return the scene of these links, with the powers written beside the sensors."""
    return still_scene(network, links, powers, problem) | {"remark": "", "showPowers": True}


def solution_layers(network: Network, problem: str = SYMMETRIC) -> dict[str, str | None]:
    """Return the legend's entries for such a scene."""
    extent = "links" if network.points is None else "ranges"
    return {
        "tree": None if PROBLEMS[problem].two_way else "Links: one-way, in use",
        extent: None,
        "powers": None,
    }
