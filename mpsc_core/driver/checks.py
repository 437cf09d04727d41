"""Checking an algorithm's moves and its result, in time that depends only on each move."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import NoReturn

from mpsc_core.algorithm import Algorithm, Context, Move
from mpsc_core.errors import AlgorithmError
from mpsc_core.trace import Offer
from mpsc_core.tree import CycleError, Links, PowerChanges
from mpsc_core.types import Link
from mpsc_core.words import counted, listing


class Referee:
    """Stands between one algorithm and the links. Each method raises AlgorithmError on a fault."""

    def __init__(self, state: Links, method: Algorithm) -> None:
        self._state, self._method = state, method
        self._step = 0
        self._changes = state.changes

    def start(self, context: Context) -> Iterator[object]:
        """Call the algorithm, and return its moves."""
        moves = self._method.moves(self._state, context)
        if not isinstance(moves, Iterator):
            self._fail(f"it returned {moves!r:.40}, but must yield each Move", "at the start")
        return moves

    def checked(self, move: object) -> Move:
        """Return the move with its links written as steps write them, if it can be made.

        Whether it closes a cycle shows only in `make`.
        """
        self._step += 1
        self._check_untouched()
        if not isinstance(move, Move):
            self._fail(f"it yielded {move!r:.40}, which is no Move. Yield Move(added=[(u, v)])")
        added, removed = self._links(move.added, "added"), self._links(move.removed, "removed")
        if not added and not removed:
            self._fail("the move adds and removes nothing")
        neighbours = self._state.neighbours
        for u, v in removed:
            if v not in neighbours[u]:
                self._fail(f"it removes {self._name(u, v)}, which has not been added")
        for u, v in added:
            if v in neighbours[u]:
                self._fail(f"it adds {self._name(u, v)}, which is there already")
        if self._method.foreign:
            self._check_foreign(move, added)
        return replace(move, added=added, removed=removed)

    def make(self, move: Move) -> PowerChanges:
        """Make a checked move, and return the powers that it changed."""
        try:
            powers = self._state.change(move.added, move.removed)
        except CycleError as cycle:
            self._fail(f"{self._name(*cycle.link)} closes a cycle")
        except OverflowError:  # An infinite power has no exact sum.
            self._check_real(move.added)
            raise
        self._changes = self._state.changes
        return powers

    def check_result(self) -> None:
        """Check that the algorithm has left the problem solved."""
        state, when = self._state, f"at its end, after {counted(self._step, 'step')}"
        self._check_untouched(when)
        if state.power.tolist() != [max(own.values(), default=0.0) for own in state.neighbours]:
            self._fail("it set powers itself. Powers follow from the links of each Move", when)
        if cut_off := [state.network.labels[u] for u in state.cut_off()]:
            what = "tree" if state.two_way else "solution"
            verb = "is" if len(cut_off) == 1 else "are"
            self._fail(f"the {what} is unfinished: {listing(cut_off)} {verb} cut off", when)

    def _links(self, given: object, field: str) -> tuple[Link, ...]:
        size, links = len(self._state.network), []
        shape = f"`{field}` must be a list of pairs, such as [(0, 1)], not {{!r:.40}}"
        if not isinstance(given, Iterable):
            self._fail(shape.format(given))
        for pair in given:
            try:
                u, v = pair
            except (TypeError, ValueError):
                self._fail(shape.format(given))
            for end in (u, v):
                whole = type(end) is int or (
                    isinstance(end, Integral) and not isinstance(end, bool)
                )
                if not (whole and 0 <= end < size):
                    self._fail(f"{end!r:.40} is no sensor's index; those run from 0 to {size - 1}")
            if u == v:
                self._fail(f"{self._name(u, v)} links a sensor to itself")
            links.append(self._state.link(u, v))
        if len(set(links)) < len(links):
            twice = next(ends for ends in links if links.count(ends) > 1)
            self._fail(f"`{field}` lists {self._name(*twice)} twice")
        return tuple(links)

    def _check_foreign(self, move: Move, added: tuple[Link, ...]) -> None:
        """Check what explaining a move relies on. Our own algorithms' tests cover theirs."""
        self._check_real(added)
        lines = max(len(self._method.pseudocode), 1)
        if not (isinstance(move.line, int) and 0 <= move.line < lines):
            self._fail(f"its pseudocode has no line {move.line!r:.40}; lines count from 0")
        if not (isinstance(move.aside, str) and isinstance(move.tie, str)):
            self._fail("`aside` and `tie` must be text")
        if not (isinstance(move.rivals, tuple) and all(type(r) is Offer for r in move.rivals)):
            self._fail("`rivals` must be a tuple of Offer")
        if move.visit is not None or move.price is not None:
            self._fail(
                "`visit` must be left out, and so must `price`: they are for our own methods"
            )

    def _check_real(self, added: Iterable[Link]) -> None:
        weight = self._state.network.weight
        for u, v in added:
            if math.isinf(weight(u, v)) or (self._state.two_way and math.isinf(weight(v, u))):
                self._fail(f"it adds {self._name(u, v)}, but the network has no such link")

    def _check_untouched(self, when: str = "") -> None:
        if self._state.changes != self._changes:
            self._fail("it changed the links itself. Yield a Move, which is then made", when)

    def _name(self, u: int, v: int) -> str:
        labels = self._state.network.labels
        return f"the link {labels[u]}{'–' if self._state.two_way else '→'}{labels[v]} ({u}, {v})"

    def _fail(self, cause: str, when: str = "") -> NoReturn:
        when = when or f"at step {self._step}"
        raise AlgorithmError(f"Algorithm {self._method.name!r}, {when}: {cause}.") from None
