"""Puzzles of rising difficulty, found by tools/find_examples.py. Links name them by number."""

from dataclasses import dataclass

from mpsc_core.network import Network
from mpsc_core.teaching.examples import placed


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
        placed("5,5 7,4 10,13 14,11 17,1 19,13"),
    ),
    Puzzle(
        "Two at once",
        "MST and IPK miss, and single swaps cannot repair either.",
        placed("1,14 3,8 11,2 11,14 14,3 15,14 17,15 18,5"),
    ),
    Puzzle(
        "Beyond ES2",
        "Even double swaps get stuck here.",
        placed("1,2 2,10 4,4 5,1 5,14 7,9 8,11 11,15 12,7 13,3 15,14"),
    ),
    Puzzle(
        "The long haul",
        "Fifteen sensors, and ES2 gets stuck again.",
        placed("1,15 2,3 5,10 7,1 7,11 10,1 10,6 10,9 11,11 13,14 14,6 14,10 16,1 16,8 19,3"),
    ),
)
