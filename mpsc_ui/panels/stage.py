"""The player on Explore. An edit on its map reruns only this, unless the sidebar must follow."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from mpsc_core import AlgorithmError, InputError, Network, Optimum
from mpsc_ui import edits
from mpsc_ui.address import fits_in_link
from mpsc_ui.panels.optimum import findings, known_best, search_of
from mpsc_ui.panels.saving import take_film
from mpsc_ui.scene import Json, best_overlay, blank_scene, still_scene
from mpsc_ui.shell.component import mount, take_actions
from mpsc_ui.shell.notices import notice, reported
from mpsc_ui.shell.runs import Playable, is_heavy, playable
from mpsc_ui.shell.session import write_address
from mpsc_ui.shell.tab import current_tab
from mpsc_ui.shell.work import Status
from mpsc_ui.workspace import Workspace

_KEY = "player"


def take_edits(workspace: Workspace) -> bool:
    """Do what the user did in the player. Return whether it was more than the player can show."""
    tab, filmed = current_tab(), False

    def act(action: Mapping[str, Any]) -> None:
        nonlocal filmed
        filmed |= action["do"] == "film"
        # A drag may pass through places that are not allowed. Only its end is worth a message.
        with suppress(InputError) if action.get("live") else reported():
            (take_film if action["do"] == "film" else workspace.apply)(action)

    take_actions(_KEY, act)
    return filmed or bool(tab.message or workspace.message or "message" in tab.objects)


def solve_ahead(workspace: Workspace) -> None:
    """Make a quick run before the sidebar is drawn.

    When a class arrives at once, the workers then solve for some while the server draws for others.
    """
    if (network := workspace.network) and not is_heavy(network, workspace.recipe):
        with suppress(InputError, AlgorithmError):  # The player will say so.
            playable(None, network, workspace.recipe, workspace.tries)


def show_stage(workspace: Workspace) -> bool:
    """Show the player, after the sidebar, and return whether there is a run in it."""
    network, outline = workspace.network, _outline(workspace)
    # Streamlit cannot interrupt a fragment, and the user must be able to interrupt long work.
    alone = network is None or not is_heavy(network, workspace.recipe)
    solved: bool | None = None

    def show() -> None:
        nonlocal solved
        if solved is not None and (take_edits(workspace) or _outline(workspace) != outline):
            st.rerun()
        before, solved = solved, _show_player(workspace, alone)
        if before not in (None, solved):
            st.rerun()

    if alone:
        st.fragment(show)()
    else:
        with st.container():
            show()
    return bool(solved)


def latest_result(workspace: Workspace) -> Callable[[], tuple[Playable, Optimum | None]]:
    """Return a function that gives the run and the optimum on screen, from any thread."""
    found = findings()

    def latest() -> tuple[Playable, Optimum | None]:
        network, recipe = workspace.network, workspace.recipe
        if network is None:
            raise InputError("The map is blank.")
        return playable(None, network, recipe, workspace.tries), found.best(network, recipe)

    return latest


def _show_player(workspace: Workspace, alone: bool) -> bool:
    network, failure = workspace.network, ""
    write_address(workspace)
    try:
        scene = _scene(workspace, Status())
    except (InputError, AlgorithmError) as error:
        scene, failure = json.dumps(_unsolved_scene(network, workspace.recipe.title)), str(error)
    best = known_best(network, workspace.recipe)
    data = {
        "best": best and best_overlay(best),
        "frame": workspace.draft.frame,
        "step": workspace.first_step,
        "caption": workspace.caption,
        "editing": edits.offered(network),
        "linkable": fits_in_link(workspace),
        "canUndo": workspace.can_undo,
        "canRedo": workspace.can_redo,
        "alone": alone,
    }
    mount("player", data, key=_KEY, written={"scene": scene})
    if failure:
        with st.container(key="failure"):
            notice(failure, tone="error")
    return network is not None and not failure


def _scene(workspace: Workspace, status: Status) -> str:
    if workspace.network is None:
        return json.dumps(blank_scene())
    return playable(status, workspace.network, workspace.recipe, workspace.tries).packed.scene


def _unsolved_scene(network: Network | None, title: str) -> Json:
    """Describe the sensors alone, so that the user can still see and change them."""
    assert network is not None
    blank, still = blank_scene(), still_scene(network)
    frame = blank["frames"][0] | still["frames"][0] | {"text": "There is no run to show."}
    return (
        blank | still | {"id": f"unsolved {network.fingerprint}", "title": title, "frames": [frame]}
    )


def _outline(workspace: Workspace) -> object:
    """Return all that the sidebar shows of the workspace."""
    draft, network, recipe = workspace.draft, workspace.network, workspace.recipe
    choices = draft.frame, draft.edited and draft.source == "Example", recipe, workspace.exponent
    if network is None:
        return choices
    searched = known_best(network, recipe) or search_of(network, recipe)
    particular = network.fingerprint if searched or network.radio else None
    return choices, network.names, network.notes, fits_in_link(workspace), particular
