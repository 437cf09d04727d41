"""The optima of the three problems on one network, side by side."""

from dataclasses import replace

import streamlit as st

from mpsc_core import Network, Optimum
from mpsc_core.driver.explain import unit_of
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.words import listing, short_down
from mpsc_ui.compare.comparison import percent_above, why_unsolvable
from mpsc_ui.panels.optimum import findings
from mpsc_ui.scene import Json, still_scene
from mpsc_ui.shell import jobs
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.runs import LIGHT_SENSORS
from mpsc_ui.shell.tab import remembered
from mpsc_ui.shell.widgets import control
from mpsc_ui.workspace import Workspace

FIRST_SECONDS, LONGER_SECONDS = 10, 60
"""How long each problem is searched unasked, and on request."""

_JOB = "three_optima"


def show_problems(workspace: Workspace, network: Network) -> None:
    """Show what is known of the three optima, and search for those that are not known."""
    recipes = [replace(workspace.recipe, problem=name) for name in PROBLEMS]
    unsolvable = {recipe: why for recipe in recipes if (why := why_unsolvable(network, recipe))}
    recipes = [recipe for recipe in recipes if recipe not in unsolvable]
    found = findings()

    def start(seconds: float, again: bool) -> None:
        def work(report: jobs.Report) -> None:
            for recipe in recipes:
                best = found.best(network, recipe)
                if not best or (again and not best.proven):
                    found.search(network, recipe, seconds, report)
                    report("Searching for the optima", fresh=True)

        jobs.start(_JOB, "The search", work, heavy=len(network) > LIGHT_SENSORS)

    searched: dict[str, object] = remembered(_JOB, dict)
    if searched.get("key") != (key := (network.fingerprint, workspace.recipe.root)):
        searched["key"] = key
        start(FIRST_SECONDS, again=False)
    job = jobs.find(_JOB)
    running = bool(job and job.running)
    optima = {recipe.problem: found.best(network, recipe) for recipe in recipes}

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader("What do two-way links cost?", width="stretch")
        if not running and not all(best and best.proven for best in optima.values()):
            st.button("Search longer", on_click=start, args=(LONGER_SECONDS, True))
        control(
            st.selectbox,
            "Source of the broadcast",
            network.names[workspace.recipe.root],
            lambda name: workspace.apply({"do": "root", "name": name}),
            key="three_source",
            options=network.names,
            width=200,
        )
    with st.container():
        if unsolvable:
            notice(*unsolvable.values(), tone="error")
        if job and job.reason:
            notice(job.reason)
        elif unknown := [PROBLEMS[name].title for name, best in optima.items() if not best]:
            notice(f"Still to come: {listing(unknown)}.")
    two_way = optima.get(SYMMETRIC)
    if sides := [_side(best, two_way) for best in optima.values() if best]:
        mount("pair", {"sides": sides, "frame": network.fingerprint}, key="three")


def optimum_side(best: Optimum, title: str) -> Json:
    """Describe the best solution found, for one of the maps of the view `pair`."""
    scene = still_scene(best.network, best.edges, best.powers, best.problem, best.root)
    bound = short_down(best.lower_bound, 4) + unit_of(best.network)
    proof = "Proven optimal." if best.proven else f"Not proven: the optimum is at least {bound}."
    return {"title": title, "scene": scene | {"showPowers": True}, "text": proof}


def _side(best: Optimum, two_way: Optimum | None) -> Json:
    problem = PROBLEMS[best.problem]
    side = optimum_side(best, problem.title)
    sentences = [f"Powers at which {problem.met(best.network, best.root)}.", side["text"]]
    if two_way and best is not two_way and (above := percent_above(best.cost, two_way.cost)):
        other = "two-way links" if two_way.proven else "the best two-way links found"
        sentences.insert(1, f"{abs(above):.1f}% {'more' if above > 0 else 'less'} than {other}.")
    return side | {"text": " ".join(sentences)}
