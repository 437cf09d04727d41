"""The lesson's place in the app: a button on Explore, which it replaces while it is open."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mpsc_ui.shell import jobs
from mpsc_ui.shell.component import mount, take_actions
from mpsc_ui.shell.session import open_in_explore, write_address
from mpsc_ui.shell.tab import lasting, linked, remembered
from mpsc_ui.workspace import Draft, Workspace

_PARAMETER = "lesson"


def is_open() -> bool:
    """Return whether the lesson is on screen."""
    return _PARAMETER in st.query_params


def offer(workspace: Workspace) -> None:
    """Show the button that opens the lesson. It stands out on a first visit."""
    first = workspace.untouched and not linked() and not _place()
    with _corner():
        st.button(
            "New here? See the problem in one minute" if first else "Lesson",
            icon=":material/school:",
            type="primary" if first else "secondary",
            on_click=st.query_params.update,
            args=({_PARAMETER: ""},),
        )


def show(workspace: Workspace) -> None:
    """Show the lesson, at the slide that the address names or where it was left."""
    from mpsc_core.teaching.study import finished_rows, study_rows
    from mpsc_ui.lesson import script

    chapters = script.chapters()
    slides = {slide.key: slide for listed in chapters.values() for slide in listed}
    keys, place = list(slides), _place()

    def act(action: Mapping[str, Any]) -> None:
        place["slide"] = action["slide"]
        linked_step.clear()
        if action["do"] == "go":
            if (job := jobs.find("lesson")) and not job.running:
                jobs.forget("lesson")  # A study that was stopped starts again.
            return
        st.query_params.clear()
        slide = slides[action["slide"]]
        if action["do"] == "explore" and slide.view.explore:
            network, recipe = slide.view.explore
            open_in_explore(recipe, Draft(network, "File", "the lesson"))
        st.rerun()

    linked_step = remembered("lesson link", lambda: _follow_link(keys, place))
    take_actions("lesson", act)
    if place.get("slide") not in keys:
        place["slide"] = keys[0]
    with _corner():
        st.download_button(
            "Export this lesson",
            script.lesson_html,
            "mpsc-lesson.html",
            "text/html",
            icon=":material/download:",
            on_click="ignore",
        )
    # The study starts a few slides early, so that nobody waits for it.
    near = keys.index(place["slide"]) >= keys.index(chapters[script.RESULTS][0].key) - 4
    if near and not jobs.find("lesson") and finished_rows() is None:
        title = "The lesson's study"
        jobs.start("lesson", title, lambda report: study_rows(lambda done: report(title, done)))
    data = {"slides": script.slide_data(), "start": place["slide"], "step": linked_step.get("at")}
    mount("lesson/lesson", data, key="lesson")
    write_address(workspace, {_PARAMETER: place["slide"]}, with_network=False)


def _corner() -> DeltaGenerator:
    st.html(Path(__file__).with_name("corner.css"))
    return st.container(key="lesson_corner")


def _place() -> dict[str, Any]:
    return lasting("lesson", dict)


def _follow_link(keys: list[str], place: dict[str, Any]) -> dict[str, int]:
    """Go to the slide that the address names, by key or by number. Return any step in it."""
    named, step = linked().get(_PARAMETER), linked().get("at", "")
    if not named:
        return {}
    numbered = {str(number): key for number, key in enumerate(keys, 1)}
    place["slide"] = numbered.get(named, named)
    return {"at": int(step)} if step.isdecimal() and len(step) < 5 else {}
