"""The frame around every page: the navigation bar, the kept work, messages and running jobs."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from mpsc_ui.address import lacks_network
from mpsc_ui.shell import jobs, keeping
from mpsc_ui.shell.preload import preload
from mpsc_ui.shell.session import show_message
from mpsc_ui.shell.tab import current_tab

_HERE = Path(__file__).parent
_PAGES = ("explore", "compare", "experiments", "theory", "practice")
"""They have no icons: Streamlit may use one as the favicon, and fetches it from Google."""


def run_app() -> None:
    """Run the page that the user asked for, in its frame."""
    st.set_page_config(
        page_title="MPSC Lab",
        page_icon=str(_HERE / "icon.svg"),
        layout="wide",
        initial_sidebar_state=290,
    )
    st.logo(str(_HERE / "logo.svg"), icon_image=str(_HERE / "icon.svg"), size="large")
    st.html(_HERE / "style.css")
    preload()
    page, tab = _navigation(), current_tab()
    waiting = lacks_network(tab.query) and not tab.answered
    keeping.receive(asking=waiting)
    if waiting:
        st.caption("Opening this tab's network…")
        return
    over = st.container(key="over")
    with jobs.watching(over):
        page.run()
        with over.container():  # Always there, so that the jobs below it stay in their place.
            show_message(page.title)
            keeping.send("rest")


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
