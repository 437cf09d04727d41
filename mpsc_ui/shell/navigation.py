"""The frame around every page: title, logo, styles and the navigation bar."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from mpsc_ui.shell.preload import preload

_HERE = Path(__file__).parent
_PAGES = ("explore", "compare", "experiments", "theory", "practice")
"""They have no icons: Streamlit may use one as the favicon, and fetches it from Google."""


def frame() -> Page:
    """Set the app up, and return the page that the user asked for."""
    st.set_page_config(
        page_title="MPSC Lab",
        page_icon=str(_HERE / "icon.svg"),
        layout="wide",
        initial_sidebar_state=290,
    )
    st.logo(str(_HERE / "logo.svg"), icon_image=str(_HERE / "icon.svg"), size="large")
    st.html(_HERE / "style.css")
    preload()
    return _navigation()


def ensure_frame() -> None:
    """Start again from app.py if it was skipped. Every page calls this first.

    When a server's first visit is a deep link, Streamlit finds `pages/` by itself and runs the page
    alone. Declaring the navigation turns that off.
    """
    if not st.session_state.get("framed"):
        _navigation()
        st.rerun()


def _navigation() -> Page:
    st.session_state["framed"] = True
    pages = [
        st.Page(f"pages/{name}.py", title=name.title(), default=name == "explore")
        for name in _PAGES
    ]
    return st.navigation(pages, position="top")
