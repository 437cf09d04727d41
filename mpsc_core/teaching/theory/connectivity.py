"""Who can talk to whom, on a small network at given powers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import shortest_path

from mpsc_core.network import Network
from mpsc_core.types import Link


@dataclass(frozen=True)
class Connectivity:
    """The links that some powers give, and what they join.

    Attributes
    ----------
    unheard
        Each (sender, receiver) that no chain of hops joins. With none, the network is strongly
        connected.
    unanswered
        Each one-way (sender, receiver) that two-way links cannot get round: the receiver's
        acknowledgment does not get back.
    symmetric
        Whether two-way links join all sensors.
    """

    two_way: tuple[Link, ...]
    unheard: tuple[tuple[int, int], ...]
    unanswered: tuple[tuple[int, int], ...]
    symmetric: bool


def connectivity(network: Network, powers: Sequence[float]) -> Connectivity:
    """Work out what the sensors can do at these powers."""
    reaches = np.array([network.weights.row(u) <= power for u, power in enumerate(powers)])
    mutual = reaches & reaches.T
    apart = np.isinf(shortest_path(mutual, unweighted=True))
    unheard = np.isinf(shortest_path(reaches, unweighted=True))
    two_way, silent, unanswered = (
        tuple((u, v) for u, v in np.argwhere(pairs).tolist())
        for pairs in (np.triu(mutual), unheard, reaches & apart)
    )
    return Connectivity(two_way, silent, unanswered, not apart.any())
