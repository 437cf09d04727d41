"""The look of the charts that Streamlit draws."""

from typing import Any, Literal

import plotly.graph_objects as go
import streamlit as st

# Okabe and Ito's colours, which colour-blind viewers can tell apart, on light and dark alike.
BLUE, ORANGE, GREEN, PURPLE, VERMILION, GREY = (
    "#2f80d0",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#d55e00",
    "#8793a3",
)
OPTIMUM_COLOUR = PURPLE


def chart(
    figure: go.Figure, *, key: str, alt: str, height: int = 320, clickable: bool = False
) -> list[dict[str, Any]]:
    """Draw a figure, and return its clicked points. `alt` describes it to screen readers."""
    figure.update_layout(
        height=height,
        margin={"l": 10, "r": 10, "t": 34, "b": 10},
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "title": None},
        font={"size": 13},
        dragmode=False,
    )
    mode: Literal["rerun", "ignore"] = "rerun" if clickable else "ignore"
    event: Any = st.plotly_chart(
        figure,
        key=key,
        alt=alt,
        on_select=mode,
        selection_mode="points",
        config={"displayModeBar": False, "showSendToCloud": False, "typesetMath": False},
    )
    return list(event.selection.points) if clickable else []
