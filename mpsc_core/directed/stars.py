"""Stars: Calinescu's greedy method for strong connectivity, within 1.85 of the optimum.

Reconstructed, and not checked against its source. Start with the MST in both directions. A *star*
is a sensor u at a power r. It *covers* the MST's links on the paths from u to all that it reaches:
their directions away from u can go, as u now sends past them and the other directions lead back.

Ties go to the lower power, then to the lower index. An uneven link counts for the direction that
would go, and the ratio of 1.85 is then lost. The literal version is in tests/oracles/directed.py.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.arithmetic.ties import tie_rule
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.covering import Covering
from mpsc_core.directed.mst import both_ways
from mpsc_core.trace import Offer
from mpsc_core.words import counted, short

_SUMMING_ERROR = 1e-11
"""A running sum of up to 20,000 floats errs by less than this share."""


class Star(NamedTuple):
    """A sensor at a power. Stars sort with the best first."""

    minus_ratio: float
    power: float
    sensor: int
    covered: float


def stars(arcs: Arcs, context: Context) -> Moves:
    """Take the star that covers most weight for each unit of its power, until all is covered."""
    mst = Arcs(arcs.network, and_back=True)
    for move in both_ways(mst, Context(tick=lambda _: context.tick(None))):
        mst.change(move.added)
    if mst.link_count:
        yield Move(mst.links(), line=0, aside="the MST in both directions")

    covering, names = Covering(mst), arcs.network.labels
    # A star only gets worse as links are covered, so each entry is a limit on its sensor's best.
    queue = [Star(-math.inf, 0.0, u, 0.0) for u in range(len(names))]
    taken = idle = 0
    while ranked := _best_stars(queue, covering, context):
        best, *others = ranked
        added, removed = covering.change(best.sensor, best.power)
        if added or removed:
            rivals = tuple(
                Offer(covering.rays(star.sensor, star.power), (), -star.minus_ratio)
                for star in others
                if star.power
            )
            aside = (
                f"for the star of {names[best.sensor]} at power {short(best.power)} that covers "
                f"a weight of {short(best.covered)}"
            )
            ratio = -best.minus_ratio if best.power else None
            tie = tie_rule(ranked, ["the lower power goes first"])
            yield Move(added, removed, 4, aside, rivals, tie=tie, price=ratio)
        else:
            idle += 1
        taken += 1
        covering.cover(best.sensor, best.power)
    remark = f" ({idle:,} of them changed no link)" if idle else ""
    return f"The MST is covered after {counted(taken, 'star')}{remark}, so Stars stops."


def _best_stars(queue: list[Star], covering: Covering, context: Context) -> list[Star]:
    """Return the best star and its runners-up, one to a sensor, and leave them in the queue."""
    ranked: list[Star] = []
    while queue and len(ranked) <= context.rivals and covering.share < 1:
        context.tick(covering.share)
        stale = heapq.heappop(queue)
        star = _best_star_of(stale.sensor, covering)
        if star == stale:
            ranked.append(star)
        elif star:
            heapq.heappush(queue, star)
    for star in ranked:
        heapq.heappush(queue, star)
    return ranked


def _best_star_of(u: int, covering: Covering) -> Star | None:
    """Return the best star of this sensor; None if it can cover no more weight."""
    powers, weights = covering.offers(u)
    if not len(powers):
        return None
    with np.errstate(divide="ignore", over="ignore"):
        ratios = np.cumsum(weights) / powers
    last_at_its_power = np.append(powers[1:] != powers[:-1], True)
    close = last_at_its_power & (ratios >= ratios.max() * (1 - _SUMMING_ERROR))
    found = []
    for i in np.flatnonzero(close):
        covered, power = math.fsum(weights[: i + 1].tolist()), float(powers[i])
        found.append(Star(-covered / power if power else -math.inf, power, u, covered))
    return min(found)


ALGORITHM = Algorithm(
    title="Stars",
    summary="Starts from the MST, and lets one transmission replace as many links as it can.",
    pseudocode=(
        "take the MST both ways; no link is covered",
        "while some link is not covered:",
        "  a star, u at power r, covers the paths from u",
        "  take the most new weight for each unit of r",
        "  raise u; drop those links away from u",
        "return the links",
    ),
    moves=stars,
    price="ratio",
    reconstructed=True,
    problems=("strong",),
)
