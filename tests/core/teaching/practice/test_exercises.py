"""Links that were handed out name these networks, so the samples must never change."""

import json
from pathlib import Path

import pytest

from mpsc_core import InputError
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import placed
from mpsc_core.teaching.practice.exercises import METHODS, Exercise, recipe_of
from mpsc_core.teaching.practice.puzzles import PUZZLES
from tests.core.teaching.answers import ties_of

SAMPLES = {
    query: points
    for version in (1, 2)
    for query, points in json.loads(
        Path(__file__).with_name(f"version{version}.json").read_text(encoding="utf-8")
    ).items()
}


@pytest.mark.parametrize("query", SAMPLES)
def test_a_link_keeps_its_sensors(query):
    kind, _, name = query.partition("=")
    if kind == "puzzle":
        network = PUZZLES[int(name) - 1].network
    else:
        assert str(Exercise.parse(name)) == name
        network = Exercise.parse(name).network()
    assert network.points.tolist() == placed(SAMPLES[query]).points.tolist()


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_new_exercises_have_no_ties(method):
    for size, number in ((6, 1), (6, 2), (8, 3), (8, 4), (12, 5)):
        run = run_recipe(Exercise(method, size, number).network(), recipe_of(method))
        assert any(step.stage == method for step in run.steps)
        assert ties_of(run, method) == []


def test_the_search_for_ties_finds_those_of_the_first_version():
    run = run_recipe(Exercise.parse("mst-12-999999x").network(), recipe_of("mst"))
    assert ties_of(run)


@pytest.mark.parametrize("text", ["ipk-8-2", "ipk-8-2v", "ipk-8-2v3", "ipk-7-2v2", "gfc-8-2v2"])
def test_a_changed_link_is_refused(text):
    with pytest.raises(InputError):
        Exercise.parse(text)
