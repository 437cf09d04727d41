"""The networks on which the bounds are tight.

The ladders are reconstructed from the paper's formulas. Its proofs let ties fall the worst way;
here a tiny nudge to some weights does that, and the algorithms run as they always do.
"""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from cachetools import LRUCache, cached

from mpsc_core.exact import Optimum, optimum
from mpsc_core.network.network import Network, network_of_links
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.trace import Run

NUDGE = 1e-9
SIZES = (2, 3, 4, 6, 8, 11, 15, 20, 25, 30, 40)
_PROOF_SECONDS = 20


@dataclass(frozen=True)
class Best:
    """Stands for a problem's optimum, where a recipe could stand."""

    problem: str = SYMMETRIC
    named: bool = False

    @property
    def title(self) -> str:
        """The name that people see; the problem's own, if it is `named`."""
        return PROBLEMS[self.problem].title if self.named else "Optimum"


Tree = Recipe | Best
"""What to solve a network with."""


@dataclass(frozen=True)
class Case:
    """A family of networks, on which the cost of the first of `trees` over `against` has a limit.

    Attributes
    ----------
    source
        Whose idea it is, and how much of it is our reconstruction.
    make
        Takes one of the `sizes`, n, and a small weight or gap.
    formula
        The ratio at n, if larger networks than the `sizes` take too long to solve.
    """

    text: str
    source: str
    make: Callable[[int, float], Network]
    trees: tuple[Tree, ...]
    against: Tree
    limit: float
    sizes: tuple[int, ...] = SIZES
    formula: Callable[[int], float] | None = None

    def ratio(self, n: int, epsilon: float) -> float:
        """Return the ratio that tends to the limit."""
        network = self.make(n, epsilon)
        return solved(network, self.trees[0]).cost / solved(network, self.against).cost


def recipe_for(tree: Tree) -> Recipe:
    """Return the recipe itself, or for an optimum, its problem's usual one."""
    if isinstance(tree, Recipe):
        return tree
    return Recipe(PROBLEMS[tree.problem].default, problem=tree.problem)


@cached(LRUCache(500), lambda network, tree: (network.fingerprint, tree), threading.Lock())
def solved(network: Network, tree: Tree) -> Run | Optimum:
    """Return a recipe's run, or an optimum, on a small network. Recent results are remembered."""
    if isinstance(tree, Best):
        return optimum(network, _PROOF_SECONDS, problem=tree.problem)
    return run_recipe(network, tree)


def figure_5(n: int, epsilon: float) -> Network:
    """A ladder on which IPK and IPP cost nearly twice the optimum, n(1 + epsilon)."""
    top = [1.0]
    while len(top) < n - 1:
        top.append((2 - epsilon + top[-1]) / 2)
    return _ladder(top, [1 + NUDGE] * (n - 1), epsilon)


def figure_6(n: int, epsilon: float) -> Network:
    """A ladder on which the MST zigzags, and costs nearly twice IPK's n(2 + epsilon)."""
    top = [2 + NUDGE * (k % 2) for k in range(n - 1)]
    bottom = [2 + NUDGE * (1 - k % 2) for k in range(n - 1)]
    return _ladder(top, bottom, epsilon)


def line(n: int, epsilon: float) -> Network:
    """2n sensors with gaps of 1 and epsilon in turn, where the MST costs 2n: nearly double."""
    places = [k * (1 + epsilon) + side for k in range(n) for side in (0, 1)]
    return Network.from_points([(x, 0) for x in places])


def polygon(n: int) -> Network:
    """n + 1 sensors, evenly spaced, on alternate sides of a regular 2n-gon with sides of 1.

    Strong connectivity costs n + 1 here, and two-way links 2n - 1 - 1/n + 2/n^2.
    """
    angles = np.pi * (np.arange(2 * n) - 0.5) / n
    corners = np.column_stack([np.sin(angles), np.cos(angles)]) / (2 * np.sin(np.pi / (2 * n)))
    sides = [np.linspace(corners[2 * k], corners[2 * k + 1], n + 1) for k in range(n)]
    return Network.from_points(np.concatenate(sides))


def _ladder(top: Sequence[float], bottom: Sequence[float], rung: float) -> Network:
    n = len(top) + 1
    left, columns = np.arange(n - 1), np.arange(n)
    links = (
        np.concatenate([left, n + left, columns]),
        np.concatenate([left + 1, n + left + 1, n + columns]),
        np.array([*top, *bottom, *[rung] * n]),
    )
    names = [f"{rail}{k + 1}" for rail in "tb" for k in range(n)]
    drawing = np.array([(k, y) for y in (max(1, n / 9), 0) for k in range(n)], float)
    return replace(network_of_links(2 * n, links, names), drawing=drawing)


_MST, _IPK, _IPP = Recipe("mst"), Recipe("ipk"), Recipe("ipp")
_LADDER = (
    "Reconstructed from the formulas in Park and Sahni's proofs, which it matches. "
    "We have not seen their drawing."
)

CASES = {
    "Figure 5": Case(
        "Each top link is priced to tie with the bottom one, so IPK and IPP take the top rail, "
        "whose weights creep up to 2. Sweep and single swaps are stuck there. "
        "ES2 escapes, so this ladder shows no ratio of 2 for ES2.",
        _LADDER,
        figure_5,
        (_IPK, _IPP, *(Recipe("ipk", (name,)) for name in ("sweep", "es", "es2")), _MST, Best()),
        Best(),
        2,
    ),
    "Figure 6": Case(
        "All rail links weigh 2, and the MST may zigzag between the rails, so that nearly every "
        "sensor pays 2. IPK and IPP stay on one rail, for half the cost.",
        _LADDER,
        figure_6,
        (_IPK, _IPP, _MST, Best()),
        _MST,
        0.5,
    ),
    "Line": Case(
        "Gaps of 1 and ε alternate. In the MST every sensor must cross a long gap. The optimum "
        "lets one sensor of each close pair do that for both.",
        "This line is not in Park and Sahni's paper, which only cites the MST's factor of 2.",
        line,
        (_MST, _IPK, _IPP, Best()),
        Best(),
        2,
    ),
}

POLYGON = Case(
    "Rows of sensors lie on alternate sides of a polygon. With one-way links a message can go "
    "round, and one sensor pays for each gap. A two-way link over a gap is paid for at both ends.",
    "Our reconstruction of an example by Althaus et al., not checked against their paper.",
    lambda n, _: polygon(n),
    (Best(named=True), Best("strong", named=True)),
    Best("strong", named=True),
    2,
    sizes=(3, 4, 5, 6),
    formula=lambda n: (2 * n - 1 - 1 / n + 2 / n**2) / (n + 1),
)
