"""Choosing the algorithms and their options."""

from dataclasses import replace

import streamlit as st

from mpsc_core.registry import algorithm, constructors, improvers
from mpsc_ui.shell.widgets import follow
from mpsc_ui.workspace import MAX_SEED, Workspace


def algorithm_panel(workspace: Workspace) -> None:
    """Show the controls, and apply what the user changed."""
    st.header("Algorithms")
    old = workspace.recipe
    construct = follow(
        st.segmented_control,
        "Build a tree with",
        old.construct,
        key="construct",
        options=constructors(),
        format_func=title_of,
        required=True,
        width="stretch",
        help=_glossary(constructors()),
    )
    workspace.recipe = replace(workspace.recipe, construct=construct)
    picked = follow(
        st.pills,
        "Then improve it, in the order clicked",
        list(dict.fromkeys(old.improve)),
        key="improve",
        options=improvers(),
        format_func=title_of,
        selection_mode="multi",
        help=_glossary(improvers()),
    )
    kept = [name for name in old.improve if name in picked]
    improve = (*kept, *(name for name in picked if name not in kept))
    workspace.recipe = replace(workspace.recipe, improve=improve)
    with st.container():
        option_controls(workspace, workspace.recipe.stages)
        if any(algorithm(name).one_pass for name in improve):
            workspace.tries = follow(st.toggle, "Show rejected tries", workspace.tries, key="tries")


def option_controls(workspace: Workspace, names: tuple[str, ...]) -> None:
    """Show the options that matter to these algorithms."""
    recipe, network = workspace.recipe, workspace.network
    if network and {"ipp", "sweep"} & set(names):
        name = follow(
            st.selectbox,
            "Root",
            network.names[recipe.root],
            key="root",
            options=network.names,
            help="IPP grows from this sensor, and sweep starts there. It is drawn as a square.",
        )
        workspace.recipe = replace(workspace.recipe, root=network.names.index(name))
    if "ils" in names:
        seed = follow(
            st.number_input,
            "Seed of ILS",
            recipe.seed,
            key="ils_seed",
            min_value=0,
            max_value=MAX_SEED,
        )
        workspace.recipe = replace(workspace.recipe, seed=seed)
    if any(algorithm(name).one_pass for name in names):
        repeat = follow(
            st.toggle,
            "Repeat passes",
            recipe.repeat,
            key="repeat",
            help="Sweep, ES1a and ES1b make one pass. This repeats it until nothing changes.",
        )
        workspace.recipe = replace(workspace.recipe, repeat=repeat)


def title_of(name: str) -> str:
    """Return the name of an algorithm as people see it."""
    return algorithm(name).title


def _glossary(names: tuple[str, ...]) -> str:
    return "\n\n".join(f"**{title_of(name)}.** {algorithm(name).summary}" for name in names)
