import csv
import io
import json
import os

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError, Network, optimum, random_network, solve
from mpsc_core.formats.writers.atomic import write_atomically
from mpsc_core.formats.writers.results import EXPORTS
from mpsc_core.formats.writers.spreadsheet import plain_cell, safe_cell
from tests.core.formats.reading import read

NAMES = ("=1+1", "<b>x</b>", "007", "#a", 'Río, "n"')
RUN = solve(Network.from_points([[0, 0], [3, 4], [6, 0], [6, 1.25], [9, 9]], names=NAMES), "mst")


def rows(filename, result=RUN):
    return list(csv.DictReader(io.StringIO(EXPORTS[filename].to_bytes(result).decode("utf-8-sig"))))


def test_sensors_have_their_power_and_range():
    first = {"name": "=1+1", "x": 0, "y": 0, "power": 25, "range": 5}
    assert json.loads(EXPORTS["sensors.json"].to_bytes(RUN))[0] == first
    assert [float(row["power"]) for row in rows("sensors.csv")] == list(RUN.powers)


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
    graph = nx.read_graphml(io.BytesIO(EXPORTS["tree.graphml"].to_bytes(RUN)), node_type=int)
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
