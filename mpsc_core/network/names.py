"""Sensors' names: the default letters, and making given names usable."""

import re
from collections.abc import Iterable, Iterator
from itertools import count, islice, product
from os.path import commonprefix
from string import ascii_uppercase

from mpsc_core.errors import InputError
from mpsc_core.words import counted, listing

LONGEST_WHOLE = 14
"""Names are shortened only if one has more characters than this."""


def fresh_names(taken: Iterable[str] = ()) -> Iterator[str]:
    """Yield A, B, ... Z, AA, AB, ..., leaving out the names that are taken.

    Letters keep names apart from the numbers around them in a sentence.
    """
    used = set(taken)
    for length in count(1):
        for letters in product(ascii_uppercase, repeat=length):
            if (name := "".join(letters)) not in used:
                yield name


def settle_names(given: Iterable[object] | None, size: int) -> tuple[tuple[str, ...], list[str]]:
    """Return a distinct name for each sensor, and notes on those that had to change."""
    if given is None:
        return tuple(islice(fresh_names(), size)), []
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError("The names must be a list with one name for each sensor.")
    # Half of a surrogate pair, which JSON can spell, could be neither shown nor saved.
    names = ["" if name is None else str(name).encode(errors="replace").decode() for name in given]
    if len(names) != size:
        raise InputError(f"There are {counted(size, 'sensor')} but {counted(len(names), 'name')}.")

    taken = set(names)
    spare = fresh_names(taken)
    copies: dict[str, int] = {}
    filled, renamed = [], []
    for i, name in enumerate(names):
        if not name.strip():
            names[i] = next(spare)
            filled.append(names[i])
        elif name in copies:
            while names[i] in taken:
                copies[name] += 1
                names[i] = f"{name} ({copies[name]})"
            taken.add(names[i])
            renamed.append(names[i])
        else:
            copies[name] = 1

    notes = []
    if filled:
        notes.append(f"Sensors with no name were given one: {listing(filled)}.")
    if renamed:
        notes.append(f"Repeated names were numbered to tell them apart: {listing(renamed)}.")
    return tuple(names), notes


def short_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """Shorten long names for sentences and maps, as far as they stay distinct.

    >>> short_names(("05-43-32-ff-03-d9-84-77", "05-43-32-ff-03-d9-a8-81"))
    ('…84-77', '…a8-81')
    >>> short_names(("gate", "Plaza de Castilla"))
    ('gate', 'Plaza de Cast…')
    """
    if max(map(len, names)) <= LONGEST_WHOLE:
        return names
    start = commonprefix(names)  # noqa: RUF071 (These are not paths.)
    shared = re.sub(r"[^\W_]+$", "", start)  # Whole words only.
    rests = [f"…{name.removeprefix(shared)}" for name in names] if shared else names
    for head, tail in ((LONGEST_WHOLE - 1, 0), (5, 8), (10, 10)):
        short = tuple(
            rest if len(rest) <= head + tail + 1 else f"{rest[:head]}…{rest[len(rest) - tail :]}"
            for rest in rests
        )
        if len(set(short)) == len(names):
            return short
    return names
