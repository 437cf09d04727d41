"""A run's steps as frames: what each changed, what else it weighed, and at what prices."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from mpsc_core import Run, Step
from mpsc_core.driver.explain import name_change, unit_of
from mpsc_core.driver.working import arithmetic, price_working, weight_working
from mpsc_core.problem import PROBLEMS
from mpsc_core.solve import RIVALS_UP_TO
from mpsc_core.trace import Why
from mpsc_core.types import Link, link
from mpsc_core.words import counted, short
from mpsc_ui.scene.ground import Json
from mpsc_ui.scene.reach import Reach, level

FEW_SENSORS = 20
"""Up to this size, the map shows its numbers from the start, and every drawn link has a price."""

_MOST_WEIGHED = 2
"""The links of a larger runner-up are drawn without their weights."""

_MEASURES = {
    "weight": "weighs {}",
    "gain": "gains {}",
    "path": "path weighs {}",
    "ratio": "covers {} per unit",
}


class Replay:
    """Makes an explained run's moves again, to describe each from where it was chosen.

    Attributes
    ----------
    links
        All that the run adds or weighs, lower index first.
    orders
        Each order in which a stage visits the sensors. `frames` fills this.
    """

    def __init__(self, run: Run) -> None:
        self._run, self._network = run, run.network
        self._state = PROBLEMS[run.problem].start(run.network, run.root, ())
        most_power = np.zeros(len(run.network))
        for u, power in (change for step in run.steps for change in step.powers):
            most_power[u] = max(most_power[u], power)
        self.reach = Reach(run.network, most_power)
        self.links = {link(*ends) for step in run.steps for ends in _weighed(step)}
        self.orders: list[tuple[int, ...]] = []
        self.weigh = cache(partial(weight_working, run.network))
        self._parts = len(run.network)
        self._offers: dict[object, Json] = {}
        self._joining: set[Link] = set()

    def frames(self) -> Iterator[Json]:
        """Yield the frame before any step, and then each step's."""
        size = len(self._network)
        opening = f"{counted(size, 'sensor')}, no links yet, and every power at 0."
        start = self.reach.frame(enumerate([0.0] * size), 0.0, self._state)
        yield start | {"stage": 0, "line": 0, "text": opening} | self._standing([])
        stage = 0
        for step in self._run.steps:
            assert step.why is not None, "Only an explained run can be played."
            frame = {"stage": stage, "line": step.why.line, "text": step.why.sentence}
            frame |= self._choice(step, step.why, self._run.algorithms[stage].price)
            if step.added or step.removed:
                self._state.change(step.added, step.removed)
                self._parts = int(np.count_nonzero(np.bincount(self._state.part_labels())))
            frame |= self._standing([u for u, _ in step.powers])
            yield frame | self.reach.frame(step.powers, step.cost, self._state)
            stage += step.why.closing

    def _choice(self, step: Step, why: Why, measure: str) -> Json:
        """Describe what a step does or tries, before it is made."""
        choice: Json = {"added": step.added, "removed": step.removed, "cycles": why.cycles}
        choice |= {"closing": why.closing, "tie": bool(why.tie)}
        move = why.tried or step
        if why.tried:
            after = self._state.powers_after(move.added, move.removed) if move.added else {}
            trial = [
                level(self._network, u, p) for u, p in after.items() if p != self._state.power[u]
            ]
            choice["tried"] = {"added": move.added, "removed": move.removed, "levels": trial}
        if why.visit:
            if not self.orders or self.orders[-1] is not why.visit.order:
                self.orders.append(why.visit.order)
            choice["visit"] = [len(self.orders) - 1, why.visit.turn, why.visit.moving]
        if (move.added or step.removed) and len(self._network) <= RIVALS_UP_TO:
            own = why.price
            if measure == "cost":
                rises = (
                    term for u, new in step.powers for term in (new, -self._state.power.item(u))
                )
                own = why.tried.price if why.tried else math.fsum(rises)
            prices = self._prices([own, *(rival.price for rival in why.rivals)], measure)
            choice["candidates"] = [
                self._candidate(offer.added, offer.removed, price)
                for offer, price in zip((move, *why.rivals), prices, strict=True)
            ]
        return {key: value for key, value in choice.items() if value}

    def _candidate(self, added: Sequence[Link], removed: Sequence[Link], price: str) -> Json:
        """Describe a move. A link that stays a runner-up at the same powers is worked out once."""
        state = self._state
        key = (*added, *(state.power.item(u) for ends in added for u in ends))
        if removed or key not in self._offers:
            described = {
                "label": ("" if added else "Drop ") + name_change(state, added, removed),
                "added": added,
                "removed": removed,
                "working": arithmetic(state, added, removed, self.weigh if state.two_way else None),
            }
            if removed:
                return described | {"price": price}
            self._offers[key] = described
        return self._offers[key] | {"price": price}

    def _prices(self, prices: Sequence[float | None], measure: str) -> list[str]:
        """Write prices with enough digits, up to six, that only equal ones look equal."""
        known = {price for price in prices if price is not None}
        digits = next((d for d in (3, 4, 5) if len({short(p, d) for p in known}) == len(known)), 6)
        unit = "" if measure == "ratio" else unit_of(self._network)

        def written(price: float) -> str:
            if measure == "cost":
                return f"{'saves' if price < 0 else 'adds'} {short(abs(price), digits)}{unit}"
            return _MEASURES.get(measure, "{}").format(short(price, digits) + unit)

        return ["" if price is None else written(price) for price in prices]

    def _standing(self, changed: Sequence[int]) -> Json:
        """Say how far the problem is from solved, and reprice the links at the changed sensors."""
        state = self._state
        standing: Json = {"parts": self._parts, "solved": self._parts == 1}
        if state.two_way and len(self._network) <= FEW_SENSORS:
            part = state.part_labels().tolist()
            joining = {(u, v) for u, v in self.links if part[u] != part[v]}
            prices = {f"{u}-{v}": "" for u, v in self._joining - joining} | {
                f"{u}-{v}": price_working(state, [(u, v)])
                for u, v in joining
                if u in changed or v in changed or (u, v) not in self._joining
            }
            self._joining = joining
            if prices:
                standing["prices"] = prices
        return standing


def _weighed(step: Step) -> Iterator[Link]:
    """Yield the links that a step adds, tries or ranks."""
    yield from step.added
    if step.why:
        for offer in (step.why.tried, *step.why.rivals):
            if offer and len(offer.added) <= _MOST_WEIGHED:
                yield from offer.added
