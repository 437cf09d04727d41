"""Choosing the problem, the algorithms and their options."""

from collections.abc import Iterable, Sequence

import streamlit as st

from mpsc_core.algorithm import Algorithm, Role
from mpsc_core.driver.plugins import load_plugins
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.registry import algorithm, registered
from mpsc_core.words import listing
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.widgets import control, follow, literal
from mpsc_ui.workspace import MAX_SEED, Workspace

_PAPER = (
    "The paper is Park and Sahni, *Power Assignment for Symmetric Communication in Wireless Sensor "
    "Networks*."
)
_LABELS: dict[Role, str] = {"constructor": "Build with", "improver": "Then improve, in this order"}


def problem_control(workspace: Workspace) -> None:
    """Show the switch between the problems."""
    meanings = (
        f"**{problem.title}** ({problem.acronym}): {problem.requirement.format(root='the source')}."
        for problem in PROBLEMS.values()
    )
    st.header(
        "Problem", help="\n\n".join(["Find the least total power at which…", *meanings, _PAPER])
    )
    control(
        st.segmented_control,
        "Problem",
        workspace.recipe.problem,
        workspace.set_problem,
        key="problem",
        options=list(PROBLEMS),
        format_func=lambda name: PROBLEMS[name].title.split()[0],
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )


def algorithm_panel(workspace: Workspace) -> None:
    """Show the problem and its algorithms: the paper's and the user's own, then the others."""
    problem_control(workspace)
    recipe = workspace.recipe
    offered = {role: list(registered(role, recipe.problem).values()) for role in _LABELS}
    # Where the paper proposes no algorithms for the problem, there is nothing to set apart.
    in_paper = all(any(each.in_paper for each in listed) for listed in offered.values())
    apart = {
        role: [each for each in listed if in_paper and not (each.in_paper or each.plugin)]
        for role, listed in offered.items()
    }
    for role, listed in offered.items():
        _chooser(workspace, role, [each for each in listed if each not in apart[role]], "first")
    with st.container():
        if others := [each for listed in apart.values() for each in listed]:
            in_use = any(each in recipe.algorithms for each in others)
            more = st.expander("Beyond the paper", in_use, key="beyond", on_change="rerun")
            if more.open:
                with more:
                    for role, listed in apart.items():
                        _chooser(workspace, role, listed, "other")
        option_controls(workspace, recipe.stages)
        if any(stage.one_pass for stage in recipe.algorithms):
            workspace.tries = follow(st.toggle, "Show rejected tries", workspace.tries, key="tries")
        if failures := load_plugins():
            notice(*failures, tone="error")


def option_controls(workspace: Workspace, names: Iterable[str]) -> None:
    """Show the options that matter to the problem and to these algorithms."""
    recipe, network = workspace.recipe, workspace.network
    chosen = [algorithm(name, recipe.problem) for name in dict.fromkeys(names)]
    rooted = [each for each in chosen if "root" in each.uses]
    is_source = PROBLEMS[recipe.problem].uses_root
    if network and (rooted or is_source):
        control(
            st.selectbox,
            "Source" if is_source else "Root",
            network.names[recipe.root],
            lambda name: workspace.apply({"do": "root", "name": name}),
            key="root",
            options=network.names,
            help="The sensor that must reach all others. It is drawn as a square."
            if is_source
            else f"The sensor at which to start, for {_titles(rooted)}. It is drawn as a square.",
        )
    if seeded := [each for each in chosen if "seed" in each.uses]:
        control(
            st.number_input,
            f"Seed of {_titles(seeded)}",
            recipe.seed,
            lambda seed: workspace.choose(seed=seed),
            key="recipe_seed",
            min_value=0,
            max_value=MAX_SEED,
        )
    if once := [each for each in chosen if each.one_pass]:
        control(
            st.toggle,
            "Repeat passes",
            recipe.repeat,
            lambda repeat: workspace.choose(repeat=repeat),
            key="repeat",
            help=f"Repeat the single pass of {_titles(once)} until it changes nothing.",
        )


def title_of(name: str, problem: str = SYMMETRIC) -> str:
    """Return the name of an algorithm as people see it."""
    return algorithm(name, problem).title


def _chooser(workspace: Workspace, role: Role, listed: Sequence[Algorithm], group: str) -> None:
    """Show a row of algorithms. Those that refuse the network follow it, greyed out."""
    network, recipe = workspace.network, workspace.recipe
    refusals = {each.name: each.refusal(network) if network else "" for each in listed}
    titles = {each.name: literal(each.title) for each in listed}
    names = [name for name in titles if not refusals[name]]
    key = f"{role}_{group}_{recipe.problem}_{len(names)}"
    shared = {
        "options": names,
        "format_func": titles.get,
        "help": "\n\n".join(f"**{titles[each.name]}**: {literal(each.summary)}" for each in listed),
    }

    def build_with(name: str | None) -> None:
        workspace.choose(construct=name or workspace.recipe.construct)

    def improve_with(picked: list[str]) -> None:
        stay = [name for name in workspace.recipe.improve if name in picked or name not in names]
        workspace.choose(improve=(*stay, *(name for name in picked if name not in stay)))

    if names and role == "constructor":
        current = recipe.construct if recipe.construct in names else None
        control(
            st.segmented_control,
            _LABELS[role],
            current,
            build_with,
            key=key,
            required=True,
            width="stretch",
            wrap=True,
            **shared,
        )
    elif names:
        picked = [name for name in dict.fromkeys(recipe.improve) if name in names]
        control(
            st.pills, _LABELS[role], picked, improve_with, key=key, selection_mode="multi", **shared
        )
    if refused := [name for name in titles if refusals[name]]:
        st.pills(
            "Not for this network",
            refused,
            format_func=titles.__getitem__,
            key=f"{key}_refused",
            disabled=True,
            help="\n\n".join(literal(refusals[name]) for name in refused),
        )


def _titles(algorithms: Sequence[Algorithm]) -> str:
    return listing([literal(each.title) for each in algorithms])
