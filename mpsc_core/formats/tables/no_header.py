"""The roles of the columns of a table with no header, told from their values."""

import re

from mpsc_core.errors import InputError
from mpsc_core.formats.document import LINK_ROLES, PICK, Options, UnknownValues, quoted
from mpsc_core.formats.tables.numerals import is_number
from mpsc_core.formats.tables.table import Table


def guess_roles(table: Table, options: Options, taken: set[int]) -> dict[str, int]:
    """Return the roles of the columns that are not taken, or say why they cannot be told."""
    # A row out of shape would confuse all that follows.
    remarks = {row.number for row in table.head[1:] if not table.holds_data(row, 1)}
    table.skip(sorted(remarks), "with no data")
    table.head = [row for row in table.head if row.number not in remarks]
    free = [i for i in range(min(table.width, 20)) if table.filled(i) and i not in taken]
    texts = [i for i in free if not (table.is_numeric(i) or _are_odd_numbers(table.filled(i)))]
    values = [i for i in free if i not in texts]
    if len(values) > 2 and not texts and _are_codes(table.filled(values[0])):
        texts = [values.pop(0)]
    if len(free) == 3 and values == free[2:] and _could_be_links(table, *free[:2]):
        return dict(zip(LINK_ROLES, free, strict=True))
    if options.coordinates == "auto" and not taken and (links := _link_columns(table, free, texts)):
        if options.values:
            return dict(zip(LINK_ROLES, links, strict=True))
        if _pairs_look_like_links(table, *links):
            raise UnknownValues(
                "There is no header, and the rows look like a list of links of unknown values. "
                "If they are positions, pick the columns."
            )
    if options.coordinates == "latlon" and len(values) == 3 and _is_unlike(table, values):
        numbering = values.pop(0)  # Whole numbers before two fractions are no latitude.
        if not texts and _all_differ(table.filled(numbering)):
            texts = [numbering]
    alone = not (texts or taken)
    may_be_ids = len(values) > 2 and (alone or values[0] == 0)
    if may_be_ids and _starts_with_ids(table, values, options, alone):
        texts.append(values.pop(0))
    if len(values) < 2:
        row = table.head[0]
        raise InputError(
            f"{table.place(row)}, {quoted(' '.join(row.cells))}, has no position: a table needs "
            "two columns of numbers, or a source, a target and a weight."
        )
    if len(values) > 3:
        raise InputError(f"There is no header, and many columns could be coordinates. {PICK}")
    roles = dict(zip("yx" if options.coordinates == "latlon" else "xyz", values, strict=False))
    if texts:
        roles["name"] = max(texts, key=lambda i: len(set(table.filled(i))))
    return roles


def _are_odd_numbers(cells: list[str]) -> bool:
    """Return whether cells are numbers in a notation to be refused, not names: (1.5), 1.5-."""
    return all(re.fullmatch(r"\W?\d+[.,]\d+\W?", cell) for cell in cells)


def _are_codes(cells: list[str]) -> bool:
    """Return whether cells that mostly pass for numbers are names all the same: 007, 1e59, b2a7."""
    if not all(map(str.isalnum, cells)) or "inf" in cells:
        return False
    return any(not cell.isdecimal() or (cell[0] == "0" and len(cell) > 1) for cell in cells)


def _could_be_links(table: Table, source: int, target: int) -> bool:
    """Return whether two columns join different sensors, and look like parts of one network."""
    sources, targets = set(table.filled(source)), set(table.filled(target))
    loops = sum(row.cell(source) == row.cell(target) for row in table.head)
    joined = bool(sources & targets) or min(len(sources), len(targets)) == 1
    return joined and (loops == 0 or not table.is_numeric(source))


def _link_columns(table: Table, free: list[int], texts: list[int]) -> list[int]:
    """Return the three columns that links would have, aside from a word that is in every row."""
    columns = [i for i in free if i not in texts or len(set(table.filled(i))) > 1]
    columns = free if len(free) == 3 else columns
    return columns if len(columns) == 3 and columns[2] not in texts else []


def _pairs_look_like_links(table: Table, source: int, target: int, value: int) -> bool:
    """Return whether two columns of whole numbers name sensors, rather than points of a grid.

    A list of links pairs no sensor with itself, or gives all such pairs one value, which at least
    one other link of each sensor does not have.
    """
    sources, targets = _whole_numbers(table, source), _whole_numbers(table, target)
    if not (sources and targets and set(sources) & set(targets)) or min(sources + targets) < 0:
        return False
    rows = [(row.cell(source), row.cell(target), row.cell(value)) for row in table.head]
    loops = {u for u, v, _ in rows if u == v}
    if not loops:
        both_ways = {(v, u) for u, v, _ in rows} == {(u, v) for u, v, _ in rows}
        return len(set(sources)) < 0.6 * len(sources) or (both_ways and len(rows) > 2)
    unlinked = {own for u, v, own in rows if u == v}
    linked = {end for u, v, own in rows if own not in unlinked for end in (u, v)}
    return len(unlinked) == 1 < len(loops) and loops <= linked


def _is_unlike(table: Table, columns: list[int]) -> bool:
    """Return whether the first of the columns holds whole numbers, and the next two fractions."""
    return [_whole_numbers(table, column) is None for column in columns[:3]] == [False, True, True]


def _all_differ(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells)


def _starts_with_ids(table: Table, columns: list[int], options: Options, alone: bool) -> bool:
    """Return whether the first of three or more columns of numbers only numbers the sensors.

    `alone` says that no other column holds names.
    """
    ids = _whole_numbers(table, columns[0])
    if ids is None or min(ids) < 0:
        return False
    share = len(set(ids)) / len(ids)
    written_as_ids = all(map(str.isdecimal, table.filled(columns[0])))
    counting = share == 1 and max(ids) - min(ids) < len(ids)
    rising = share == 1 and ids == sorted(ids) and len(ids) > 4
    # Whole numbers beside two columns of fractions are a different kind of thing.
    unlike = _is_unlike(table, columns)
    if not written_as_ids:
        return (counting and (unlike or len(ids) > 2)) or (rising and unlike)
    if len(columns) > 3 or not alone:
        return counting or rising or unlike

    targets = _whole_numbers(table, columns[1])
    linked = targets is not None and _could_be_links(table, *columns[:2])
    if options.coordinates == "latlon" or counting or rising or (unlike and share >= 0.6):
        if linked and len(ids) > 2 and len({*ids, *(targets or ())}) <= len(ids) + 1:
            table.notes.append("If these rows are links, pick source, target and weight.")
        return True
    if share < 0.6 and not linked:
        return False
    meanings = "id x y, x y z, or source target weight" if linked else "id x y, or x y z"
    raise InputError(
        f"There is no header, and the three columns could be {meanings}. Add a header, or pick "
        "the columns."
    )


def _whole_numbers(table: Table, column: int) -> list[int] | None:
    """Return a column's numbers if all are whole, even as NumPy writes them: 1.000000e+00."""
    try:
        values = [float(cell.replace(",", ".")) for cell in table.filled(column) if is_number(cell)]
    except ValueError:
        return None
    return list(map(int, values)) if all(value.is_integer() for value in values) else None
