import gzip
import json
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import InputError, solve
from mpsc_core.formats import preview, read_bytes, saved
from mpsc_core.formats.document import MAX_BYTES
from tests.core.formats import test_field_files, test_latlon, test_link_costs, test_tables
from tests.core.formats.reading import SAMPLES, parts_of, read, refusal, workbook, zipped

BOOK = workbook([["name", "x", "y"], ["P", 1, 2], ["Q", 3.5, 4]])
SHEET = "xl/worksheets/sheet1.xml"


def with_sheet(change):
    parts = parts_of(BOOK)
    return zipped(parts | {SHEET: change(parts[SHEET])})


ENTITY = b'<!DOCTYPE a [<!ENTITY b "text">]>'
BEYOND = {
    "file": (lambda: b" " * (MAX_BYTES + 1), "limit of 20 MB"),
    "gzip": (lambda: gzip.compress(b" " * (MAX_BYTES + 1), 1), "Unpacked"),
    "workbook": (lambda: with_sheet(lambda xml: xml + b" " * MAX_BYTES), "Unpacked"),
    "gzip in gzip": (lambda: gzip.compress(gzip.compress(b"1,2")), "another packed file"),
    "bzip2 in zip": (lambda: zipped({"a": "1,2"}, zipfile.ZIP_BZIP2), "unusual way"),
    "two files": (lambda: zipped({"a": "1,2", "b": "3,4"}), "exactly one file"),
    "sensors": (lambda: b"x,y\n" + b"1,2\n" * 20_001, "more than 20,000 sensors"),
    "dimension": (lambda: b"DIMENSION: 99999999\nNODE_COORD_SECTION", "20,000 sensors"),
    "lines": (lambda: b"#\n" * 2_000_001, "2,000,000 lines"),
    "line": (lambda: b"1," * 500_001, "longer than"),
    "JSON depth": (lambda: b"[" * 100_000, "50 levels"),
    "JSON values": (lambda: b"[" + b"1," * 5_000_001, "5,000,000 values"),
    "XML depth": (lambda: b"<simconf>" * 1000, "50 levels"),
    "XML elements": (lambda: b"<simconf>" + b"<a/>" * 1_500_000, "XML elements"),
    "entity": (lambda: ENTITY + b"<simconf>&b;</simconf>", "entities"),
    "entity in a workbook": (lambda: with_sheet(lambda xml: ENTITY + xml), "entities"),
}


@pytest.mark.parametrize("limit", BEYOND)
def test_each_limit_is_kept(limit):
    make, message = BEYOND[limit]
    assert message in refusal(make())


@pytest.mark.parametrize(
    "content",
    [
        "x,y\n0,0\n1,1\n2,2",
        "u,v,w\nP,Q,1\nQ,R,1",
        "0 1 2\n1 0 3\n2 3 0",
        *((SAMPLES / name).read_bytes() for name in ("nested.csc", "moving.scen", "three.tsp")),
    ],
    ids=range(6),
)
def test_the_callers_limit_on_sensors_is_exact(content):
    assert len(read(content, max_sensors=3)) == 3
    assert "more than 2 sensors" in refusal(content, max_sensors=2)


def test_the_largest_table_is_read_whole_and_so_is_a_longer_list_of_links():
    assert len(read("x,y\n" + "1,2\n" * 20_000)) == 20_000
    links = "".join(f"{u},{v},1\n" for u in range(220) for v in range(u))
    assert len(read("u,v,w\n" + links).table[2]) == 220 * 219 // 2


def test_a_zip_of_one_file_is_opened():
    assert len(read(zipped({"a.csv": "1,2\n3,4", "__MACOSX/._a.csv": "\0"}))) == 2


def assert_network_or_input_error(data, **options):
    with suppress(InputError):
        shown = preview(data, "a")
        assert shown is None or {len(row) for row in shown.rows} <= {len(shown.header)}
    try:
        network = read_bytes(data, "a", **options).network
    except InputError as error:
        message = str(error)
    else:
        message = " ".join(network.notes)
        assert network.directed or len(solve(network, "mst").edges) == len(network) - 1
        assert read(saved.save(network)).fingerprint == network.fingerprint
    assert len(message.encode()) < 5000


SEEDS = [path.read_bytes() for path in sorted(SAMPLES.iterdir())]
SEEDS += [text.encode() for text in test_tables.NAMED_FORMS.values()]
SEEDS += [text.encode() for text in test_link_costs.FORMS.values() if isinstance(text, str)]
SEEDS += [test_latlon.collection(test_latlon.feature([1, 2], name="P"), crs="EPSG:3857").encode()]
SEEDS += [b"DIMENSION:3\nEDGE_WEIGHT_FORMAT:UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3", BOOK]
SEEDS += [test_field_files.CASTALIA.encode(), test_field_files.CONFIGS.encode()]
SEEDS += [gzip.compress(b"lat,lon\n1,2\n3,4", mtime=0)]
WORDS = [*"xyzuvw012#é²٣P", "", "lat", "lon", "id", "inf", "nan", "rssi", "t"]
WORDS += ["-1", "1.5", "1,250", "1e308", "1e-320", "1°"]
PIECES = st.sampled_from([*WORDS, *',;\t \n"[]{}<>', "null", "\\ud800"]).map(str.encode)
OPTIONS = st.fixed_dictionaries(
    {"coordinates": st.sampled_from(["auto", "auto", "planar", "latlon"])},
    optional={
        "values": st.sampled_from(["power", "distance", "loss", "gain"]),
        "directed": st.just(True),
        "columns": st.sampled_from(
            [{"x": 2, "y": 1}, {"z": 3}, {"name": 1}, {"source": 1, "target": 2, "weight": 3}]
        ),
    },
)


@st.composite
def damaged(draw, seeds):
    data = draw(st.sampled_from(seeds))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 1, 1, 3, 10, 10_000]))
        data = data[:start] + draw(PIECES | st.binary(max_size=2)) + data[end:]
    return data


@st.composite
def grids(draw):
    rows = draw(st.lists(st.lists(st.sampled_from(WORDS), max_size=5), max_size=6))
    return "\n".join(map(draw(st.sampled_from(",; \t")).join, rows)).encode()


KEYS = [*"xyuvw", "lat", "lon", "id", "pos", "columns", "data"]
KEYS += ["type", "features", "geometry", "coordinates", "crs"]
JSON = st.recursive(
    st.sampled_from([None, True, 0, 1, -2.5, "", "P", "\ud800", "Point", "FeatureCollection"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4)
    ),
    max_leaves=12,
).map(lambda content: json.dumps(content).encode())
BOOKS = damaged([parts_of(BOOK)[SHEET]]).map(lambda xml: with_sheet(lambda _: xml))


@pytest.mark.parametrize(
    "files",
    [st.binary(), damaged(SEEDS), grids(), JSON, BOOKS],
    ids=["bytes", "damaged samples", "grids", "JSON", "workbooks"],
)
@settings(max_examples=150)
@given(data=st.data(), options=OPTIONS)
def test_any_bytes_give_a_network_or_an_input_error(files, data, options):
    assert_network_or_input_error(data.draw(files), **options)
