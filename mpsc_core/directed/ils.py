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
from mpsc_core.directed.kicks import kick
from mpsc_core.directed.reach import Reach
from mpsc_core.directed.routes import rerouted
from mpsc_core.words import counted

MOST_ROUNDS = 30_000
LEVELS = 40_000
"""About how many levels are kept in all. On over 200 sensors, each keeps only its lowest."""

FEWEST_LEVELS = 24

ROUNDS_TO_COOL = 120
"""For each sensor, how many rounds one spell takes, from its highest temperature down to 0."""

TEMPERATURE = {"strong": 1.0, "broadcast": 2.5}
"""The mean rise in cost that is allowed at the start of a spell, in mean powers."""


def ils(arcs: Arcs, context: Context) -> Moves:
    """Kick the powers round after round, and yield each new best solution."""
    rounds, found = min(12 * len(arcs.network) ** 2, MOST_ROUNDS), 0
    for move in search(arcs, context, rounds):
        found += move.line > 0
        yield move
    outcome = counted(found, "better solution") if found else "no better solution"
    return f"ILS has used its {rounds:,} rounds, which found {outcome}, so it stops."


def search(arcs: Arcs, context: Context, rounds: int) -> Iterator[Move]:
    """Yield the moves of so many rounds."""
    size, rng = len(arcs.network), Random(context.seed)
    nearest = max(LEVELS // size, FEWEST_LEVELS)
    reach = Reach(arcs.network, arcs.source, arcs.power, nearest, lambda: context.tick(0.0))
    reach.lower_all(lambda: context.tick(0.0))
    yield from _if_better(arcs, reach, 0, "found by a sweep")

    best, least = reach.save(), math.fsum(reach.all_powers())
    spell = math.ceil(rounds / max(1, rounds // (ROUNDS_TO_COOL * size)))
    # With too few rounds to cool from the full temperature, it starts lower.
    hottest = TEMPERATURE["strong" if arcs.and_back else "broadcast"] * least / size
    hottest *= min(1, spell / (ROUNDS_TO_COOL * size))
    for number in range(rounds):
        context.tick(number / rounds)
        if number % spell == 0:
            reach.restore(best)
        temperature = hottest * (1 - number % spell / spell)
        allowance = -temperature * math.log(1 - rng.random())
        if kick(reach, rng, allowance) and (cost := math.fsum(reach.all_powers())) < least:
            best, least = reach.save(), cost
            yield from _if_better(arcs, reach, 4, f"found in round {number + 1:,}")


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
    heavy_above=15,
)
