import json
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError, Network, random_network
from mpsc_core.formats import link, read_bytes, saved
from mpsc_core.formats.saved import save
from mpsc_core.recipe import Recipe
from tests.core.formats.reading import SAMPLES, read, refusal, weights
from tests.support import small_networks

# Users keep files and links, so these samples must never be written anew.
SAVED = (SAMPLES / "saved-1.json").read_bytes()
POINTS_LINK = (
    "1eNqrVipOzSvOLypWsjLWUUqtKMjPS80rAXL0DHSU8hJzU4ES0UoBSjpKgUAcdHhtvlKsj"
    "lJBfmZeCUgm2kDHIFYn2ljHBEga6Bnq6BrpmcbG1gIAroMZ6g"
)
WEIGHTS_LINK = "1eNqrVipOzSvOLypWsjLWUUqtKMjPS80rUbLKK83J0VEqKcpMzEvPSVWyijbUMdIxjq0FAJxFEDM"
WALLS_LINK = (
    "2eNolTu0KgzAQe5f8PqV1k7G-iogUPEahH2K7uSG--676JyEJyd2OzDGnNcPcCPxdUuRYRLSKsCQXiyTDoEiNNOiLu"
    "kojYbPen6nuqdEkKNDVZLWzSzA7og0Mg7RFEDx_-Co0stTJkqJH29dCfcIV93HlB9M8-3o92PXlIoxWVfmU82TLpAP"
    "M_XQC2_xeeRYXRpzj-ANnVjzc"
)
UNEVEN_LINK = (
    "2eNotjNsKwjAQRP9lnreSKFXIr4R9CO1SgmFbcqmC9N8N1pdhmMOcD4poWXOBuxHkva0qWuG0pURIUZ-deG_I0nA3T"
    "N6SoeFxtmvfxsvITJhjlqnKDFdzE8IeUpN-xRKiovMcXlGX0_X3_NIyH1-6Vygf"
)


def test_version_1_files_open():
    document = read_bytes(SAVED, "a.json")
    network = document.network
    assert document.recipe == Recipe("ipp", ("sweep", "es2"), root=2, repeat=True, seed=7)
    assert (network.names, network.unit) == (("007", "=1+1", "Río"), "m")
    assert (network.points.tolist(), network.weight(0, 1)) == ([[0, 0], [3, 4], [0.1, -2.5]], 125)
    assert (network.notes, document.tries) == (("Surveyed in May.",), False)
    network = read((SAMPLES / "saved-1-links.json").read_bytes())
    assert weights(network) == [5, np.inf, 0.25]
    assert network.drawing.tolist() == [[0, 0], [1, 0], [1, 1]]


def test_version_1_links_open():
    network = link.unpack(POINTS_LINK)
    assert (network.names, network.weight(0, 1)) == (("P", "Q", "Río"), 125)
    assert weights(link.unpack(WEIGHTS_LINK)) == [1, 2, 3]


def test_version_2_files_and_links_open():
    document = read_bytes((SAMPLES / "saved-2.json").read_bytes(), "a.json")
    assert document.recipe == Recipe("bip", ("sweep",), root=1, problem="broadcast")
    for network in (document.network, link.unpack(WALLS_LINK)):
        # 40 dB, 30 log10 of 10 m or 20 m, and 12 dB of wall: the links need −15, −3 and 6 dBm.
        assert weights(network) == [2, np.inf, 7.5]
        assert network.walls == ((15, -1, 15, 1, 12),)
    uneven = read((SAMPLES / "saved-2-links.json").read_bytes())
    for network in (uneven, link.unpack(UNEVEN_LINK)):
        assert (network.weight(0, 1), network.weight(1, 0)) == pytest.approx((1e6, 1e7))
        assert (network.weight(2, 1), network.drawing.tolist()) == (
            np.inf,
            [[0, 0], [1, 0], [1, 1]],
        )


UNEVEN = [[0, 60, 75.5], [70, 0, 65], [80, 62, 0]]
ONE_WAY = [[0, 6, np.inf], [7, 0, 5], [np.inf, np.inf, 0]]
PLAIN = Network.from_points([[0, 0], [10, 0], [20, 5]])
BY_VERSION = [
    (1, PLAIN),
    (1, Network.from_weights(UNEVEN, values="distance", exponent=3)),
    (2, Network.from_weights(UNEVEN, directed=True)),
    (2, Network.from_weights(ONE_WAY, directed=True, values="distance")),
    (2, Network.from_weights(UNEVEN, values="loss")),
    (2, Network.from_weights(-np.array(UNEVEN), values="gain").with_radio("cc2420", measured_at=3)),
    (2, PLAIN.with_walls([(5, -1, 5.5, 9, 6.5)])),
    (2, replace(PLAIN, unit="ft").with_radio("nrf52840", margin=3, setting="aisle")),
    (2, PLAIN.with_radio({-10: 2, 0.5: 7.25}, sensitivity=-99)),
]


@pytest.mark.parametrize(("version", "network"), BY_VERSION)
def test_a_network_is_kept_whole_in_the_oldest_version_that_holds_it(version, network):
    data, text = save(network, Recipe()), link.pack(network)
    assert (json.loads(data)["version"], text[0]) == (version, str(version))
    for again in (read(data), link.unpack(text)):
        assert (again.fingerprint, again.notes) == (network.fingerprint, network.notes)
        assert (again.walls, again.radio) == (network.walls, network.radio)
        for u, v in permutations(range(3), 2):
            assert again.weight(u, v) == network.weight(u, v)


def test_another_problem_needs_version_2():
    assert json.loads(save(PLAIN, Recipe("mst", problem="strong")))["version"] == 2


@pytest.mark.parametrize("directed", [False, True])
def test_a_table_that_is_nearly_full_is_saved_without_indices(directed, monkeypatch):
    monkeypatch.setattr(saved, "_MOST_ROWS", 0)
    matrix = np.arange(25.0).reshape(5, 5)
    matrix[1, 3] = np.inf
    network = Network.from_weights(matrix, directed=directed)
    assert json.loads(save(network))["pairs"].count(None) == 1
    assert read(save(network)).fingerprint == network.fingerprint


def test_algorithms_that_are_not_loaded_are_left_out_with_a_note():
    settings = {"construct": "os.system", "improve": ["mine.py", "es2"], "root": 1}
    document = read_bytes(json.dumps(json.loads(SAVED) | {"settings": settings}).encode(), "a")
    assert (document.recipe, len(document.network)) == (Recipe("ipk", ("es2",), root=1), 3)
    assert '"os.system" and "mine.py"' in document.network.notes[0]


def test_an_exponent_that_is_asked_for_overrules_the_saved_one():
    assert read(SAVED, exponent=2).weight(0, 1) == 25


@given(small_networks())
def test_saving_and_linking_lose_nothing(network):
    recipe = Recipe("gfc", ("es", "ils"), len(network) - 1, True, 2**70)
    document = read_bytes(save(network, recipe, tries=True), "a.json")
    assert (document.recipe, document.tries) == (recipe, True)
    for again in (document.network, link.unpack(link.pack(network))):
        assert (again.fingerprint, again.notes) == (network.fingerprint, network.notes)
        assert weights(again) == weights(network)


@given(st.lists(st.text() | st.sampled_from(["\ufeff", "```", "a\r\nb", "//"]), min_size=1))
def test_any_names_are_saved(names):
    network = Network.from_points([[i, 0] for i in range(len(names))], names=names)
    assert read(save(network)).names == link.unpack(link.pack(network)).names == network.names


def test_a_network_of_geodesics_keeps_its_map_and_its_exponent():
    network = read("lat,lon\n0,0\n50,10\n-30,100", exponent=3)
    again = read(save(network))
    assert (weights(again), again.drawing.tolist()) == (weights(network), network.drawing.tolist())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "newer release"),
        ({"sensors": 4}, '"points"'),
        ({"sensors": 10**9}, "20,000 sensors"),
        ({"points": [[0, 0], [1, "1"], [2, 2]]}, '"points"'),
        ({"names": ["P"]}, "3 sensors but 1 name."),
        ({"exponent": 9}, "exponent"),
        ({"settings": {"problem": "magic"}}, "magic"),
        ({"settings": {"root": 3}}, "root"),
        ({"walls": [[1, 1, 1, 1, 3]]}, "no length"),
        ({"walls": [7]}, "five numbers"),
        ({"radio": {"levels": [[0, 1]]}}, '"radio"'),
        ({"radio": {"levels": [[0, 1]], "sensitivity": -90, "margin": -1}}, "margin"),
    ],
)
def test_a_damaged_file_is_refused(change, message):
    assert message in refusal(json.dumps(json.loads(SAVED) | change))


def test_a_link_that_is_cut_or_mistyped_is_refused():
    texts = [POINTS_LINK[:end] for end in range(len(POINTS_LINK))]
    texts += [POINTS_LINK[:30] + wrong + POINTS_LINK[31:] for wrong in ("_", "é", " ")]
    for text in texts:
        with pytest.raises(InputError, match="damaged"):
            link.unpack(text)


def test_links_are_for_small_networks():
    assert len(link.pack(random_network(300, seed=1))) <= link.MAX_LENGTH
    assert link.pack(random_network(2000, seed=1)) is None
    with pytest.raises(InputError, match="more than 2 sensors"):
        link.unpack(POINTS_LINK, max_sensors=2)
