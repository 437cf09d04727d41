"""What a browser hands back: a sample of each version opens, and nothing in it is trusted."""

import json
from pathlib import Path
from random import Random

import pytest

from mpsc_core import optimum, random_network
from mpsc_core.recipe import Recipe
from mpsc_ui.address import to_query
from mpsc_ui.panels.optimum import Findings
from mpsc_ui.shell import stored
from mpsc_ui.shell.keeping import offered_tab
from mpsc_ui.shell.widgets import _fits
from mpsc_ui.workspace import Workspace

VERSION_1 = json.loads(Path(__file__).with_name("kept-1.json").read_text(encoding="utf-8"))
JUNK = [None, -1, 10**30, 1.5, "", "no such", [], [[]], {}, {"size": 1}, True]


def restored(offer):
    tab = offered_tab(offer)
    workspace = tab.lasting(
        "workspace",
        Workspace,
        lambda workspace: stored.dump(tab.texts, workspace),
        lambda content: stored.load(tab.texts, content),
    )
    return tab, workspace


def spoiled(content, rng):
    """Return the JSON with one value, at any depth, replaced."""
    if not (isinstance(content, dict | list) and content) or rng.random() < 0.1:
        return rng.choice(JUNK)
    copy = content.copy()
    key = rng.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
    copy[key] = spoiled(copy[key], rng)
    return copy


def test_version_1_opens_whole():
    tab, workspace = restored(VERSION_1)
    assert tab.message == ""
    assert workspace.recipe == Recipe("bip", ("sweep",), root=1, problem="broadcast")
    assert workspace.network.names == tuple("BCDE")
    best = Findings(json.loads(tab.texts["optima"])).best(workspace.network, workspace.recipe)
    assert best == optimum(workspace.network, problem="broadcast", root=1)
    workspace.undo()
    assert workspace.network.points.tolist() == random_network(5, 1).points.tolist()
    workspace.set_problem("symmetric")
    assert workspace.recipe == Recipe("mst", root=2)


def test_damaged_work_gives_a_message_or_a_workspace_that_works():
    refused = 0
    for seed in range(300):
        rng, texts = Random(seed), dict(VERSION_1["texts"])
        name = rng.choice(["workspace", rng.choice([n for n in texts if n.startswith("network")])])
        texts[name] = json.dumps(spoiled(json.loads(texts[name]), rng))
        tab, workspace = restored(VERSION_1 | {"texts": texts})
        refused += "could not be restored" in tab.message
        for act in (workspace.redo, workspace.undo, workspace.undo):
            act()
            assert to_query(workspace)["construct"] == workspace.recipe.algorithms[0].name
            assert isinstance(workspace.caption, str)
            assert "workspace" in tab.describe()
    assert 100 < refused < 300


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"version": 2}, "another release"), ({"texts": {"a": 1}}, "damaged"), ({"texts": 5}, "dam")],
)
def test_an_offer_that_cannot_be_read_says_so(change, cause):
    tab, workspace = restored(VERSION_1 | change)
    assert cause in tab.message
    assert workspace.untouched


def test_only_the_networks_in_use_are_kept():
    workspace, texts = Workspace(), {}
    for x in range(30):
        workspace.apply({"do": "move", "name": "A", "x": x, "y": -1})
        stored.dump(texts, workspace)
    assert len(texts) == 21


@pytest.mark.parametrize(
    "change",
    [
        {"cost": 1.0},
        {"edges": [[0, 9]]},
        {"edges": [[0, 1], [0, 1], [2, 2]]},
        {"lower_bound": 1e99},
    ],
)
def test_a_kept_optimum_must_be_a_solution_of_its_cost(change):
    tab, workspace = restored(VERSION_1)
    [(key, fields)] = json.loads(tab.texts["optima"])
    assert Findings([(key, fields | change)]).best(workspace.network, workspace.recipe) is None


def test_a_kept_value_must_suit_its_widget():
    choice, number = {"options": [1, 60]}, {"min_value": 1, "max_value": 9}
    assert [_fits(value, 60, choice) for value in (1, True, 2, [1], {})] == [True] + [False] * 4
    assert [_fits(value, 5, number) for value in (9, 10, 0, 2.0, "3")] == [True] + [False] * 4
