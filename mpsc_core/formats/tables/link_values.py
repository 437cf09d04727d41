"""What the numbers in a table of links mean: powers, distances, or losses or gains in decibels."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import Options, UnknownValues, quoted
from mpsc_core.formats.tables.headings import MILLIWATTS, Heading
from mpsc_core.formats.tables.numerals import numbers, without_unit
from mpsc_core.formats.tables.table import Table
from mpsc_core.network.budget import METRES
from mpsc_core.network.listed import IN_DECIBELS
from mpsc_core.network.network import Network, network_of_links
from mpsc_core.types import Floats, Indices
from mpsc_core.words import counted

_VALUES_OF = {
    "weight": "power",
    "power": "power",
    "distance": "distance",
    "loss": "loss",
    "gain": "gain",
    "received": "gain",
}
"""The values that each measure in a heading stands for."""

_AS = {
    "power": "powers, so no exponent applies",
    "distance": "distances, so the exponent applies",
    "loss": "losses in dB",
    "gain": "gains in dB",
}
_INSTEAD = "Give each link's signal strength (RSSI), path loss, distance or power."


@dataclass
class Readings:
    """One number for each link from `us` to `vs`; NaN where the file has none.

    Attributes
    ----------
    heading
        What the file says of the numbers; None if it says nothing.
    name
        The numbers' place in a sentence, such as 'column "rssi"'.
    place
        Says where the number of that index stands, as the start of a sentence.
    """

    us: Indices
    vs: Indices
    numbers: Floats
    heading: Heading | None
    name: str
    place: Callable[[int], str]


def parse(
    table: Table, cells: Sequence[str], heading: Heading | None, place: Callable[[int], str]
) -> tuple[Floats, Heading | None]:
    """Return the cells' numbers, and the heading with any unit that the cells themselves carry."""
    if re.search(r"[^\d\s.,+\-eEinf]", "".join(cells[:1000])):
        cells, unit = without_unit(cells)
        if unit:
            heading = heading or Heading()
            measure = heading.measure or ("distance" if unit in METRES else "")
            heading = replace(heading, unit="dB" if unit == "dBm" else unit, measure=measure)
    unheard = ["inf" if cell.lower() in ("-inf", "-infinity", "−∞") else cell for cell in cells]
    values, notes = numbers(unheard, place, table.usual_mark)
    table.notes += notes
    return values, heading


def network_of(
    table: Table,
    readings: Readings,
    names: Sequence[str] | None,
    size: int,
    options: Options,
    sent: Floats | None = None,
) -> Network:
    """Make the network, adding to the table's notes how the numbers were understood.

    `sent` is the dBm at which each signal strength was measured, if the file says. Raise
    UnknownValues if neither the file nor the options settle what the numbers are.
    """
    heading, given = readings.heading or Heading(), readings.numbers
    values = (options.values or _values_by_file(table, readings)) if sent is None else "gain"
    described = _AS[values]
    if values in IN_DECIBELS:
        given = _decibels(table, readings, values, stated=bool(options.values))
        if sent is not None:
            given = np.where(np.isinf(given), np.inf, sent - given)
            values, described = "loss", "the levels received"
    else:
        for i in np.flatnonzero(given < 0)[:1].tolist():
            raise UnknownValues(
                f"{readings.place(i)}: {quoted(f'{given[i]:g}')} is negative, so is no {values}."
            )
    table.notes.insert(0, f"Read {readings.name} as {described}.")
    if heading.measure == "quality":
        table.notes.append(f"The heading names a measure of quality, not a {values}. {_INSTEAD}")

    known = ~np.isnan(given) & (readings.us != readings.vs)
    keys = readings.us * size + readings.vs
    if values in IN_DECIBELS:  # One lost packet does not undo the readings that came through.
        known &= ~(np.isinf(given) & np.isin(keys, keys[np.isfinite(given)]))
    links = readings.us[known], readings.vs[known], given[known]
    exponent = options.exponent if values == "distance" else None
    network = network_of_links(size, links, names, exponent, options.directed, values)
    table.notes += _notes_on_pairs(network, keys[known])
    is_length = values == "distance" and heading.unit in METRES
    return replace(network, unit=heading.unit) if is_length else network


def in_dbm(levels: Floats, heading: Heading) -> Floats:
    """Return powers in dBm, converted if the heading gives them in watts or a fraction of one."""
    if heading.unit not in MILLIWATTS:
        return levels
    with np.errstate(divide="ignore", invalid="ignore"):
        return 10 * np.log10(levels) + 10 * np.log10(MILLIWATTS[heading.unit])  # type: ignore[no-any-return]


def _values_by_file(table: Table, readings: Readings) -> str:
    """Go by the heading. With none, numbers are gains if all are negative, and else powers."""
    heading, name = readings.heading, readings.name
    if heading is None:
        given = readings.numbers[np.isfinite(readings.numbers) & (readings.us != readings.vs)]
        if set(np.unique(given)) == {0, 1}:
            raise UnknownValues(
                f"There are only 0 and 1 in {name}, as in an adjacency matrix, which says who is "
                f"linked and not at what power. {_INSTEAD}"
            )
        if len(given) > 1 and 0 <= given.min() < given.max() <= 1:
            raise UnknownValues(
                f"All the numbers in {name} lie from 0 to 1, as delivery ratios do, and those do "
                f"not say what power a link needs. {_INSTEAD}"
            )
        table.values_assumed = True
        values = "gain" if given.max(initial=0) == 0 > given.min(initial=0) else "power"
        table.notes.append("The file does not say what they are; choose other values if need be.")
        return values
    if heading.measure == "quality":
        raise InputError(
            f"The numbers in {name} measure quality, as delivery ratios do, and that does not say "
            f"what power a link needs. {_INSTEAD}"
        )
    values = _VALUES_OF.get(heading.measure, "")
    if heading.unit == "dB" and values not in IN_DECIBELS:
        raise UnknownValues(f"The decibels in {name} could be a loss or a gain.")
    if not values:
        raise UnknownValues(f"The heading of {name} does not say what its numbers are.")
    return values


def _decibels(table: Table, readings: Readings, values: str, stated: bool) -> Floats:
    """Return the readings in dB. Unless the user `stated` the values, they must look the part."""
    heading, given = readings.heading or Heading(), readings.numbers
    apart = readings.us != readings.vs
    if zeros := int(((given == 0) & apart).sum()):
        table.notes.append(f"A reading of 0 was taken as none, {counted(zeros, 'time')}.")
    given = np.where(given == 0, np.nan, given)
    if heading.unit in MILLIWATTS and values == "gain" and not (given < 0).any():
        table.notes.append(f"The received powers were converted from {heading.unit} to dBm.")
        given = in_dbm(given, heading)

    losses = np.where(apart & np.isfinite(given), given if values == "loss" else -given, np.nan)
    # No path makes a signal stronger, and losses that are all under 1 are more likely ratios.
    odd = losses < 0 if (losses > 1).any() else ~np.isnan(losses)
    for i in np.flatnonzero(odd)[:1].tolist():
        usual = "a loss such as 70" if values == "loss" else "a gain or RSSI such as -70"
        doubt = f"{readings.place(i)}: {given[i]:g} does not look like decibels, {usual}."
        if not stated:
            raise UnknownValues(doubt)
        table.notes.append(doubt)
    return given


def _notes_on_pairs(network: Network, keys: Indices) -> list[str]:
    """Tell of directions that are given more than once, and of those that are not given."""
    notes, size = [], len(network)
    distinct, times = np.unique(keys, return_counts=True)
    measured = network.values in IN_DECIBELS
    if repeats := int((times > 1).sum()):
        rule = "the readings were averaged in dB" if measured else "the largest value is used"
        notes.append(f"{counted(repeats, 'link')} came again; {rule}.")
    us, vs = np.divmod(distinct, size)
    lone = np.flatnonzero(~np.isin(vs * size + us, distinct))
    # A plain list or triangle of costs gives every pair once, and means both directions by it.
    if len(lone) and (measured or network.directed or len(lone) < len(distinct)):
        u, v = network.names[us[lone[0]]], network.names[vs[lone[0]]]
        rule = "the other has no link" if network.directed else "it stands for both"
        notes.append(
            f"Only one direction is given for {counted(len(lone), 'pair')}, such as {u} to {v}; "
            f"{rule}."
        )
    return notes
