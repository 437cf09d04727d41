"""Predict the step."""

import re
from dataclasses import dataclass

import streamlit as st
from cachetools import LRUCache

from mpsc_core import InputError
from mpsc_core.errors import one_of, whole_number
from mpsc_core.teaching.practice.quiz import METHODS, Quiz, exercise_network, recipe_of
from mpsc_core.words import short
from mpsc_ui.panels.algorithms import title_of
from mpsc_ui.practice.desk import BOARD, link_picker, show_map, show_reply
from mpsc_ui.shell.board import take_picks
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.session import explore_button, remembered, reporting, write_address
from mpsc_ui.shell.widgets import kept
from mpsc_ui.workspace import Draft, Workspace

_OWN = 0
_SIZES = {6: "6 sensors", 8: "8 sensors", 12: "12 sensors", _OWN: "The network in Explore"}
_MOST_OWN_SENSORS = 30
_MOST_NUMBER = 999_999
_REMEMBERED = 12
_QUESTIONS = {
    "mst": "Which link does MST take next? It wants the **least weight**, and no cycle.",
    "ipk": "Which link does IPK take next? It wants the **least rise in power**, and no cycle.",
    "ipp": "Which link does IPP take next? It grows one tree from the square sensor, by the "
    "**least rise in power**.",
    "es": "Which swap **saves most**? Pick the link to add, then the link of its cycle to drop.",
}


@dataclass(frozen=True)
class Exercise:
    """What a link to an exercise holds."""

    method: str = "ipk"
    size: int = 8
    number: int = 1

    def __str__(self) -> str:
        return f"{self.method}-{self.size}-{self.number}x"  # The x shows that none was cut off.

    @staticmethod
    def parse(text: str) -> "Exercise":
        """Read what `str` wrote."""
        match = re.fullmatch(r"([a-z]+)-(\d{1,2})-(\d{1,9})x", text, re.ASCII)
        if not match or int(match[2]) not in _SIZES:
            raise InputError("Its exercise is cut short or changed.")
        number = whole_number(int(match[3]), "Its exercise number", 1, _MOST_NUMBER)
        return Exercise(one_of(match[1], "algorithm", METHODS), int(match[2]), number)


def open_link(workspace: Workspace) -> Exercise:
    """Return the exercise that the address names, or the first."""
    if "exercise" in st.query_params:
        with reporting(workspace, "This link is damaged, so another exercise is shown."):
            return Exercise.parse(st.query_params["exercise"])
    return Exercise()


def show(workspace: Workspace) -> None:
    """Show the exercise."""
    picture, side = st.columns([5, 3], gap="medium")
    question = side.container()
    with side:
        st.divider()
        exercise = st.session_state["exercise"] = _controls(st.session_state["exercise"])
    own = exercise.size == _OWN
    query = {"part": "predict", "exercise": str(exercise)}
    write_address(workspace, query, with_network=own)
    network = workspace.network if own else None
    if own and not (network and 2 <= len(network) <= _MOST_OWN_SENSORS):
        with picture:
            notice(f"An exercise needs from 2 to {_MOST_OWN_SENSORS} sensors in Explore.")
        return

    frame = f"{exercise} {network and network.fingerprint}"
    quizzes = remembered("quizzes", lambda: LRUCache[str, Quiz](_REMEMBERED))
    if frame not in quizzes:
        network = network or exercise_network(exercise.method, exercise.size, exercise.number)
        quizzes[frame] = Quiz(network, exercise.method)
    quiz = quizzes[frame]
    take_picks(BOARD, frame, quiz.pick)

    def start_again() -> None:
        quizzes.pop(frame, None)

    with picture:
        show_map(quiz.forest, quiz.links, quiz.reply, frame, 0 if quiz.method == "ipp" else None)
    with question:
        _progress(quiz)
        show_reply(quiz.reply)
        with st.container(horizontal=True, gap="xsmall"):
            st.button(
                "Show me",
                icon=":material/visibility:",
                on_click=quiz.reveal,
                disabled=quiz.finished,
            )
            st.button(
                "Start again",
                icon=":material/restart_alt:",
                on_click=start_again,
            )
            draft = None if own else Draft(quiz.forest.network, "File", "an exercise")
            explore_button(recipe_of(quiz.method), draft)
        link_picker(quiz.forest, frame, quiz.pick)
    side.caption("The page's address reproduces this exercise: hand it out as a link.")


def _controls(old: Exercise) -> Exercise:
    method = kept(
        st.segmented_control,
        "Algorithm",
        old.method,
        key="quiz_method",
        options=METHODS,
        format_func=title_of,
        required=True,
        width="stretch",
        label_visibility="collapsed",
    )
    left, right = st.columns(2, gap="xsmall")
    size = kept(
        left.selectbox,
        "Network",
        old.size,
        key="quiz_size",
        options=list(_SIZES),
        format_func=_SIZES.get,
        label_visibility="collapsed",
        filter_mode=None,
    )
    new = right.button(
        "New exercise", icon=":material/casino:", disabled=size == _OWN, width="stretch"
    )
    return Exercise(method, size, old.number % _MOST_NUMBER + 1 if new else old.number)


def _progress(quiz: Quiz) -> None:
    done, score = len(quiz.results), sum(quiz.results)
    if not quiz.steps:
        st.subheader("Nothing to predict")
        st.markdown("No single swap improves this network's MST, so ES stops at once.")
    elif quiz.finished:
        st.subheader(f"Finished: {score} of {done} right first time")
        st.markdown(f"{quiz.title} stops here, at a cost of **{short(quiz.forest.cost, 4)}**.")
    else:
        st.subheader(f"Step {done + 1} of {len(quiz.steps)} · score {score} of {done}")
        st.markdown(_QUESTIONS[quiz.method])
