"""Our own format: a network and its settings as JSON, without loss.

Users keep these files, and links hold the same fields, so every version must open for ever. What
uses none of the fields that version 2 added is written as version 1, which older releases open.
"""

import json
from dataclasses import asdict
from typing import Any

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_BYTES, Document, Options, noted, quoted
from mpsc_core.formats.readers.json_text import check_limits
from mpsc_core.network.listed import IN_DECIBELS
from mpsc_core.network.names import settle_names
from mpsc_core.network.network import Network, checked_exponent, network_of_links, revised
from mpsc_core.network.radios import OWN_RADIO, Radio
from mpsc_core.network.walls import checked_walls
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_core.types import Floats, Indices, LinkArrays
from mpsc_core.words import listing

FORMAT = "mpsc-lab"
VERSION = 2
TITLE = "Saved network"

_SINCE_VERSION_2 = {"directed", "values", "walls", "radio", "pairs", "problem"}
_MOST_ROWS = 100_000
"""Beyond this many links, a table that is nearly full is written without its sensors' indices."""


def save(network: Network, recipe: Recipe | None = None, tries: bool = False) -> bytes:
    """Write a network and its settings. One too large to be opened again raises InputError."""
    fields = network_fields(network)
    if recipe is not None:
        fields["settings"] = {
            "construct": recipe.construct,
            "improve": recipe.improve,
            "root": int(recipe.root),
            "repeat": bool(recipe.repeat),
            "seed": int(recipe.seed),
            "tries": bool(tries),
        }
        if recipe.problem != SYMMETRIC:
            fields["settings"]["problem"] = recipe.problem
    fields = {"format": FORMAT, "version": version_for(fields), **fields}
    lines = ",\n".join(f' "{key}": {compact(value)}' for key, value in fields.items())
    data = f"{{\n{lines}\n}}\n".encode()
    if len(data) > MAX_BYTES:
        raise InputError("This network has too many links to save: the file would pass 20 MB.")
    check_limits(data.decode())
    return data


def is_mentioned(text: str) -> bool:
    """Return whether JSON could be a saved network, without parsing it."""
    return f'"{FORMAT}"' in text


def is_saved(content: object) -> bool:
    """Return whether parsed JSON claims to be a saved network."""
    return isinstance(content, dict) and content.get("format") == FORMAT


def version_for(fields: dict[str, Any]) -> int:
    """Return the oldest version that holds these fields."""
    return 2 if _SINCE_VERSION_2 & {*fields, *fields.get("settings", ())} else 1


def read(fields: dict[str, Any], options: Options) -> Document:
    """Open a saved network. Algorithms that are not loaded are left out, with a note."""
    if not 1 <= (version := _field(fields, "version", int, 0)) <= VERSION:
        raise InputError(
            f"The network was saved in format version {quoted(version)}, and this release of "
            f"MPSC Lab reads up to version {VERSION}. A newer release may open it."
        )
    network = network_from(fields, options)
    if fields.get("settings") is None:
        return Document(network, format=TITLE)
    settings = _field(fields, "settings", dict, {})
    recipe, notes = _recipe_from(settings)
    recipe.check(network)
    return Document(noted(network, notes), recipe, _field(settings, "tries", bool, False), TITLE)


def _recipe_from(settings: dict[str, Any]) -> tuple[Recipe, list[str]]:
    """Return the recipe, and a note if it names algorithms that the registry does not have."""
    problem = problem_named(_field(settings, "problem", str, SYMMETRIC))
    construct = _field(settings, "construct", str, problem.default)
    improve = _texts(settings, "improve")
    missing = [name for name in improve if name not in improvers(problem.name)]
    if construct not in constructors(problem.name):
        missing, construct = [construct, *missing], problem.default
    recipe = Recipe(
        construct,
        tuple(name for name in improve if name in improvers(problem.name)),
        _field(settings, "root", int, 0),
        _field(settings, "repeat", bool, False),
        _field(settings, "seed", int, 0),
        problem.name,
    )
    if not missing:
        return recipe, []
    return recipe, [
        f"The file asks for {listing([quoted(name) for name in missing])}, which no loaded plug-in "
        f"provides, so its algorithms are now {recipe.title}. To load one, start with --plugin."
    ]


def compact(content: object) -> str:
    """Write JSON with no spaces."""
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def network_fields(network: Network) -> dict[str, Any]:
    """Describe a network in JSON's terms, leaving out what has its default value."""
    n = len(network)
    fields: dict[str, Any] = {"sensors": n, "exponent": network.exponent}
    if network.names != settle_names(None, n)[0]:
        fields["names"] = network.names
    if network.points is not None:
        fields["points"] = _plain(network.points)
    if network.table is not None:
        fields |= _table_fields(network.table, n, network.directed)
    if network.directed:
        fields["directed"] = True
    if network.values in IN_DECIBELS:  # Otherwise the exponent tells distances from powers.
        fields["values"] = network.values
    if network.walls:
        fields["walls"] = _plain(np.array(network.walls))
    if network.radio is not None:
        fields["radio"] = asdict(network.radio) | {"levels": _plain(np.array(network.radio.levels))}
    if network.drawing is not None:
        fields["drawing"] = _plain(network.drawing)
    if network.unit:
        fields["unit"] = network.unit
    if network.notes:
        fields["notes"] = network.notes
    return fields


def network_from(fields: dict[str, Any], options: Options) -> Network:
    """Undo `network_fields`, trusting nothing."""
    n = _field(fields, "sensors", int, 0)
    options.check_size(n)
    if n < 1 or sum(key in fields for key in ("points", "links", "triangle", "pairs")) != 1:
        raise InputError(
            'A saved network needs "sensors", and one of "points", "links", "triangle" and "pairs".'
        )
    names = _texts(fields, "names") if "names" in fields else None
    exponent = fields.get("exponent")
    if "points" in fields:
        points = _array(fields, "points", (n, 2), (n, 3))
        network = Network.from_points(points, checked_exponent(exponent), names)
    else:
        directed = _field(fields, "directed", bool, False)
        values = _field(fields, "values", str, None)
        network = network_of_links(
            n, _links(fields, n, directed), names, exponent, directed, values
        )
    return revised(
        network,
        notes=(*_texts(fields, "notes"), *network.notes),
        drawing=_array(fields, "drawing", (n, 2)) if "drawing" in fields else None,
        unit=_encodable(_field(fields, "unit", str, "")),
        walls=checked_walls(_field(fields, "walls", list, [])),
        radio=_radio(_field(fields, "radio", dict, {})) if "radio" in fields else None,
    )


def _radio(fields: dict[str, Any]) -> Radio:
    terms: dict[str, Any] = fields | {"name": _encodable(_field(fields, "name", str, OWN_RADIO))}
    try:
        return Radio(**terms)
    except TypeError:  # A field is missing or unknown.
        raise _damaged("radio") from None


def _table_fields(table: LinkArrays, n: int, directed: bool) -> dict[str, Any]:
    us, vs, values = table
    pairs = n * (n - 1) // (1 if directed else 2)
    if len(values) == pairs:
        return {"pairs" if directed else "triangle": _plain(values[np.lexsort((vs, us))])}
    if len(values) <= max(_MOST_ROWS, pairs / 3):
        return {"links": _plain(np.column_stack(table))}
    matrix = np.full((n, n), None)
    matrix[us, vs] = _plain(values)
    return {"pairs": matrix[_every_pair(n, directed)].tolist()}


def _every_pair(n: int, directed: bool) -> tuple[Indices, Indices]:
    """Return the pairs row by row: each in both orders if `directed`, or else lower index first."""
    us, vs = np.nonzero(~np.eye(n, dtype=bool) if directed else ~np.tri(n, dtype=bool))
    return us, vs


def _links(fields: dict[str, Any], n: int, directed: bool) -> LinkArrays:
    if "links" not in fields:
        key = "pairs" if "pairs" in fields else "triangle"
        cells = _field(fields, key, list, [])
        if len(cells) != n * (n - 1) // (1 if directed else 2):
            raise _damaged(key)
        listed = np.array([cell is not None for cell in cells], bool)
        values = [cell for cell in cells if cell is not None]
        us, vs = _every_pair(n, directed)
        return us[listed], vs[listed], _array({key: values}, key, (len(values),))
    rows = _array(fields, "links", (len(_field(fields, "links", list, [])), 3))
    if not np.isin(rows[:, :2], np.arange(n)).all():
        raise _damaged("links")
    return rows[:, 0].astype(np.intp), rows[:, 1].astype(np.intp), rows[:, 2]


def _plain(array: Floats) -> Any:
    """Return nested lists, with whole numbers as ints, which are shorter to write."""
    whole = (array == np.round(array)) & (np.abs(array) < 2**53)
    whole &= ~((array == 0) & np.signbit(array))
    values = array.astype(object)
    values[whole] = array[whole].astype(np.int64)
    return values.tolist()


def _field(fields: dict[str, Any], key: str, kind: type, default: Any) -> Any:
    if key in fields and type(fields[key]) is not kind:
        raise _damaged(key)
    return fields.get(key, default)


def _texts(fields: dict[str, Any], key: str) -> list[str]:
    texts = _field(fields, key, list, [])
    if not all(isinstance(text, str) for text in texts):
        raise _damaged(key)
    return [_encodable(text) for text in texts]


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _array(fields: dict[str, Any], key: str, *shapes: tuple[int, ...]) -> Floats:
    cells = np.array(_field(fields, key, list, []), object)
    if cells.shape not in shapes or not set(map(type, cells.flat)) <= {int, float}:
        raise _damaged(key)
    try:
        array = cells.astype(float)
    except OverflowError:
        raise _damaged(key) from None
    if not np.isfinite(array).all():
        raise _damaged(key)
    return array


def _damaged(key: str) -> InputError:
    return InputError(f'The saved network is damaged: its "{key}" field is not as it was written.')
