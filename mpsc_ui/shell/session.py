"""The current user's workspace, and moving between pages with it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NoReturn, TypeVar

import streamlit as st

from mpsc_core import InputError
from mpsc_core.recipe import Recipe
from mpsc_ui.address import open_query, to_query
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.notices import notice
from mpsc_ui.workspace import Draft, Workspace

T = TypeVar("T")


def remembered(key: str, make: Callable[[], T]) -> T:
    """Return an object that lasts as long as the browser's tab, making it on first use."""
    if key not in st.session_state:
        st.session_state[key] = make()
    value: T = st.session_state[key]
    return value


def current_workspace() -> Workspace:
    """Return this user's workspace. A new one starts from the page's address."""

    def from_address() -> Workspace:
        workspace = Workspace()
        with reporting(workspace, "This link is damaged or incomplete, so it was not opened."):
            open_query(workspace, st.query_params.to_dict())
        return workspace

    return remembered("workspace", from_address)


@contextmanager
def reporting(workspace: Workspace, lead: str = "") -> Iterator[None]:
    """Turn an InputError into a message for `show_problem`."""
    try:
        yield
    except InputError as error:
        workspace.problem = f"{lead} {error}".strip()


def show_problem(workspace: Workspace) -> None:
    """Show what went wrong, once, in a place that moves nothing else on the page."""
    with st.container(key="messages"):
        if workspace.problem:
            notice(workspace.problem, tone="error")
    workspace.problem = ""


def write_address(
    workspace: Workspace, query: Mapping[str, str] | None = None, *, with_network: bool = True
) -> None:
    """Keep the address in step with the workspace, after any `query` of the page's own.

    A page that does not use the network still carries one that the user chose, so that a reload
    loses nothing.

    The browser replaces the address in place. `st.query_params` would add an entry to its history
    for every edit, and would need a rerun for every step.
    """
    shared = to_query(workspace) if with_network or not workspace.untouched else {}
    with st.container(key="address"):
        mount("address", {"query": list({**(query or {}), **shared}.items())}, key="address_view")


def open_in_explore(recipe: Recipe, draft: Draft | None = None) -> NoReturn:
    """Go to Explore with these algorithms, on this network or the current one."""
    workspace = current_workspace()
    if draft:
        workspace.show(draft)
    workspace.recipe = recipe
    st.switch_page("pages/explore.py")


def explore_button(recipe: Recipe, draft: Draft | None = None, key: str | None = None) -> None:
    """Offer to open these algorithms in Explore, on this network or the current one."""
    if st.button("Open in Explore", key, icon=":material/hub:"):
        open_in_explore(recipe, draft)
