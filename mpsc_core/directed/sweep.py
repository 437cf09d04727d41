"""Sweep for the directed problems: one pass that lowers each power as far as it can go.

Reconstructed, and not checked against its source. The order is that of the starting powers, and
then of the indices. The requirement is judged on all links in range, in use or not. A second pass
would change nothing. The literal version is in tests/oracles/directed.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.reach import Reach
from mpsc_core.directed.routes import rerouted
from mpsc_core.words import counted


def sweep(arcs: Arcs, context: Context) -> Moves:
    """Visit the sensors, highest power first, and lower each while the requirement holds."""
    names, lowered = arcs.network.labels, 0
    reach = Reach(arcs.network, arcs.source, arcs.power, 0, lambda: context.tick(0.0))
    for visited, u in enumerate(reach.highest_first()):
        context.tick(visited / len(names))
        reach.lower(u)
        if reach.power(u) < arcs.power[u]:
            lowered += 1
            added, removed = rerouted(arcs, reach, start=u, keep_spare=arcs.and_back)
            yield Move(added, removed, line=3, aside=f"as others can relay for {names[u]}")
    outcome = f"{counted(lowered, 'power')} fell" if lowered else "no power could fall"
    return f"Every sensor has been visited and {outcome}, so the sweep stops."


ALGORITHM = Algorithm(
    title="Sweep",
    summary="Visits each sensor once, highest power first, and lowers it as far as it can go.",
    pseudocode=(
        "for each sensor u, highest power first:",
        "  find the least power for u at which",
        "    the links in range still meet the goal",
        "  lower u to it; relay through the others",
        "return the links",
    ),
    moves=sweep,
    reconstructed=True,
    problems=("strong", "broadcast"),
)
