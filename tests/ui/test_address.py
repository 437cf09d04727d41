from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

from mpsc_core import InputError, Network, random_network
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.theory.worst_cases import figure_5
from mpsc_ui.address import fits_in_link, open_query, to_query
from mpsc_ui.workspace import Draft, RandomChoice, Workspace

FIRST_RELEASE = (
    "step=13&construct=ipk&improve=es2&network=1eNotjDEOgCAUQ-_y58ZYBEWvQhgZXMCIg4nx7n7U5b00bXpJTb"
    "mWvcpCA0nnVnLKhyym6yFbWfOhVQjEEBEMqHQ_R6WHeUmn4gC2SAva5m_DCb7Jvx-c2yjeD25bIPs"
)


def opened(text):
    workspace = Workspace()
    open_query(workspace, dict(parse_qsl(text)))
    return workspace


def drawn(network):
    workspace = Workspace()
    workspace.show(Draft(network, "File"), Recipe("ipp", ("es", "sweep", "es"), 2, True, 9))
    workspace.tries = True
    return workspace


@pytest.mark.parametrize(
    "network",
    [
        Network.from_points([(0.1, 1e6 + 0.3, 2), (3, 4, 5), (1e-9, 0, 0)], 2.5, ["=1", "&", "é"]),
        figure_5(4, 0.01),
    ],
)
def test_a_link_reproduces_the_network_and_the_algorithms(network):
    first = drawn(network)
    second = opened(urlencode(to_query(first)))
    assert second.network.fingerprint == network.fingerprint
    assert (second.recipe, second.tries) == (first.recipe, True)


def test_a_random_network_is_named_until_it_is_edited():
    workspace = Workspace()
    workspace.show_random(RandomChoice(40, "ring", 7), 3.5)
    assert to_query(workspace)["random"] == "ring-40-7-3.5d"
    workspace.apply({"do": "remove", "name": "C"})
    assert opened(urlencode(to_query(workspace))).network.names == workspace.network.names


def test_links_of_the_first_release_open():
    workspace = opened(FIRST_RELEASE)
    assert workspace.network.points[[0, -1]].tolist() == [[1, 3], [19, 12]]
    assert (workspace.recipe, workspace.first_step) == (Recipe("ipk", ("es2",)), 13)
    workspace = opened("construct=mst&improve=&root=2&random=clustered-30-5-2d")
    assert workspace.network.fingerprint == random_network(30, 5, "clustered").fingerprint


@pytest.mark.parametrize("link", [FIRST_RELEASE, "construct=mst&random=uniform-300-125-2.5d"])
def test_a_link_cut_anywhere_is_refused(link):
    for end in range(link.index("=") + 2, len(link)):
        with pytest.raises(InputError):
            opened(link[:end])


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        ("problem=other", "problem"),
        ("root=12", "root"),
        ("step=-1", "step"),
        ("random=uniform-9999-1-2d", "sensors"),
        ("random=uniform-9-1-7d", "exponent"),
        ("network=file", "too large"),
    ],
)
def test_a_damaged_link_names_the_cause_and_changes_nothing(damage, cause):
    workspace = Workspace()
    with pytest.raises(InputError, match=cause):
        open_query(workspace, dict(parse_qsl(f"{FIRST_RELEASE}&{damage}")))
    assert workspace.untouched


def test_a_large_network_does_not_fit():
    assert not fits_in_link(drawn(Network.from_points(np.random.default_rng(1).random((2000, 2)))))
