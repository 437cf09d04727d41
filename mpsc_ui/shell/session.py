"""The current user's workspace, its message and its address, and moving between pages with it."""

from collections.abc import Mapping
from typing import NoReturn

import streamlit as st

from mpsc_core.recipe import Recipe
from mpsc_ui.address import open_query, to_query
from mpsc_ui.shell import keeping, stored
from mpsc_ui.shell.notices import notice, reported
from mpsc_ui.shell.tab import current_tab
from mpsc_ui.workspace import Draft, Workspace


def current_workspace() -> Workspace:
    """Return this user's workspace: what the browser kept, under what the page's address names."""
    tab = current_tab()

    def linked(workspace: Workspace) -> Workspace:
        with reported("This link is damaged or incomplete, so it was not opened."):
            open_query(workspace, tab.query)
        return workspace

    def new() -> Workspace:
        workspace = linked(Workspace())
        workspace.past.clear()
        return workspace

    return tab.lasting(
        "workspace",
        new,
        lambda workspace: stored.dump(tab.texts, workspace),
        lambda content: linked(stored.load(tab.texts, content)),
    )


def show_message(page: str) -> None:
    """Show what went wrong, over the page, until the user closes it or goes on to other work."""
    tab, workspace = current_tab(), current_workspace()
    if workspace.message:
        tab.message, workspace.message = workspace.message, ""
    now = page, workspace.draft, workspace.recipe
    message, since = tab.objects.get("message", ("", None))
    if tab.message:
        message, since, tab.message = tab.message, now, ""
    if not message or since != now:
        tab.objects.pop("message", None)
        return
    tab.objects["message"] = message, since
    with st.container(key="messages", horizontal=True, gap=None):
        notice(message, tone="error")
        st.button("Close", type="tertiary", on_click=tab.objects.pop, args=("message", None))


def write_address(
    workspace: Workspace, query: Mapping[str, str] | None = None, *, with_network: bool = True
) -> None:
    """Put the page's own `query`, then the workspace, in the address, and keep the tab's work.

    The browser replaces the address in place. `st.query_params` would add an entry to its history
    for every edit, and would need a rerun for every step.
    """
    shared = to_query(workspace) if with_network else {}
    keeping.send("address", list({**(query or {}), **shared}.items()))


def open_in_explore(recipe: Recipe, draft: Draft | None = None) -> NoReturn:
    """Go to Explore with these algorithms, on this network or the current one."""
    workspace = current_workspace()
    if draft:
        workspace.show(draft, recipe)
    else:
        workspace.use(recipe)
    st.switch_page("pages/explore.py")


def explore_button(recipe: Recipe, draft: Draft | None = None, key: str | None = None) -> None:
    """Offer to open these algorithms in Explore, on this network or the current one."""
    if st.button("Open in Explore", key, icon=":material/hub:"):
        open_in_explore(recipe, draft)
