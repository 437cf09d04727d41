import csv
import io
import json
import math
import os

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError, Network, optimum, random_network, solve
from mpsc_core.formats.writers.atomic import write_atomically
from mpsc_core.formats.writers.frames import link_frame, sensor_frame, step_frame
from mpsc_core.formats.writers.results import EXPORTS
from mpsc_core.formats.writers.spreadsheet import plain_cell, safe_cell
from tests.core.formats.reading import read

NAMES = ("=1+1", "<b>x</b>", "007", "#a", 'Río, "n"')
RUN = solve(Network.from_points([[0, 0], [3, 4], [6, 0], [6, 1.25], [9, 9]], names=NAMES), "mst")


def rows(filename, result=RUN):
    return list(csv.DictReader(io.StringIO(EXPORTS[filename].to_bytes(result).decode("utf-8-sig"))))


def column(filename, result, name):
    return [float(row[name]) for row in rows(filename, result)]


def graph_of(result):
    return nx.read_graphml(io.BytesIO(EXPORTS["tree.graphml"].to_bytes(result)), node_type=int)


def test_sensors_have_their_power_and_range():
    first = {"name": "=1+1", "x": 0, "y": 0, "power": 25, "range": 5}
    assert json.loads(EXPORTS["sensors.json"].to_bytes(RUN))[0] == first
    assert [float(row["power"]) for row in rows("sensors.csv")] == list(RUN.powers)


@pytest.mark.parametrize("exponent", [1, 3, 4.5])
def test_a_range_is_the_length_of_the_sensors_longest_link(exponent):
    run = solve(Network.from_points([[0, 0, 0], [3, 4, 0], [3, 4, 12]], exponent))
    assert column("sensors.csv", run, "range") == pytest.approx([5, 12, 12])
    assert column("sensors.csv", run, "power") == pytest.approx([r**exponent for r in (5, 12, 12)])
    assert column("sensors.csv", run, "z") == [0, 0, 12]
    assert column("links.csv", run, "weight") == pytest.approx([5**exponent, 12**exponent])
    costs = [2 * 5**exponent, 5**exponent + 2 * 12**exponent]
    assert column("trace.csv", run, "cost") == pytest.approx(costs)


UNEVEN = Network.from_weights([[0, 1, 50], [2, 0, 3], [60, 4, 0]], directed=True)


def test_an_uneven_two_way_link_has_both_its_weights():
    run = solve(UNEVEN, "mst")
    assert [list(row.values()) for row in rows("links.csv", run)] == [
        ["A", "B", "1.0", "2.0"],
        ["B", "C", "3.0", "4.0"],
    ]
    assert column("sensors.csv", run, "power") == [1, 3, 4]
    assert graph_of(run).edges[1, 2] == {"weight": 3, "weight_back": 4}


def test_one_way_links_run_from_sender_to_receiver():
    run = solve(UNEVEN, "bip", problem="broadcast", root=2)
    arcs = [("C", "B", 4), ("B", "A", 2)]
    expected = [dict(zip(("sender", "receiver", "weight"), arc, strict=True)) for arc in arcs]
    exported = json.loads(EXPORTS["links.json"].to_bytes(run))
    assert sorted(exported, key=lambda arc: -arc["weight"]) == expected
    assert [row["sender"] + row["receiver"] for row in rows("trace.csv", run)] == ["CB", "BA"]
    graph = graph_of(run)
    assert (graph.is_directed(), set(graph.edges)) == (True, {(2, 1), (1, 0)})
    assert [graph.graph[key] for key in ("cost", "problem", "root")] == [6, "broadcast", "C"]
    again = read(EXPORTS["links.csv"].to_bytes(run), directed=True)
    assert again.weight(*map(again.names.index, "CB")) == 4


# 10 m lose 55 + 20 dB and need −95 + 10 + 75 = −10 dBm; 20 m need 6.02 dB more, so −3 dBm.
RADIO = Network.from_points([[0, 0], [10, 0], [30, 0]]).with_radio("cc2420", 10, 55)


def test_a_radio_adds_levels_spare_margins_and_currents():
    run, spare = solve(RADIO, "mst"), 7 - 20 * math.log10(2)
    assert column("sensors.csv", run, "dbm") == [-10, -3, -3]
    assert column("sensors.csv", run, "power") == [11.2, 15.2, 15.2]
    assert column("sensors.csv", run, "range") == pytest.approx([10, 10**1.35, 10**1.35])
    assert column("links.csv", run, "spare_db") == pytest.approx([0, spare])
    assert [list(row.values()) for row in rows("currents.csv", run)] == [
        ["solution", "", "41.6"],
        ["lowest common", "-3.0", "45.6"],
        ["full power", "0.0", "52.2"],
    ]
    graph = graph_of(run)
    totals = [
        graph.graph[key] for key in ("cost", "common_dbm", "common_ma", "full_dbm", "full_ma")
    ]
    assert totals == pytest.approx([41.6, -3, 45.6, 0, 52.2])
    assert (graph.nodes[0]["dbm"], graph.edges[1, 2]["spare_db"]) == pytest.approx((-10, spare))
    with pytest.raises(InputError, match="no radio"):
        rows("currents.csv")


def test_frames_hold_what_the_exports_do():
    run = solve(RADIO, "bip", problem="broadcast")
    for frame, filename in ((link_frame, "links.json"), (step_frame, "trace.json")):
        assert frame(run).to_dict("records") == json.loads(EXPORTS[filename].to_bytes(run))
    sensors = sensor_frame(run)
    assert list(sensors) == ["name", "x", "y", "power", "range", "dbm"]
    assert sensors["power"].sum() == pytest.approx(run.cost)
    assert math.isnan(sensors["dbm"][2]), "the last sensor only listens"
    alone = solve(Network.from_points([[0, 0]]))
    assert (link_frame(alone).shape, step_frame(alone).shape) == ((0, 3), (0, 5))


def test_given_powers_have_no_range():
    run = solve(Network.from_weights([[0, 4], [4, 0]]))
    assert rows("sensors.csv", run)[0] == {"name": "A", "power": "4.0", "range": ""}


@pytest.mark.parametrize("filename", ["sensors.csv", "sensors.json"])
def test_exported_sensors_open_as_the_same_network(filename):
    assert read(EXPORTS[filename].to_bytes(RUN)).fingerprint == RUN.network.fingerprint


@pytest.mark.parametrize("filename", ["links.csv", "links.json"])
def test_exported_links_open_as_the_same_tree(filename):
    run = solve(read(EXPORTS[filename].to_bytes(RUN)))
    assert (set(run.network.names), run.cost) == (set(NAMES), RUN.cost)


def test_the_exported_trace_replays_to_the_tree():
    network = random_network(30, seed=1)
    for result in (solve(network, "mst", "es2"), optimum(random_network(6, seed=1))):
        links = set()
        for row in rows("trace.csv", result):
            link = tuple(result.network.names.index(row[end]) for end in ("source", "target"))
            {"added": links.add, "removed": links.remove}[row["change"]](link)
        assert links == set(result.edges)
        assert json.loads(EXPORTS["trace.json"].to_bytes(result))[-1]["cost"] == result.cost


def test_networkx_reads_the_graphml():
    graph = graph_of(RUN)
    assert tuple(graph.nodes[u]["name"] for u in range(5)) == NAMES
    assert tuple(graph.nodes[u]["power"] for u in range(5)) == RUN.powers
    assert set(graph.edges) == set(RUN.edges)
    assert (graph.edges[0, 1]["weight"], graph.graph["cost"]) == (25, RUN.cost)


def test_graphml_survives_control_characters():
    run = solve(Network.from_points([[0, 0]], names=["a\x1b"]))
    graph = nx.read_graphml(io.BytesIO(EXPORTS["tree.graphml"].to_bytes(run)))
    assert graph.nodes["0"]["name"] == "a\ufffd"


@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-A1", "@SUM(1)", "\t=1", "007", "1e59", "1/2", "MAR1"]
)
def test_a_spreadsheet_is_told_to_keep_a_name_as_text(name):
    run = solve(Network.from_points([[0, 0], [1, 1]], names=[name, "B"]))
    assert rows("sensors.csv", run)[0]["name"] == f"'{name}"
    assert rows("links.csv", run)[0]["source"] == rows("trace.csv", run)[0]["source"] == f"'{name}"


@given(st.text("'=a1 0e-\t"))
def test_guarding_a_cell_can_be_undone(text):
    assert plain_cell(safe_cell(text)) == text


def test_a_write_replaces_the_file_and_keeps_its_permissions(tmp_path):
    path = tmp_path / "out.csv"
    path.write_bytes(b"old")
    path.chmod(0o600)
    mode = path.stat().st_mode
    write_atomically(path, b"new")
    assert (path.read_bytes(), path.stat().st_mode, list(tmp_path.iterdir())) == (
        b"new",
        mode,
        [path],
    )


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "out.csv"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])
