"""The model: each sensor picks a level, and some sensor must reach across every cut.

A *cut* is a set of sensors that a message must get into: any set without the source, or for strong
connectivity any set but the whole. It is kept as the power that each sensor needs to reach into
it, with infinity for those inside.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from mpsc_core.exact.graphs import graph_of
from mpsc_core.exact.model import Model
from mpsc_core.exact.rows import Rows
from mpsc_core.types import Floats, Indices, Mask


@dataclass(frozen=True)
class LevelModel(Model):
    """Levels alone.

    Attributes
    ----------
    table
        The weight of every link, sender by row.
    source
        The sensor that must reach all others; None if every sensor must.
    """

    table: Floats
    source: int | None

    @staticmethod
    def of(table: Floats, useful: Mask, source: int | None) -> "LevelModel":
        """Give each sensor the level 0, and a level for each of its useful links."""
        levels = [
            np.unique(np.append(row[own], 0.0)) for row, own in zip(table, useful, strict=True)
        ]
        sensor = np.repeat(np.arange(len(table)), list(map(len, levels)))
        return LevelModel(len(table), sensor, np.concatenate(levels), table, source)

    @cached_property
    def stops(self) -> Indices:
        """The column after each sensor's highest level."""
        return np.append(self.starts[1:], len(self))

    def highest(self, marked: Mask) -> Floats:
        """Return each sensor's highest marked level; -1 if it has none."""
        return np.maximum.reduceat(np.where(marked, self.weight, -1), self.starts)

    def tightened(self, allowed: Mask) -> Mask | None:
        """Return the allowed columns; None if even the highest of them are no solution."""
        powers = self.highest(allowed)
        return allowed if powers.min() >= 0 and self.is_solution(powers) else None

    def is_solution(self, powers: Floats) -> bool:
        """Return whether these powers meet the requirement."""
        links = self.table <= powers[:, None]
        if self.source is None:
            return _reaches_all(links, 0) and _reaches_all(links.T, 0)
        return _reaches_all(links, self.source)

    def at_least(self, values: Floats) -> Floats:
        """Return, for each level, the sum of the values of it and the sensor's higher levels."""
        return 1 - self.below(values)

    def first_enough(self, powers: Floats) -> Indices:
        """For rows of one power to a sensor, return its lowest level that has it, or its stop."""
        columns = np.empty(powers.shape, np.intp)
        for u, (start, stop) in enumerate(zip(self.starts, self.stops, strict=True)):
            columns[:, u] = start + self.weight[start:stop].searchsorted(powers[:, u])
        return columns

    def row_lengths(self, firsts: Indices) -> Indices:
        """Return how many entries `rows` gives each cut for each sensor."""
        return cast(Indices, np.minimum(firsts - self.starts, self.stops - firsts))

    def rows(self, firsts: Indices) -> Rows:
        """Return the inequalities of cuts, given as `first_enough` of their powers.

        Each says that the levels from those up sum to at least 1. One sensor's levels sum to 1, so
        where it is shorter they are written as 1 less the levels below.
        """
        lengths = self.row_lengths(firsts)
        flipped = lengths < self.stops - firsts
        begins, counts = np.where(flipped, self.starts, firsts).ravel(), lengths.ravel()
        columns = np.arange(counts.sum()) + np.repeat(begins - counts.cumsum() + counts, counts)
        signs = np.repeat(np.where(flipped, 1, -1).ravel(), counts).astype(np.int64)
        pointers = np.append(0, lengths.sum(axis=1).cumsum())
        matrix = csr_array((signs, columns, pointers), (len(firsts), len(self)))
        return Rows(matrix, flipped.sum(axis=1, dtype=np.int64) - 1)


def powers_into(table: Floats, inside: Mask) -> Floats:
    """Return the cut of a set: what each sensor outside needs to reach one inside."""
    needed = np.full(len(table), np.inf)
    needed[~inside] = table[np.ix_(~inside, inside)].min(axis=1)
    return needed


def loose_ends(size: int, us: Indices, vs: Indices, source: int | None) -> tuple[Mask, Mask]:
    """Return where the links us[i] → vs[i] fall short of the requirement, a set to a row.

    These are the strongly connected parts that no link enters, and those that none leaves, but
    only if the requirement needs one that does.
    """
    count, part = connected_components(graph_of(size, us, vs), connection="strong")
    between = part[us] != part[vs]
    unentered, unleft = np.full((2, count), count > 1)
    unentered[part[vs[between]]] = unleft[part[us[between]]] = False
    if source is not None:
        unentered[part[source]] = unleft[:] = False
    return part == np.flatnonzero(unentered)[:, None], part == np.flatnonzero(unleft)[:, None]


def _reaches_all(links: Mask, start: int) -> bool:
    seen = new = np.arange(len(links)) == start
    while new.any():
        new = links[new].any(axis=0) & ~seen
        seen = seen | new
    return bool(seen.all())
