"""Messages that may hold users' text.

Streamlit's own message boxes and labels render Markdown, fetch images and typeset LaTeX, so a
sensor's or a file's name must never reach them.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from mpsc_core import AlgorithmError, InputError
from mpsc_ui.shell.tab import current_tab

Tone = Literal["info", "error", "success"]


def notice(*paragraphs: str, tone: Tone = "info") -> None:
    """Show plain text in a coloured box."""
    role = "alert" if tone == "error" else "status"
    body = "".join(f"<p>{escape(text)}</p>" for text in paragraphs)
    st.html(f'<div class="notice {tone}" role="{role}">{body}</div>')


@contextmanager
def reported(lead: str = "") -> Iterator[None]:
    """Turn bad input, or an algorithm's fault, into the tab's message."""
    try:
        yield
    except (InputError, AlgorithmError) as error:
        current_tab().message = f"{lead} {error}".strip()
