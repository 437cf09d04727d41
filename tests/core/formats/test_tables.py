import csv
import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core.formats import Preview, preview
from tests.core.formats.reading import notes, read, refusal

POINTS = [[0.5, 1], [3, -4.25], [6.5, 0]]
PLAIN = "name,x,y\nP,0.5,1\nQ,3,-4.25\nR,6.5,0\n"
BODY = PLAIN.partition("\n")[2]

NAMED_FORMS = {
    "plain": PLAIN,
    "no header": BODY,
    "tabs": PLAIN.replace(",", "\t"),
    "bars": PLAIN.replace(",", " | "),
    "spaces": PLAIN.replace(",", "   "),
    "tabs and spaces": "P 0.5\t1\nQ\t3 -4.25\nR 6.5\t0",
    "aligning tabs": "P\t\t0.5\t1\nQ\t3\t-4.25\nR\t6.5\t\t0",
    "comma and space": PLAIN.replace(",", ", "),
    "decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "decimal commas, no header": BODY.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": BODY.replace(",", " ").replace(".", ","),
    "quoted decimal commas": 'name,x,y\nP,"0,5",1\nQ,3,"-4,25"\nR,"6,5",0',
    "space after quotes": 'name,x,y\n"P" , 0.5,1\n"Q" ,3,-4.25\n"R" ,6.5,0',
    "lines as cells": "".join(f'"{line}"\n' for line in PLAIN.splitlines()),
    "Windows": PLAIN.replace("\n", "\r\n") + "\x1a",
    "old Mac": PLAIN.replace("\n", "\r"),
    "upper case": PLAIN.upper(),
    "sep line": "sep=:\n" + PLAIN.replace(",", ":"),
    "title": "Lab survey, floor 2\n\n" + PLAIN,
    "title that names the axes": "Sensors with x and y\n" + PLAIN.replace(",", " "),
    "title, no header": "Survey of 3 sensors\n" + BODY,
    "title in brackets": "[Lab]\n" + PLAIN,
    "padded title": "Lab survey,,\n,,\n" + PLAIN,
    "settings above": "Origin,0,0\nDate,2024-05-01\n" + PLAIN,
    "count above": "3\n" + BODY.replace(",", " "),
    "comments": "# it's a \"draft\n% more\n" + PLAIN.replace("Q", "// next\nQ"),
    "comments at line ends": "P 0.5 1 # gate\nQ 3 -4.25\nR 6.5 0 # by the door",
    "header in a comment": "# y x name\n1 0.5 P\n-4.25 3 Q\n0 6.5 R",
    "hash as a heading": "#,x,y\n" + BODY,
    "empty rows": PLAIN.replace("\n", "\n\n,,\n \n"),
    "margins": "".join(f",,{line},\n" for line in PLAIN.splitlines()),
    "separator after rows": "name,x,y\n" + BODY.replace("\n", ",\n"),
    "any order": "y,battery,Name,x\n1,90,P,0.5\n-4.25,80,Q,3\n0,70,R,6.5",
    "short rows": "name,x,y,remark\nP,0.5,1,new\nQ,3,-4.25\nR,6.5,0",
    "remark of two lines": 'name,x,y,remark\nP,0.5,1,"a\n# b,1,2"\nQ,3,-4.25,\nR,6.5,0,',
    "name last": "0.5,1,P\n3,-4.25,Q\n6.5,0,R",
    "id and name": "1,P,0.5,1\n2,Q,3,-4.25\n3,R,6.5,0",
    "units": "Sensor ID,X (m),Y [m]\n" + BODY,
    "units among spaces": "id x (m) y (m)\n" + BODY.replace(",", " "),
    "row of units": "name,x,y\n,m,m\n" + BODY,
    "units in cells": "name,x,y\nP,0.5 m,1m\nQ,3 m,-4.25m\nR,6.5 m,0m",
    "easting": "Station,Easting,Northing\n" + BODY,
    "joined words": "nodeId,posX,posY\n" + BODY,
    "joined small words": "nodeid,xcoord,ycoord\n" + BODY,
    "real minus and hard spaces": PLAIN.replace("-", "−").replace(",3", ",\xa03"),
    "exponents": "name,x,y\nP,5E-01,+1\nQ,3.,-425e-2\nR,.65e1,0",
    "total": PLAIN + "Total,10,-3.25\n",
    "footer": PLAIN + "\nSource: our survey\n",
    "footer, names under any heading": "x,y,tree\n0.5,1,P\n3,-4.25,Q\n6.5,0,R\nEnd",
    "footer, no header": BODY + "End\n",
    "Markdown": "|name|x|y|\n|---|---|---|\n|P|0.5|1|\n|Q|3|-4.25|\n|R|6.5|0|",
    "names as formulas": PLAIN.replace("P", '="P"'),
    "fence": f"```csv\n{PLAIN}```\n",
    "header twice": PLAIN.replace("R", "name,x,y\nR"),
    "WKT": 'WKT,name\n"POINT (0.5 1)",P\n"POINT (3 -4.25)",Q\n"POINT (6.5 0)",R',
    "WKT, no header": "Lab\nPOINT(0.5 1);P\nPOINT(3 -4.25);Q\nPOINT(6.5 0);R\nEnd",
    "WKT among other shapes": "Lab,,\ntag,geometry,floor\nO,POINT EMPTY,1\nP,POINT (0.5 1),1\n"
    'S,"LINESTRING (0 0, 1 1)",2\nQ,MultiPoint ((3 -4.25)),2\nT,,2\nR,POINT M (6.5 0 7),3',
    "WKT beside x and y": "name,x,y,at\n" + BODY.replace("\n", ",POINT (9 9)\n"),
    "R": '"x" "y"\n"P" 0.5 1\n"Q" 3 -4.25\n"R" 6.5 0',
}


@pytest.mark.parametrize("form", NAMED_FORMS)
def test_every_form_gives_the_same_sensors(form):
    network = read(NAMED_FORMS[form])
    assert (network.names, network.points.tolist()) == (("P", "Q", "R"), POINTS)


def test_a_plain_table_needs_no_notes():
    assert read(PLAIN).notes == ()


def test_what_numpy_and_pandas_write_is_read():
    out = io.StringIO()
    np.savetxt(out, np.column_stack([[1, 2, 3], POINTS]), header="made by us")
    frame = pd.DataFrame(POINTS, columns=["x", "y"])
    texts = [out.getvalue(), frame.to_csv(), frame.to_string(), pd.DataFrame(POINTS).to_csv()]
    texts += [
        frame.to_json(orient=way) for way in ("columns", "records", "split", "index", "table")
    ]
    for text in [*texts, frame.to_json(orient="records", lines=True)]:
        assert read(text).points.tolist() == POINTS, text


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (encoding, ["Müller", "北", "Ωμέγα"])
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        ("cp1252", ["Müller", "España", "Café"]),
        ("cp1251", ["Северный датчик", "Южная станция", "Главный вход"]),
        ("cp932", ["東京のセンサー", "大阪の入り口", "きょうとの駅"]),
    ],
)
def test_encodings(encoding, names):
    text = "name,x,y\n" + "".join(f"{name},{i},0\n" for i, name in enumerate(names))
    network = read(text.encode(encoding))
    assert list(network.names) == names
    assert ("not UTF-8" in notes(network)) == encoding.startswith("cp")


@pytest.mark.parametrize(
    "names",
    [
        ["007", "1e59", "12"],
        ["#1", "#2", "#3"],
        ["Room 1", "Room 2", "Hall"],
        ["NA", "null", "N1"],
        ["=1+1", "<b>x</b>", "![a](b)"],
        ["x", "y", "z"],
    ],
)
@pytest.mark.parametrize("header", ["", "id,x,y\n"])
def test_names_stay_text(names, header):
    text = header + "".join(f"{n},{x},{y}\n" for n, (x, y) in zip(names, POINTS, strict=True))
    network = read(text)
    assert (list(network.names), network.points.tolist()) == (names, POINTS)


def test_a_stray_byte_does_not_garble_the_rest():
    data = "name,x,y\nGöteborg Südväst,0,0\n".encode() + "Café,1,1".encode("cp1252")
    assert read(data).names == ("Göteborg Südväst", "Café")


def test_names_with_spaces_in_aligned_columns():
    network = read("name        x    y\nRoom 1      0    0\nGreat Hall  3    4\n")
    assert (network.names, network.weight(0, 1)) == (("Room 1", "Great Hall"), 25)


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("3,4", [[3, 4]]),
        ("0,0\n3,4", [[0, 0], [3, 4]]),
        ("0,5 1,5\n3 4", [[0.5, 1.5], [3, 4]]),
        ("1 0 0\n2 3 4\n3 6 0", [[0, 0], [3, 4], [6, 0]]),
        ("0 1 2\n1 5 5\n2 7 7", [[1, 2], [5, 5], [7, 7]]),
        ("1 0 0\n2 1 0\n3 2 0", [[0, 0], [1, 0], [2, 0]]),
        ("40 0.5 1.5\n7 3.5 4", [[0.5, 1.5], [3.5, 4]]),
        ("0.5 0 1\n3 4 2", [[0.5, 0, 1], [3, 4, 2]]),
        ("0 0 0\n0 1 0\n0 0 1\n1 1 1", [[0, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]),
        ("1 5 0 1\n2 3 4 2", [[5, 0, 1], [3, 4, 2]]),
        ("0 0 0 0\n1 0 4 2\n2 6 0 1\n3 1 1 0", [[0, 0, 0], [0, 4, 2], [6, 0, 1], [1, 1, 0]]),
        ("a 1 0 1\nb 2 4 2", [[1, 0, 1], [2, 4, 2]]),
        ("x,y,z\n1,2,\n3,4,", [[1, 2], [3, 4]]),
        ("x (m),y (m),z (cm)\n1,2,50\n3,4,150", [[1, 2, 0.5], [3, 4, 1.5]]),
        ("x;y\n1.234,5;2.000\n950;1", [[1234.5, 2000], [950, 1]]),
        ('x,y\n"1,234.5","2,000"\n950,1', [[1234.5, 2000], [950, 1]]),
        ("x;y\n1\u202f234,5;1'000\n950;1", [[1234.5, 1000], [950, 1]]),
        ("x\ty\n4,474,895\t441,302\n1\t2", [[4474895, 441302], [1, 2]]),
        ("x;y\n1,250;3\n2;4", [[1.25, 3], [2, 4]]),
        ("x,y\n1.250,3\n2,4", [[1.25, 3], [2, 4]]),
        ("POINT (1 2),5\nPOINT (2 3),6", [[1, 2], [2, 3]]),
        ("WKT\nPOINT Z (1 2 3)\nPOINT ZM (4 5 6 7)", [[1, 2, 3], [4, 5, 6]]),
        ("wkt_geom\tfid\nPointZ (1 2 3)\t1", [[1, 2, 3]]),
        ("x,y,start,end,humidity\n1,2,8,9,40", [[1, 2]]),
        ("n,x,y\n1,3,4", [[3, 4]]),
        ("id,N,E\n1,3,4", [[4, 3]]),
        ("x,y,accel_x,accel_y\n1,2,8,9", [[1, 2]]),
        ("x,y,lat,lon\n1,2,48,7\n3,4,48,7", [[1, 2], [3, 4]]),
    ],
)
def test_columns_and_numbers(text, points):
    assert read(text).points.tolist() == points


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (BODY, "names from column 1, x from column 2 and y from column 3"),
        (PLAIN + "S,,\nT,n/a,n/a\nU,4,", "3 lines with no position (lines 5, 6 and 7)"),
        (PLAIN + "P,9,9", "P (2)"),
        (PLAIN + "#S,9,9", "marked as a comment (line 5)"),
        (PLAIN + "#N/A,#N/A,#N/A", "marked as a comment (line 5)"),
        (PLAIN + "Total,9,9", "of totals (line 5)"),
        ("Lab\n" + PLAIN, "above the table (line 1)"),
        ("x,y,height\n0,0,1\n1,1,2", '"height" was left out'),
        ("x\ty\n1,250\t3,500", "taken as a decimal mark"),
        ("x\ty\n1.250\t950", "taken as a decimal mark"),
        ("1 2 5\n2 3 4\n3 4 1", "If these rows are links"),
        ("7,37.3641,-121.9011\n9,37.2533,-121.9454", "latlon"),
    ],
)
def test_assumptions_are_noted(text, note):
    assert note in notes(read(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("x,y\n", "no sensors"),
        ("# nothing\n", "no sensors"),
        ("Dear reader,\nthis is a letter.", "no position"),
        ("x,y\n1,2\n3,abc", 'Line 3, column "y": "abc" is not a number'),
        ("1,2x\n3,4\n5,6", 'Line 1, column 2: "2x" is not a number'),
        ("1,2\n3,4\nabc,6", 'Line 3, column 1: "abc" is not a number'),
        ("1,1.5,(2.5)\n2,3.5,(4.5)", "not a number"),
        ("x,y\n1,1_000", "not a number"),
        ("x,y\n1,10³", "not a number"),
        ("x,y\n1,inf", "Line 2"),
        ("x,y\n1,1e999", "too large"),
        ("x,y\n1,2\n3,nan", "Line 3"),
        ("x,y\n1 m,2 m\n3 km,4 m", "not a number"),
        ("x,y,z\n1,2,3\n4,5,", 'Line 3, column "z"'),
        ("x,y\n1,5,2,5\n3,5,4,5", "Line 2 has 4 values where 2 are expected"),
        ("x,y\n1,2,5\n2,3,5\n3,7,5", "Line 2 has 3 values"),
        ("name x y\nBig Room 3 4\nSmall Hall 5 6", "Line 2 has 4 values"),
        ("name,x,y\nP,1,2\nQ,3", "Line 3 has 2 values"),
        ("1 5 6\n2 7 8\n9 9\n4 1 1", "Line 3 has 2 values"),
        ('name,x,y\n"P,1,2\nQ,3,4\n"R,5,6', "Line 2 opens a quote"),
        ('x,y\n"1,200",5\n950,7', "could be 1200 or 1 point 200"),
        ("x;y\n1.200;5,5\n950;7", "could be 1200 or 1 point 200"),
        ("1 2 5\n1 3 4\n2 3 1", "source target weight"),
        ("17 3 4\n5 1 2\n9 0 0", "id x y, or x y z"),
        ("1 2 3 4 5\n2 3 4 5 6", "Pick the columns"),
        ("id,temperature,humidity\n1,20.5,40", "name no position"),
        ("x1,y1,x2,y2\n1,2,3,4", "Several pairs"),
        ('WKT,id\nPOINT (1 2),a\n"MULTIPOINT (1 2, 3 4)",b', "Line 3"),
        ("WKT,id\nPOINT (1 2,a\nPOINT (3 4),b", "Line 2"),
        ("WKT,id\nPOINT Z (1 2 3),a\nPOINT (3 4),b", 'Line 3, column "WKT z"'),
        ("x,y,x\n1,2,3", "Several pairs"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\xef\xbb\xbfx,y\n1,2\n\xff,3", "Line 3 is not valid UTF-8"),
    ],
)
def test_broken_and_ambiguous_tables_are_refused(text, message):
    assert refusal(text).startswith("lab.txt: ")
    assert message in refusal(text)


def test_a_column_of_points_gives_no_names_and_moves_no_other_column():
    text = "WKT,floor\nPOINT (0 0),1.5\nPOINT (3 4),2.5"
    assert read(text).names == read("x,y\n0,0\n3,4").names
    assert read(text, columns={"name": 2}).names == ("1.5", "2.5")


AMBIGUOUS = "tag,x1,y1,x2,y2\nP,1,2,3,4\nQ,5,6,7,8"


@pytest.mark.parametrize(("x", "y"), [("x2", "Y2"), (4, 5), ("4", "Column 5")])
def test_columns_are_picked_by_heading_or_number(x, y):
    network = read(AMBIGUOUS, columns={"x": x, "y": y})
    assert (network.names, network.points.tolist()) == (("P", "Q"), [[3, 4], [7, 8]])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"x": "x2"}}, "both x and y"),
        ({"columns": {"x": 2, "y": 2}}, "two roles"),
        ({"columns": {"x": 0, "y": 2}}, "numbered from 1"),
        ({"columns": {"x": "east", "y": 2}}, '"x2" and "y2"'),
        ({"columns": {"x": 2, "source": 1}}, "not for both"),
        ({"columns": {"source": 1}}, "target and weight"),
        ({"columns": {"colour": 1}}, "Unknown role"),
        ({"columns": ["x", "y"]}, "must map"),
        ({"coordinates": "polar"}, "auto, planar, latlon"),
        ({"exponent": 0}, "from 1 to 6"),
    ],
)
def test_bad_choices_are_refused(options, message):
    assert message in refusal(AMBIGUOUS, **options)


def test_an_ambiguous_table_has_a_preview_whose_titles_can_be_picked():
    data = b"17 3 4\n5 1 2\n9 0 0"
    shown = preview(data, "a.txt")
    rows = (("17", "3", "4"), ("5", "1", "2"), ("9", "0", "0"))
    assert shown == Preview(("Column 1", "Column 2", "Column 3"), rows)
    network = read(data, columns=dict(zip("xyz", shown.header, strict=True)))
    assert network.points.tolist() == [[17, 3, 4], [5, 1, 2], [9, 0, 0]]


@pytest.mark.parametrize("seed", range(3))
@given(
    separator=st.sampled_from(",;\t| "),
    mark=st.sampled_from(".,"),
    header=st.booleans(),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    shape=st.tuples(st.integers(1, 9), st.integers(2, 3)),
    scale=st.sampled_from([1e-9, 1, 100, 5e6]),
    name=st.sampled_from(["n{}", "Room {}", "a,{}", 'é;"{}', "00{}"]),
)
def test_whatever_a_csv_writer_saves_is_read_back(
    seed, separator, mark, header, quoting, shape, scale, name
):
    points = (np.random.default_rng(seed).normal(size=shape) * scale).tolist()
    names = [name.format(i) for i in range(len(points))]
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, quoting=quoting)
    writer.writerows([["name", *"xyz"[: shape[1]]]] * header)
    for own, point in zip(names, points, strict=True):
        writer.writerow([own, *(repr(value).replace(".", mark) for value in point)])
    network = read(out.getvalue())
    assert (list(network.names), network.points.tolist()) == (names, points)


def test_a_unit_is_converted_or_said_to_be_assumed():
    assert read("x (m),y (yd)\n0,0\n0,100").points[1, 1] == pytest.approx(91.44)
    assert '"y (rods)" has no known unit; m was assumed' in notes(read("x (m),y (rods)\n0,0\n3,4"))
