"""Edits from the map and from the tables, as functions from one network to the next."""

import math
from dataclasses import replace

import pandas as pd
import pytest

from mpsc_core import InputError, Network, optimum, solve
from mpsc_core.network.drawing import positions
from mpsc_ui.edits import apply, blank_by_weights, offered, typed_number
from mpsc_ui.panels.radio import report_tables
from mpsc_ui.panels.sensor_table import WALL_COLUMNS, linked_network, placed_network
from mpsc_ui.panels.typed_table import exactly, rows_of

INF = math.inf
WALL = (2, -1, 2, 1, 10)
FIELD = replace(Network.from_points([(0, 0), (4, 0), (0, 3)], 3, walls=[WALL]), unit="m")
CHAIN = Network.from_weights([[0, 2, INF], [2, 0, 5], [INF, 5, 0]])
UNEVEN = Network.from_weights([[0, 60], [70, 0]], directed=True, values="loss")


def after(network, *edits):
    for do, details in edits:
        network = apply(network, {"do": do, **details})
    return network


def link(u, v, **more):
    return {"from": u, "to": v, **more}


def links_of(network):
    return {network.names[u] + network.names[v]: value for u, v, value in offered(network)["links"]}


def table(columns, *rows):
    return rows_of(pd.DataFrame(rows, columns=list(columns), dtype="string"))


def test_sensors_come_move_and_go_while_all_else_stays():
    network = after(
        FIELD.with_radio("cc2420", margin=3),
        ("add", {"name": "Z", "x": 1, "y": 1}),
        ("move", {"name": "B", "x": 5, "y": 0}),
        ("remove", {"name": "C"}),
    )
    expected = Network.from_points([(0, 0), (5, 0), (1, 1)], 3, list("ABZ"), [WALL])
    assert network.fingerprint == replace(expected, unit="m").with_radio("cc2420", 3).fingerprint


def test_a_blank_map_gets_its_first_sensor_and_loses_it():
    network = apply(None, {"do": "add", "name": "A", "x": 1, "y": 2}, exponent=4)
    assert (network.points.tolist(), network.exponent) == ([[1, 2]], 4)
    assert after(network, ("remove", {"name": "A"})) is None
    assert after(None, ("wall", {"index": 0, "wall": WALL})) is None


def test_heights_stay_and_a_new_sensor_gets_the_middle_one():
    network = after(
        Network.from_points([(0, 0, 1), (1, 0, 2), (2, 0, 9)]),
        ("move", {"name": "C", "x": 3, "y": 3}),
        ("add", {"name": "D", "x": 5, "y": 5}),
    )
    assert network.points[2:].tolist() == [[3, 3, 9], [5, 5, 2]]


def test_walls_are_drawn_changed_and_removed():
    drawn = after(FIELD, ("wall", {"index": 1, "wall": [3, -1, 3, 1, 10]}))
    assert drawn.weight(0, 1) == 6400
    changed = after(drawn, ("wall", {"index": 0, "wall": [2, -1, 2, 1, "20,0"]}))
    assert changed.weight(0, 1) == 64000
    assert after(changed, ("remove_wall", {"index": 0})).walls == ((3, -1, 3, 1, 10),)


def test_a_network_is_built_by_weights():
    network = after(
        blank_by_weights(),
        ("add", {"name": "B", "x": 4, "y": 0}),
        ("weigh", link("B", "A", value="7")),
        ("add", {"name": "C", "x": 5, "y": 1}),
        ("add", {"name": "D", "x": 6, "y": 1, "to": "A"}),
        ("weigh", link("C", "B", value="0")),
        ("link", link("D", "C")),
        ("weigh", link("D", "C", value="2,5")),
        ("link", link("C", "D")),
        ("unlink", link("B", "A")),
        ("move", {"name": "A", "x": -1, "y": 2}),
    )
    assert links_of(network) == {"AD": 7, "BC": 0, "CD": 2.5}
    assert positions(network).tolist() == [[-1, 2], [4, 0], [5, 1], [6, 1]]
    assert network.notes == ()
    smaller = after(network, ("remove", {"name": "A"}))
    assert (links_of(smaller), positions(smaller)[0].tolist()) == ({"BC": 0, "CD": 2.5}, [4, 0])


def test_the_first_edit_keeps_the_layout_that_was_on_screen():
    edited = after(CHAIN, ("link", link("A", "C")))
    assert (positions(edited) == positions(CHAIN)).all()


def test_each_direction_of_an_uneven_link_is_typed_apart():
    network = after(UNEVEN.with_radio("cc2420"), ("weigh", link("B", "A", value="80")))
    assert (links_of(network), network.weight(1, 0)) == ({"AB": 60, "BA": 80}, 13.9)
    assert links_of(after(network, ("weigh", link("A", "B", value=" ")))) == {"BA": 80}


@pytest.mark.parametrize(
    ("network", "edit"),
    [
        (FIELD, ("move", {"name": "A", "x": 0, "y": 0})),
        (FIELD, ("move", {"name": "gone", "x": 1, "y": 1})),
        (FIELD, ("link", link("A", "B"))),
        (CHAIN, ("remove_wall", {"index": 0})),
        (replace(CHAIN, unit="m", drawing=positions(CHAIN)), ("remove", {"name": "A"})),
    ],
)
def test_an_edit_that_changes_nothing_returns_the_same_network(network, edit):
    assert after(network, edit) is network


@pytest.mark.parametrize(
    ("network", "edit", "message"),
    [
        (CHAIN, ("unlink", link("B", "C")), "That would disconnect .* from A to C"),
        (CHAIN, ("remove", {"name": "B"}), "That would disconnect .* from A to C"),
        (CHAIN, ("weigh", link("A", "B", value="abc")), "from A to B: “abc” is not a number"),
        (CHAIN, ("weigh", link("A", "B", value="-1")), "from A to B is -1"),
        (FIELD, ("wall", {"index": 0, "wall": [*WALL[:4], "-3"]}), "loss of wall 1"),
        (FIELD, ("wall", {"index": 0, "wall": [*WALL[:4], ""]}), "a number is missing"),
        (FIELD, ("wall", {"index": 1, "wall": [1, 1, 1, 1, 3]}), "Wall 2 has no length"),
        (FIELD.with_radio("cc2420"), ("move", {"name": "C", "x": 0, "y": 100}), "C by 30 dB"),
    ],
)
def test_a_bad_edit_is_refused_with_the_cause(network, edit, message):
    with pytest.raises(InputError, match=message):
        after(network, edit)


@pytest.mark.parametrize("text", ["abc", "1,500", "1,2,3", "1_0", "nan", "inf", "1e999", "2 m", ""])
def test_what_is_no_plain_number_is_never_guessed_at(text):
    with pytest.raises(InputError, match=r"^Row 2, x: "):
        typed_number(text, "Row 2, x")


@pytest.mark.parametrize("value", [0.1 + 0.2, 5e6, -1e-300, 1e22, 1.5, 100.0])
def test_a_cell_reads_back_as_it_was(value):
    assert typed_number(exactly(value), "") == value


def test_the_table_of_sensors_reads_commas_skips_empty_rows_and_makes_up_names():
    sensors = table(["name", "x", "y"], ["A", "0", "0"], [None, None, " "], [None, "2,5", "0,125"])
    walls = table(WALL_COLUMNS, ["1", "-1", "1", "1", "3"])
    network = placed_network(FIELD.with_radio("cc2420"), sensors, walls, 2)
    assert (network.names, network.points.tolist()) == (("A", "B"), [[0, 0], [2.5, 0.125]])
    assert network.walls == ((1, -1, 1, 1, 3),)
    assert (network.exponent, network.unit, network.radio.name) == (3, "m", "cc2420")
    assert placed_network(FIELD, {}, {}, 2) is None


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["B", "abc", "1"], "Row 2, x: “abc” is not a number"),
        (["B", "1", None], "Row 2, y: a number is missing"),
        (["A", "1", "1"], "Rows 1 and 2 are both named “A”"),
    ],
)
def test_a_bad_row_of_sensors_is_named(row, message):
    with pytest.raises(InputError, match=message):
        placed_network(None, table(["name", "x", "y"], ["A", "0", "0"], row), {}, 2)


def test_the_table_of_links_adds_and_drops_sensors_by_name():
    columns = ["from", "to", "weight"]
    network = linked_network(CHAIN, table(columns, ["C", "B ", "1"], ["hub", "C", "4"]))
    assert (network.names, links_of(network)) == (("B", "C", "hub"), {"BC": 1, "Chub": 4})
    shorter = linked_network(CHAIN, table(columns, ["C", "B", "1"]))
    assert (positions(shorter) == positions(CHAIN)[1:]).all()
    with pytest.raises(InputError, match="Rows 1 and 2 both give the link from B to A"):
        linked_network(CHAIN, table(columns, ["A", "B", "1"], ["B", "A", "2"]))
    with pytest.raises(InputError, match="Row 1 needs the names of two different sensors"):
        linked_network(CHAIN, table(columns, ["A", None, "1"]))
    both = table(["from", "to", "loss (dB)"], ["A", "B", "1"], ["B", "A", "2"])
    assert links_of(linked_network(UNEVEN, both)) == {"AB": 1, "BA": 2}


def test_the_radio_tables_give_levels_and_the_tightest_link_first():
    network = Network.from_points([(0, 0), (1, 0), (11, 0)]).with_radio("cc2420")
    totals, sensors, links = report_tables(solve(network, "mst", problem="broadcast"))
    assert [total for _, total in totals] == [19.7, 33.6, 52.2]
    assert sensors.to_numpy().tolist() == [
        ["A", "−25", 8.5],
        ["B", "−10", 11.2],
        ["C", "only listens", 0],
    ]
    assert links.to_numpy().tolist() == [["B → C", 0], ["A → B", 5]]
    best = optimum(network, problem="broadcast")
    totals, sensors, _ = report_tables(solve(network, "mst", problem="broadcast"), best)
    assert totals[0] == ("Levels of the optimum", 12.5)
    assert sensors["Level, dBm"].tolist() == ["−7", "only listens", "only listens"]
