"""What the numbers in a file of links mean."""

import gzip
import math

import pytest

from mpsc_core import read_network, solve
from mpsc_core.formats import UnknownValues, read_bytes
from tests.core.formats.reading import SAMPLES, notes, read, refusal, weights, workbook
from tests.support import public_file

INF = math.inf
CHAIN = {(0, 1), (1, 2), (2, 3)}


def listed(headings, *rows):
    """Links P–Q, P–R and Q–R, with these cells after their ends."""
    lines = (f"{ends},{row}" for ends, row in zip(("P,Q", "P,R", "Q,R"), rows, strict=True))
    return "\n".join([f"src,dst,{headings}", *lines])


@pytest.mark.parametrize(
    ("name", "values", "cost"),
    [
        ("links_pathloss_db.csv", "loss", 6_249_450.04),
        ("links_rssi.csv", "gain", 6_249_450.04),
        ("matrix_rssi.csv", "gain", 6_249_450.04),
        ("tossim_gain.txt", "gain", 6_249_450.04),
        ("trace.k7", "gain", 6_249_450.04),
        ("castalia_map.txt", "loss", 6_249_450.04),
        ("links_txpower.csv", "loss", 10**7.4 + 2 * 10**7.7 + 10**7.5),
        ("links_rssi_mw.csv", "gain", 1 / 1e-6 + 2 / 5.012e-7 + 1 / 7.943e-7),
        ("links_distance.csv", "distance", 400),
    ],
)
def test_each_sample_of_measurements_gives_the_chain(name, values, cost):
    text = (SAMPLES / name).read_text()
    windows = gzip.compress(text.replace("\n", "\r\n").encode("utf-16"))
    for network in (read_network(SAMPLES / name), read(windows)):
        run = solve(network, "mst")
        assert (network.values, set(run.edges)) == (values, CHAIN)
        assert run.cost == pytest.approx(cost, rel=1e-9)


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        *((h, (60, 80, 70)) for h in ("pathloss", "PathLoss (dB)", "attenuation", "PL [dB]")),
        *((h, (-60, -80, -70)) for h in ("RSSI (dBm)", "avgRssi", "rx_dBm", "RxPower", "gain_dB")),
        ("signal", ("-60 dBm", "−80dBm", "-70 dBm")),
        ("received power (W)", (1e-9, 1e-11, 1e-10)),
        ("rssi_µW", (1e-3, 1e-5, 1e-4)),
        ("tx_dbm,rssi", ("0,-60", "-5,-85", "14,-56")),
        ("power (mW),rssi", ("1,-60", "10,-70", "100,-50")),
        ("distance,pdr,snr,rssi", ("5,1,9,-60", "2,0.5,3,-80", "9,0.9,7,-70")),
        ("rssi_min,rssi_mean,rssi_std", ("-61,-60,1", "-90,-80,4", "-75,-70,2")),
        ("rssi_std,rssi", ("1,-60", "4,-80", "2,-70")),
        ("tx_power,path_loss", ("14,60", "14,80", "14,70")),
        ("distance,cost", ("1,1e6", "2,1e8", "3,1e7")),
        ("distance_squared", (1e6, 1e8, 1e7)),
        ("tx power (mW)", (1e6, 1e8, 1e7)),
    ],
)
def test_headings_say_what_the_numbers_are(headings, rows):
    assert weights(read(listed(headings, *rows))) == pytest.approx([1e6, 1e8, 1e7])


@pytest.mark.parametrize(
    "text",
    [
        listed("Length (km)", 2, 4, 3),
        listed("tx_power,dist_km", "7,2", "7,4", "7,3"),
        "P,Q,2 km\nP,R,4 km\nQ,R,3 km",
        "distance [km],P,Q,R\nP,0,2,4\nQ,2,0,3\nR,4,3,0",
    ],
)
def test_distances_take_the_exponent_and_keep_their_unit(text):
    network = read(text, exponent=3)
    assert (weights(network), network.unit) == ([8, 64, 27], "km")


@pytest.mark.parametrize(
    "heading", ["pdr", "PRR (%)", "avg_lqi", "ETX", "snr", "packet loss", "loss (%)", "loss_rate"]
)
def test_a_measure_of_quality_is_refused_by_name(heading):
    for text in (
        listed(heading, 98, 30, 91),
        listed(f"tx_power,{heading}", "3,98", "3,30", "3,91"),
        f"{heading},P,Q,R\nP,0,98,30\nQ,98,0,91\nR,30,91,0",
    ):
        assert all(words in refusal(text) for words in (f'"{heading}"', "quality", "RSSI"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (listed("value", 5, 7, 2), 'column "value" does not say'),
        (listed("tx_power,lag", "3,5", "3,7", "3,2"), 'column "lag" does not say'),
        (listed("delay", 5, 7, 2), 'column "delay" does not say'),
        (listed("weight (dB)", 60, 80, 70), "a loss or a gain"),
        (listed("power_dBm", -5, 3, 0), "a loss or a gain"),
        (listed("weight", -60, -80, -70), 'Line 2, column "weight": "-60" is negative'),
        (listed("rssi", 60, 80, 70), "Line 2"),
        (listed("rssi", -60, 127, -70), "Line 3"),
        (listed("path loss", -60, -80, -70), "a loss such as 70"),
        (listed("loss", 0.1, 0.7, 0.2), "a loss such as 70"),
        ("P Q 0.98\nP R 0.3\nQ R 0.91", "delivery ratios"),
        ("1 .9 .3 0 0\n.9 1 .8 0 0\n.3 .8 1 .7 0\n0 0 .7 1 .6\n0 0 0 .6 1", "delivery ratios"),
        (",P,Q,R\nP,0,1,0\nQ,1,0,1\nR,0,1,0", "adjacency matrix"),
        ((SAMPLES / "adjacency01.txt").read_text(), "adjacency matrix"),
        ((SAMPLES / "bare_prr.txt").read_text(), "list of links of unknown values"),
        ((SAMPLES / "bare_distances.csv").read_text(), "list of links of unknown values"),
        ("1;1;1\n1;2;0,9\n2;1;0,8\n2;2;1\n2;3;0,7\n3;3;1", "list of links"),
        ("link 0 1 -60\nlink 1 0 -61\nlink 1 2 -70\nlink 2 1 -72", "list of links"),
        ("0.0 1.0 6.5\n1.0 0.0 6.1\n1.0 2.0 7.5\n2.0 1.0 7.2", "list of links"),
    ],
    ids=lambda value: value[:30],
)
def test_what_a_file_does_not_say_is_asked(text, message):
    with pytest.raises(UnknownValues, match="power, distance, loss or gain") as caught:
        read(text)
    assert message in str(caught.value)


def test_the_quality_samples_are_refused():
    assert '"pdr"' in refusal((SAMPLES / "links_prr.csv").read_bytes())
    assert '"lqi"' in refusal((SAMPLES / "links_lqi.csv").read_bytes())


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("power", [10, 30, 20]),
        ("distance", [100, 900, 400]),
        ("loss", [10, 1000, 100]),
        ("gain", [0.1, 0.001, 0.01]),
    ],
)
def test_the_answer_overrules_the_file(values, expected):
    tsplib = "DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n10 30 20"
    bare = ["1 2 10\n1 3 30\n2 3 20", "0 10 30\n10 0 20\n30 20 0", tsplib]
    for text in (*bare, *(listed(heading, 10, 30, 20) for heading in ("cost", "value", "snr"))):
        assert weights(read(text, values=values)) == pytest.approx(expected)


def test_the_answer_picks_its_column():
    text = listed("distance,rssi", "2,-60", "4,-80", "3,-70")
    assert weights(read(text, values="distance")) == [4, 16, 9]
    text = listed("tx_power,rssi", "10,-50", "0,-80", "5,-65")
    assert weights(read(text, values="loss")) == pytest.approx([1e6, 1e8, 1e7])


def test_bare_distances_are_read_once_they_are_named():
    run = solve(read_network(SAMPLES / "bare_distances.csv", values="distance"), "mst")
    assert (len(run.network), run.cost) == (4, 48_841)


@pytest.mark.parametrize("height", [lambda x, y: 0, lambda x, y: 10.5 + x * y, lambda x, y: x > 2])
def test_a_bare_terrain_grid_stays_positions(height):
    points = [[x, y, float(height(x, y))] for x in range(4) for y in range(4)]
    network = read("\n".join(" ".join(map(str, point)) for point in points))
    assert network.points.tolist() == [point[: network.points.shape[1]] for point in points]


def test_numbers_with_no_heading_are_marked_as_assumed():
    for text, assumed in (("P Q 5\nQ R 2", True), (listed("cost", 5, 7, 2), False)):
        document = read_bytes(text.encode(), "a.txt")
        assert (document.lists_links, document.values_assumed) == (True, assumed)
        assert ("does not say" in notes(document.network)) == assumed


UNEVEN = {
    "list": "tx,rx,rssi\nP,Q,-50\nP,Q,-70\nP,Q,-inf\nQ,P,-80\nQ,R,-70\nR,Q,0",
    "matrix": "RSSI,P,Q,R\nP,-inf,-60,0\nQ,-80,-inf,-70\nR,,n/a,-inf",
    "workbook": workbook([["from", "to", "loss"], ["P", "Q", 60], ["Q", "P", 80], ["Q", "R", 70]]),
}


@pytest.mark.parametrize("form", UNEVEN)
def test_readings_are_averaged_in_decibels_and_directions_kept_on_request(form):
    even, uneven = read(UNEVEN[form]), read(UNEVEN[form], directed=True)
    assert weights(even) == pytest.approx([1e8, INF, 1e7])
    assert "1 pair, such as Q to R; it stands for both" in notes(even)
    assert weights(uneven) == pytest.approx([1e6, INF, 1e7])
    assert (uneven.weight(1, 0), uneven.weight(2, 1)) == (pytest.approx(1e8), INF)
    assert "Q to R; the other has no link" in notes(uneven)


def test_a_full_tsplib_matrix_keeps_its_directions_and_a_triangle_has_both():
    text = "DIMENSION: 2\nEDGE_WEIGHT_FORMAT: {}\nEDGE_WEIGHT_SECTION\n{}"
    for layout, entries, back in (("FULL_MATRIX", "0 2 3 0", 9), ("UPPER_ROW", "2", 4)):
        network = read(text.format(layout, entries), directed=True)
        assert (network.weight(0, 1), network.weight(1, 0)) == (4, back)


def test_measured_directions_give_the_public_losses():
    network = read_network(public_file("strasbourg_rssi.csv"), directed=True)
    assert (len(network.table[0]), network.weight(0, 1)) == (4032, pytest.approx(10**6.59))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Old\xa0barn", "Old barn"),
        ("Old  barn", "Old\u200b barn"),
        ("é", "e\u0301"),
        ("7", "7.0"),
        ("12", "1.2e+01"),
    ],
)
def test_spellings_that_nobody_means_do_not_split_a_sensor(one, other):
    links = f"u,v,w\n{one},Q,5\n{other},R,7\nQ,R,2"
    matrix = f",R,{other},Q\n{one},7,0,5\nQ,2,5,0\nR,0,7,2"
    for network in (read(links), read(matrix)):
        assert (network.names, weights(network)) == ((one, "Q", "R"), [5, 7, 2])


def test_a_row_of_units_and_a_missing_number_are_no_sensors():
    network = read("src,dst,rx power\n-,-,mW\n0,1,1e-6\n1,n/a,1e-9")
    assert (network.names, weights(network)) == (("0", "1"), [pytest.approx(1e6)])
    assert "no source or no target (line 4)" in notes(network)


@pytest.mark.parametrize(
    "line", ["gain,{},{},-60", "GAIN {} {} -60,0 # wet", '"gain";{}.0;{}.0;-60']
)
def test_tossims_gains_in_other_spellings(line):
    lines = ["Lab topology", line.format(0, 1), line.format(1, 2), "noise 0 -104 4"]
    assert weights(read("\n".join(lines))) == pytest.approx([1e6, INF, 1e6])


def test_the_sample_with_a_no_break_space_has_three_sensors():
    run = solve(read_network(SAMPLES / "links_nbsp.csv"), "mst")
    assert (len(run.network), run.cost) == (3, 29)


def test_values_that_cannot_apply_are_not_dropped_in_silence():
    assert "values was not used" in notes(read("x,y\n0,0\n3,4", values="gain"))
    assert "keeps its own" in notes(read((SAMPLES / "saved-1.json").read_bytes(), directed=True))
    assert "Unknown kind of values" in refusal("x,y\n0,0", values="rssi")
    assert "not a number" in refusal(listed("tx_power,rssi", "3,(60)", "3,(70)", "3,(80)"))
    assert "sent is missing" in refusal(listed("tx_power,rssi", "0,-60", ",-70", "3,-80"))
