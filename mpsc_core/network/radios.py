"""Real radios: a few transmit levels, each of which draws a known current."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from mpsc_core.errors import InputError, one_of
from mpsc_core.network.checks import number
from mpsc_core.types import Floats

MAX_LEVELS = 256
OWN_RADIO = "own"
"""The name of a radio made from the user's table of levels."""

_ROUNDING_DB = 1e-9
"""A level this close under what a link needs still carries it: the rest is rounding."""

Levels: TypeAlias = Mapping[float, float] | Iterable[Iterable[float]]


@dataclass(frozen=True)
class Radio:
    """A radio, and the terms of its link budget. Making one with a bad value raises InputError.

    Attributes
    ----------
    name
        A key of `RADIOS`, or "own".
    levels
        Pairs of a transmit level in dBm and its current in mA, lowest first.
    sensitivity
        The weakest signal that it receives, in dBm.
    margin
        The dB that every link keeps in hand against fading.
    loss_at_1m
        The dB lost over the first metre. Measured losses do not use it.
    measured_at
        The dBm at which gains were measured, if they are RSSI readings.
    """

    name: str
    levels: tuple[tuple[float, float], ...]
    sensitivity: float
    margin: float = 10.0
    loss_at_1m: float = 55.0
    measured_at: float = 0.0

    def __post_init__(self) -> None:
        checked = {
            "levels": _checked_levels(self.levels),
            "sensitivity": number(self.sensitivity, "The sensitivity", -200, 0, "dBm"),
            "margin": number(self.margin, "The fade margin", 0, 100, "dB"),
            "loss_at_1m": number(self.loss_at_1m, "The loss at 1 m", 0, 200, "dB"),
            "measured_at": number(self.measured_at, "The readings' level", -100, 100, "dBm"),
        }
        for field, value in checked.items():
            object.__setattr__(self, field, value)

    @property
    def title(self) -> str:
        """The name as it is printed."""
        return _TITLES.get(self.name, "Own radio")

    def needed(self, losses: Floats) -> Floats:
        """Return the dBm that links with these losses need."""
        return self.sensitivity + self.margin + losses

    def level_for(self, needed: Floats) -> Floats:
        """Return the lowest level that gives each of these dBm; infinity where none does."""
        return self._column_for(needed, 0)

    def current_for(self, needed: Floats) -> Floats:
        """Return the mA at the lowest level that gives each of these dBm; infinity if none does."""
        return self._column_for(needed, 1)

    def dbm_at(self, current: float) -> float | None:
        """Return the highest level that draws at most this current; None if all draw more."""
        return max((dbm for dbm, drawn in self.levels if drawn <= current), default=None)

    def _column_for(self, needed: Floats, column: int) -> Floats:
        table = np.array([*self.levels, (np.inf, np.inf)])
        return cast(Floats, table[np.searchsorted(table[:-1, 0] + _ROUNDING_DB, needed), column])


def _checked_levels(levels: Levels) -> tuple[tuple[float, float], ...]:
    try:
        pairs = [(a, b) for a, b in (levels.items() if isinstance(levels, Mapping) else levels)]
    except (TypeError, ValueError):
        raise InputError("A radio's levels must be pairs of dBm and mA.") from None
    if not 1 <= len(pairs) <= MAX_LEVELS:
        raise InputError(f"A radio needs from 1 to {MAX_LEVELS} levels, not {len(pairs):,}.")
    rows = tuple(
        (
            number(dbm, f"Level {place}", -100, 100, "dBm"),
            number(current, f"The current of level {place}", 1e-6, 1e6, "mA"),
        )
        for place, (dbm, current) in enumerate(pairs, 1)
    )
    for (low, less), (high, more) in pairwise(rows):
        if high <= low:
            raise InputError(
                f"The levels are out of order: {high:g} dBm comes after {low:g} dBm. "
                "List each level once, lowest first."
            )
        if more <= less:
            raise InputError(
                f"The currents are out of order: {high:g} dBm draws {more:g} mA, and the lower "
                f"{low:g} dBm draws {less:g} mA. Leave out a level that saves no current."
            )
    return rows


def _radio(name: str, sensitivity: float, levels: dict[float, float]) -> tuple[str, Radio]:
    return name, Radio(name, tuple(levels.items()), sensitivity)


RADIOS = dict(
    [
        _radio(
            "cc2420",
            -95,
            {-25: 8.5, -15: 9.9, -10: 11.2, -7: 12.5, -5: 13.9, -3: 15.2, -1: 16.5, 0: 17.4},
        ),
        _radio(
            "nrf52840",
            -95,  # At 1 Mb/s.
            {-40: 2.3, -20: 2.7, -16: 2.8, -12: 3.0, -8: 3.3, -4: 3.7, 0: 4.8, 4: 9.6, 8: 14.8},
        ),
        _radio("sx1276", -123, {7: 20, 13: 29, 17: 87, 20: 120}),  # At SF7 and 125 kHz.
    ]
)
_TITLES = {"cc2420": "CC2420", "nrf52840": "nRF52840", "sx1276": "SX1276"}


class Setting(NamedTuple):
    """How quickly a signal weakens in one kind of place."""

    title: str
    loss_at_1m: float
    exponent: float


SETTINGS = {
    "general": Setting("General, 2.4 GHz", 55.0, 2.4),
    "aisle": Setting("A building's aisle", 52.1, 3.3),
    "field": Setting("A football field", 55.4, 4.7),
}


def radio_of(radio: str | Radio | Levels, **terms: float | None) -> Radio:
    """Return the named radio, or one with these levels, changed by the terms that are not None.

    Raise InputError for an unknown name or a bad value.
    """
    given = {term: value for term, value in terms.items() if value is not None}
    if isinstance(radio, str):
        radio = RADIOS[one_of(radio.lower(), "radio", RADIOS)]
    if isinstance(radio, Radio):
        return replace(radio, **given)  # type: ignore[arg-type]
    levels = _checked_levels(radio)
    if "sensitivity" not in given:
        raise InputError("A table of levels needs the radio's sensitivity too, in dBm.")
    return Radio(OWN_RADIO, levels, **given)
