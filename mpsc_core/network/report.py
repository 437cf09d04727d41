"""What a solution means for real radios: the level to set on each, and the current drawn."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mpsc_core.network.budget import needs_of
from mpsc_core.network.network import Network
from mpsc_core.network.reach import Way, least_common_need
from mpsc_core.network.wording import figure
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.types import Link

LEFT_OUT = (
    "These are currents while transmitting. The model leaves out listening, which often draws "
    "more; how much each sensor sends; and fading beyond the margin. It says nothing about "
    "battery life."
)


@dataclass(frozen=True)
class RadioReport:
    """The levels of one solution, beside two ways of setting every sensor alike.

    Attributes
    ----------
    dbm
        Each sensor's level; None for one that only listens.
    spare
        For each link, in the order given, the dB in hand beyond the fade margin. For a two-way
        link, that of its weaker direction.
    current
        The total transmit current, in mA.
    common_dbm, common_current
        The lowest level that solves the problem when all sensors use it, and their total.
    full_dbm, full_current
        The highest level, and the total when all sensors use it.
    """

    dbm: tuple[float | None, ...]
    spare: tuple[float, ...]
    current: float
    common_dbm: float
    common_current: float
    full_dbm: float
    full_current: float

    def totals(self) -> list[tuple[str, float]]:
        """Return the three total currents in mA, each after its label."""
        return [
            ("These levels", self.current),
            (f"All at {figure(self.common_dbm)} dBm, the lowest that works", self.common_current),
            (f"All at full power, {figure(self.full_dbm)} dBm", self.full_current),
        ]

    def fields(self) -> dict[str, Any]:
        """Return the report in JSON's terms."""
        return {
            "dbm": list(self.dbm),
            "spare_db": list(self.spare),
            "current_ma": self.current,
            "common_level": {"dbm": self.common_dbm, "current_ma": self.common_current},
            "full_power": {"dbm": self.full_dbm, "current_ma": self.full_current},
        }


def radio_report(
    network: Network,
    powers: Sequence[float],
    edges: Sequence[Link],
    problem: str = SYMMETRIC,
    root: int = 0,
) -> RadioReport | None:
    """Return the report on a solution's powers and links; None if the network has no radio."""
    if (radio := network.radio) is None:
        return None
    asked = problem_named(problem)
    dbm = tuple(radio.dbm_at(power) for power in powers)

    needs, levels = needs_of(network), np.array(dbm, float)
    us, vs = np.array(edges, np.intp).reshape(-1, 2).T
    spare = levels[us] - needs.between(us, vs)
    if asked.two_way:
        spare = np.minimum(spare, levels[vs] - needs.between(vs, us))

    ways: list[Way] = ["out"]
    if network.directed and not asked.uses_root:
        ways = ["both"] if asked.two_way else ["out", "in"]
    start = root if asked.uses_root else 0
    least = max(least_common_need(network.weights, way, start).max() for way in ways)
    common_dbm, common_current = next(level for level in radio.levels if level[1] >= least)
    full_dbm, full_current = radio.levels[-1]
    return RadioReport(
        dbm,
        tuple((spare.round(9) + 0.0).tolist()),
        round(math.fsum(powers), 9),
        common_dbm,
        round(len(network) * common_current, 9),
        full_dbm,
        round(len(network) * full_current, 9),
    )
