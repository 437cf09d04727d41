"""Widgets that show a value which is kept, and may be changed, somewhere else."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from mpsc_ui.shell.keeping import CONTROLS
from mpsc_ui.shell.notices import reported
from mpsc_ui.shell.tab import current_tab, lasting, remembered

T = TypeVar("T")

_MARKUP = str.maketrans({sign: f"\\{sign}" for sign in "\\`*_[]()<>#!|~$:&@.-+="})


def control(
    widget: Callable[..., Any],
    label: str,
    current: T,
    change: Callable[[T], object],
    *,
    key: str,
    **options: Any,
) -> None:
    """Show a widget at `current`, and hand what the user chooses to `change`.

    That happens before the next run draws anything, so that every part of the page shows the same
    state. If `change` raises InputError, the user is told and the widget goes back.
    """
    name = _name_at(key, current)

    def changed() -> None:
        value = st.session_state[name]
        if (shown := _shown()[key]).name == name:
            shown.value = value
        with reported():
            change(value)

    widget(label, key=name, on_change=changed, **_starting_at(widget, current, options), **options)


def follow(widget: Callable[..., Any], label: str, current: T, *, key: str, **options: Any) -> T:
    """Show a widget at `current`, and return its value, which differs if the user changed it.

    Store a changed value before the next Streamlit call, where a newer run may end this one. Where
    the value affects what is drawn above the widget, use `control`.
    """
    name = _name_at(key, current)
    value: T = widget(label, key=name, **_starting_at(widget, current, options), **options)
    _shown()[key].value = value
    return value


def kept(widget: Callable[..., Any], label: str, first: T, *, key: str, **options: Any) -> T:
    """Show a widget that starts at `first`, and keeps its value over changes of page and reloads.

    Its values must be JSON's. One that is no longer on offer gives way to `first`.
    """
    values: dict[str, Any] = lasting(CONTROLS, dict)
    current = values[key] if key in values and _fits(values[key], first, options) else first
    value: T = follow(widget, label, current, key=key, **options)
    values[key] = value
    return value


def part_chooser(page: str, parts: Mapping[str, str], linked: str | None) -> str:
    """Let the user choose among a page's parts, starting at the one that a link names."""
    return kept(
        st.pills,
        f"Part of {page}",
        linked if linked is not None and linked in parts else next(iter(parts)),
        key=f"{page}_part",
        options=list(parts),
        format_func=parts.get,
        required=True,
        label_visibility="collapsed",
    )


def literal(text: str) -> str:
    r"""Make a user's text safe in a label or a tooltip, which render Markdown.

    >>> literal("![a](b)")
    '\\!\\[a\\]\\(b\\)'
    """
    return " ".join(text.split()).translate(_MARKUP)


@dataclass
class _Shown:
    """A widget on screen: its key, and the value that it has there."""

    name: str
    generation: int
    value: object


def _shown() -> dict[str, _Shown]:
    return remembered("widgets", dict)


def _name_at(key: str, current: object) -> str:
    """Return the key of a widget that shows `current`.

    When `current` moves away from the widget, as after an undo, a new widget takes its place.
    Setting the old one would not do: until the browser hears of that, it keeps sending the old
    value, which looks like a change by the user.
    """
    shown = _shown().get(key)
    if shown is None or shown.value != current:
        generation = shown.generation + 1 if shown else 0
        name = f"{key}-{current_tab().id}-{generation}"
        shown = _shown()[key] = _Shown(name, generation, current)
    return shown.name


def _fits(value: Any, first: object, options: Mapping[str, Any]) -> bool:
    """Return whether a widget with these options can show the value."""
    if "options" in options:
        items = value if isinstance(value, list) else [value]
        listed = all(any(_same(item, offer) for offer in options["options"]) for item in items)
        return listed and isinstance(value, list) == isinstance(first, list)
    least, most = options.get("min_value"), options.get("max_value")
    return (
        type(value) is type(first)
        and (least is None or value >= least)
        and (most is None or value <= most)
    )


def _same(value: object, offer: object) -> bool:
    return type(value) is type(offer) and value == offer


def _starting_at(
    widget: Callable[..., Any], value: object, options: Mapping[str, Any]
) -> dict[str, object]:
    """Return the argument that gives this kind of widget its first value."""
    if widget.__name__ in ("selectbox", "radio"):
        return {"index": None if value is None else list(options["options"]).index(value)}
    if widget.__name__ in ("segmented_control", "pills", "multiselect"):
        return {"default": value}
    return {"value": value}
