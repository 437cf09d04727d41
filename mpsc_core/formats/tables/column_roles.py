"""Which column holds what: by the caller's choice, by the headings, or by the values."""

import re
from numbers import Integral

from mpsc_core.errors import InputError
from mpsc_core.formats.document import LINK_ROLES, PICK, POINT_ROLES, Options, quoted
from mpsc_core.formats.tables import wkt
from mpsc_core.formats.tables.headings import position_pairs
from mpsc_core.formats.tables.no_header import guess_roles
from mpsc_core.formats.tables.numerals import is_blank
from mpsc_core.formats.tables.table import TOP_ROWS, Table
from mpsc_core.words import listing

_PREFERRED = ("weight", "received", "loss", "gain", "power", "distance", "quality", "")
"""Of several columns that measure a link, the one that says most about the power it needs."""

_MEASURES_OF = {"gain": ("received", "gain"), "power": ("weight", "power")}
_WIDEST = 500


def assign(table: Table, options: Options) -> dict[str, int]:
    """Return the column of each role: x, y and perhaps name and z; or source, target and weight."""
    picked = {role: _find(table, role, choice) for role, choice in options.columns.items()}
    if picked.keys() & LINK_ROLES and picked.keys() & POINT_ROLES:
        raise InputError("Pick columns for positions or for links, not for both.")
    if ("x" in picked) != ("y" in picked):
        raise InputError("Pick the columns of both x and y, or of neither.")
    if picked.keys() & LINK_ROLES:
        roles = _link_columns(table, picked, options.values)
        if missing := [role for role in LINK_ROLES if role not in roles]:
            raise InputError(f"Pick the column of the {listing(missing)} too.")
    elif "x" in picked:
        roles = picked
    else:
        roles = (table.roles or _guess(table, options, picked)) | picked
    if "x" in roles and "name" not in roles:
        roles = _name_column(table, set(roles.values())) | roles
    used = [column for role, column in roles.items() if role != "name"]
    if twice := [column for column in used if used.count(column) > 1]:
        raise InputError(f"The {table.label(twice[0])} cannot have two roles.")
    return roles


def _find(table: Table, role: str, choice: object) -> int:
    titles = [table.title(column) for column in range(table.width)]
    if isinstance(choice, str):
        folded = choice.strip().casefold()
        exact = [i for i, title in enumerate(titles) if title == choice]
        found = exact or [i for i, title in enumerate(titles) if title.casefold() == folded]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(f"Several columns are headed {quoted(choice)}. Pick one by number.")
        if number := re.fullmatch(r"(?:column )?([0-9]{1,6})", folded):
            choice = int(number[1])
    if (
        isinstance(choice, Integral)
        and not isinstance(choice, bool)
        and 0 < int(choice) <= len(titles)
    ):
        return int(choice) - 1
    raise InputError(
        f"There is no column {quoted(choice)} for {role}. The columns, numbered from 1, are "
        f"{listing([quoted(title) for title in titles[:1000]], 20)}."
    )


def _guess(table: Table, options: Options, picked: dict[str, int]) -> dict[str, int]:
    if not table.is_headed:
        return guess_roles(table, options, set(picked.values()))
    points = _point_columns(table, options)
    links = _link_columns(table, {}, options.values)
    if points and "weight" in links and not table.headings[links["weight"]].role:
        del links["weight"]  # Beside a position, "start" and "end" need not be those of a link.
    if len(links) == 3 and not picked and not (points and options.coordinates != "auto"):
        if points and not (table.headings[points["x"]].tag or options.values):
            raise InputError(f"The headings name both positions and links. {PICK}")
        return links
    if points:
        return points
    if {"source", "target"} <= links.keys():
        raise InputError("The links have no column that is clearly their weight. Pick one.")
    headings = listing([quoted(text) for text in table.header[:1000] if text], 12)
    raise InputError(f"The headings, {headings}, name no position and no link. {PICK}")


def _point_columns(table: Table, options: Options) -> dict[str, int]:
    headings = table.headings
    pairs = position_pairs(headings)[:50]
    if not pairs:
        return {}
    # A pair that is mostly empty, or the same for every sensor, does not place them.
    spots = {(x, y): len({(r.cell(x), r.cell(y)) for r in table.head}) for x, y in pairs}

    def merit(pair: tuple[int, int]) -> tuple[bool, ...]:
        heading = headings[pair[0]]
        return (
            spots[pair] > max(spots.values()) / 2,
            (heading.role == "lon") == (options.coordinates != "planar"),
            "wgs84" in heading.tag,
            not heading.tag,
        )

    best = [pair for pair in pairs if merit(pair) == max(map(merit, pairs))]
    if len(best) > 1:
        choices = [f"{quoted(table.title(x))} with {quoted(table.title(y))}" for x, y in best]
        raise InputError(
            f"Several pairs of columns could be the position: {listing(choices)}. Pick x and y."
        )
    x, y = best[0]
    minutes = [i for i, _ in pairs if headings[i].tag in ("min", "mins", "minute", "minutes")]
    if minutes and headings[x].role == "lon" and not re.search("[.,]", "".join(table.filled(x))):
        raise InputError(
            f"The {table.label(minutes[0])} seems to hold minutes apart from their degrees. Give "
            "each angle one cell, such as 40.25 or 40°15'."
        )
    if len(pairs) > 1:
        table.notes.append(
            f"The table has {len(pairs)} pairs of coordinates; pick x and y for another."
        )
    zs = [i for i, h in enumerate(headings) if (h.role, h.tag) == ("z", headings[x].tag)]
    if len(zs) > 1:
        raise InputError("Several columns could be z. Pick x, y and z.")
    return {"x": x, "y": y} | ({"z": zs[0]} if zs and headings[x].role == "x" else {})


def _link_columns(table: Table, picked: dict[str, int], values: str | None) -> dict[str, int]:
    roles = dict(picked)
    free = [i for i in range(min(table.width, _WIDEST)) if i not in picked.values()]
    for role in ("source", "target"):
        if len(found := [i for i in free if table.headings[i].role == role]) == 1:
            roles.setdefault(role, found[0])
    if {"source", "target"} <= roles.keys():
        found = _value_columns(table, [i for i in free if i not in roles.values()], values)
        if len(found) == 1:
            roles.setdefault("weight", found[0])
    return roles


def _value_columns(table: Table, free: list[int], values: str | None) -> list[int]:
    """Return the columns that are likeliest to hold the links' values."""
    headings = table.headings
    unnamed = [i for i in free if not headings[i].role and headings[i].naming is None]
    found = [i for i in free if headings[i].role == "weight"] + [*filter(table.is_numeric, unnamed)]

    def demerit(column: int) -> tuple[int, ...]:
        measure, title = headings[column].measure, table.title(column).lower()
        return (
            measure not in _MEASURES_OF.get(values or "", (values,)),
            measure == "power" and len(set(table.filled(column))) == 1,  # The level of the test.
            not table.is_numeric(column),
            _PREFERRED.index(measure),
            not headings[column].role,
            column if measure == "quality" else 0,  # Any of them is refused by its name.
            not re.search("mean|avg|average", title),
            bool(re.search("std|dev|var|min|max|count", title)),
            title != "weight",
        )

    best = min(map(demerit, found), default=())
    return [column for column in found if demerit(column) == best]


def _name_column(table: Table, used: set[int]) -> dict[str, int]:
    """Prefer a heading that says so, unless another such column tells the sensors apart better."""
    rows = [row for row in table.head if len(row.cells) > 1]  # A footer is no sensor.
    ranked = []
    for column in range(min(table.width, _WIDEST)):
        heading = table.headings[column]
        cells = [cell for row in rows if not is_blank(cell := row.cell(column))]
        if column in used or not cells or any(map(wkt.coordinates, cells[:TOP_ROWS])):
            continue
        distinct = len(set(cells)) == len(rows)
        rank = heading.naming
        if rank is None and distinct and not heading.role:
            if not table.is_numeric(column):
                rank = 4
            elif column < min(used) and all(map(str.isdecimal, cells)):
                rank = 6
        if rank is not None:
            sparse = len(set(cells)) <= len(rows) / 2
            ranked.append((rank > 3, sparse, rank, not distinct, column))
    return {"name": min(ranked)[-1]} if ranked else {}
