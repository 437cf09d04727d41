import json
import math
import re
from dataclasses import replace
from itertools import permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import Move, Network, optimum, random_network, solve
from mpsc_core.driver.replay import explained
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_ui.scene import best_overlay, run_scene, still_scene
from tests.oracles.reading import NUMBER, is_near, number, worked_out
from tests.support import small_networks, small_uneven_networks

ONE_WAY = [Recipe("bip", ("sweep",), problem="broadcast"), Recipe("stars", problem="strong")]
ANY_NETWORK = [Recipe("mst", ("es",)), Recipe("ipp"), *ONE_WAY]
EVEN_ONLY = [Recipe("gfc", ("sweep", "es1b", "es2")), Recipe("ipp", ("es1a",))]


def scene_of(network, recipe, tries=False):
    run = run_recipe(network, recipe, explained=True, tries=tries)
    return json.loads(json.dumps(run_scene(run), allow_nan=False))


def changed(links, move):
    """The links after a frame or a candidate."""
    return links - set(map(tuple, move.get("removed", ()))) | set(map(tuple, move.get("added", ())))


def powers_for(network, links, arcs):
    powers = [0.0] * len(network)
    for u, v in links if arcs else [*links, *((v, u) for u, v in links)]:
        powers[u] = max(powers[u], network.weight(u, v))
    return powers


def rise(network, links, move, arcs):
    before, after = (powers_for(network, each, arcs) for each in (links, changed(links, move)))
    return math.fsum([*after, *(-power for power in before)])


def assert_priced(text, change):
    """The text adds or saves that much, and any arithmetic in it is right as written."""
    verb, working, total = re.fullmatch(
        rf"(adds|saves) (?:(.*) = )?({NUMBER})(?: mA)?", text
    ).groups()
    assert verb == ("saves" if change < 0 else "adds")
    assert is_near(total, abs(change))
    if working and abs(change) > 1e-9 * max(map(number, re.findall(NUMBER, working))):
        assert worked_out(working) == number(total), text


def is_solved(problem, size, links):
    graph = (nx.Graph if problem == "symmetric" else nx.DiGraph)(list(links))
    graph.add_nodes_from(range(size))
    if problem == "strong":
        return nx.is_strongly_connected(graph)
    return len(nx.descendants(graph, 0)) == size - 1


@pytest.mark.slow
@settings(max_examples=60, deadline=None)
@given(
    st.tuples(small_networks(most=7), st.sampled_from(ANY_NETWORK + EVEN_ONLY))
    | st.tuples(small_uneven_networks(most=6), st.sampled_from(ANY_NETWORK))
)
def test_every_number_of_every_frame_is_what_the_links_give(case):
    network, recipe = case
    scene = scene_of(network, recipe, tries=True)
    size, one_way = len(network), recipe in ONE_WAY
    assert scene["arcs"] == one_way
    links, levels, prices = set(), {}, {}
    for frame in scene["frames"]:
        for candidate in frame.get("candidates", ()):
            change = rise(network, links, candidate, one_way)
            assert_priced(candidate["working"].split("; ")[-1], change)
            if recipe.algorithms[frame["stage"]].price == "cost":
                assert_priced(candidate["price"], change)
        if (tried := frame.get("tried")) and tried["added"]:
            now, then = (
                powers_for(network, each, one_way) for each in (links, changed(links, tried))
            )
            assert {u for u, *_ in tried["levels"]} == {u for u in range(size) if now[u] != then[u]}
            assert all(is_near(text, then[u]) for u, _, _, text, *_ in tried["levels"])

        links = changed(links, frame)
        powers = powers_for(network, links, one_way)
        levels |= {level[0]: level for level in frame["levels"]}
        assert all(is_near(levels[u][3], powers[u]) for u in range(size))
        assert is_near(frame["costText"], math.fsum(powers))
        if not frame.get("rounded"):
            assert sum(number(level[3]) for level in levels.values()) == number(frame["costText"])
        assert frame["solved"] == is_solved(recipe.problem, size, links)

        arcs = {
            (u, v) for u, v in permutations(range(size), 2) if network.weight(u, v) <= powers[u]
        }
        assert {(u, v) for u in levels for v in scene["neighbours"][u][: levels[u][1]]} == arcs
        assert frame["oneWay"] == sum((v, u) not in arcs for u, v in arcs)
        assert frame["twoWay"] == sum((v, u) in arcs for u, v in arcs) / 2
        assert frame["spare"] == (len(arcs) if one_way else frame["twoWay"]) - len(links)
        if not one_way:
            assert frame["parts"] == size - len(links)
        prices |= frame.get("prices", {})
        for key, text in prices.items():
            u, v = map(int, key.split("-"))
            graph = nx.Graph([*links, (u, u), (v, v)])
            assert bool(text) != nx.has_path(graph, u, v)
            if text:
                assert_priced(text, rise(network, links, {"added": [(u, v)]}, False))

    for u, v, weight, _, *back in scene["links"] + scene["reachedLinks"]:
        for text, true in zip(
            [weight, *back], [network.weight(u, v), network.weight(v, u)], strict=False
        ):
            assert is_near(text, true) if text else true == math.inf
    assert scene["baseline"]["cost"] == solve(network, "mst", problem=recipe.problem).cost
    closed = [frame["stage"] for frame in scene["frames"] if "closing" in frame]
    assert closed == list(range(len(recipe.stages)))


def test_candidates_are_priced_in_their_algorithm_s_own_measure():
    network = Network.from_points([(0, 0), (1, 0), (3, 0)])
    first = scene_of(network, Recipe("mst"))["frames"][1]["candidates"]
    assert [(each["label"], each["price"]) for each in first] == [
        ("A–B", "weighs 1"),
        ("B–C", "weighs 4"),
        ("A–C", "weighs 9"),
    ]


def test_prices_that_differ_never_look_tied():
    network = Network.from_weights([[0, 1e6, 1.0002e6], [1e6, 0, 3e6], [1.0002e6, 3e6, 0]])
    first = scene_of(network, Recipe("ipk"))["frames"][1]
    assert [each["price"] for each in first["candidates"]] == ["adds 2M", "adds 2.0004M", "adds 6M"]
    assert "tie" not in first


def test_a_radio_gives_currents_with_their_levels_and_true_ranges():
    scene = scene_of(Network.from_points([(0, 0), (9, 0)]).with_radio("cc2420"), Recipe("mst"))
    assert scene["frames"][0]["levels"][0][5] == "off"
    # −10 dBm leaves 95 − 10 − 10 − 55 = 20 dB, which is 10 m at an exponent of 2.
    assert scene["frames"][1]["levels"][0] == [0, 1, pytest.approx(10), "11.2", "10", "−10 dBm"]
    assert scene["unit"] == " mA"


def test_the_goal_and_the_marked_sensor_follow_the_problem():
    network = random_network(5, 1)
    broadcast = scene_of(network, Recipe("bip", root=2, problem="broadcast"))
    assert "C reaches every sensor" in broadcast["goal"]["text"]
    assert (broadcast["root"], broadcast["rootName"]) == (2, "source")
    marked = [scene_of(network, Recipe(name, root=2))["root"] for name in ("ipk", "ipp")]
    assert marked == [None, 2]


def test_a_user_s_own_algorithm_plays_though_it_breaks_the_tree_on_the_way():
    def star(forest, context):
        yield Move(removed=forest.links())
        yield Move(added=[(0, v) for v in range(1, 4)])

    run = explained(solve(Network.from_points([(0, 0), (1, 0), (2, 0), (3, 0)]), "mst", [star]))
    frames = run_scene(run)["frames"]
    assert [frame["parts"] for frame in frames] == [4, 3, 2, 1, 1, 4, 1, 1]
    assert [frame["cost"] for frame in frames[-3:]] == [0, 23, 23]


def test_the_optimum_alone_has_its_own_powers_and_its_bound_is_rounded_down():
    best = optimum(Network.from_points([(0, 0), (1, 0), (3, 0)]))
    [frame] = best_overlay(best)["alone"]["frames"]
    assert [(radius, power) for _, _, radius, power, _ in frame["levels"]] == [
        (1, "1"),
        (2, "4"),
        (2, "4"),
    ]
    assert best_overlay(replace(best, lower_bound=8.9999, proven=False))["boundText"] == "8.999"


@pytest.mark.slow
def test_what_is_sent_grows_with_the_changes_and_not_with_steps_times_sensors():
    small, large = (
        len(json.dumps(scene_of(random_network(n), Recipe("ipk", ("es1b",))))) for n in (25, 250)
    )
    assert large < 12 * small


def test_a_heap_of_sensors_at_one_spot_is_bounded_and_still_counted():
    scene = still_scene(Network.from_points([(1, 1)] * 1000))
    assert sum(map(len, scene["neighbours"])) <= 200_000
    assert scene["frames"][0]["twoWay"] == 1000 * 999 / 2


def test_the_map_says_what_it_is_not():
    assert "from above" in still_scene(Network.from_points([(0, 0, 0), (1, 1, 1)]))["remark"]
    assert "not to scale" in still_scene(Network.from_weights([[0, 1], [1, 0]]))["remark"]
    heap = Network.from_points([(0, 0), (0, 0), (0, 0), (1, 1)])
    assert still_scene(heap)["remark"].startswith("2 sensors are hidden")


def test_a_full_table_is_labelled_only_where_the_run_goes():
    network = Network.from_weights([[u + v for v in range(13)] for u in range(13)])
    scene = scene_of(network, Recipe("mst"))
    assert not scene["everyLink"]
    assert len(scene["links"]) < 40
    assert scene["links"][:12] == [[0, v, str(v), f"weighs {v}"] for v in range(1, 13)]


def test_long_names_are_shortened_in_sentences_and_stay_distinct():
    names = [f"building-{k}-floor-2-room-7" for k in range(3)]
    scene = scene_of(Network.from_points([(0, 0), (1, 0), (3, 0)], names=names), Recipe("mst"))
    assert scene["names"] == names
    assert scene["frames"][1]["text"].startswith("…0-floor-2-ro…–…1-floor-2-ro…")
