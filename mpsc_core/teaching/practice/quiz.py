"""Predict the step: the student names each move of a real run before it is made."""

import math
from collections.abc import Sequence

from mpsc_core.driver.explain import name_links
from mpsc_core.driver.working import arithmetic, weight_working
from mpsc_core.network import Network
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.practice.exercises import recipe_of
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


class Quiz:
    """One run, paused before each step of `method`. Each right first answer wins a point.

    Attributes
    ----------
    results
        For each step made, whether it won a point.
    missed
        Whether the step to come has had a wrong answer.
    root
        The sensor from which the one tree grows; None if links may join anywhere.
    new
        The first half of a swap, once it is picked.
    """

    def __init__(self, network: Network, method: str) -> None:
        self.recipe = recipe_of(method)
        followed = self.recipe.algorithms[-1]
        self.title = followed.title
        self.root = self.recipe.root if "root" in followed.uses else None
        self._by_weight = followed.price == "weight"
        run = run_recipe(network, self.recipe, explained=True)
        moves = [step for step in run.steps if step.added]
        self.steps = [step for step in moves if step.stage == method]
        self.forest = Forest(network, [s.added[0] for s in moves if s.stage != method])
        rivals = [offer for step in self.steps if step.why for offer in step.why.rivals[:1]]
        self.links = candidates(network, [m.added[0] for m in moves] + [r.added[0] for r in rivals])
        self.results: list[bool] = []
        self.new: Link | None = None
        self.reply = Reply()
        self.missed = False

    @property
    def finished(self) -> bool:
        """Whether every step has been made."""
        return len(self.results) == len(self.steps)

    @property
    def question(self) -> str:
        """What the student is asked at each step. Words between pairs of asterisks are bold."""
        if self.recipe.improve:
            return "Which swap **saves most**? Pick a link to add, then one of its cycle to drop."
        wish = "**least weight**" if self._by_weight else "**least rise in power**"
        if self.root is None:
            return f"Which link does {self.title} take next? It wants the {wish}, and no cycle."
        return (
            f"Which link does {self.title} take next? It grows one tree from the square sensor, "
            f"by the {wish}."
        )

    def resume(self, results: Sequence[bool], missed: bool) -> None:
        """Make the steps of an earlier sitting, with the points that they won."""
        for won in results[: len(self.steps)]:
            self.missed = not won
            self._advance()
        self.missed = missed

    def pick(self, picked: Link) -> None:
        """Take a click on a link."""
        if self.finished:
            return
        u, v = picked
        name = self._name(picked)
        in_tree = v in self.forest.neighbours[u]
        if math.isinf(self.forest.network.weight(u, v)):
            self.reply = Reply(f"There is no link {name} in this network.")
        elif self.recipe.improve:
            self._pick_half(picked, in_tree)
        elif in_tree:
            self.reply = Reply(f"{name} is in the tree already.")
        elif cycle := cycle_links(self.forest, picked):
            text = f"{name} would close the cycle {spell_cycle(self.forest, picked)}."
            self._miss(text, picked, cycle=[picked, *cycle])
        elif self.root is not None and not any(self.forest.path(u, self.root) for u in picked):
            tree = (
                f"the one tree that {self.title} grows from {self.forest.network.labels[self.root]}"
            )
            self._miss(f"{name} does not touch {tree}.", picked)
        else:
            self._judge(picked, ())

    def reveal(self) -> None:
        """Make the step, for no point."""
        if not self.finished:
            self.missed = True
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
        if price > best + ROUNDING * max(abs(best), self.forest.network.weight(*added)):
            self._miss(self._shortfall(added, removed, price, best), added)
            return
        lead, marks = "Right.", _marks(step)
        if ((added,), removed) != (step.added, step.removed):
            tie = f"weighs {short(price)}" if self._by_weight else priced(price)
            lead = (
                f"A tie, so you get the point: your answer, {self._answer(added, removed)}, {tie} "
                f"too. But {self.title} takes {self._answer(step.added[0], step.removed)}, "
                "so the map goes on with that."
            )
            marks["tried"] = [added] * (added not in step.added)
        self._advance()
        self.reply = Reply(f"{lead} {_sentence(step)}", "success", marks)

    def _shortfall(self, added: Link, removed: tuple[Link, ...], price: float, best: float) -> str:
        """Work out a wrong answer's price, and set the best beside it."""
        name, least = self._name(added), short_pair(abs(price), abs(best))[1]
        if self._by_weight:
            working = weight_working(self.forest.network, *added)
            return f"{name}: {working}. Another link weighs only {least}."
        working = arithmetic(self.forest, [added], removed)
        if removed:
            return f"You add {working}. The best swap saves {least}."
        return f"{name}: {working}. The best link adds {f'only {least}' if best else 'nothing'}."

    def _answer(self, added: Link, removed: tuple[Link, ...]) -> str:
        return " in place of ".join(map(self._name, (added, *removed)))

    def _price(self, added: Link, removed: tuple[Link, ...]) -> float:
        if self._by_weight:
            return self.forest.network.weight(*added)
        return self.forest.price([added], removed)

    def _miss(self, text: str, picked: Link, **marks: list[Link]) -> None:
        self.missed, self.new = True, None
        self.reply = Reply(f"Not that one. {text}", "error", {"wrong": [picked], **marks})

    def _advance(self) -> Step:
        step = self.steps[len(self.results)]
        self.forest.change(step.added, step.removed)
        self.results.append(not self.missed)
        self.missed, self.new = False, None
        return step

    def _name(self, ends: Link) -> str:
        return name_links(self.forest.network.labels, [ends])


def _sentence(step: Step) -> str:
    return step.why.sentence if step.why else ""


def _marks(step: Step) -> dict[str, list[Link]]:
    return {"added": list(step.added), "removed": list(step.removed)}
