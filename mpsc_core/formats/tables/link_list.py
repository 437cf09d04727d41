"""A table with a row for each link as a network: source, target and a value."""

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import LINK_ROLES, Options
from mpsc_core.formats.tables import link_values
from mpsc_core.formats.tables.headings import Heading
from mpsc_core.formats.tables.numerals import is_blank
from mpsc_core.formats.tables.table import Table, name_key
from mpsc_core.network import Network
from mpsc_core.network.listed import IN_DECIBELS
from mpsc_core.types import Floats


def read(table: Table, roles: dict[str, int], options: Options) -> Network:
    """Make the network, adding to the table's notes what was assumed and skipped."""
    source, target, weight = columns = [roles[role] for role in LINK_ROLES]
    level = _column_of_levels_sent(table, weight)
    index: dict[str, int] = {}
    names: list[str] = []

    def sensor(name: str) -> int:
        if name not in index:
            index[name] = index.setdefault(name_key(name), len(names))
            if index[name] == len(names):
                names.append(name)
                options.check_size(len(names))
        return index[name]

    are_numbered = table.is_numeric(source)  # Among words, "NA" may well be a name.
    ends, cells, levels, places, nameless = [], [], [], [], []
    for row in table.records(columns):
        u, v = row.cells[source], row.cells[target]
        if u and v and not (are_numbered and (is_blank(u) or is_blank(v))):
            ends += [sensor(u), sensor(v)]
            cells.append(row.cells[weight])
            places.append(row.number)
            if level is not None:
                levels.append(row.cell(level))
        else:
            nameless.append(row.number)
    table.skip(nameless, "with no source or no target")

    def place(i: int, column: int = weight) -> str:
        return f"{table.noun.title()} {places[i]}, {table.label(column)}"

    numbers, heading = link_values.parse(table, cells, _heading(table, weight, options), place)
    us, vs = np.array(ends, np.intp).reshape(-1, 2).T
    known = ~np.isnan(numbers)
    table.skip(np.array(places)[~known].tolist(), "with no weight")
    table.skip(np.array(places)[known & (us == vs)].tolist(), "from a sensor to itself")

    sent: Floats | None = None
    if level is not None and options.values in (None, *IN_DECIBELS):
        sent, unit = link_values.parse(
            table, levels, table.headings[level], lambda i: place(i, level)
        )
        sent = link_values.in_dbm(sent, unit or Heading())
        for i in np.flatnonzero(known & ~np.isfinite(sent))[:1].tolist():
            raise InputError(f"{place(i, level)}: the level that was sent is missing.")
        table.notes.append(f"Each loss is the level sent, in {table.label(level)}, less that.")
    readings = link_values.Readings(us, vs, numbers, heading, table.label(weight), place)
    network = link_values.network_of(table, readings, names, len(names), options, sent)
    if (table.headings[source].role, table.headings[target].role) != ("source", "target"):
        table.notes.insert(1, f"Links run from {table.label(source)} to {table.label(target)}.")
    return network


def _heading(table: Table, column: int, options: Options) -> Heading | None:
    """Return the heading, or None if there is none, or the user picked one that says nothing."""
    heading = table.headings[column]
    is_silent = not heading.measure and heading.unit != "dB"
    return None if is_silent and ("weight" in options.columns or not table.is_headed) else heading


def _column_of_levels_sent(table: Table, weight: int) -> int | None:
    """Return the column of transmit powers that stands beside a column of received ones."""
    if table.headings[weight].measure != "received":
        return None
    found = [i for i, heading in enumerate(table.headings) if heading.measure == "power"]
    return next(filter(table.is_numeric, found), None)
