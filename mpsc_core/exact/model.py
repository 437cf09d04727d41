"""The columns of a model: some choices, each with options of which exactly one is picked.

Each option is a column that is 1 if it is picked. In every problem, each sensor chooses a *level*,
the weight that is its power, and only levels cost anything. A problem may add other choices.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from mpsc_core.types import Floats, Indices, Mask

Units: TypeAlias = NDArray[np.int64]

FORBIDDEN = 1 << 61
"""The cost in units of a column that may not be picked. All real sums stay far below it."""


@dataclass(frozen=True)
class Model:
    """Any other columns and then all levels, each in order of sensor and then of weight.

    Attributes
    ----------
    size
        The number of sensors. Each has at least one level.
    sensor, weight
        For each column, whose option it is, and its weight.
    """

    size: int
    sensor: Indices
    weight: Floats

    def __len__(self) -> int:
        return len(self.sensor)

    @property
    def levels(self) -> slice:
        """The columns that are levels: here, all of them."""
        return slice(0, None)

    def only(self, keep: Mask) -> Self:
        """Return the model with just these columns."""
        return replace(self, sensor=self.sensor[keep], weight=self.weight[keep])

    def tightened(self, allowed: Mask) -> Mask | None:
        """Return the allowed columns, less any that no solution made of them can have.

        Returns None if they hold no solution. A problem's model must override this, since the
        linear program is not trusted to say that there is none.
        """
        return allowed if np.logical_or.reduceat(allowed, self.starts).all() else None

    def with_implied(self, extra: Units) -> Units:
        """Add to each column's extra cost the least that picking it costs in other choices."""
        return extra

    @cached_property
    def is_level(self) -> Mask:
        """For each column, whether it is a level."""
        return cast(Mask, np.arange(len(self)) >= self.levels.start)

    @cached_property
    def choice(self) -> Indices:
        """For each column, the number of the choice in which it is an option."""
        return cast(
            Indices,
            np.cumsum(np.diff(self.sensor + self.size * self.is_level, prepend=-1) != 0) - 1,
        )

    @cached_property
    def starts(self) -> Indices:
        """The first column of each choice."""
        return np.flatnonzero(np.diff(self.choice, prepend=-1))

    @cached_property
    def first_level(self) -> Indices:
        """The column of each sensor's lowest level."""
        return self.starts[-self.size :]

    def below(self, values: Floats) -> Floats:
        """Return, for each column, the sum of the values before it in its choice."""
        sums = np.cumsum(values) - values
        return sums - sums[self.starts][self.choice]
