"""Finding the optimum of the network on screen."""

import streamlit as st
from cachetools import LRUCache

from mpsc_core import Network, Optimum, optimum
from mpsc_core.words import short, short_pair
from mpsc_ui.shell.session import remembered
from mpsc_ui.shell.widgets import kept
from mpsc_ui.shell.work import Status

_LIMITS = {10: "10 s", 60: "1 min", 300: "5 min"}
_LIGHT_SENSORS = 30
_REMEMBERED = 8


def known_best(network: Network | None) -> Optimum | None:
    """Return what this user's searches have found out about the network."""
    return _results().get(network.fingerprint) if network else None


def optimum_panel(network: Network | None) -> int | None:
    """Show the controls. If the user asked for a search, return its time limit.

    The page searches last, once all else is on screen. Any click then stops the search, by starting
    the page again; the Stop button needs no code of its own.
    """
    st.header("Optimum")
    best = known_best(network)
    if best and best.proven:
        st.caption(f"Proven: no tree costs less than **{short(best.cost, 4)}**.")
        return None
    left, right = st.columns([5, 3], gap="xsmall")
    limit = kept(
        right.selectbox,
        "Time limit",
        60,
        key="limit",
        options=list(_LIMITS),
        format_func=_LIMITS.get,
        label_visibility="collapsed",
        filter_mode=None,
    )
    place = left.empty()
    label = "Search again" if best else "Find the optimum"
    if place.button(label, key="find", disabled=network is None, width="stretch"):
        place.button("Stop", icon=":material/stop:", type="primary", width="stretch")
        return int(limit)
    if best:
        bound, cost = short_pair(best.lower_bound, best.cost)
        st.caption(f"Not proven: the optimum lies between **{bound}** and **{cost}**.")
    return None


def search(status: Status, network: Network, time_limit: float) -> Optimum:
    """Search for the optimum, keeping the best so far in case the user stops it."""
    results = _results()

    def keep(found: Optimum) -> Optimum:
        old = results.get(network.fingerprint, found)
        if not found.proven:
            tree = min(old, found, key=lambda result: result.cost)
            bound = max(old.lower_bound, found.lower_bound)
            found = Optimum(network, tree.cost, tree.powers, tree.edges, bound, old.proven)
        results[network.fingerprint] = found
        return found

    with status.working("heavy" if len(network) > _LIGHT_SENSORS else "light") as report:

        def progress(found: Optimum) -> None:
            best = keep(found)
            bound, cost = short_pair(best.lower_bound, best.cost)
            report(f"The optimum lies between {bound} and {cost}", None)

        return keep(optimum(network, time_limit, progress=progress))


def _results() -> LRUCache[str, Optimum]:
    return remembered("optima", lambda: LRUCache[str, Optimum](_REMEMBERED))
