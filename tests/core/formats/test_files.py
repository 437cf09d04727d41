import datetime
import gzip
import json

import numpy as np
import pytest

from mpsc_core import InputError, read_network
from mpsc_core.formats import preview
from mpsc_core.network.spanning import minimum_spanning_tree
from tests.core.formats.reading import SAMPLES, notes, read, refusal, weights, workbook
from tests.support import FILES, public_file

POINTS = [[0.5, 1], [3, -4.25], [6.5, 0]]


@pytest.mark.parametrize("name", FILES)
def test_public_files_give_the_reference_values(name):
    expected = FILES[name]
    network = read_network(public_file(name), coordinates=expected.get("coordinates", "auto"))
    assert len(network) == expected["sensors"]
    weight = minimum_spanning_tree(network)[2].sum()
    assert weight == pytest.approx(expected["mst_weight"], rel=expected["tolerance"])


@pytest.mark.parametrize(
    "name", ["classic.csc", "nested.csc", "moving.scen", "three.tsp", "testbed.json"]
)
def test_each_sample_holds_the_same_three_sensors(name):
    text = (SAMPLES / name).read_text()
    windows = text.replace("\n", "\r\n").encode("utf-16")
    for network in (read_network(SAMPLES / name), read(windows), read(gzip.compress(windows))):
        assert (network.names, network.points.tolist()) == (("1", "2", "10"), POINTS)


def test_hard_spaces_and_comments_lose_no_sensor():
    scenario = (SAMPLES / "moving.scen").read_text().replace("(2) set", "(2)\xa0set")
    for text in (scenario, '// a "draft\n' + (SAMPLES / "testbed.json").read_text()):
        assert read(text).points.tolist() == POINTS


def test_of_several_pairs_wgs84_is_preferred_unless_planar_is_asked_for():
    network = read_network(SAMPLES / "stations.csv")
    assert network.names == ("España", "Río")
    assert network.weight(0, 1) ** 0.5 == pytest.approx(34_950, rel=0.002)
    assert read_network(SAMPLES / "stations.csv", 1, "planar").weight(0, 1) == 5


@pytest.mark.parametrize("path", [SAMPLES, SAMPLES / "absent.csv", None, "a\0b"])
def test_a_path_that_cannot_be_read(path):
    with pytest.raises(InputError, match=r"Cannot read|path of a file"):
        read_network(path)


@pytest.mark.parametrize(
    "content",
    [
        POINTS,
        {"points": POINTS},
        [["y", "x"], *(point[::-1] for point in POINTS)],
        dict(zip("PQR", POINTS, strict=True)),
        {"x": [0.5, 3, 6.5], "y": [1, -4.25, 0]},
        [{"x": 0.5, "y": 1}, {"X": 3, "Y": "-4,25"}, None, {"y": 0, "x": 6.5}],
        {"data": {"nodes": [{"id": i, "pos": point} for i, point in enumerate(POINTS)]}},
        {
            "links": [{"source": 0, "target": 1}] * 5,
            "nodes": [{"position": {"x": x, "y": y}} for x, y in POINTS],
        },
    ],
)
def test_json_in_every_shape(content):
    assert read(json.dumps(content)).points.tolist() == POINTS


def test_a_json_number_that_is_a_name_stays_as_written():
    assert read('[{"id": 1e59, "x": 0, "y": 0}, {"id": 1.10, "x": 1, "y": 0}]').names == (
        "1e59",
        "1.10",
    )


def tsp(layout, entries, n=4):
    head = f"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout} \n"
    return f"{head}EDGE_WEIGHT_SECTION\n{entries}\nEOF\n"


@pytest.mark.parametrize(
    ("layout", "entries"),
    [
        ("FULL_MATRIX", "9999 1 2 3\n1 9999 4 5 2 4\n9999 6 3 5 6 9999"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_tsplib_entries_are_distances_in_every_layout(layout, entries):
    assert weights(read(tsp(layout, entries), exponent=3)) == [1, 8, 27, 64, 125, 216]


def test_tsplib_display_data_only_draws():
    text = tsp("UPPER_ROW", "7\nDISPLAY_DATA_SECTION\n1 0 0\n2 3 4", 2)
    assert (weights(read(text)), read(text).drawing.tolist()) == ([49], [[0, 0], [3, 4]])
    assert preview(text.encode(), "a.tsp") is None


def test_tsplib_geo_is_latitude_then_longitude_in_degrees_and_minutes():
    text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 40.15 -3.30\n2 40.30 -3.45"
    assert weights(read(text)) == pytest.approx(weights(read("lat,lon\n40.25,-3.5\n40.5,-3.75")))


def test_a_workbook_with_a_cover_a_title_and_formatted_names():
    def change(book):
        book.active["A3"].number_format = "000"
        book.create_sheet("About", 0).append(["Survey", 2024, 5])

    rows = [
        ["Lab"],
        ["id", "x", "y", "note"],
        [7, 0.5, 1],
        ["1e59", "3", "-4,25"],
        [],
        ["=1+1", 6.5, 0],
    ]
    network = read(workbook(rows, change))
    assert (network.names, network.points.tolist()) == (("007", "1e59", "=1+1"), POINTS)
    assert 'sheet "Sheet"' in notes(network)


def test_a_workbook_of_pasted_lines():
    assert read(workbook([["x;y"], ["0,5;1"], ["3;-4,25"], ["6,5;0"]])).points.tolist() == POINTS


def test_a_workbooks_three_decimals_are_neither_in_doubt_nor_changed_in_a_name():
    network = read(workbook([["name", "x", "y"], [1.101, 1.125, 950], [1.102, "2,5", 3]]))
    assert (network.names, network.notes) == (("1.101", "1.102"), ())
    assert {type(name) for name in network.names} == {str}
    assert network.points.tolist() == [[1.125, 950], [2.5, 3]]


def test_a_workbook_keeps_every_digit():
    points = np.random.default_rng(1).normal(size=(60, 3)).round(12).tolist()
    assert read(workbook(points)).points.tolist() == points


THREE = (SAMPLES / "three.tsp").read_text()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[{"x": 1,\n"y": }]', "Line 2, character 6"),
        ('[{"x": 1, "y": 2}, {"x": true, "y": 2}]', 'Record 2, column "x"'),
        ('{"P": [0, 0], "P": [1, 1]}', '"P" has two values'),
        ('{"x": [1, 2], "y": [1]}', "2 and 1 values"),
        ('{"hello": "world"}', "no list of records"),
        ("[]", "no list of records"),
        ("<simconf>\n<simulation></simconf>", "Line 2 is not valid XML"),
        ("<html><body/></html>", "not a Cooja simulation"),
        ("$node_(0) set X_ 1\n$node_(0) set Y_ [exec date]", "Line 2"),
        ("$n0 set X_ 1; $n0 set Y_ 1\nif {$a} { $n1 set X_ 2 }", "Line 2 sets a position"),
        ("$node_(0) set X_ 1", "lacks X_ or Y_"),
        (THREE.replace(": 3", ": 4"), "Line 8: the nodes end after 3"),
        (THREE.replace(": 3", ": 2"), "Line 8"),
        (THREE.replace("-4.25", "south"), 'Line 7: "south"'),
        (THREE.replace("DIMENSION: 3\n", ""), "DIMENSION"),
        (tsp("UPPER_ROW", "1 2 3"), "needs 6"),
        (tsp("UPPER_ROW", "1 2 3\n4 -5 6"), 'Line 6: "-5"'),
        (tsp("SPIRAL", "1"), "SPIRAL"),
        (workbook([["x", "y"], [1, "=1+1"]]), 'Row 2, column "y": "=1+1" is not a number'),
        (workbook([["x", "y"], [1, datetime.date(2024, 5, 1)]]), "Row 2"),
        (workbook([]), "empty"),
        (workbook([[1, 2]])[:-200], "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as xlsx"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_broken_files_are_refused(content, message):
    assert message in refusal(content)


def test_tsplib_nodes_that_do_not_fit_the_stated_axes_are_not_passed_in_silence():
    text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_{}\nNODE_COORD_SECTION\n{}\nEOF"
    assert "its number and three coordinates" in refusal(text.format("3D", "1 5 6\n2 7 8"))
    assert "third coordinate" in notes(read(text.format("2D", "1 5 6 0\n2 7 8 1")))
