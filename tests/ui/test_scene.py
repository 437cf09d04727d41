import json
from itertools import permutations

from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import Network, random_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_ui.scene import run_scene, still_scene
from tests.support import powers_of, small_networks


def scene_of(network, recipe, tries=False):
    run = run_recipe(network, recipe, explained=True, tries=tries)
    return json.loads(json.dumps(run_scene(run, recipe), allow_nan=False))


@given(small_networks(), st.sampled_from(["mst", "ipp", "gfc"]))
def test_every_frame_says_whom_each_sensor_reaches(network, construct):
    scene = scene_of(network, Recipe(construct, ("sweep", "es1b", "es2")), tries=True)
    links, reached = set(), {}
    for frame in scene["frames"]:
        links -= {tuple(ends) for ends in frame.get("removed", [])}
        links |= {tuple(ends) for ends in frame.get("added", [])}
        reached |= {u: scene["neighbours"][u][:count] for u, count, *_ in frame["levels"]}
        powers = powers_of(network, links)
        pairs = permutations(range(len(network)), 2)
        arcs = {(u, v) for u, v in pairs if network.weight(u, v) <= powers[u]}
        assert {(u, v) for u, near in reached.items() for v in near} == arcs
        assert frame["oneWay"] == sum((v, u) not in arcs for u, v in arcs)
        assert frame["twoWay"] == sum((v, u) in arcs for u, v in arcs) / 2
    assert [frame["stage"] for frame in scene["frames"] if "closing" in frame] == [0, 1, 2, 3]


def test_what_is_sent_grows_with_the_changes_and_not_with_steps_times_sensors():
    small, large = (
        len(json.dumps(scene_of(random_network(n), Recipe("ipk", ("es1b",))))) for n in (60, 600)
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
    network = Network.from_weights([[u + v for v in range(9)] for u in range(9)])
    links = scene_of(network, Recipe("mst"))["links"]
    assert links == [[0, v, str(v)] for v in range(1, 9)]


def test_long_names_are_shortened_in_sentences_and_stay_distinct():
    names = [f"building-{k}-floor-2-room-7" for k in range(3)]
    scene = scene_of(Network.from_points([(0, 0), (1, 0), (3, 0)], names=names), Recipe("mst"))
    assert scene["names"] == names
    assert scene["frames"][1]["text"].startswith("…0-floor-2-ro…–…1-floor-2-ro…")
