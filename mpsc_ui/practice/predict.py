"""Predict the step."""

from dataclasses import replace
from functools import partial

import streamlit as st

from mpsc_core.registry import algorithm
from mpsc_core.teaching.practice.exercises import METHODS, MOST_NUMBER, OWN, SIZES, Exercise
from mpsc_core.teaching.practice.quiz import Quiz
from mpsc_core.words import short
from mpsc_ui.practice import progress
from mpsc_ui.practice.controls import BOARD, link_picker, show_map, show_reply
from mpsc_ui.shell.board import take_picks
from mpsc_ui.shell.notices import notice, reported
from mpsc_ui.shell.session import explore_button, write_address
from mpsc_ui.shell.tab import lasting, linked, remembered
from mpsc_ui.shell.widgets import control
from mpsc_ui.workspace import Draft, Workspace

_MOST_OWN_SENSORS = 30


def show(workspace: Workspace) -> None:
    """Show the exercise."""
    picture, side = st.columns([5, 3], gap="medium")
    question = side.container()
    exercise = _chosen()[0]
    with side:
        st.divider()
        _controls(exercise)
    own = exercise.size == OWN
    network = workspace.network if own else None
    if own and not (network and 2 <= len(network) <= _MOST_OWN_SENSORS and not network.directed):
        with picture:
            notice(
                f"An exercise needs from 2 to {_MOST_OWN_SENSORS} sensors in Explore, "
                "with links that weigh the same both ways."
            )
    else:
        name = f"{exercise} {network.fingerprint}" if network else str(exercise)
        quiz = progress.game(
            name,
            lambda: Quiz(network or exercise.network(), exercise.method),
            lambda new, kept: new.resume(*kept),
        )
        take_picks(BOARD, name, quiz.pick)
        progress.note(name, [quiz.results, quiz.missed])
        with picture:
            show_map(quiz.forest, quiz.links, quiz.reply, name, quiz.root)
        with question:
            _question(quiz, name, own)
        side.caption("The page's address reproduces this exercise: hand it out as a link.")
    write_address(workspace, {"part": "predict", "exercise": str(exercise)}, with_network=own)


def _chosen() -> list[Exercise]:
    """Return a list that holds the tab's exercise: the one that its address names, or its last."""
    chosen = lasting(
        "exercise",
        lambda: [Exercise()],
        lambda held: str(held[0]),
        lambda text: [Exercise.parse(text)],
    )

    def follow_link() -> None:
        if "exercise" in linked():
            with reported("This link is damaged, so another exercise is shown."):
                chosen[0] = Exercise.parse(linked()["exercise"])

    remembered("exercise link", follow_link)
    return chosen


def _controls(exercise: Exercise) -> None:
    def change(setting: str, value: object) -> None:
        _chosen()[0] = replace(_chosen()[0], version=Exercise.version, **{setting: value})  # type: ignore[arg-type]

    control(
        st.segmented_control,
        "Algorithm",
        exercise.method,
        partial(change, "method"),
        key="quiz_method",
        options=METHODS,
        format_func=lambda name: algorithm(name).title,
        required=True,
        width="stretch",
        label_visibility="collapsed",
    )
    left, right = st.columns(2, gap="xsmall")
    control(
        left.selectbox,
        "Network",
        exercise.size,
        partial(change, "size"),
        key="quiz_size",
        options=SIZES,
        format_func=lambda size: "The network in Explore" if size == OWN else f"{size} sensors",
        label_visibility="collapsed",
        filter_mode=None,
    )
    right.button(
        "New exercise",
        icon=":material/casino:",
        on_click=change,
        args=("number", exercise.number % MOST_NUMBER + 1),
        disabled=exercise.size == OWN,
        width="stretch",
    )


def _question(quiz: Quiz, name: str, own: bool) -> None:
    done, score = len(quiz.results), sum(quiz.results)
    if not quiz.steps:
        st.subheader("Nothing to predict")
        st.markdown(f"No single swap improves this network's MST, so {quiz.title} stops at once.")
    elif quiz.finished:
        st.subheader(f"Finished: {score} of {done} right first time")
        st.markdown(f"{quiz.title} stops here, at a cost of **{short(quiz.forest.cost, 4)}**.")
    else:
        st.subheader(f"Step {done + 1} of {len(quiz.steps)} · score {score} of {done}")
        st.markdown(quiz.question)
    show_reply(quiz.reply)
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Show me", icon=":material/visibility:", on_click=quiz.reveal, disabled=quiz.finished
        )
        st.button(
            "Start again", icon=":material/restart_alt:", on_click=progress.forget, args=(name,)
        )
        draft = None if own else Draft(quiz.forest.network, "File", "an exercise")
        explore_button(quiz.recipe, draft)
    link_picker(quiz.forest, name, quiz.pick)
