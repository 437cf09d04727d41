"""Puzzles of rising difficulty, found by tools/find_examples.py. Links name them by number."""

from dataclasses import dataclass

from mpsc_core.examples import placed
from mpsc_core.network import Network


@dataclass(frozen=True)
class Puzzle:
    """A network on which the heuristics miss the optimum, and what makes it hard."""

    title: str
    challenge: str
    network: Network


PUZZLES = (
    Puzzle(
        "Warm-up",
        "MST and IPK both miss the best tree here.",
        placed("1,7 12,12 16,13 17,1 18,15"),
    ),
    Puzzle(
        "Two at once",
        "MST and IPK miss, and single swaps cannot repair either.",
        placed("1,14 3,8 11,2 11,14 14,3 15,14 17,15 18,5"),
    ),
    Puzzle(
        "Beyond ES2",
        "Even double swaps get stuck here.",
        placed("2,2 3,13 5,8 6,11 7,7 7,15 9,8 11,2 14,9 16,6 17,13"),
    ),
    Puzzle(
        "The long haul",
        "Fifteen sensors, and ES2 gets stuck again.",
        placed("1,12 4,12 6,7 6,13 7,5 8,12 10,10 11,2 14,14 15,9 16,4 18,12 19,5 19,8 19,14"),
    ),
)
