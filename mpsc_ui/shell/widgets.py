"""Widgets that show a value which is kept, and may be changed, somewhere else."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

T = TypeVar("T")


def follow(widget: Callable[..., Any], label: str, current: T, *, key: str, **options: Any) -> T:
    """Show a widget at `current`, and return its value, which differs if the user changed it.

    The widget is set only when `current` moved away from it, as after an undo or on another page.
    Setting it on every run would overwrite a second quick change.
    """
    last: dict[str, object] = st.session_state.setdefault("followed", {})
    if key not in st.session_state or last.get(key) != current:
        st.session_state[key] = current
    value: T = widget(label, key=key, **options)
    last[key] = value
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
        st.segmented_control,
        f"Part of {page}",
        linked if linked is not None and linked in parts else next(iter(parts)),
        key=f"{page}_part",
        options=list(parts),
        format_func=parts.get,
        required=True,
        label_visibility="collapsed",
    )
