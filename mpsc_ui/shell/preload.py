"""Importing, once for the whole server, what the core imports only when it is needed.

Every user's page runs in its own thread. Two that import SciPy at once can see it half loaded, and
an import in the middle of a search would eat into its time limit.
"""

import gc
from importlib import import_module

import streamlit as st

from mpsc_core.driver.plugins import load_plugins
from mpsc_core.registry import constructors
from mpsc_ui.cli.app import keep_to_this_machine

_MODULES = ("pandas", "scipy.sparse.csgraph", "scipy.spatial", "highspy", "plotly.graph_objects")


@st.cache_resource(show_spinner="Starting up")
def preload() -> None:
    """Import it all. Other threads wait here until that is done."""
    keep_to_this_machine()
    for module in _MODULES:
        import_module(module)
    constructors()
    load_plugins()
    gc.freeze()  # Collections then pass over all that was imported, and stall nobody for long.
    gc.set_threshold(50_000, 5, 5)  # A page makes many short-lived objects, and few cycles.
