"""ILS for the directed problems: iterated local search on the powers.

Each round raises one sensor and lowers all that this makes needless, or lowers one and mends the
damage (kicks.py). A dearer result is sometimes kept, less often as time goes on, which lets the
search leave one family of solutions for another. The method is ours, and not the paper's.
"""

import math
from collections.abc import Iterator
from random import Random

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.kicks import Kicks
from mpsc_core.directed.reach import Reach
from mpsc_core.directed.routes import rerouted
from mpsc_core.words import counted

MOST_ROUNDS = {"strong": 30_000, "broadcast": 55_000}
MOST_WORK = 10_000_000
"""The most rounds times sensors, since a round may look at every sensor."""

LEVELS = 40_000
"""About how many levels are kept in all. On over 200 sensors, each keeps only its lowest."""

FEWEST_LEVELS = 24
MOST_BITS = 2_000_000_000
"""Each level takes a bit for every sensor, so the largest networks keep fewer still."""

ROUNDS_TO_COOL = {"strong": 80, "broadcast": 160}
"""For each sensor, the fewest rounds in one spell of cooling."""

TEMPERATURE = {"strong": 1.0, "broadcast": 1.6}
"""The mean rise in cost that is allowed at the start of a spell, in mean powers."""


def ils(arcs: Arcs, context: Context, rounds: int | None = None) -> Moves:
    """Kick the powers round after round, and yield each new best solution."""
    size, found = len(arcs.network), 0
    problem = "strong" if arcs.and_back else "broadcast"
    rounds = rounds or min(max(9, size // 2) * size**2, MOST_ROUNDS[problem], MOST_WORK // size)
    for move in _search(arcs, context, rounds, problem):
        found += move.line > 0
        yield move
    outcome = counted(found, "better solution") if found else "no better solution"
    return f"ILS has used its {rounds:,} rounds, which found {outcome}, so it stops."


def _search(arcs: Arcs, context: Context, rounds: int, problem: str) -> Iterator[Move]:
    size, rng = len(arcs.network), Random(context.seed)
    nearest = min(max(LEVELS // size, FEWEST_LEVELS), MOST_BITS // size**2)
    reach = Reach(arcs.network, arcs.source, arcs.power, nearest, lambda: context.tick(0.0))
    reach.lower_all(lambda: context.tick(0.0))
    yield from _if_better(arcs, reach, 0, "found by a sweep")

    kicks = Kicks(reach, rng, lambda: context.tick(0.0))
    best, least = reach.save(), math.fsum(reach.all_powers())
    hottest = TEMPERATURE[problem] * least / size
    for number, (from_best, heat) in enumerate(_schedule(rounds, ROUNDS_TO_COOL[problem] * size)):
        context.tick(number / rounds)
        if from_best:
            reach.restore(best)
        allowance = -hottest * heat * math.log(1 - rng.random())
        if kicks.kick(allowance) and (cost := math.fsum(reach.all_powers())) < least:
            best, least = reach.save(), cost
            yield from _if_better(arcs, reach, 4, f"found in round {number + 1:,}")


def _schedule(rounds: int, spell: int) -> Iterator[tuple[bool, float]]:
    """For each round, yield whether to go back to the best, and the share of full temperature.

    Each spell cools from hot to warm, and a last short one polishes the best. With too few rounds
    for a whole spell, the search starts cooler.
    """
    spells = max(1, rounds // spell)
    length = int(0.92 * rounds / spells)
    start = min(1, rounds / spell)
    for number in range(spells * length):
        yield False, start * (1 - 0.8 * (number % length) / length)
    rest = rounds - spells * length
    for number in range(rest):
        yield number == 0, start * 0.3 * (1 - number / rest)


def _if_better(arcs: Arcs, reach: Reach, line: int, aside: str) -> Iterator[Move]:
    added, removed = rerouted(arcs, reach)
    if arcs.improves(added, removed):
        yield Move(added, removed, line, aside)


ALGORITHM = Algorithm(
    title="ILS",
    summary="Iterated local search: changes a power at random, repairs the rest, keeps the best.",
    pseudocode=(
        "lower every power as far as it can go",
        "repeat for a set number of rounds:",
        "  raise one sensor, or lower one and mend",
        "  lower all that this makes needless",
        "  go on from there unless it costs much more",
        "return the best links found",
    ),
    moves=ils,
    problems=("strong", "broadcast"),
    uses=("seed",),
    heavy_above=20,
)
