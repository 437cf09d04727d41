"""Minimum Power Symmetric Connectivity: networks, heuristics and the proven optimum.

The names in ``__all__`` are the public interface. Submodules are internal.

>>> run = solve(Network.from_points([[0, 0], [3, 4], [6, 0]]), "ipk", improve=["es2"])
>>> run.cost, run.edges
(75.0, ((0, 1), (1, 2)))
"""

from mpsc_core.algorithm import Move
from mpsc_core.driver.functions import constructor, improver
from mpsc_core.errors import AlgorithmError, InputError
from mpsc_core.exact import Optimum, optimum
from mpsc_core.formats import read_network
from mpsc_core.network import Network
from mpsc_core.network.layouts import random_network
from mpsc_core.solve import solve
from mpsc_core.trace import Run, Step

__all__ = [
    "AlgorithmError",
    "InputError",
    "Move",
    "Network",
    "Optimum",
    "Run",
    "Step",
    "constructor",
    "improver",
    "optimum",
    "random_network",
    "read_network",
    "solve",
]
