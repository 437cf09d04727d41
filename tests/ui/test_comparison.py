"""The numbers of the Compare page, against values worked out by hand."""

import math
from dataclasses import replace

import pytest

from mpsc_core import Network, Optimum, random_network, solve
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm, constructors, improvers, register, unregister
from mpsc_ui.compare import comparison as module
from mpsc_ui.compare.comparison import Comparison
from mpsc_ui.compare.pair import first_difference

INF = math.inf
# From A, the MST A→B→C costs 4 + 4, and BIP sends once, at 5.
TRIANGLE = Network.from_weights([[0, 4, 5], [4, 0, 4], [5, 4, 0]])
BROADCAST = Recipe("", problem="broadcast")


def finished(network, options):
    comparison = Comparison(network, options)
    comparison.run(lambda *_, **__: None)
    return comparison


def kinds(comparison):
    absences = {recipe.stages: comparison.absence(recipe) for recipe in comparison.recipes}
    return {stages: absence.kind for stages, absence in absences.items() if absence}


@pytest.fixture
def add():
    def add(role, name, like, **changes):
        like = algorithm(like, "broadcast")
        register(role, replace(like, name=name, title=name, plugin="mine.py", **changes))

    yield add
    unregister("mine.py")


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr("mpsc_ui.shell.runs.is_heavy", lambda *_: False)


@pytest.mark.parametrize(("bound", "gaps"), [(5, (60, 0)), (4, (100, 25))])
def test_every_figure_of_a_row(bound, gaps):
    best = Optimum(TRIANGLE, 5, (5, 0, 0), ((0, 1), (0, 2)), bound, bound == 5)
    table = finished(TRIANGLE, BROADCAST).table(best)
    figures = table.set_index("method")[["cost", "saving", "gap", "steps", "largest"]]
    assert list(figures.loc["MST"]) == pytest.approx([8, 0, gaps[0], 2, 4])
    assert list(figures.loc["BIP"]) == pytest.approx([5, 37.5, gaps[1], 2, 5])
    assert list(table["cost"]) == sorted(table["cost"])
    assert [recipe.title for recipe in table["recipe"]] == list(table["method"])
    assert len(table) == len(constructors("broadcast")) * (1 + len(improvers("broadcast")))


def test_time_is_in_milliseconds_and_a_dearer_run_saves_less_than_nothing():
    comparison = finished(TRIANGLE, BROADCAST)
    comparison.results[comparison.recipes[1]] = module.Figures(10, 2, 0.25, 5)
    last = comparison.table(None).iloc[-1]
    assert (last["time"], last["saving"], last["gap"]) == (250, -25, None)


def test_the_source_decides_the_costs():
    assert set(finished(TRIANGLE, replace(BROADCAST, root=1)).table(None)["cost"]) == {4}


def test_algorithms_that_need_even_links_are_refused_with_the_reason():
    uneven = Network.from_weights([[0, 1, 9], [2, 0, 3], [8, 4, 0]], directed=True)
    comparison = finished(uneven, Recipe(""))
    assert kinds(comparison)["ipk", "es2"] == "refused"
    assert "ES2 needs links that weigh the same" in comparison.absence(Recipe("ipk", ("es2",)))[1]
    assert comparison.results[Recipe("mst")].cost == 1 + 3 + 4
    assert len(kinds(comparison)) + len(comparison.results) == len(comparison.recipes)


def test_a_network_with_no_solution_says_who_is_cut_off():
    one_way = Network.from_weights([[0, 1], [INF, 0]], directed=True)
    assert not Comparison(one_way, BROADCAST).unsolvable
    assert "A is cut off from B" in Comparison(one_way, replace(BROADCAST, root=1)).unsolvable


def test_a_slow_algorithm_waits_to_be_asked(add, in_process):
    add("constructor", "slow", "bip", heavy_above=2, most_sensors=3)
    comparison = finished(TRIANGLE, BROADCAST)
    assert {stages[0]: kind for stages, kind in kinds(comparison).items()} == {"slow": "slow"}
    comparison.with_slow = True
    assert {recipe.construct for recipe in comparison.pending} == {"slow"}


def test_a_failing_plug_in_spoils_nothing_else(add, in_process):
    add("constructor", "lazy", "bip", moves=lambda *_: iter(()))
    add("improver", "mine", "sweep")
    comparison = finished(TRIANGLE, BROADCAST)
    assert {stages[0]: kind for stages, kind in kinds(comparison).items()} == {"lazy": "failed"}
    assert "'lazy'" in comparison.absence(replace(BROADCAST, construct="lazy")).reason
    assert comparison.results[replace(BROADCAST, construct="bip", improve=("mine",))].cost == 5


def test_plug_ins_run_last_and_one_that_was_stopped_goes_to_the_back(add, in_process):
    def endless(*_):
        raise TimeoutError

    add("constructor", "endless", "bip", moves=endless)
    add("constructor", "good", "bip")
    comparison = Comparison(TRIANGLE, BROADCAST)
    with pytest.raises(TimeoutError):
        comparison.run(lambda *_, **__: None)
    assert {recipe.construct for recipe in comparison.pending} == {"endless", "good"}
    assert comparison.pending[0].construct == "good"


@pytest.mark.parametrize("right", [("mst",), ("ipk",), ("ipp",), ("mst", "es2")])
def test_the_first_difference_is_where_the_links_first_differ(right):
    network = random_network(12, 4)
    runs = [solve(network, "mst").steps, solve(network, right[0], right[1:]).steps]

    def links(steps):
        added = [ends for step in steps for ends in step.added + step.removed]
        return {ends for ends in added if added.count(ends) % 2}

    differing = [k for k in range(30) if links(runs[0][:k]) != links(runs[1][:k])]
    assert first_difference(*runs) == min(differing, default=None)
    assert bool(differing) == (right != ("mst",))
