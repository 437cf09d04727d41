"""The frame around every page: title, logo, styles and the navigation bar."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

_HERE = Path(__file__).parent
_PAGES = {
    "explore": ":material/hub:",
    "compare": ":material/compare:",
    "experiments": ":material/science:",
    "theory": ":material/function:",
    "practice": ":material/school:",
}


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
        st.Page(f"pages/{name}.py", title=name.title(), icon=icon, default=name == "explore")
        for name, icon in _PAGES.items()
    ]
    return st.navigation(pages, position="top")
