"""Beat the heuristic: the student builds a tree link by link."""

from collections.abc import Iterable
from itertools import combinations

from mpsc_core.algorithm import Move
from mpsc_core.driver.explain import name_links, sentence
from mpsc_core.exact import optimum
from mpsc_core.improve.swaps import improving_swaps
from mpsc_core.network import Network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.practice.picking import Reply, ask_for_drop, candidates, cycle_links, priced
from mpsc_core.tree import Forest
from mpsc_core.types import Link, link

RIVALS = (Recipe("mst"), Recipe("ipk"), Recipe("ipk", ("es2",)))
_HISTORY = 500


class Building:
    """A student's forest on a puzzle's network, and the trees that it is ranked against.

    Attributes
    ----------
    rivals
        Each heuristic's run, by its title.
    new
        The first half of a swap, once it is picked.
    """

    def __init__(self, network: Network) -> None:
        self.forest = Forest(network)
        self.rivals = {recipe.title: run_recipe(network, recipe) for recipe in RIVALS}
        self.best = optimum(network)
        trees = [self.best.edges, *(run.edges for run in self.rivals.values())]
        self.links = candidates(network, (ends for tree in trees for ends in tree))
        self.new: Link | None = None
        self.reply = Reply()
        self.history: list[tuple[Link, ...]] = []

    @property
    def solved(self) -> bool:
        """Whether the student's tree is optimal."""
        return self.forest.spanning and self.forest.cost <= self.best.cost

    def pick(self, picked: Link) -> None:
        """Take a click on a link: add it, drop it, or make half of a swap."""
        new, self.new = self.new, None
        if picked == new:
            self.reply = Reply()
        elif picked[1] in self.forest.neighbours[picked[0]]:
            swaps = new is not None and picked in cycle_links(self.forest, new)
            self._change((new,) if new and swaps else (), (picked,))
        elif cycle_links(self.forest, picked):
            self.new, self.reply = picked, ask_for_drop(self.forest, picked)
        else:
            self._change((picked,), ())

    def resume(self, links: Iterable[Link]) -> None:
        """Put back the links of an earlier sitting. Raise ValueError unless they form a forest."""
        sensors = range(len(self.forest.network))
        for u, v in links:
            if u not in sensors or v not in sensors or self.forest.path(u, v):
                raise ValueError(f"{u}-{v} cannot be added.")
            self.forest.change([link(u, v)])

    def start_from(self, links: Iterable[Link]) -> None:
        """Replace the student's links."""
        self._remember()
        self._become(links)

    def undo(self) -> None:
        """Take the last change back."""
        if self.history:
            self._become(self.history.pop())

    def hint(self) -> None:
        """Show the cheapest link while the tree has gaps, and then the best swap."""
        forest, self.new = self.forest, None
        if not forest.spanning:
            pairs = combinations(range(len(forest.network)), 2)
            added = min(
                (ends for ends in pairs if not forest.path(*ends)),
                key=lambda ends: forest.price([ends]),
            )
            text = f"The cheapest link for now is {self._name([added])}, which "
            self.reply = Reply(f"{text}{priced(forest.price([added]))}.", marks={"hint": [added]})
        elif self.solved:
            self.reply = Reply("No hint can help: no tree is cheaper.", "success")
        elif swaps := improving_swaps(forest):
            swap = swaps[0]
            text = f"Swapping {self._name(swap.removed)} for {self._name(swap.added)}"
            marks = {"hint": list(swap.added), "removed": list(swap.removed)}
            self.reply = Reply(f"{text} {priced(swap.price)}.", marks=marks)
        else:
            missing = sorted(set(self.best.edges) - set(forest.links()))
            self.reply = Reply(
                "No single swap helps: it has to get worse before it gets better. An optimal tree "
                f"has {len(missing)} links that yours lacks; {self._name(missing[:1])} is one.",
                marks={"hint": missing[:1]},
            )

    def _change(self, added: tuple[Link, ...], removed: tuple[Link, ...]) -> None:
        change = priced(self.forest.price(added, removed))
        if not removed:
            text = sentence(self.forest, Move(added))
        elif added:
            text = f"Swapping {self._name(removed)} for {self._name(added)} {change}."
        else:
            text = f"Dropping {self._name(removed)} {change.replace('adds', 'saves')}."
        self._remember()
        self.forest.change(added, removed)
        self.reply = Reply(text, marks={"added": list(added)})

    def _remember(self) -> None:
        self.history = [*self.history[-_HISTORY:], self.forest.links()]

    def _become(self, links: Iterable[Link]) -> None:
        self.forest = Forest(self.forest.network, links)
        self.new, self.reply = None, Reply()

    def _name(self, links: Iterable[Link]) -> str:
        return name_links(self.forest.network.labels, list(links))
