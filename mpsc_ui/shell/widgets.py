"""Widgets that show a value which is kept, and may be changed, somewhere else."""

from collections.abc import Callable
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
