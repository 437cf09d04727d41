"""Why two-way? Five sensors, whose circles the user drags."""

import streamlit as st

from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import FIVE
from mpsc_ui.lesson.slides import five_sensors
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.session import explore_button
from mpsc_ui.workspace import Draft


def show() -> None:
    """Show the part."""
    circles = five_sensors("Strong only", "Disconnected", "Wasteful", "Cheapest", buttons=True).data
    words, corner = st.columns([5, 1], vertical_alignment="center")
    words.markdown(
        "A radio expects an **acknowledgment** from the next hop, so a link is of use only if each "
        "end reaches the other. Reaching a distance *r* takes power *r*². **Drag the circles**: "
        f"can you join all five by two-way links for a total of {circles['least']:g}?"
    )
    with corner:
        explore_button(Recipe(), Draft(FIVE, "File", "the five sensors of Theory"))
    mount("lesson/ranges", circles, key="five")
