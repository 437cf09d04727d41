import pytest

from mpsc_core import InputError, Network, random_network
from mpsc_core.formats import Document
from mpsc_core.recipe import Recipe
from mpsc_ui.workspace import Draft, RandomChoice, Workspace


def test_edits_can_be_undone_and_redone():
    workspace = Workspace()
    start = workspace.network
    workspace.apply({"do": "add", "name": "new", "x": 1.5, "y": 9})
    workspace.apply({"do": "move", "name": "A", "x": -1, "y": -2})
    workspace.apply({"do": "remove", "name": "B"})
    end = workspace.network
    assert end.names == ("A", *start.names[2:], "new")
    assert end.points[[0, -1]].tolist() == [[-1, -2], [1.5, 9]]
    for _ in range(5):
        workspace.apply({"do": "undo"})
    assert workspace.network.fingerprint == start.fingerprint
    for _ in range(5):
        workspace.apply({"do": "redo"})
    assert workspace.network.fingerprint == end.fingerprint


def test_the_root_stays_with_its_sensor():
    workspace = Workspace()
    workspace.choose(root=3)
    workspace.apply({"do": "remove", "name": "A"})
    assert workspace.network.names[workspace.recipe.root] == "D"
    workspace.apply({"do": "remove", "name": "D"})
    assert workspace.recipe.root == 0


def test_removing_the_last_sensor_leaves_a_blank_map():
    workspace = Workspace()
    workspace.show_random(RandomChoice(1))
    workspace.apply({"do": "remove", "name": "A"})
    assert workspace.network is None


def test_editing_from_above_keeps_heights():
    workspace = Workspace()
    workspace.show(Draft(Network.from_points([(0, 0, 1), (1, 0, 5), (2, 0, 6)]), "File"))
    workspace.apply({"do": "move", "name": "A", "x": 7, "y": 8})
    workspace.apply({"do": "add", "name": "D", "x": 3, "y": 3})
    assert workspace.network.points[[0, 3]].tolist() == [[7, 8, 1], [3, 3, 5]]


def test_too_many_sensors_change_nothing():
    workspace = Workspace()
    workspace.show_random(RandomChoice(2000))
    with pytest.raises(InputError, match="up to 2,000 sensors"):
        workspace.apply({"do": "add", "name": "one more", "x": 0, "y": 0})
    assert len(workspace.network) == 2000


def test_a_plain_file_takes_the_chosen_exponent_and_a_saved_one_brings_its_own():
    workspace = Workspace()
    workspace.set_exponent(4)
    workspace.show_document(Document(random_network(5)), "plain.csv")
    assert workspace.network.exponent == 4
    saved = Document(random_network(5, exponent=3), Recipe("ipp", root=4))
    workspace.show_document(saved, "saved.json")
    assert (workspace.exponent, workspace.recipe) == (3, saved.recipe)


def test_an_edit_made_on_the_map_of_an_earlier_network_is_dropped():
    workspace = Workspace()
    edit = {"do": "remove", "name": "A", "frame": workspace.draft.frame}
    workspace.show_random(RandomChoice(5))
    workspace.apply(edit)
    assert len(workspace.network) == 5
