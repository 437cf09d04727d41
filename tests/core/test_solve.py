import numpy as np
import pytest

from mpsc_core import InputError, random_network, solve
from mpsc_core.recipe import Recipe
from mpsc_core.solve import MAX_TRIES, RIVALS_UP_TO, run_recipe

NETWORK = random_network(12, seed=4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"construct": "prim"}, "Unknown constructor 'prim'. Choose from mst, ipk, ipp, gfc"),
        ({"construct": "es2"}, "Unknown constructor 'es2'"),
        ({"construct": 7}, "Unknown constructor 7"),
        ({"improve": ["sweep", "es3"]}, "Unknown improver 'es3'. Choose from sweep, es1a"),
        ({"improve": "mst"}, "Unknown improver 'mst'"),
        ({"improve": [["es2"]]}, r"Unknown improver \['es2'\]"),
        ({"improve": 2}, "improvers must be a list of names, not 2"),
        ({"improve": {"es", "sweep"}}, "improvers must be a list of names"),
        ({"repeat": "no"}, "Repeat must be True or False, not 'no'"),
        ({"root": 12}, "root must be a whole number from 0 to 11, not 12"),
        ({"root": -1}, "root"),
        ({"root": "A"}, "root"),
        ({"seed": 0.5}, "seed must be a whole number"),
    ],
)
def test_bad_arguments_are_refused_with_the_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(NETWORK, **arguments)


def test_points_in_place_of_a_network_are_answered_with_how_to_make_one():
    with pytest.raises(InputError, match=r"Expected a Network, not list.*Network\.from_points"):
        solve([[0, 0], [1, 1]])


def test_improvers_may_be_one_name_any_iterable_or_none():
    listed = solve(NETWORK, "mst", ["es1a"])
    assert solve(NETWORK, "mst", "es1a") == solve(NETWORK, "mst", iter(["es1a"])) == listed
    assert solve(NETWORK, "mst", None) == solve(NETWORK, "mst") != listed


@pytest.mark.parametrize("root", [0, np.int64(7)])
def test_ipp_starts_at_the_root(root):
    assert root in solve(NETWORK, "ipp", root=root).steps[0].added[0]


def test_a_large_network_is_explained_with_bounded_detail():
    network = random_network(RIVALS_UP_TO + 1)
    run = run_recipe(network, Recipe("ipk", ("es1a",)), explained=True, tries=True)
    assert not any(step.why.rivals for step in run.steps)
    assert sum(step.why.tried is not None for step in run.steps) == MAX_TRIES
    assert run.steps[-1].why.sentence.endswith("Only the first 1,500 rejected tries are shown.")
    assert run.edges == solve(network, "ipk", "es1a").edges


def test_a_repeated_stage_closes_once_and_names_its_last_pass():
    run = run_recipe(NETWORK, Recipe("mst", ("sweep",), repeat=True), explained=True)
    remarks = [step.why.sentence for step in run.steps if step.why.closing]
    assert remarks[1:] == ["Pass 2 changed nothing, so Sweep stops."]
