"""Inequalities that every two-way tree meets."""

from typing import NamedTuple

import numpy as np

from mpsc_core.exact.rows import Rows, ranges, spans, sparse_rows
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Indices


class Sets(NamedTuple):
    """Sets of sensors, numbered from 0. Set number[i] holds sensor[i], with threshold[i].

    A threshold is the column of one of the sensor's levels.
    """

    number: Indices
    sensor: Indices
    threshold: Indices

    @property
    def height(self) -> int:
        """How many sets there are."""
        return int(self.number.max(initial=-1)) + 1


def link_rows(model: TreeModel, arcs: Indices, sides: Indices) -> Rows:
    """A link needs power: the link of arcs[i], or a level too low for it at its end sides[i]."""
    first = model.first_level[model.ends[sides, arcs]]
    opposite = model.opposite[arcs]
    matrix = ranges(
        model,
        (1, arcs, arcs + 1),
        (1, opposite, opposite + (opposite != arcs)),
        (1, first, model.needs[sides, arcs]),
    )
    return Rows(matrix, np.ones(len(arcs), np.int64))


def parent_rows(model: TreeModel, arcs: Indices) -> Rows:
    """A sensor whose level is too low for arcs[i] picks one of its arcs before that one."""
    matrix = ranges(
        model,
        (-1, model.starts[model.choice[arcs]], arcs),
        (1, model.first_level[model.sensor[arcs]], model.needs[0, arcs]),
    )
    return Rows(matrix, np.zeros(len(arcs), np.int64))


def threshold_rows(model: TreeModel, sets: Sets) -> Rows:
    """Links among sensors close no cycle, and only sensors with enough power count.

    In each set, some sensor's threshold must be its lowest level. Call a link *inner* if it joins
    two sensors of the set and needs at least the threshold at each. A tree's inner links form a
    forest on the sensors whose power reaches their threshold, so

        inner links <= sensors of the set that reach their threshold - 1.
    """
    member, arcs, parent = _arcs_of_members(model, sets)
    inner = (parent >= 0) & (model.needs[0, arcs] >= sets.threshold[member])
    inner &= model.needs[1, arcs] >= sets.threshold[parent]
    # A sensor's arcs sum to 1, so if most are inner, it is shorter to write 1 less the others.
    flip = np.bincount(member, np.where(inner, 1, -1), len(sets.number)) > 0
    written = inner != flip[member]
    member, arcs = member[written], arcs[written]
    signs = np.where(flip[member], -1, 1)
    constants = np.bincount(sets.number[flip], minlength=sets.height)
    return _less_reached(model, sets, (sets.number[member], arcs, signs), -1 - constants)


def reach_rows(model: TreeModel, sets: Sets) -> Rows:
    """An arc leaves each set without the root, so some sensor on each side reaches across.

    If the model has far arcs, the power for one inside the set will do too. Thresholds are ignored.
    """
    member, arcs, parent = _arcs_of_members(model, sets)
    number, arcs = sets.number[member[parent < 0]], arcs[parent < 0]
    needs = np.where(model.is_far[arcs], model.needs[0, arcs], model.needs[:, arcs])
    # Rows 2k and 2k + 1 are the inside and the outside of set k.
    keys = (2 * number + np.arange(2)[:, None]) * len(model) + needs
    rows, needs = np.divmod(np.sort(keys.ravel()), len(model))
    lowest = np.diff(rows * model.size + model.sensor[needs], prepend=-1) != 0
    reaching = Sets(rows[lowest], model.sensor[needs[lowest]], needs[lowest])
    no_entries = (rows[:0], rows[:0], rows[:0])
    return _less_reached(model, reaching, no_entries, np.full(2 * sets.height, -1))


def _arcs_of_members(model: TreeModel, sets: Sets) -> tuple[Indices, Indices, Indices]:
    """List each member's arcs as: member, arc, and its parent as a member of the set or -1."""
    member, arcs = spans(model.first_arc[sets.sensor], model.first_arc[sets.sensor + 1])
    keys = sets.number * model.size + sets.sensor
    order = np.argsort(keys)
    wanted = sets.number[member] * model.size + model.parent[arcs]
    found = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
    return member, arcs, np.where((keys[found] == wanted) & ~model.is_far[arcs], found, -1)


def _less_reached(
    model: TreeModel, sets: Sets, entries: tuple[Indices, Indices, Indices], limits: Indices
) -> Rows:
    """Return the rows: entries - sensors of the set that reach their threshold <= limits.

    The entries are given as rows, columns and signs.
    """
    first = model.first_level[sets.sensor]
    stop = np.append(model.first_level[1:], len(model))[sets.sensor]
    # A sensor's levels sum to 1, so those from the threshold up are 1 less those below it.
    flip = sets.threshold - first <= stop - sets.threshold
    member, levels = spans(
        np.where(flip, first, sets.threshold), np.where(flip, sets.threshold, stop)
    )
    more = (sets.number[member], levels, np.where(flip[member], 1, -1))
    limits = limits + np.bincount(sets.number[flip], minlength=len(limits))
    rows, columns, signs = map(np.append, entries, more)
    return sparse_rows(model, rows, columns, signs, limits)
