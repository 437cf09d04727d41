import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError, Network, random_network
from mpsc_core.formats import link, read_bytes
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
