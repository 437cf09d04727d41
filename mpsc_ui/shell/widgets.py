"""Widgets that show a value which is kept, and may be changed, somewhere else."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

T = TypeVar("T")


def follow(widget: Callable[..., Any], label: str, current: T, *, key: str, **options: Any) -> T:
    """Show a widget at `current`, and return its value, which differs if the user changed it.

    Store a changed value before the next Streamlit call, where a newer run may end this one.

    When `current` moves away from the widget, as after an undo, a new widget takes its place.
    Setting the old one would not do: until the browser hears of that, it keeps sending the old
    value, which looks like a change by the user.
    """
    shown: dict[str, tuple[int, object]] = st.session_state.setdefault("followed", {})
    generation, last = shown.get(key, (0, current))
    generation += last != current
    shown[key] = generation, current
    start = _starting_at(widget, current, options)
    value: T = widget(label, key=f"{key}-{generation}", **start, **options)
    shown[key] = generation, value
    return value


def kept(widget: Callable[..., Any], label: str, first: T, *, key: str, **options: Any) -> T:
    """Show a widget that starts at `first`, and keeps its value over changes of page."""
    values: dict[str, Any] = st.session_state.setdefault("kept", {})
    value: T = follow(widget, label, values.get(key, first), key=key, **options)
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


def _starting_at(
    widget: Callable[..., Any], value: object, options: Mapping[str, Any]
) -> dict[str, object]:
    """Return the argument that gives this kind of widget its first value."""
    if widget.__name__ == "selectbox":
        return {"index": None if value is None else list(options["options"]).index(value)}
    if widget.__name__ in ("segmented_control", "pills"):
        return {"default": value}
    return {"value": value}
