"""One user's work: the network with its history, the problem and the algorithms."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from mpsc_core import InputError, Network, random_network
from mpsc_core.algorithm import Role
from mpsc_core.formats import Document
from mpsc_core.network.network import with_exponent
from mpsc_core.problem import problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.registry import improvers, registered
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui import edits

MAX_APP_SENSORS = 2_000
MAX_SEED = 2**53 - 1
"""The largest whole number that a browser's number box holds exactly."""

SOURCES = ("Example", "Random", "File", "Blank")

_HISTORY = 200
_HISTORY_LINKS = 2_500_000
"""Undo forgets the oldest networks once their weight tables hold more links than this."""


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
        One of SOURCES, the sidebar's tabs.
    origin
        The example's key, the random choice or the file's name.
    frame
        Stays the same over edits, and so tells the map to keep its zoom.
    """

    network: Network | None
    source: str
    origin: str | RandomChoice = ""
    edited: bool = False
    frame: int = field(default_factory=lambda: secrets.randbits(48))


Moment = tuple[Draft, Recipe]
"""A network in the history, with the algorithms that it was left with."""


class Workspace:
    """What Explore, Compare and Theory work on. Widgets show it, and change it through its methods.

    Attributes
    ----------
    source, random, exponent
        The sidebar's tab, and its settings for the networks to come.
    recipes
        The algorithms last used on each of the other problems.
    first_step
        The step at which a link opens its run.
    message
        What the last change had to leave out, for the page to show.
    past, future
        What undo and redo lead to, the nearest last.
    """

    def __init__(self) -> None:
        key, example = next(iter(EXAMPLES.items()))
        self.draft = Draft(example.network, "Example", key)
        self.recipe = example.recipe
        self.recipes: dict[str, Recipe] = {}
        self.source = self.draft.source
        self.random = RandomChoice()
        self.exponent = 2.0
        self.tries = False
        self.first_step: int | None = None
        self.message = ""
        self.past: list[Moment] = []
        self.future: list[Moment] = []
        self._gesture: tuple[object, Draft, list[Moment]] | None = None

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
        meant = example.recipe.problem, example.recipe.stages
        return example.watch if meant == (self.recipe.problem, self.recipe.stages) else ""

    @property
    def can_undo(self) -> bool:
        """Whether there is an earlier network."""
        return bool(self.past)

    @property
    def can_redo(self) -> bool:
        """Whether there is an undone network."""
        return bool(self.future)

    @property
    def untouched(self) -> bool:
        """Whether the network is still the one that the app opens on."""
        first = next(iter(EXAMPLES.values())).network
        return self.network is not None and self.network.fingerprint == first.fingerprint

    def choose(self, **settings: Any) -> None:
        """Change fields of the recipe, other than its problem."""
        self.use(replace(self.recipe, **settings))

    def use(self, recipe: Recipe) -> None:
        """Take these algorithms. Any that is unknown, or refuses the network, leaves a message."""
        fitted, causes = _fitted(recipe, self.network)
        if causes:
            self.message = f"{' '.join(causes)} {fitted.title} runs instead."
        if fitted.problem != self.recipe.problem:
            self.recipes[self.recipe.problem] = self.recipe
        if fitted != self.recipe:
            self.recipe, self.first_step = fitted, None

    def set_problem(self, name: str) -> None:
        """Pose another problem on the same sensors, with its last algorithms or else its usual."""
        usual = Recipe(problem_named(name).default, improvers(name)[:1])
        last = self.recipe if name == self.recipe.problem else self.recipes.get(name, usual)
        wanted = replace(self.recipe, problem=name, construct=last.construct, improve=last.improve)
        self.use(_fitted(wanted, self.network)[0])

    def show(self, draft: Draft, recipe: Recipe | None = None) -> None:
        """Put a network on screen, as one step that can be undone."""
        _check_size(draft.network)
        self.past.append(self._moment())
        self.future = []
        while len(self.past) > _HISTORY or _table_links(self.past[:-1]) > _HISTORY_LINKS:
            del self.past[0]
        self._become(draft, recipe)

    def show_source(self, source: str) -> None:
        """Switch the sidebar's tab, and put a network of that kind on screen unless one is."""
        if source != self.draft.source:
            if source == "Example":
                self.show_example(next(iter(EXAMPLES)))
            elif source == "Random":
                self.show_random(self.random)
            elif source == "Blank":
                self.show(Draft(None, "Blank"))
        self.source = source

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

    def edit(self, network: Network | None) -> None:
        """Put a changed network on screen, keeping the map's zoom. No change makes no undo step."""
        if _key(network) != _key(self.network):
            self.show(replace(self.draft, network=network, edited=True))

    def undo(self) -> None:
        """Go back to the network before the last change."""
        self._travel(self.past, self.future)

    def redo(self) -> None:
        """Make the last undone change again."""
        self._travel(self.future, self.past)

    def apply(self, action: Mapping[str, Any]) -> None:
        """Do what the user did on the map: undo, redo, pick the root, or make an edit.

        The edits of one `gesture` each start from the network before it, and so make one undo step.
        """
        if action["do"] in ("undo", "redo"):
            (self.undo if action["do"] == "undo" else self.redo)()
        elif action.get("frame", self.draft.frame) != self.draft.frame:
            return  # It was made on the map of another network, while this one was being solved.
        elif action["do"] == "root":
            if self.network and action["name"] in self.network.names:
                self.choose(root=self.network.names.index(action["name"]))
        else:
            self._apply_edit(action)

    def _apply_edit(self, edit: Mapping[str, Any]) -> None:
        gesture, made, future = self._gesture or (None, None, [])
        goes_on = made is self.draft and gesture is not None and gesture == edit.get("gesture")
        network = self.past[-1][0].network if goes_on else self.network
        if edit["do"] != "cancel":
            network = edits.apply(network, edit, self.exponent)
            _check_size(network)
        if goes_on:
            self.undo()
            self.future = future
        before, future = self.draft, self.future
        self.edit(network)
        self._gesture = None if self.draft is before else (edit.get("gesture"), self.draft, future)

    def _moment(self) -> Moment:
        """Return the present for the history, without the weights that its network has cached."""
        return replace(self.draft, network=self.network and replace(self.network)), self.recipe

    def _travel(self, there: list[Moment], back: list[Moment]) -> None:
        """Undo or redo. Another network brings its algorithms back; an edit keeps the present."""
        if not there:
            return
        back.append(self._moment())
        draft, recipe = there.pop()
        if draft.frame != self.draft.frame:
            self._become(draft, recipe)
        elif draft.network and draft.network.names[recipe.root] not in _names(self.network):
            self._become(draft, replace(self.recipe, root=recipe.root))
        else:
            self._become(draft)

    def _become(self, draft: Draft, recipe: Recipe | None = None) -> None:
        """Switch networks. Without a recipe, the root stays with its sensor through edits."""
        if recipe is None:
            names, root = _names(draft.network), 0
            if self.network and draft.frame == self.draft.frame:
                name = self.network.names[self.recipe.root]
                root = names.index(name) if name in names else 0
            recipe = replace(self.recipe, root=root)
        if draft.frame != self.draft.frame:
            self.source = draft.source
        self.draft, self.first_step, self._gesture = draft, None, None
        self.use(recipe)
        if draft.network and draft.network.exponent:
            self.exponent = draft.network.exponent
        if isinstance(draft.origin, RandomChoice):
            self.random = draft.origin


def _fitted(recipe: Recipe, network: Network | None) -> tuple[Recipe, list[str]]:
    """Return the nearest recipe that can run on the network, and why it differs."""
    problem = problem_named(recipe.problem)

    def objection(name: str, role: Role) -> str:
        found = registered(role, problem.name).get(name)
        if found is None:
            return f"This server has no {role} “{name:.40}”."
        return found.refusal(network) if network else ""

    causes = [objection(recipe.construct, "constructor")]
    causes += [objection(name, "improver") for name in recipe.improve]
    if not any(causes):
        return recipe, []
    choices = (recipe.construct, problem.default, problem.baseline)
    construct = next((name for name in choices if not objection(name, "constructor")), choices[-1])
    improve = tuple(name for name in recipe.improve if not objection(name, "improver"))
    fitted = replace(recipe, construct=construct, improve=improve)
    return fitted, list(dict.fromkeys(filter(None, causes)))[:3]


def _check_size(network: Network | None) -> None:
    if network and len(network) > MAX_APP_SENSORS:
        raise InputError(
            f"The app takes up to {MAX_APP_SENSORS:,} sensors, not {len(network):,}. "
            "The library and `mpsc solve` take more."
        )


def _key(network: Network | None) -> str | None:
    return network.fingerprint if network else None


def _names(network: Network | None) -> tuple[str, ...]:
    return network.names if network else ()


def _table_links(moments: list[Moment]) -> int:
    return sum(len(d.network.table[0]) for d, _ in moments if d.network and d.network.table)
