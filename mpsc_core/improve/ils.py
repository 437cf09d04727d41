"""ILS: iterated local search, which kicks the tree out of the places where swaps are stuck.

A kick holds a few sensors at a higher power for a moment. Links within that power are then free,
so swaps gather around those sensors, and often pay for the power together where no one or two of
them would. The method is ours, and not the paper's.
"""

from collections.abc import Generator, Iterator
from functools import partial
from itertools import accumulate
from random import Random

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.improve.local.candidates import Candidate, candidate_links
from mpsc_core.improve.local.descent import descend
from mpsc_core.improve.local.polish import affordable_es2
from mpsc_core.improve.local.trial_tree import TrialTree
from mpsc_core.tree import Forest
from mpsc_core.words import counted

ROUNDS_PER_SENSOR = 25
MOST_ROUNDS = 20_000
MOST_KICKED_LINKS = 3


def ils(forest: Forest, context: Context) -> Moves:
    """Kick the tree and repair it, round after round, and yield each new best tree."""
    rounds = ils_rounds(forest, context)
    while True:
        try:
            if move := next(rounds):
                yield move
        except StopIteration as stop:
            return str(stop.value)


def ils_rounds(forest: Forest, context: Context) -> Generator[Move | None, None, str]:
    """Yield the moves of ILS, and None after each round, so that a caller can pause it there."""
    size = len(forest.network)
    rounds = min(ROUNDS_PER_SENSOR * size, MOST_ROUNDS)
    affordable = yield from affordable_es2(forest, context, line=0)

    tick = partial(context.tick, None)
    tree, candidates = TrialTree(forest), candidate_links(forest, tick)
    descend(tree, candidates, range(size), tick)
    yield from _judge(tree, forest, line=0, aside="found by a quick search")

    rng, found = Random(context.seed), 0
    # Half the kicks fall evenly, and half where the power is.
    odds = list(accumulate((forest.power / (forest.cost or 1) + 1 / size).tolist()))
    for number, centre in enumerate(rng.choices(range(size), cum_weights=odds, k=rounds), 1):
        context.tick(number / rounds)
        held = _kick(centre, candidates, rng)
        for sensor, power in held:
            tree.hold(sensor, power)
        descend(tree, candidates, list(tree.before))
        for sensor, power in held:
            tree.release(sensor, power)
        if tree.swapped:
            descend(tree, candidates, reversed(list(tree.before)))
        for move in _judge(tree, forest, line=4, aside=f"found in round {number:,}"):
            found += 1
            yield move
        yield None

    if found and affordable:
        yield from affordable_es2(forest, context, line=5)
    outcome = counted(found, "better tree") if found else "no better tree"
    return f"ILS has used its {rounds:,} rounds, which found {outcome}, so it stops."


def _kick(u: int, candidates: list[list[Candidate]], rng: Random) -> list[tuple[int, float]]:
    """Pick a few links near `u`, and return each of their ends with the power that it needs."""
    held = []
    for _ in range(1 + int(rng.random() * MOST_KICKED_LINKS)):
        if candidates[u]:
            weight, v, _most_inc = rng.choices(candidates[u])[0]
            held += [(u, weight), (v, weight)]
            u = rng.choices(candidates[v] or candidates[u])[0].other
    return held


def _judge(tree: TrialTree, forest: Forest, line: int, aside: str) -> Iterator[Move]:
    """Undo the trial if it costs more; otherwise keep it, and yield it if it is a new best."""
    price = tree.price()
    if price > 0:
        tree.undo()
        return
    tree.keep()
    if price < 0 and forest.improves(*(difference := tree.difference())):
        tree.publish()
        yield Move(*difference, line, aside)


ALGORITHM = Algorithm(
    title="ILS",
    summary="Iterated local search: kicks the tree at random, repairs it, keeps the best.",
    pseudocode=(
        "improve T by swaps",
        "repeat for a set number of rounds:",
        "  kick: hold a few sensors at a higher power",
        "  swap nearby links; let go; swap again",
        "  keep the new T unless it costs more",
        "finish with any swaps that still help",
    ),
    moves=ils,
    uses=("seed",),
    heavy_above=30,
    needs_even=True,
)
