"""A log of positions, in which each sensor has a row for every time that it reported."""

import re
from collections.abc import Iterable

from mpsc_core.formats.document import Options
from mpsc_core.formats.tables.numerals import is_blank
from mpsc_core.formats.tables.table import Row, Table, name_key

_ISO_TIME = re.compile(r"\d{4}[-/]\d\d[-/]\d\d")


def latest_rows(
    table: Table, roles: dict[str, int], rows: Iterable[Row], options: Options
) -> Iterable[Row]:
    """Return each sensor's latest row, with a note, if the table is a log; or else all the rows."""
    time = next((i for i, heading in enumerate(table.headings) if heading.role == "time"), None)
    if time is None or "name" not in roles:
        return rows
    name = roles["name"]
    # What is in two places at one time is not one sensor.
    sightings = {(row.cell(name), row.cell(time)) for row in table.head}
    places = {tuple(map(row.cell, (name, time, roles["x"], roles["y"]))) for row in table.head}
    if 2 * len(sightings) <= len(places) or len({when for _, when in sightings}) == 1:
        return rows

    latest: dict[str | int, Row] = {}
    count = 0
    for count, row in enumerate(rows, 1):  # noqa: B007
        key = row.number if is_blank(row.cell(name)) else name_key(row.cell(name))
        if key not in latest or _moment(row.cell(time)) >= _moment(latest[key].cell(time)):
            latest[key] = row
        options.check_size(len(latest) - 1)
    if count > len(latest):
        is_ordered = all(_moment(cell) != _moment("") for cell in table.filled(time))
        which = f"latest position, by {table.label(time)}," if is_ordered else "last position"
        table.notes.append(
            f"The {count:,} {table.noun}s are a log, with repeats in {table.label(name)}. Each "
            f"sensor's {which} is used."
        )
    return latest.values()


def _moment(cell: str) -> tuple[float, str]:
    """Return a key that orders numbers and ISO times. Other times tie, so their order stands."""
    if _ISO_TIME.match(cell):
        return 0, cell.replace("T", " ")
    is_number = re.fullmatch(r"-?[0-9]+([.,][0-9]+)?([eE]\+?[0-9]+)?", cell)
    return (float(cell.replace(",", ".")) if is_number else float("-inf")), ""
