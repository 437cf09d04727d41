"""A slide of the lesson, and the three views that it can hold. See `player/lesson/`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from mpsc_core import Network, optimum
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import FIVE, FIVE_POWERS
from mpsc_core.types import Link
from mpsc_ui.scene import Json, best_overlay, labelled_links, run_scene, still_scene

_CIRCLE_LAYERS = {
    "ranges": None,
    "oneWay": None,
    "tree": "Two-way: each reaches the other",
    "links": None,
    "powers": None,
}


@dataclass(frozen=True)
class View:
    """A view's name and data, and what Explore would open in its place."""

    name: str
    data: Json
    explore: tuple[Network, Recipe] | None = None


@dataclass(frozen=True)
class Slide:
    """One scene of the lesson.

    Attributes
    ----------
    key
        Its name in the address. Links that were handed out hold it, so it never changes.
    caption
        Words between two pairs of asterisks are bold.
    """

    key: str
    title: str
    caption: str
    view: View


def circles(
    network: Network,
    settings: Sequence[Sequence[int]],
    *,
    movable: Iterable[int] | None = None,
    links: Iterable[Link] | None = None,
    least: float | None = None,
    presets: Sequence[str] = (),
    answered: bool = True,
) -> View:
    """Return circles to drag, on a few sensors with whole coordinates and an exponent of 2.

    Parameters
    ----------
    settings
        The sensors' powers at each step.
    movable, links
        The sensors that have a handle, and the links that show their weights. All, by default.
    least
        The optimum's cost, if the user is to aim for it.
    presets
        If any, the label of a button for each step.
    answered
        Whether a message needs an acknowledgment.
    """
    assert network.points is not None
    sensors = range(len(network))
    weights = [[0 if u == v else round(network.weight(u, v)) for v in sensors] for u in sensors]
    scene = still_scene(network, (), [max(row) for row in weights])
    shown = labelled_links(network, combinations(sensors, 2) if links is None else links)
    # Two or three sensors need room for their circles; more of them leave enough.
    x, y = (np.array([axis.min(), axis.max()]) for axis in network.points.T)
    room = np.array([-1, 1]) * (1.6 if len(network) <= 3 else 0.3)
    layers = {"ranges", "powers"} if np.any(settings) else set()
    layers |= ({"oneWay", "tree"} if answered else set()) | ({"links"} if shown else set())
    data = {
        "scene": scene | {"links": shown, "showPowers": bool(np.any(settings))},
        "weights": weights,
        "bounds": {"x": (x + room).tolist(), "y": (y + room).tolist()},
        "settings": settings,
        "presets": presets,
        "movable": list(sensors if movable is None else movable),
        "least": least,
        "answered": answered,
        "layers": {key: words for key, words in _CIRCLE_LAYERS.items() if key in layers},
    }
    return View("ranges", data)


def five_sensors(*settings: str, buttons: bool = False, fixed: bool = False) -> View:
    """Return the five sensors of Theory, at each of these `FIVE_POWERS` in turn."""
    ring = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)]
    return circles(
        FIVE,
        [FIVE_POWERS[name] for name in settings],
        movable=[] if fixed else None,
        links=ring,
        least=sum(FIVE_POWERS["Cheapest"]),
        presets=settings if buttons else (),
    )


def played(
    network: Network,
    recipe: Recipe,
    *,
    stage: int = 0,
    ask: bool = False,
    tries: bool = False,
    beside_optimum: bool = False,
) -> View:
    """Return a run in the player, which opens where the algorithm numbered `stage` begins.

    A `stage` past the last opens it on its result. `ask` pauses before each step.
    """
    run = run_recipe(network, recipe, explained=True, tries=tries)
    ends = [number for number, step in enumerate(run.steps, 1) if step.why and step.why.closing]
    best = optimum(network, problem=recipe.problem, root=recipe.root) if beside_optimum else None
    data = {
        "scene": run_scene(run),
        "best": best and best_overlay(best),
        "step": [0, *ends][stage],
        "askFirst": ask,
    }
    return View("run", data, (network, recipe))


def stills(
    pictures: Iterable[Json], *, wide: bool = False, explore: tuple[Network, Recipe] | None = None
) -> View:
    """Return a row of `still`s. A `wide` map lies above its words."""
    return View("stills", {"stills": list(pictures), "wide": wide}, explore)


def still(says: Sequence[str], bars: Sequence[Json] = (), board: Json | None = None) -> Json:
    """Return one picture: its sentences, its `bar`s and its `map_of`."""
    return {"says": says, "bars": bars, "board": board}


def bar(label: str, text: str, parts: Sequence[tuple[float, str]], lit: bool = False) -> Json:
    """Return a bar. Each part is a share of the full width, and a tone of `lesson.css`."""
    return {"label": label, "text": text, "parts": parts, "lit": lit}


def map_of(
    scene: Json, layers: Mapping[str, str | None], marks: Mapping[str, Sequence[Link]] | None = None
) -> Json:
    """Return what a board needs to show a still scene with these layers, and no other links."""
    return {
        "scene": scene,
        "frame": str((scene["x"], scene["y"])),
        "layers": layers,
        "marks": marks or {},
        "off": [key for key in ("oneWay", "twoWay", "parts") if key not in layers],
        "height": "100%",
        "pickable": False,
    }
