"""The gallery: small networks that each show one thing. tools/find_examples.py finds them."""

from dataclasses import dataclass

from mpsc_core.network import Network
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


EXAMPLES = {
    "tour": Example(
        "Build, then improve",
        "Press Play to watch IPK build a tree and ES2 improve it. Drag sensors, or click to add.",
        Recipe("ipk", ("es2",)),
        placed("1,3 4,1 7,8 10,4 10,7 8,15 13,12 14,14 15,6 17,8 18,3 19,12"),
    ),
    "ipk-wins": Example(
        "IPK beats MST",
        "IPK takes a longer link from a sensor that is loud already. Switch to MST to compare.",
        Recipe("ipk"),
        placed("1,9 2,7 7,13 10,4 14,4 16,12 18,2"),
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
        placed("3,1 4,9 6,10 7,1 8,9 12,12 15,2"),
    ),
    "sweep": Example(
        "Sweep helps",
        "A loud sensor adopts one that it reaches anyway, so that another can turn down.",
        Recipe("ipk", ("sweep",)),
        placed("1,1 9,3 10,11 11,1 14,4 15,12 17,4 17,14"),
    ),
    "double": Example(
        "Only a double swap helps",
        "ES finds no single swap that saves anything. ES2 then changes two links at once.",
        Recipe("ipk", ("es", "es2")),
        placed("4,2 6,13 10,12 12,3 13,1 13,13 15,14 19,5"),
    ),
    "es2-misses": Example(
        "Even ES2 misses the optimum",
        "No single or double swap helps at the end. Press “Find the optimum” to see a better tree.",
        Recipe("ipk", ("es2",)),
        placed("2,8 3,2 4,7 6,15 9,5 10,3 10,8 16,15 18,4"),
    ),
}
"""The first is what the app opens on."""
