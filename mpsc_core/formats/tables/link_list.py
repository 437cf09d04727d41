"""A table of measured links as a network: source, target and weight."""

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import LINK_ROLES, Options, quoted
from mpsc_core.formats.tables.numerals import numbers
from mpsc_core.formats.tables.table import Table
from mpsc_core.network.network import Network, network_of_links
from mpsc_core.words import counted

NEGATIVE = "is negative, and weights are powers. Convert decibels to a linear unit first."


def read(table: Table, roles: dict[str, int], options: Options) -> Network:
    """Make the network, adding to the table's notes what was assumed and skipped."""
    source, target, weight = columns = [roles[role] for role in LINK_ROLES]
    index: dict[str, int] = {}
    ends, cells, places, nameless = [], [], [], []
    for row in table.records(columns):
        u, v = row.cells[source], row.cells[target]
        if u and v:
            ends += [index.setdefault(u, len(index)), index.setdefault(v, len(index))]
            cells.append(row.cells[weight])
            places.append(row.number)
            options.check_size(len(index))
        else:
            nameless.append(row.number)
    table.skip(nameless, "with no source or no target")

    def place(i: int) -> str:
        return f"{table.noun.title()} {places[i]}, {table.label(weight)}"

    values, notes = numbers(cells, place, table.usual_mark)
    for i in np.flatnonzero(values < 0)[:1].tolist():
        raise InputError(f"{place(i)}: {quoted(cells[i])} {NEGATIVE}")
    us, vs = np.array(ends, np.intp).reshape(-1, 2).T
    known = ~np.isnan(values)
    table.skip(np.array(places)[~known].tolist(), "with no weight")
    table.skip(np.array(places)[known & (us == vs)].tolist(), "from a sensor to itself")
    table.notes += notes
    keys = (us * len(index) + vs)[known]
    if repeats := len(keys) - len(np.unique(keys)):
        table.notes.append(f"{counted(repeats, 'link')} came again; the largest value is used.")
    if table.headings[weight].unit == "dB":
        table.notes.append("The weights are in decibels, and are added up without conversion.")
    table.notes.insert(
        0,
        f"Read links from {table.label(source)} to {table.label(target)}. The weights in "
        f"{table.label(weight)} are taken as powers, so no exponent applies.",
    )
    return network_of_links(len(index), (us[known], vs[known], values[known]), list(index))
