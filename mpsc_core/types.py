"""Names for the types that the whole core passes around."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

Link: TypeAlias = tuple[int, int]
"""Two sensor indices, the lower first."""

LinkArrays: TypeAlias = tuple[Indices, Indices, Floats]
"""Many links side by side: one end, the other end, and the weight."""


def link(u: int | np.integer, v: int | np.integer) -> Link:
    """Return the link between two sensors, as plain ints with the lower first."""
    return (int(u), int(v)) if u < v else (int(v), int(u))
