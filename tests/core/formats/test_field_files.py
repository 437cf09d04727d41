"""Files from testbeds, simulators and maps, and the formats that are refused by name."""

import json

import pytest

from mpsc_core import read_network, solve
from tests.core.formats.reading import (
    SAMPLES,
    notes,
    parts_of,
    read,
    refusal,
    weights,
    workbook,
    zipped,
)

KML = (SAMPLES / "sites.kml").read_text()


@pytest.mark.parametrize(
    ("name", "sensors", "cost"),
    [
        ("log_moved.csv", 4, 91_027),
        ("meshtastic_first_unplaced.json", 4, 91_027),
        ("ruled.txt", 4, 91_027),
        ("sites.kml", 4, 91_027),
        ("omnet.ini", 3, 4_100),
        ("group_lat_lon.csv", 8, 1_578_403),
    ],
)
def test_each_sample_of_positions_has_its_cost(name, sensors, cost):
    coordinates = "latlon" if name.startswith("group") else "auto"
    network = read_network(SAMPLES / name, coordinates=coordinates)
    assert (len(network), solve(network, "mst").cost) == (sensors, pytest.approx(cost, rel=1e-5))


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("log_moved.csv", 'latest position, by column "time"'),
        ("two_sites.json", 'column "site" has several places: north and south'),
        ("xy_degrees_outlier.csv", "look like degrees"),
        ("one_swapped.csv", "Sensor e is far from all others"),
    ],
)
def test_each_doubtful_sample_has_its_note(name, note):
    assert note in notes(read_network(SAMPLES / name))


@pytest.mark.parametrize(
    ("name", "message"),
    [("sparse.tsp", "EDGE_DATA_SECTION"), ("snapshots_one_placed.jsonl", "no position")],
)
def test_samples_that_would_be_misread_are_refused(name, message):
    assert message in refusal((SAMPLES / name).read_bytes())


@pytest.mark.parametrize(
    ("heading", "times"),
    [
        ("t", (20, 100, 9)),
        ("Time (s)", (2.5, 3, 1)),
        ("timestamp", ("2031-01-02 09:00", "2031-01-02T10:00", "2031-01-01 23:00")),
    ],
)
def test_a_log_gives_each_sensors_latest_position_in_any_order(heading, times):
    rows = [f"{time},P,{x},0" for x, time in enumerate(times)]
    network = read("\n".join([f"{heading},node,x,y", *rows, f"{times[0]},Q,7,7"]))
    assert (network.names, network.points.tolist()) == (("P", "Q"), [[1, 0], [7, 7]])


def test_a_log_may_have_more_rows_than_the_limit_on_sensors():
    rows = "".join(f"day {t},n{t % 2},{t},0\n" for t in range(30))
    network = read(f"date,id,x,y\n{rows}", max_sensors=2)
    assert network.points.tolist() == [[28, 0], [29, 0]]
    assert "last position" in notes(network)


def test_one_name_in_many_places_at_one_time_is_no_log():
    assert len(read("date,name,x,y\n1,oak,0,0\n1,oak,1,0\n2,oak,2,0\n2,oak,3,0")) == 4


def test_far_sensors_are_named_but_not_the_edge_of_an_ordinary_network():
    rows = "id,x,y\n" + "".join(f"n{k},{k % 3},{k // 3}\n" for k in range(9))
    assert "Sensors P and Q are far" in notes(read(f"{rows}P,500,1\nQ,1,-700"))
    assert "far" not in notes(read(f"{rows}P,8,1"))


@pytest.mark.parametrize(
    "text",
    [
        "+----+---+---+\n| id | x | y |\n+====+===+===+\n| P  | 0 | 0 |\n| Q  | 3 | 4 |\n+----+",
        "my id  x  y\n=====  =  =\nP      0  0\nQ      3  4\n-----------",
        "id x y\n──────\nP 0 0\nQ 3 4",
    ],
)
def test_rules_across_a_table_are_passed_over(text):
    network = read(text)
    assert (network.names, weights(network)) == (("P", "Q"), [25])
    assert "Skipped" not in notes(network)


def test_records_by_name_are_found_whichever_have_a_position():
    placed = {"P": {"pos": {"x": 0, "y": 0}}, "Q": {"pos": {"x": 3, "y": 4}}}
    unplaced = {name: {"pos": {}} for name in "KLM"}
    for content in (unplaced | placed, {"about": {}, "home": {"x": 9, "y": 9}, "nodes": placed}):
        network = read(json.dumps(content))
        assert (network.names, weights(network)) == (("P", "Q"), [25])


def test_a_kmz_is_its_kml_and_shapes_other_than_points_are_skipped():
    path = "<Folder><Placemark><LineString><coordinates>0,0 1,1</coordinates></LineString>"
    text = KML.replace("</Document>", f"{path}</Placemark></Folder></Document>")
    network = read(zipped({"files/pin.png": b"\x89PNG\0", "doc.kml": text}))
    assert (network.names, weights(network)) == (tuple("abcd"), weights(read(KML)))
    assert "1 placemark with no point" in notes(network)


CASTALIA = """[General]
include ../Parameters/Castalia.ini
SN.numNodes = 5
SN.node[10].xCoor = 5   # by the door
SN.node[1..2].yCoor = 4
SN.node[2].xCoor = 3
SN.node[2].yCoor = 99
"""
CONFIGS = """[General]
**.mobility.initialZ = 2m
*.gate.mobility.initialX = 1km
*.gate.mobility.initialY = 0m
[Config Small]
*.host[0].mobility.initialX = 1m
*.host[*].mobility.initialY = 50cm
[Config Large]
extends = Small
*.host[1].mobility.initialX = 2.125m
*.gate.mobility.initialX = 7m
"""


def test_the_first_matching_line_places_a_castalia_node():
    network = read(CASTALIA)
    assert network.names == ("node[1]", "node[2]", "node[10]")
    assert network.points.tolist() == [[0, 4], [3, 4], [5, 0]]
    assert "5 nodes, but gives a position to only 3" in notes(network)


def test_the_fullest_section_is_read_with_those_that_it_extends():
    network = read(CONFIGS)
    assert network.names == ("gate", "host[0]", "host[1]")
    assert (network.points.tolist(), network.unit) == (
        [[7, 0, 2], [1, 0.5, 2], [2.125, 0.5, 2]],
        "m",
    )
    assert 'section "Large"; not those of "General" and "Small"' in notes(network)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CONFIGS.replace("2.125m", "uniform(0m, 9m)"), 'Line 10: "uniform(0m, 9m)"'),
        ("**.host[0].mobility.initialX = 1m", "needs both an x and a y"),
        ("[General]\n**.host[*].mobility.initialX = uniform(0m, 9m)", "gives no node a position"),
        ("gain 0 1 -60\ngain 1 0", "Line 2"),
        ("gain 0 1 -60\ngian 1 0 -61", "Line 2"),
        ("0>1:60\n1>0", "Line 2"),
        ('{"node_count": 2}\nsrc,dst,mean_rssi\n0,1,loud', "Line 3"),
        (KML.replace("8.201,47.102,0", "8.201"), "Placemark 2"),
        (KML.replace("Point", "LineString"), "no placemark that is a point"),
    ],
    ids=lambda value: value[:30],
)
def test_broken_files_are_refused(content, message):
    assert message in refusal(content)


def strict_workbook():
    parts = parts_of(workbook([["x", "y"], [1, 2]]))
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
    return zipped({name: part.replace(usual, strict) for name, part in parts.items()})


SHAPES = b"\0\0\x27\x0a" + bytes(96)
NOT_READ = {
    "GPX": ('<?xml version="1.0"?>\n<gpx version="1.1"><wpt lat="1" lon="2"/></gpx>', "ogr2ogr"),
    "shapefile": (SHAPES, "ogr2ogr"),
    "a shapefile": (zipped({"a.SHP": SHAPES, "a.dbf": b"\3"}), "QGIS"),
    "(GML)": ('<a:Collection xmlns:gml="http://www.opengis.net/gml/3.2">\n<b/>', "GeoJSON"),
    "GML format": ('Creator "me"\ngraph\n[\n  node [ id 0 x 1 y 2 ]\n]', "read_gml"),
    "GraphML": ("<graphml><graph/></graphml>", "read_graphml"),
    ".ods": (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "xlsx"),
    "Strict Open XML": (strict_workbook(), "CSV"),
    ".mat": (b"MATLAB 5.0 MAT-file, Platform: GLNXA64" + bytes(90), "writematrix"),
}


@pytest.mark.parametrize("name", NOT_READ)
def test_other_formats_are_refused_by_name_with_a_way_to_convert_them(name):
    content, advice = NOT_READ[name]
    assert name in refusal(content)
    assert advice in refusal(content)
