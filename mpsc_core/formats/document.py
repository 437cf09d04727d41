"""What every reader is asked, what it gives back, and the limits that all of them keep."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from mpsc_core.errors import InputError, one_of
from mpsc_core.network.listed import VALUES
from mpsc_core.network.network import MAX_SENSORS, Network, checked_exponent
from mpsc_core.recipe import Recipe

MAX_BYTES = 20 * 1024 * 1024
"""The size of the largest file, packed or unpacked."""

MAX_DEPTH = 50
"""The deepest nesting of JSON or XML."""

DEFAULT_EXPONENT = 2.0
COORDINATES = ("auto", "planar", "latlon")
POINT_ROLES = ("name", "x", "y", "z")
LINK_ROLES = ("source", "target", "weight")
PICK = "Pick the columns: x and y for positions, or source, target and weight for links."

Columns: TypeAlias = Mapping[str, str | int]
"""For each role, a column's heading or its number, from 1."""


class UnknownValues(InputError):
    """A file lists links, and only the user can say what their numbers are."""

    ADVICE = " To read the numbers as links, choose their values: power, distance, loss or gain."


@dataclass(frozen=True)
class Options:
    """What the caller has said about a file."""

    exponent: float = DEFAULT_EXPONENT
    coordinates: str = "auto"
    columns: Columns = field(default_factory=dict)
    max_sensors: int = MAX_SENSORS
    values: str | None = None
    directed: bool = False

    def __post_init__(self) -> None:
        checked_exponent(self.exponent)
        one_of(self.coordinates, "kind of coordinates", COORDINATES)
        if self.values is not None:
            one_of(self.values, "kind of values", VALUES)
        if not isinstance(self.columns, Mapping):
            raise InputError('The columns must map roles to columns, as {"x": 2, "y": "north"}.')
        for role in self.columns:
            one_of(role, "role of a column", POINT_ROLES + LINK_ROLES)

    def check_size(self, sensors: int) -> None:
        """Raise InputError if there are too many sensors. Readers ask as they count."""
        if sensors > self.max_sensors:
            raise InputError(f"There are more than {self.max_sensors:,} sensors, the limit here.")


@dataclass(frozen=True)
class Document:
    """A network, and what else its file says.

    Attributes
    ----------
    recipe, tries
        A saved network's algorithms, and whether it shows their rejected tries.
    format
        The name of the file's format.
    lists_links, values_assumed
        Whether it is a file of links, to which `values` and `directed` apply, and whether it does
        not say what their numbers are.
    """

    network: Network
    recipe: Recipe | None = None
    tries: bool = False
    format: str = ""
    lists_links: bool = False
    values_assumed: bool = False


@dataclass(frozen=True)
class Preview:
    """The top of a table. Columns that have no heading are called "Column 1" and so on."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def check_bytes(size: int, what: str = "The file") -> None:
    """Raise InputError if a file is too large."""
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of 20 MB.")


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
