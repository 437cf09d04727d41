"""What every reader is asked, what it gives back, and the limits that all of them keep."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from mpsc_core.errors import InputError
from mpsc_core.network import MAX_SENSORS, Network
from mpsc_core.solve import Recipe

MAX_BYTES = 20 * 1024 * 1024
"""The size of the largest file, packed or unpacked."""

DEFAULT_EXPONENT = 2.0
COORDINATES = ("auto", "planar", "latlon")
POINT_ROLES = ("name", "x", "y", "z")
LINK_ROLES = ("source", "target", "weight")

Columns: TypeAlias = Mapping[str, str | int]
"""For each role, a column's heading or its number, from 1."""


@dataclass(frozen=True)
class Options:
    """What the caller has said about a file."""

    exponent: float = DEFAULT_EXPONENT
    coordinates: str = "auto"
    columns: Columns = field(default_factory=dict)
    max_sensors: int = MAX_SENSORS

    def check_size(self, sensors: int) -> None:
        """Raise InputError if there are too many sensors."""
        if sensors > self.max_sensors:
            raise InputError(
                f"There are {sensors:,} sensors; the limit here is {self.max_sensors:,}."
            )


@dataclass(frozen=True)
class Document:
    """A network, with its settings if the file holds any."""

    network: Network
    recipe: Recipe | None = None


@dataclass(frozen=True)
class Preview:
    """The top of a table. Columns that have no heading are called "Column 1" and so on."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def noted(network: Network, notes: Iterable[str]) -> Network:
    """Return the network with these notes before its own."""
    return replace(network, notes=(*notes, *network.notes))


def quoted(text: object) -> str:
    r"""Show a piece of a file in a message: short, and on one line.

    >>> print(quoted("a\nb"), quoted("x" * 50)[-4:])
    "a\nb" xx…"
    """
    whole = str(text).strip()
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in whole[:40])
    return f'"{shown}{"…" * (len(whole) > 40)}"'
