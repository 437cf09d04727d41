"""The player's baseline: a Streamlit script that steps with `st.fragment` and `st.plotly_chart`.

It draws less than the player (ranges, tree and sensors, one trace each), from a cached run.
"""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from mpsc_core import Run, random_network, solve
from mpsc_core.teaching.theory.potential import forest_after

_CIRCLE = np.append(np.linspace(0, 2 * np.pi, 33), np.nan)


@st.cache_resource
def cached_run(size: int) -> Run:
    """Return IPK's run on the benchmark's network."""
    return solve(random_network(size, seed=1), "ipk")


@st.fragment
def player(run: Run) -> None:
    """Draw the current step, and go forward on the Right key."""
    step = st.session_state.get("step", int(st.query_params["step"]))
    step = st.session_state["step"] = step + st.button("Forward", shortcut="Right")
    forest = forest_after(run, step)
    assert run.network.points is not None
    x, y = run.network.points.T
    radii = np.sqrt(forest.power)[:, None]
    ends = np.array([(u, v, -1) for u, v in forest.links()]).ravel()
    figure = go.Figure(layout={"title": f"Step {step}", "yaxis_scaleanchor": "x", "height": 560})
    figure.add_scatter(
        x=(x[:, None] + radii * np.cos(_CIRCLE)).ravel(),
        y=(y[:, None] + radii * np.sin(_CIRCLE)).ravel(),
        fill="toself",
    )
    figure.add_scatter(x=np.append(x, np.nan)[ends], y=np.append(y, np.nan)[ends], mode="lines")
    figure.add_scatter(x=x, y=y, mode="markers")
    st.plotly_chart(figure, key="map")


player(cached_run(int(st.query_params["size"])))
