import pytest

from mpsc_core import optimum, solve
from mpsc_core.teaching.practice.building import Building
from mpsc_core.teaching.practice.puzzles import PUZZLES
from tests.support import powers_of

MISSED_BY = [[], ["es"], ["es2"], ["es2"]]


@pytest.mark.parametrize(("puzzle", "improve"), list(zip(PUZZLES, MISSED_BY, strict=True)))
def test_the_heuristics_really_miss_the_optimum(puzzle, improve):
    best = optimum(puzzle.network)
    assert best.proven
    assert best.cost < solve(puzzle.network, "mst", improve * (improve == ["es"])).cost
    assert best.cost < solve(puzzle.network, "ipk", improve).cost


def test_puzzles_grow():
    assert [len(puzzle.network) for puzzle in PUZZLES] == [6, 8, 11, 15]


def test_clicking_the_optimal_links_solves_a_puzzle_with_the_cost_following():
    building = Building(PUZZLES[1].network)
    for count, ends in enumerate(building.best.edges, 1):
        assert ends in building.links
        assert not building.solved
        building.pick(ends)
        expected = powers_of(PUZZLES[1].network, building.best.edges[:count])
        assert building.forest.cost == sum(expected)
    assert building.solved


def test_a_hint_shows_a_swap_that_two_clicks_make_and_undo_takes_back():
    building = Building(PUZZLES[0].network)
    mst = building.rivals["MST"]
    building.start_from(mst.edges)
    building.hint()
    [added], [removed] = building.reply.marks["hint"], building.reply.marks["removed"]
    building.pick(added)
    assert building.forest.links() == mst.edges
    assert removed in building.reply.marks["cycle"]
    building.pick(removed)
    assert building.forest.spanning
    assert building.forest.cost < mst.cost
    building.undo()
    assert building.forest.links() == mst.edges


def test_where_no_swap_helps_the_hint_names_a_link_of_the_optimum():
    building = Building(PUZZLES[2].network)
    building.start_from(building.rivals["IPK + ES2"].edges)
    building.hint()
    [link] = building.reply.marks["hint"]
    assert building.reply.text.startswith("No single swap helps")
    assert link in set(building.best.edges) - set(building.forest.links())


def test_following_hints_from_nothing_builds_a_tree():
    building = Building(PUZZLES[0].network)
    for _ in range(5):
        building.hint()
        building.pick(building.reply.marks["hint"][0])
    assert building.forest.spanning


def test_clicking_a_tree_link_drops_it():
    building = Building(PUZZLES[0].network)
    building.pick((0, 1))
    building.pick((0, 1))
    assert (building.forest.links(), building.reply.text) == ((), "Dropping A–B saves 10.")


def test_only_a_forest_of_the_puzzles_sensors_is_resumed():
    building = Building(PUZZLES[0].network)
    building.resume([[0, 1], [1, 2]])
    assert building.forest.cost == sum(powers_of(PUZZLES[0].network, [(0, 1), (1, 2)]))
    for bad in ([0, 2], [3, 3], [3, 6], [-1, 3]):
        with pytest.raises(ValueError, match="cannot be added"):
            building.resume([bad])
