"""JSON and JSON Lines, within the limit on nesting."""

import json
import re
from typing import Any

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_DEPTH, quoted

MAX_CONTAINERS = 1_500_000
MAX_VALUES = 5_000_000
"""Lists, objects and values each take many times more memory than their text."""

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?|//[^\n]*', re.DOTALL)
_SPACE = re.compile(r"(?:\s++|//.*+)*+")
"""What may stand before and between values."""


def is_json(text: str) -> bool:
    """Return whether the text starts as JSON does, rather than as a title in brackets."""
    return bool(re.match(_SPACE.pattern + r'(?:\{|\[\s*+(?:[\[{\]"\d-]|$))', text))


def parse(text: str, *, numbers_as_text: bool) -> Any:
    """Return the content; several values in a row become a list.

    With `numbers_as_text`, numbers stay as they were written, since one may be a name.
    """
    check_limits(text)
    keep = str if numbers_as_text else None
    decoder = json.JSONDecoder(
        parse_float=keep,
        parse_int=keep,
        parse_constant=keep,
        object_pairs_hook=_object,
        strict=False,
    )
    values: list[Any] = []
    offset = _after_space(text, 0)
    try:
        while offset < len(text):
            if values and text[offset] not in "[{":
                raise json.JSONDecodeError("Extra data", text, offset)
            value, end = decoder.raw_decode(text, offset)
            values.append(value)
            offset = _after_space(text, end)
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(
            f"Line {error.lineno}, character {error.colno} is not valid JSON: "
            f"{cause[0].lower()}{cause[1:]}."
        ) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits.") from None
    return values[0] if len(values) == 1 else values


def _after_space(text: str, offset: int) -> int:
    match = _SPACE.match(text, offset)
    return match.end() if match else offset


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        for key, value in pairs:
            if value != content[key]:
                raise InputError(f"The key {quoted(key)} has two values in one JSON object.")
    return content


def check_limits(text: str) -> None:
    """Raise InputError if the JSON is too deep or has too many parts, without parsing it."""
    bare = _STRING.sub("", text).encode("ascii", "ignore")
    others = bytes(set(range(128)) - set(b"[]{}"))
    opens = np.isin(np.frombuffer(bare.translate(None, others), np.uint8), list(b"[{"))
    if np.where(opens[: 2 * MAX_CONTAINERS], 1, -1).cumsum().max(initial=0) > MAX_DEPTH:
        raise InputError(f"The JSON is nested more than {MAX_DEPTH} levels deep.")
    if opens.sum() > MAX_CONTAINERS or bare.count(b",") > MAX_VALUES:
        raise InputError(
            f"The JSON has more than {MAX_CONTAINERS:,} lists and objects, "
            f"or {MAX_VALUES:,} values."
        )
