"""The three problems: what each asks of the powers, and the links that its algorithms work on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from mpsc_core.directed.arcs import Arcs
from mpsc_core.errors import InputError, one_of
from mpsc_core.network import Network
from mpsc_core.network.reach import Way, reached, shortfall
from mpsc_core.tree import Forest, Links
from mpsc_core.types import Link
from mpsc_core.words import listing


@dataclass(frozen=True)
class Problem:
    """A requirement that the powers must meet, at the least total power.

    Attributes
    ----------
    title, acronym
        The name that people see, and the paper's.
    requirement
        What must hold, as a clause. "{root}" stands for the root's name.
    start
        Takes a network, a root and links, and returns the state that moves act on.
    two_way
        Whether both ends pay for a link. If not, links are (sender, receiver).
    uses_root
        Whether the requirement, and so the optimum, depends on the root.
    default
        The constructor that runs when none is named.
    baseline
        The constructor that savings are measured against.
    """

    name: str
    title: str
    acronym: str
    requirement: str
    start: Callable[[Network, int, Iterable[Link]], Links]
    default: str
    two_way: bool = False
    uses_root: bool = False
    baseline: str = "mst"

    def met(self, network: Network, root: int = 0) -> str:
        """Return the requirement as a clause, such as "A reaches every sensor"."""
        return self.requirement.format(root=network.labels[root])

    def goal(self, network: Network, root: int = 0) -> str:
        """Return the sentence that states the problem."""
        return f"Choose powers so that {self.met(network, root)}, at the least total power."

    def check(self, network: Network, root: int = 0) -> None:
        """Raise InputError, naming the sensors that are cut off, if there is no solution."""
        if not network.directed:
            return  # A network of even links is connected.
        ways: list[Way] = ["both"] if self.two_way else ["out"] if self.uses_root else ["out", "in"]
        start = root if self.uses_root else 0
        served = {way: reached(network, start, way) for way in ways}
        if failing := [way for way in ways if not served[way].all()]:
            cut_off = np.flatnonzero(~np.logical_and.reduce(list(served.values())))
            names = [network.labels[u] for u in cut_off]
            raise InputError(
                f"There are no powers at which {self.met(network, root)}: {listing(names)} "
                f"{'is' if len(names) == 1 else 'are'} cut off from {network.labels[start]}. "
                f"{shortfall(network, start, failing[0])}".strip()
            )


PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem(
            "symmetric",
            "Two-way",
            "MPSC",
            "two-way links connect all sensors",
            lambda network, _, links: Forest(network, links),
            default="ipk",
            two_way=True,
        ),
        Problem(
            "strong",
            "Strong connectivity",
            "MPAC",
            "every sensor reaches every other",
            lambda network, _, links: Arcs(network, links, and_back=True),
            default="stars",
        ),
        Problem(
            "broadcast",
            "Broadcast",
            "MEBT",
            "{root} reaches every sensor",
            lambda network, root, links: Arcs(network, links, root),
            default="bip",
            uses_root=True,
        ),
    )
}

SYMMETRIC = "symmetric"
"""The paper's problem, and the default everywhere."""


def problem_named(name: object) -> Problem:
    """Return the problem of that name, or raise InputError."""
    return PROBLEMS[one_of(name, "problem", PROBLEMS)]
