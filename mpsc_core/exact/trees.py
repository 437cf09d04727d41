"""Good trees for the search to beat."""

from mpsc_core.algorithm import Context
from mpsc_core.exact.record import Record
from mpsc_core.network import Network
from mpsc_core.solve import run_stage
from mpsc_core.tree import Forest
from mpsc_core.types import Indices, link

IMPROVERS = ()


def forest_of(network: Network, us: Indices, vs: Indices) -> Forest:
    """Return the forest of the links us[i]-vs[i]."""
    return Forest(network, map(link, us.tolist(), vs.tolist()))


def improve(tree: Forest, record: Record) -> None:
    """Run the heuristics on a spanning tree, and offer the record whatever they reach in time."""

    def tick(_: float | None) -> None:
        record.offer(tree)
        record.tick()

    for name in IMPROVERS:
        for _ in run_stage(tree, name, Context(tick=tick)):
            pass
    record.offer(tree)
