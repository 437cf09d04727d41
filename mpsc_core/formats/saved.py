"""Our own format: a network and its settings as JSON, without loss.

Users keep these files, and links hold the same fields, so version 1 must open for ever.
"""

import json
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_BYTES, Document, Options, quoted
from mpsc_core.formats.readers.json_text import check_limits
from mpsc_core.network.names import settle_names
from mpsc_core.network.network import Network, checked_exponent, network_of_links
from mpsc_core.recipe import Recipe
from mpsc_core.types import Floats, LinkArrays

FORMAT = "mpsc-lab"
VERSION = 1


def save(network: Network, recipe: Recipe | None = None, tries: bool = False) -> bytes:
    """Write a network and its settings. One too large to be opened again raises InputError."""
    fields = {"format": FORMAT, "version": VERSION, **network_fields(network)}
    if recipe is not None:
        fields["settings"] = asdict(recipe) | {
            "root": int(recipe.root),
            "repeat": bool(recipe.repeat),
            "seed": int(recipe.seed),
            "tries": bool(tries),
        }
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


def read(fields: dict[str, Any], options: Options) -> Document:
    """Open a saved network."""
    if (version := _field(fields, "version", int, 0)) != VERSION:
        raise InputError(
            f"The network was saved in format version {quoted(version)}, and this "
            f"release of MPSC Lab reads version {VERSION}. A newer release may open it."
        )
    network = network_from(fields, options)
    if fields.get("settings") is None:
        return Document(network)
    settings, default = _field(fields, "settings", dict, {}), Recipe()
    recipe = Recipe(
        _field(settings, "construct", str, default.construct),
        tuple(_field(settings, "improve", list, default.improve)),
        _field(settings, "root", int, default.root),
        _field(settings, "repeat", bool, default.repeat),
        _field(settings, "seed", int, default.seed),
    )
    recipe.check(network)
    return Document(network, recipe, _field(settings, "tries", bool, False))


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
        us, vs, values = network.table
        if len(values) == n * (n - 1) // 2:
            fields["triangle"] = _plain(values[np.lexsort((vs, us))])
        else:
            fields["links"] = _plain(np.column_stack(network.table))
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
    if n < 1 or sum(key in fields for key in ("points", "links", "triangle")) != 1:
        raise InputError('A saved network needs "sensors", and "points", "links" or "triangle".')
    names = _texts(fields, "names") if "names" in fields else None
    exponent = fields.get("exponent")
    if "points" in fields:
        points = _array(fields, "points", (n, 2), (n, 3))
        network = Network.from_points(points, checked_exponent(exponent), names)
    else:
        network = network_of_links(n, _links(fields, n), names, exponent)
    return replace(
        network,
        notes=(*_texts(fields, "notes"), *network.notes),
        drawing=_array(fields, "drawing", (n, 2)) if "drawing" in fields else None,
        unit=_encodable(_field(fields, "unit", str, "")),
    )


def _links(fields: dict[str, Any], n: int) -> LinkArrays:
    if "triangle" in fields:
        values = _array(fields, "triangle", (n * (n - 1) // 2,))
        us, vs = np.triu_indices(n, 1)
        return us, vs, values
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
