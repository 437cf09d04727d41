"""JSON records: a list of objects or of rows, alone or under a key, or columns by name."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.tables.header_row import table_of
from mpsc_core.formats.tables.headings import names_roles, position_pairs, understand
from mpsc_core.formats.tables.table import TOP_ROWS, Row, Table
from mpsc_core.network.network import MAX_SENSORS
from mpsc_core.words import listing

_MAX_COLUMNS = 200
_MAX_CANDIDATES = 50
_POSITION = re.compile(r"pos|position|coord(inate)?s?|loc|location|point|xyz?", re.IGNORECASE)
_ORDERS = dict.fromkeys(("latlon", "latlng"), ("lat", "lon"))
_ORDERS |= dict.fromkeys(("lonlat", "lnglat"), ("lon", "lat"))


def read(content: Any) -> Table:
    """Return the collection that looks most like a network, however deep it lies."""
    found = list(islice(_collections(content, ""), _MAX_CANDIDATES))
    if not found:
        raise InputError('The JSON holds no list of records, such as [{"x": 0, "y": 0}, …].')
    key, table = max(found, key=lambda item: _promise(item[1]))
    others = [other for other, _ in found if not (other + ".").startswith(key + ".")]
    others = [quoted(other) for other in others if other and not key.startswith(other + ".")]
    if key and others:
        note = f"The records under {quoted(key)} were read, and not {listing(others)}."
        table.notes.insert(0, note)
    table.format = "JSON"
    return table


def table_of_records(records: list[Any], noun: str = "record") -> Table:
    """Make a column of each key, in any letter case. Inner keys join the outer: position.x."""
    flat = [list(_flatten(record, "")) for record in records[: MAX_SENSORS + 1]]
    titles: dict[str, str] = {}
    for key in dict.fromkeys(key for record in flat for key, _ in record):
        if len(titles) < _MAX_COLUMNS:
            titles.setdefault(key.lower(), key)

    def row(number: int, record: list[tuple[str, str]]) -> Row:
        cells: dict[str, str] = {}
        for key, value in record:
            if cells.setdefault(key.lower(), value) != value and understand(key).role:
                raise InputError(f"{noun.title()} {number} has two values for {quoted(key)}.")
        return Row(number, [cells.get(key, "") for key in titles])

    head = [row(number, record) for number, record in enumerate(flat, 1)]
    later = enumerate(islice(records, len(flat), None), len(flat) + 1)
    rest = (row(number, list(_flatten(record, ""))) for number, record in later)
    return Table(list(titles.values()), head, rest, noun)


def cell_text(value: Any) -> str:
    """Write a JSON value, whose numbers are still text, as a cell."""
    if isinstance(value, str):
        return value.strip().encode(errors="replace").decode()
    return "" if value is None else str(value).lower() if isinstance(value, bool) else "…"


def _promise(table: Table) -> tuple[bool, bool, int]:
    placed = _count_placed(table)
    return placed > 0, names_roles(table.header), placed or len(table.head)


def _count_placed(table: Table) -> int:
    pairs = position_pairs(table.headings)[:20]
    counts = (sum(bool(row.cell(x) and row.cell(y)) for row in table.head) for x, y in pairs)
    return max(counts, default=0)


def _collections(content: Any, path: str) -> Iterator[tuple[str, Table]]:
    """Yield each collection of records as a table, with the keys that lead to it."""
    table = _as_table(content)
    if table is not None and table.head:
        yield path, table
        # An object of which few parts have a position may hold a better collection in one of them.
        if names_roles(table.header) and not 0 < _count_placed(table) <= len(table.head) / 2:
            return
    if isinstance(content, list) and len(content) == 1:
        yield from _collections(content[0], path)
    elif isinstance(content, dict):
        for key, value in islice(content.items(), _MAX_CANDIDATES):
            yield from _collections(value, f"{path}.{key}" if path else key)


def _as_table(content: Any) -> Table | None:
    if isinstance(content, list):
        if any(isinstance(item, dict) for item in content[:TOP_ROWS]):
            return table_of_records(content)
        return _of_rows(content) if any(map(_is_row, content[:TOP_ROWS])) else None
    if not isinstance(content, dict) or not content:
        return None
    keys, values = list(content), list(content.values())
    if _is_row(content.get("columns")) and isinstance(content.get("data"), list):
        return _of_rows([content["columns"], *content["data"]], first=0)
    if names_roles(keys) and (table := _of_columns(content)):
        return table
    if all(_is_row(value) and len(value) in (2, 3) for value in values):
        values = [dict(zip("xyz", value, strict=False)) for value in values]
    objects = (value for value in values[:TOP_ROWS] if isinstance(value, dict))
    if any(names_roles([key for key, _ in _flatten(value, "")]) for value in objects):
        pairs = zip(keys, values, strict=True)
        records = [{"id": key, **(v if isinstance(v, dict) else {})} for key, v in pairs]
        return table_of_records(records)
    return None


def _of_columns(content: dict[str, Any]) -> Table | None:
    """Read {"x": [0, 3], "y": [0, 4]}. pandas writes objects in place of the lists."""
    columns: dict[str, Any] = {
        cell_text(key): column
        for key, column in islice(content.items(), _MAX_COLUMNS)
        if isinstance(column, list | dict)
    }
    used = [column for key, column in columns.items() if understand(key).role]
    if not used:
        return table_of_records([content])
    if len({(type(column), len(column)) for column in used}) > 1:
        lengths = listing([f"{len(column):,}" for column in used])
        raise InputError(f"The JSON's columns differ in length or in kind: {lengths} values.")
    first = used[0]
    columns = {k: c for k, c in columns.items() if (type(c), len(c)) == (type(first), len(first))}
    if isinstance(first, dict):
        if names_roles(list(first)):
            return None  # Records by name, of sensors that happen to be called x and y.
        values = zip(*(map(column.get, first) for column in columns.values()), strict=True)
    else:
        values = zip(*columns.values(), strict=True)
    rows = (Row(number, list(map(cell_text, row))) for number, row in enumerate(values, 1))
    return Table(list(columns), list(islice(rows, MAX_SENSORS + 1)), rows, "record")


def _of_rows(rows: list[Any], first: int = 1) -> Table | None:
    cells = (
        [cell_text(cell) for cell in (row if isinstance(row, list) else [row])] for row in rows
    )
    if not any(isinstance(row, list) and any(map(cell_text, row)) for row in rows):
        return None
    return table_of((Row(number, row) for number, row in enumerate(cells, first)), "record")


def _is_row(value: Any) -> bool:
    return isinstance(value, list) and not any(isinstance(cell, list | dict) for cell in value[:50])


def _holds_records(content: dict[str, Any]) -> bool:
    """Return whether an object's values are several objects of one kind: all share a key."""
    values = list(islice(content.values(), TOP_ROWS))
    if len(values) < 2 or not all(isinstance(value, dict) for value in values):
        return False
    return bool(set.intersection(*map(set, filter(None, values)), set(max(values, key=len))))


def _flatten(value: Any, path: str) -> Iterator[tuple[str, str]]:
    last = path.rpartition(".")[2]
    if isinstance(value, dict):
        if path and _holds_records(value) and not _POSITION.fullmatch(last):
            return  # Like a list, a collection inside a record is no part of its row.
        for key, inner in islice(value.items(), _MAX_COLUMNS):
            yield from _flatten(inner, f"{path}.{cell_text(key)}" if path else cell_text(key))
    elif _is_row(value) and 2 <= len(value) <= 3:
        if axes := _ORDERS.get(last.lower().replace("_", "")):
            titles = [path.removesuffix(last) + axis for axis in axes]
        else:
            titles = [f"{path}.{axis}" for axis in ("xyz" if _POSITION.fullmatch(last) else "123")]
        yield from zip(titles, map(cell_text, value), strict=False)
    elif path and not isinstance(value, list):
        yield path, cell_text(value)
