"""Predict the step: the student names each move of a real run before it is made."""

import math
from random import Random

from mpsc_core.driver.explain import name_links
from mpsc_core.network import Network
from mpsc_core.network.layouts import scatter
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.solve import run_recipe, solve
from mpsc_core.teaching.practice.picking import (
    Reply,
    ask_for_drop,
    candidates,
    cycle_links,
    priced,
    spell_cycle,
)
from mpsc_core.trace import Step
from mpsc_core.tree import ROUNDING, Forest
from mpsc_core.types import Link
from mpsc_core.words import short, short_pair

METHODS = ("mst", "ipk", "ipp", "es")
_ROOT = 0
_MOST_DRAWS = 200


def exercise_network(method: str, size: int, number: int) -> Network:
    """Return a numbered exercise's sensors. Links name exercises, so these must never change.

    Networks are drawn until the method has something to show: IPK and IPP differ from MST, and ES
    makes two swaps, or at least one.
    """
    rng = Random(number)
    for draw in range(_MOST_DRAWS):
        network = Network.from_points(scatter(size, rng))
        run = run_recipe(network, recipe_of(method))
        if method == "es":
            if len(run.steps) - (size - 1) >= (2 if draw < _MOST_DRAWS / 2 else 1):
                break
        elif method == "mst" or run.cost != solve(network, "mst").cost:
            break
    return network


def recipe_of(method: str) -> Recipe:
    """Return the run that a quiz follows. ES starts from the MST."""
    return Recipe("mst", ("es",)) if method == "es" else Recipe(method, root=_ROOT)


class Quiz:
    """One run, paused before each step of `method`. Each right first answer wins a point.

    Attributes
    ----------
    results
        For each step made, whether it won a point.
    new
        The first half of a swap, once it is picked.
    """

    def __init__(self, network: Network, method: str) -> None:
        self.method = method
        self.title = algorithm(method).title
        run = run_recipe(network, recipe_of(method), explained=True)
        moves = [step for step in run.steps if step.added]
        self.steps = [step for step in moves if step.stage == method]
        self.forest = Forest(network, [s.added[0] for s in moves if s.stage != method])
        rivals = [offer for step in self.steps if step.why for offer in step.why.rivals[:1]]
        self.links = candidates(network, [m.added[0] for m in moves] + [r.added[0] for r in rivals])
        self.results: list[bool] = []
        self.new: Link | None = None
        self.reply = Reply()
        self._missed = False

    @property
    def finished(self) -> bool:
        """Whether every step has been made."""
        return len(self.results) == len(self.steps)

    def pick(self, picked: Link) -> None:
        """Take a click on a link."""
        if self.finished:
            return
        u, v = picked
        name = self._name(picked)
        in_tree = v in self.forest.neighbours[u]
        if math.isinf(self.forest.network.weight(u, v)):
            self.reply = Reply(f"There is no link {name} in this network.")
        elif self.method == "es":
            self._pick_half(picked, in_tree)
        elif in_tree:
            self.reply = Reply(f"{name} is in the tree already.")
        elif cycle := cycle_links(self.forest, picked):
            text = f"{name} would close the cycle {spell_cycle(self.forest, picked)}."
            self._miss(text, picked, cycle=[picked, *cycle])
        elif self.method == "ipp" and not any(self.forest.path(end, _ROOT) for end in picked):
            root = self.forest.network.labels[_ROOT]
            self._miss(f"{name} does not touch the one tree that IPP grows from {root}.", picked)
        else:
            self._judge(picked, ())

    def reveal(self) -> None:
        """Make the step, for no point."""
        if not self.finished:
            self._missed = True
            step = self._advance()
            self.reply = Reply(_sentence(step), marks=_marks(step))

    def _pick_half(self, picked: Link, in_tree: bool) -> None:
        if picked == self.new:
            self.new, self.reply = None, Reply()
        elif not in_tree:
            self.new, self.reply = picked, ask_for_drop(self.forest, picked)
        elif self.new is None:
            self.reply = Reply(f"{self._name(picked)} is in the tree. First pick a link to add.")
        elif picked in (cycle := cycle_links(self.forest, self.new)):
            self._judge(self.new, (picked,))
        else:
            text = (
                f"Dropping {self._name(picked)} would split the tree, and leave the cycle "
                f"{spell_cycle(self.forest, self.new)} closed."
            )
            self._miss(text, self.new, cycle=[self.new, *cycle])

    def _judge(self, added: Link, removed: tuple[Link, ...]) -> None:
        step = self.steps[len(self.results)]
        price, best = self._price(added, removed), self._price(step.added[0], step.removed)
        answer = self._name(added)
        if removed:
            answer = f"Swapping {self._name(removed[0])} for {answer}"
        if price > best + ROUNDING * max(abs(best), self.forest.network.weight(*added)):
            if self.method == "mst":
                text = "{} weighs {}, but another link weighs only {}."
                self._miss(text.format(answer, *short_pair(price, best)), added)
            else:
                other = "swap" if removed else "link"
                text = f"{answer} {priced(price)}, but the best {other} {priced(best)}."
                self._miss(text, added)
            return
        lead = "Right."
        if ((added,), removed) != (step.added, step.removed):
            tie = f"weighs {short(price)}" if self.method == "mst" else priced(price)
            lead = f"Right: {answer} {tie} too, and {self.title} breaks the tie the other way."
        self._advance()
        self.reply = Reply(f"{lead} {_sentence(step)}", "success", _marks(step))

    def _price(self, added: Link, removed: tuple[Link, ...]) -> float:
        if self.method == "mst":
            return self.forest.network.weight(*added)
        return self.forest.price([added], removed)

    def _miss(self, text: str, picked: Link, **marks: list[Link]) -> None:
        self._missed, self.new = True, None
        self.reply = Reply(f"Not that one. {text}", "error", {"wrong": [picked], **marks})

    def _advance(self) -> Step:
        step = self.steps[len(self.results)]
        self.forest.change(step.added, step.removed)
        self.results.append(not self._missed)
        self._missed, self.new = False, None
        return step

    def _name(self, ends: Link) -> str:
        return name_links(self.forest.network.labels, [ends])


def _sentence(step: Step) -> str:
    return step.why.sentence if step.why else ""


def _marks(step: Step) -> dict[str, list[Link]]:
    return {"added": list(step.added), "removed": list(step.removed)}
