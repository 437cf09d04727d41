"""One user's work: the network with its history, and the chosen algorithms."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

import numpy as np

from mpsc_core import InputError, Network, random_network
from mpsc_core.formats import Document
from mpsc_core.network.network import with_exponent
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import EXAMPLES

MAX_APP_SENSORS = 2_000
MAX_SEED = 2**53 - 1
"""The largest whole number that a browser's number box holds exactly."""

_HISTORY = 200
_HISTORY_LINKS = 2_500_000
"""Undo forgets the oldest networks once their weight tables hold more links than this."""

_frames = count()


@dataclass(frozen=True)
class RandomChoice:
    """The arguments of `random_network` that the user picks."""

    size: int = 30
    layout: str = "uniform"
    seed: int = 1


@dataclass(frozen=True)
class Draft:
    """A network on screen, and where it came from.

    Attributes
    ----------
    network
        None while the map is blank.
    source
        The sidebar's tab: "Example", "Random", "File" or "Blank".
    origin
        The example's key, the random choice or the file's name.
    frame
        Stays the same over edits, and so tells the map to keep its zoom.
    """

    network: Network | None
    source: str
    origin: str | RandomChoice = ""
    edited: bool = False
    frame: int = field(default_factory=lambda: next(_frames))


class Workspace:
    """What Explore, Compare and Theory work on. It lasts as long as the browser's tab."""

    def __init__(self) -> None:
        key, example = next(iter(EXAMPLES.items()))
        self.draft = Draft(example.network, "Example", key)
        self.recipe = example.recipe
        self.source = self.draft.source
        self.random = RandomChoice()
        self.exponent = 2.0
        self.tries = False
        self.first_step: int | None = None
        self.problem = ""
        self._past: list[Draft] = []
        self._future: list[Draft] = []

    @property
    def network(self) -> Network | None:
        """The network on screen; None while the map is blank."""
        return self.draft.network

    @property
    def caption(self) -> str:
        """What to watch for, while an example is on screen as it was meant."""
        if self.draft.source != "Example" or self.draft.edited:
            return ""
        example = EXAMPLES[str(self.draft.origin)]
        return example.watch if example.recipe.stages == self.recipe.stages else ""

    @property
    def can_undo(self) -> bool:
        """Whether there is an earlier network."""
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        """Whether there is an undone network."""
        return bool(self._future)

    @property
    def untouched(self) -> bool:
        """Whether the network is still the one that the app opens on."""
        return self.network is next(iter(EXAMPLES.values())).network

    def forget_history(self) -> None:
        """Leave nothing to undo."""
        self._past.clear()

    def show(self, draft: Draft, recipe: Recipe | None = None) -> None:
        """Put a network on screen, as one step that can be undone."""
        if draft.network and len(draft.network) > MAX_APP_SENSORS:
            raise InputError(
                f"The app takes up to {MAX_APP_SENSORS:,} sensors, not {len(draft.network):,}. "
                "The library and `mpsc solve` take more."
            )
        self._past.append(self.draft)
        self._future.clear()
        while len(self._past) > _HISTORY or _table_links(self._past[:-1]) > _HISTORY_LINKS:
            del self._past[0]
        self._become(draft)
        self.recipe = recipe or self.recipe

    def show_random(self, choice: RandomChoice, exponent: float | None = None) -> None:
        """Put a random network on screen."""
        network = random_network(choice.size, choice.seed, choice.layout, exponent or self.exponent)
        self.show(Draft(network, "Random", choice))

    def show_example(self, key: str) -> None:
        """Put an example on screen, with its algorithms."""
        self.show(Draft(EXAMPLES[key].network, "Example", key), EXAMPLES[key].recipe)

    def show_document(self, document: Document, name: str) -> None:
        """Put a file's network on screen. A saved one brings its own exponent and algorithms."""
        network = document.network
        if document.recipe is None:
            network = with_exponent(network, self.exponent)
        self.show(Draft(network, "File", name), document.recipe)
        if document.recipe is not None:
            self.tries = document.tries

    def set_exponent(self, exponent: float) -> None:
        """Change the exponent of this network and of those to come."""
        if self.network:
            edited = self.draft.edited or self.draft.source == "Example"
            self.show(
                replace(self.draft, network=with_exponent(self.network, exponent), edited=edited)
            )
        self.exponent = exponent

    def set_sensors(self, names: list[str], points: list[list[float]]) -> None:
        """Replace the sensors, keeping the map's zoom."""
        network = Network.from_points(points, self.exponent, names) if names else None
        if network and self.network:
            network = replace(network, unit=self.network.unit)
        self.show(replace(self.draft, network=network, edited=True))

    def undo(self) -> None:
        """Go back to the network before the last change."""
        if self._past:
            self._future.append(self.draft)
            self._become(self._past.pop())

    def redo(self) -> None:
        """Make the last undone change again."""
        if self._future:
            self._past.append(self.draft)
            self._become(self._future.pop())

    def apply(self, edit: Mapping[str, Any]) -> None:
        """Make one edit from the map: add, move, remove, undo or redo."""
        if edit["do"] in ("undo", "redo"):
            (self.undo if edit["do"] == "undo" else self.redo)()
            return
        if edit.get("frame", self.draft.frame) != self.draft.frame:
            return  # It was made on the map of another network, while this one was being solved.
        names: list[str] = []
        points: list[list[float]] = []
        if self.network:
            if self.network.points is None:
                return
            names, points = list(self.network.names), self.network.points.tolist()
        if edit["do"] == "add":
            height = np.median([point[2:] for point in points], axis=0).tolist() if points else []
            names.append(edit["name"])
            points.append([edit["x"], edit["y"], *height])
        elif edit["name"] not in names:
            return
        elif edit["do"] == "move":
            points[names.index(edit["name"])][:2] = edit["x"], edit["y"]
        else:
            del points[names.index(edit["name"])]
            names.remove(edit["name"])
        self.set_sensors(names, points)

    def _become(self, draft: Draft) -> None:
        """Switch networks. The root stays with its sensor through edits."""
        root = 0
        if self.network and draft.network and draft.frame == self.draft.frame:
            name = self.network.names[self.recipe.root]
            root = draft.network.names.index(name) if name in draft.network.names else 0
        self.recipe = replace(self.recipe, root=root)
        if draft.frame != self.draft.frame:
            self.source = draft.source
        self.draft = draft
        self.first_step = None
        if draft.network and draft.network.exponent:
            self.exponent = draft.network.exponent
        if isinstance(draft.origin, RandomChoice):
            self.random = draft.origin


def _table_links(drafts: list[Draft]) -> int:
    return sum(len(d.network.table[0]) for d in drafts if d.network and d.network.table)
