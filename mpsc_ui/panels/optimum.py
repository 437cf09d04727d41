"""Finding the optimum of the network on screen, as a job that outlasts a change of page."""

import math
from contextlib import suppress
from typing import Any

import streamlit as st

from mpsc_core import Network, Optimum
from mpsc_core.problem import problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.words import short, short_range
from mpsc_ui.shell import jobs, tasks, workers
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.tab import lasting
from mpsc_ui.shell.tasks import Found
from mpsc_ui.shell.widgets import kept

JOB = "optimum"

_LIMITS = {10: "10 s", 60: "1 min", 300: "5 min"}
_INSTANT_SENSORS = 15
"""Up to this size, a search is over before a worker process could start."""

_REMEMBERED = 8


class Findings:
    """What one user's searches have found, for the last few networks and problems."""

    def __init__(self, kept: Any = ()) -> None:
        self._found = {
            str(key): Found(
                float(fields["cost"]),
                tuple((int(u), int(v)) for u, v in fields["edges"]),
                float(fields["lower_bound"]),
                bool(fields["proven"]),
                str(fields["reason"]),
            )
            for key, fields in kept
        }

    def dump(self) -> object:
        """Return what the constructor takes."""
        return [[key, vars(found)] for key, found in self._found.items()]

    def best(self, network: Network | None, recipe: Recipe) -> Optimum | None:
        """Return the best that is known for the recipe's problem and root."""
        if network is None or not (found := self._found.get(_key(network, recipe))):
            return None
        problem = problem_named(recipe.problem)
        root = recipe.root if problem.uses_root else 0
        # It may have come from the browser, so it must be a solution of the cost that it claims.
        if all(0 <= u < len(network) for ends in found.edges for u in ends):
            with suppress(ValueError):
                links = problem.start(network, root, found.edges)
                is_sound = links.solved and math.isclose(found.cost, links.cost)
                if is_sound and 0 <= found.lower_bound <= found.cost:
                    powers = tuple(links.power.tolist())
                    return Optimum(
                        network, powers=powers, problem=problem.name, root=root, **vars(found)
                    )
        return None

    def search(self, network: Network, recipe: Recipe, seconds: float, report: jobs.Report) -> None:
        """Search as part of a job, keeping the best so far in case the user stops it."""
        key, text = _key(network, recipe), "Searching for the optimum"

        def keep(new: Found) -> Found:
            found = self._found.get(key, new).joined(new)
            others = [item for item in self._found.items() if item[0] != key]
            self._found = dict([*others[1 - _REMEMBERED :], (key, found)])
            return found

        def progress(new: Found) -> None:
            nonlocal text
            found = keep(new)
            low, high = short_range(found.lower_bound, found.cost)
            text = f"The optimum lies between {low} and {high}"
            report(text)

        def tick() -> None:
            report(text)

        tick()
        task = network, seconds, recipe.problem, recipe.root
        if len(network) <= _INSTANT_SENSORS:
            keep(tasks.search(*task, progress=progress))
        else:
            keep(workers.call(tasks.search, *task, progress=progress, tick=tick, background=True))


def findings() -> Findings:
    """Return this tab's findings."""
    return lasting("optima", Findings, Findings.dump, Findings)


def known_best(network: Network | None, recipe: Recipe) -> Optimum | None:
    """Return what this user has found out about the network, for the recipe's problem and root."""
    return findings().best(network, recipe)


def start_search(network: Network, recipe: Recipe, seconds: float) -> jobs.Job:
    """Search for the optimum of the recipe's problem, in place of this tab's last search."""
    found = findings()
    lasting("search", dict[str, str])["key"] = _key(network, recipe)
    return jobs.start(
        JOB,
        "The search",
        lambda report: found.search(network, recipe, seconds, report),
        heavy=len(network) > _INSTANT_SENSORS,
    )


def search_of(network: Network | None, recipe: Recipe) -> jobs.Job | None:
    """Return this tab's last search, if it was for this network and problem."""
    is_same = network and lasting("search", dict[str, str]).get("key") == _key(network, recipe)
    return jobs.find(JOB) if is_same else None


def optimum_panel(network: Network | None, recipe: Recipe) -> None:
    """Show the button that starts a search, and what has been found."""
    job = search_of(network, recipe)
    best = known_best(network, recipe)
    if best and best.proven:
        st.caption(f"Proven: nothing costs less than **{short(best.cost, 4)}**.")
        return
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
    searching = bool(job and job.running)
    label = "Searching" if searching else "Search again" if best else "Find the optimum"
    idle = network is not None and not searching
    if left.button(label, key="find", disabled=not idle, width="stretch") and network:
        start_search(network, recipe, limit)
        st.rerun()
    reason = job.reason if job else ""
    if best and not searching:
        low, high = short_range(best.lower_bound, best.cost)
        notice(f"Not proven: the optimum lies between {low} and {high}. {reason or best.reason}")
    elif reason:
        notice(reason, tone="error")


def _key(network: Network, recipe: Recipe) -> str:
    root = recipe.root if problem_named(recipe.problem).uses_root else 0
    return f"{network.fingerprint} {recipe.problem} {root}"
