"""Links that are listed with a value each, made into a table that holds each link once."""

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.network.checks import MAX_WEIGHT, spelled
from mpsc_core.types import Floats, Indices, LinkArrays
from mpsc_core.words import counted

VALUES = ("power", "distance", "loss", "gain")
"""What the number beside a link can mean. Losses and gains are in decibels."""

IN_DECIBELS = ("loss", "gain")
_MOST_DECIBELS = 3000.0
"""The decibels of `MAX_WEIGHT`."""


def table_of(
    names: tuple[str, ...], links: LinkArrays, values: str, directed: bool
) -> tuple[LinkArrays, list[str]]:
    """Return each link once, in order, and notes on what was assumed.

    Of several values for one direction, decibels are averaged, and otherwise the largest counts.
    Unless `directed`, the direction that needs more power stands for both, lower index first.
    Infinity means no link. Raise InputError for a value that no link can have.
    """
    size = len(names)
    us, vs = (np.asarray(ends, np.intp) for ends in links[:2])
    given = np.asarray(links[2], float)
    _check_values(names, us, vs, given, values)
    # With a gain's sign turned, a larger value always needs more power.
    sign = -1.0 if values == "gain" else 1.0
    apart = us != vs
    needs = np.where(np.isinf(given), np.inf, sign * given)[apart]

    keys, link = np.unique((us * size + vs)[apart], return_inverse=True)
    if values in IN_DECIBELS:
        needs = np.bincount(link, needs, len(keys)) / np.bincount(link, minlength=len(keys))
    else:
        needs = _largest(needs, link, len(keys))
    us, vs = np.divmod(keys, size)

    notes = []
    if not directed:
        keys, pair = np.unique(np.minimum(us, vs) * size + np.maximum(us, vs), return_inverse=True)
        one_way, needs = needs, _largest(needs, pair, len(keys))
        us, vs = np.divmod(keys, size)
        if len(uneven := np.unique(pair[one_way != needs[pair]])):
            notes.append(
                f"The two directions differ for {counted(len(uneven), 'link')}, such as "
                f"{names[us[uneven[0]]]}–{names[vs[uneven[0]]]}; the "
                f"{'lower gain' if values == 'gain' else 'larger value'} is used."
            )
    real = needs < np.inf
    return (us[real], vs[real], sign * needs[real] + 0.0), notes  # Adding 0 turns -0.0 into 0.0.


def _largest(values: Floats, groups: Indices, count: int) -> Floats:
    largest = np.full(count, -np.inf)
    np.maximum.at(largest, groups, values)
    return largest


def _check_values(
    names: tuple[str, ...], us: Indices, vs: Indices, given: Floats, values: str
) -> None:
    if values in IN_DECIBELS:
        no_link = np.isinf(given) if values == "gain" else given == np.inf
        usable = (np.abs(given) <= _MOST_DECIBELS) | no_link
        rules = [(~usable, f"it must be from {-_MOST_DECIBELS:g} to {_MOST_DECIBELS:g} dB")]
    else:
        rules = [
            (~(given >= 0), "it must be a number that is not negative"),
            ((given > MAX_WEIGHT) & (given < np.inf), f"the most is {MAX_WEIGHT:g}"),
        ]
    for bad, rule in rules:
        for i in np.flatnonzero(bad)[:1]:
            raise InputError(
                f"The {values if values in IN_DECIBELS else 'weight'} from {names[us[i]]} to "
                f"{names[vs[i]]} is {spelled(given[i])}; {rule}."
            )
