"""The gallery: small networks that each show one thing. tools/find_examples.py finds them."""

from dataclasses import dataclass, replace

import numpy as np

from mpsc_core.network.network import Network, network_of_links
from mpsc_core.recipe import Recipe


@dataclass(frozen=True)
class Example:
    """A network, the algorithms to run on it, and one line on what to watch for."""

    title: str
    watch: str
    recipe: Recipe
    network: Network


def placed(points: str) -> Network:
    """Make a network from points written as "x,y x,y ..."."""
    return Network.from_points([[int(c) for c in point.split(",")] for point in points.split()])


def weighed(drawing: str, links: str) -> Network:
    """Make a network from links written as "AB2 AC5 ...", drawn at points as in `placed`."""
    drawn = placed(drawing)
    us, vs, weights = zip(
        *(
            (drawn.names.index(u), drawn.names.index(v), float("".join(w)))
            for u, v, *w in map(list, links.split())
        ),
        strict=True,
    )
    network = network_of_links(len(drawn), (np.array(us), np.array(vs), np.array(weights)))
    return replace(network, drawing=drawn.points)


EXAMPLES = {
    "tour": Example(
        "Build, then improve",
        "IPK builds a tree, and ES2 improves it. Drag a sensor, and the tree follows.",
        Recipe("ipk", ("es2",)),
        placed("1,3 4,1 7,8 10,4 10,7 8,15 13,12 14,14 15,6 17,8 18,3 19,12"),
    ),
    "ipk-wins": Example(
        "IPK beats MST",
        "IPK takes a longer link from a sensor whose power is high. Switch to MST to compare.",
        Recipe("ipk"),
        placed("3,10 6,12 9,4 14,11 17,11 19,9"),
    ),
    "mst-wins": Example(
        "MST beats IPK",
        "Each of IPK's links is the cheapest at the time, yet it ends above the MST's line.",
        Recipe("ipk"),
        placed("7,3 10,10 11,8 12,15 18,1 18,8 19,12"),
    ),
    "root": Example(
        "IPP depends on its root",
        "IPP grows from the square sensor. Change the root from A to G, and the cost falls.",
        Recipe("ipp"),
        placed("2,4 5,3 5,10 12,2 12,5 14,12 16,14"),
    ),
    "sweep": Example(
        "Sweep helps",
        "A sensor adopts one that it reaches anyway, so that another can turn down.",
        Recipe("ipk", ("sweep",)),
        placed("3,2 9,7 15,7 15,10 15,14 18,2 19,8"),
    ),
    "es1a": Example(
        "ES1a: add a link, drop one",
        "Each link outside the tree closes a cycle, and one link of that cycle has to go.",
        Recipe("mst", ("es1a",)),
        placed("2,3 7,10 7,13 10,7 19,7"),
    ),
    "es1b": Example(
        "ES1b: drop a link, add one",
        "Each link of the tree is dropped in turn, and the two parts are rejoined at least cost.",
        Recipe("ipk", ("es1b",)),
        placed("5,7 5,10 8,8 8,13 13,14 14,6"),
    ),
    "double": Example(
        "Only a double swap helps",
        "ES finds no single swap that saves anything. ES2 then changes two links at once.",
        Recipe("ipk", ("es", "es2")),
        placed("4,5 6,3 8,7 9,4 14,9 15,2 18,8 19,15"),
    ),
    "es2-misses": Example(
        "Even ES2 misses the optimum",
        "No single or double swap helps at the end. Press “Find the optimum” to see a better tree.",
        Recipe("ipk", ("es2",)),
        placed("1,9 3,3 3,6 6,14 9,5 10,3 10,8 15,15 18,4"),
    ),
    "weights": Example(
        "Weights, as in the paper",
        "No distances here: only these links exist, each with its own weight. IPP grows from A.",
        Recipe("ipp"),
        weighed("0,2 2,4 2,0 5,4 5,0 7,2", "AB5 AC3 BC8 BD9 CD12 CE10 DE7 DF1 EF6"),
    ),
    "wall": Example(
        "One wall changes the tree",
        "A link through this wall needs ten times the power, so IPK goes round. Move the wall.",
        Recipe("ipk"),
        placed("2,4 5,9 6,2 10,3 12,9 15,5").with_walls([(8, 0, 8, 7, 10)]),
    ),
    "strong": Example(
        "Strong connectivity",
        "One-way links count here. A sensor turns down if its messages can still get round.",
        Recipe("mst", ("sweep",), problem="strong"),
        placed("1,4 1,7 3,9 9,8 10,5 18,6"),
    ),
    "broadcast": Example(
        "Broadcast",
        "Only the square sensor has to reach everyone. One sender can serve many listeners.",
        Recipe("bip", problem="broadcast"),
        placed("3,9 3,15 8,13 11,5 11,8 16,14 18,6"),
    ),
}
"""The first is what the app opens on. No step of any of them is a tie."""

FIVE = placed("2,4 5,8 9,6 8,2 4,2")
"""The sensors on which the problem is first posed."""

FIVE_POWERS = {
    "Disconnected": (8, 20, 17, 16, 8),
    "Strong only": (25, 20, 17, 16, 8),
    "Wasteful": (25, 25, 20, 17, 8),
    "Cheapest": (8, 20, 20, 17, 16),
}
