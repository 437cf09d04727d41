import math
from dataclasses import replace
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

from mpsc_core import InputError, Network, optimum, read_network, solve
from mpsc_core.network.network import with_exponent
from mpsc_core.network.report import radio_report
from mpsc_core.network.wording import link_budget
from tests.oracles.field import current, needed_dbm
from tests.support import public_file

INF = math.inf
CC2420 = {-25: 8.5, -15: 9.9, -10: 11.2, -7: 12.5, -5: 13.9, -3: 15.2, -1: 16.5, 0: 17.4}
NRF52840 = {-40: 2.3, -20: 2.7, -16: 2.8, -12: 3, -8: 3.3, -4: 3.7, 0: 4.8, 4: 9.6, 8: 14.8}
SX1276 = {7: 20, 13: 29, 17: 87, 20: 120}


def in_a_row(*xs):
    return Network.from_points([(x, 0) for x in xs])


@pytest.mark.parametrize(
    ("name", "levels", "sensitivity", "side"),
    [("cc2420", CC2420, -95, 25), ("nrf52840", NRF52840, -95, 40), ("sx1276", SX1276, -123, 700)],
)
def test_weights_agree_with_a_literal_link_budget(name, levels, sensitivity, side):
    rng = np.random.default_rng(4)
    points = (rng.random((30, 3)) * [side, side, 2]).tolist()
    points[1] = [points[0][0] + 0.01, *points[0][1:]]
    walls = np.column_stack([rng.random((3, 4)) * side, [2, 4.5, 6]]).tolist()
    network = Network.from_points(points, 3.1, walls=walls).with_radio(name, 7, 52.1)
    seen = set()
    for u, v in permutations(range(30), 2):
        needed = needed_dbm(points[u], points[v], walls, 3.1, 52.1, sensitivity, 7)
        assert network.weight(u, v) == current(levels, needed)
        seen.add(network.weight(u, v))
    assert len(seen - {INF}) >= len(levels) - 1
    assert INF in seen


def test_a_level_that_is_just_enough_carries_the_link():
    # In floats, -95.1 + 6.9 + 78.2 comes to a hair above -10.
    losses = Network.from_weights([[0, 78.2], [78.2, 0]], values="loss")
    assert losses.with_radio("cc2420", 6.9, sensitivity=-95.1).weight(0, 1) == 11.2
    assert losses.with_radio("cc2420", 6.901, sensitivity=-95.1).weight(0, 1) == 12.5


def test_under_a_metre_counts_as_a_metre():
    assert in_a_row(0, 0, 0.01).with_radio("cc2420", loss_at_1m=72).weights.row(0).tolist() == [
        INF,
        11.2,
        11.2,
    ]


def test_lengths_are_converted_to_metres():
    network = replace(in_a_row(0, 0.01), unit="km").with_radio("cc2420")
    assert network.weight(0, 1) == 11.2
    assert network.range_of(11.2) == pytest.approx(0.01)
    with pytest.raises(InputError, match="needs real lengths, and these are in 'px'"):
        replace(network, unit="px").with_radio("cc2420")


def test_measured_losses_gains_and_distances_keep_their_directions():
    loss = np.array([[0, 60, 99], [80, 0, 70], [INF, 75, 0]])
    currents = [[INF, 8.5, INF], [13.9, INF, 9.9], [INF, 11.2, INF]]
    for values, matrix, sent in (
        ("loss", loss, None),
        ("gain", -loss, None),
        ("gain", 4 - loss, 4),
    ):
        network = Network.from_weights(matrix, directed=True, values=values)
        weights = network.with_radio("cc2420", measured_at=sent).weights
        assert [weights.row(u).tolist() for u in range(3)] == currents
    apart = Network.from_weights([[0, 10], [10, 0]], values="distance")
    assert apart.with_radio("cc2420").weight(0, 1) == 11.2


def test_a_setting_gives_the_exponent_and_the_first_metre():
    for setting, terms in {
        "general": (55, 2.4),
        "aisle": (52.1, 3.3),
        "field": (55.4, 4.7),
    }.items():
        network = in_a_row(0, 2).with_radio("cc2420", setting=setting)
        assert (network.radio.loss_at_1m, network.exponent) == terms


def test_an_own_table_of_levels():
    network = in_a_row(0, 10).with_radio({-6: 1, 3: 5}, margin=0, sensitivity=-80)
    assert network.weight(0, 1) == 5
    assert network.with_radio(network.radio, margin=0, loss_at_1m=54).weight(0, 1) == 1


def test_a_range_ends_where_its_level_stops_being_enough():
    network = with_exponent(in_a_row(0, 1), 3.3).with_radio("cc2420")
    for drawn in list(CC2420.values())[:-1]:
        radius = network.range_of(drawn)
        inside, outside = (
            with_exponent(in_a_row(0, radius * share), 3.3).with_radio("cc2420").weight(0, 1)
            for share in (0.9999, 1.0001)
        )
        assert inside == drawn < outside
    assert network.range_of(0) == network.with_radio("cc2420", 20).range_of(8.5) == 0
    assert with_exponent(in_a_row(0, 1), 3).range_of(8) == 2
    assert Network.from_weights([[0]]).range_of(8) is None


def test_those_cut_off_are_named_with_the_decibels_that_they_lack():
    # Full power carries 31.6 m. The gap of 100 m lacks 10 dB, and the gap of 40 m 2.04 dB.
    with pytest.raises(InputError) as refusal:
        in_a_row(0, 100, 110, 120, 160, 170).with_radio("cc2420")
    assert "(0 dBm) falls short for A by 10 dB, E by 2.1 dB and F by 2.1 dB." in str(refusal.value)


def test_a_change_that_cuts_sensors_off_is_refused():
    network = in_a_row(0, 1, 30).with_radio("cc2420")
    with pytest.raises(InputError, match=r"C by 2\.3 dB"):
        network.with_walls([(9, -1, 9, 1, 3)])
    with pytest.raises(InputError, match=r"C by 13\.9 dB"):
        with_exponent(network, 3)


@pytest.mark.parametrize(
    ("radio", "terms", "message"),
    [
        ("cc1000", {}, "Unknown radio 'cc1000'. Choose from cc2420, nrf52840, sx1276"),
        ("cc2420", {"margin": -1}, "fade margin must be a number from 0 to 100 dB, not -1"),
        ("cc2420", {"margin": math.nan}, "fade margin .* not nan"),
        ("cc2420", {"loss_at_1m": "55"}, "loss at 1 m .* not '55'"),
        ("cc2420", {"setting": "moon"}, "Unknown setting 'moon'"),
        ({0: 1}, {}, "needs the radio's sensitivity"),
        ({0: 1}, {"sensitivity": 95}, "sensitivity must be a number from -200 to 0 dBm"),
        ({}, {}, "from 1 to 256 levels, not 0"),
        (3, {}, "pairs of dBm and mA"),
        ({0: 0}, {}, "current of level 1"),
        ([(0, 2), (-5, 1)], {}, "out of order: -5 dBm comes after 0 dBm"),
        ([(0, 2), (5, 2)], {}, "currents are out of order: 5 dBm draws 2 mA"),
    ],
)
def test_a_bad_radio_is_refused_with_the_cause(radio, terms, message):
    with pytest.raises(InputError, match=message):
        in_a_row(0, 1).with_radio(radio, **terms)


def test_given_powers_take_no_radio():
    with pytest.raises(InputError, match="weights were given as powers"):
        Network.from_weights([[0, 1], [1, 0]]).with_radio("cc2420")


def report_on(run):
    return radio_report(run.network, run.powers, run.edges, run.problem, run.root)


def test_the_report_of_a_small_network_by_hand():
    # The links lose 55, 75 and 55 dB, and so need -30, -10 and -30 dBm.
    network = in_a_row(0, 1, 11, 12).with_radio("cc2420")
    report = report_on(solve(network, "mst"))
    assert report.fields() == {
        "dbm": [-25, -10, -10, -25],
        "spare_db": [5, 0, 5],
        "current_ma": 39.4,
        "common_level": {"dbm": -10, "current_ma": 44.8},
        "full_power": {"dbm": 0, "current_ma": 69.6},
    }
    assert [total for _, total in report.totals()] == [39.4, 44.8, 69.6]
    assert report_on(solve(network, "mst", problem="broadcast")).dbm == (-25, -10, -25, None)
    assert report_on(solve(network.with_radio(None), "mst")) is None
    assert report_on(solve(in_a_row(0).with_radio("cc2420"), "mst")).dbm == (None,)


@pytest.mark.parametrize("problem", ["symmetric", "strong", "broadcast"])
@pytest.mark.parametrize("seed", range(4))
def test_the_report_on_uneven_losses_agrees_with_trying_each_level(problem, seed):
    loss = np.random.default_rng(seed).integers(58, 86, (6, 6))
    network = Network.from_weights(loss, directed=True, values="loss").with_radio("cc2420")
    run = solve(network, "mst", problem=problem, root=2)
    report = report_on(run)

    def works(dbm):
        heard = loss - 85 <= dbm
        graph = nx.DiGraph(heard & heard.T if problem == "symmetric" else heard)
        if problem == "broadcast":
            return len(nx.descendants(graph, 2)) == 5
        return nx.is_strongly_connected(graph)

    assert report.common_dbm == min(filter(works, CC2420))
    assert report.common_current == pytest.approx(6 * CC2420[report.common_dbm])
    assert [CC2420.get(dbm, 0) for dbm in report.dbm] == list(run.powers)
    for (u, v), spare in zip(run.edges, report.spare, strict=True):
        ways = [(u, v), (v, u)] if problem == "symmetric" else [(u, v)]
        assert spare == min(report.dbm[a] - loss[a, b] + 85 for a, b in ways) >= 0


def test_a_link_budget_in_words():
    network = Network.from_points([(0, 0), (10, 0), (40, 0)], walls=[(5, -1, 5, 1, 2.5)])
    network = network.with_radio("cc2420")
    assert link_budget(network, 0, 1) == (
        "loses 55 + 20 log₁₀(10 m) + wall 1 (2.5 dB) = 77.5 dB; "
        "needs −95 + 10 + 77.5 = −7.5 dBm; level −7 dBm draws 12.5 mA"
    )
    assert link_budget(network, 0, 2).endswith("4.54 dBm; full power is 0 dBm, so there is no link")
    measured = Network.from_weights([[0, -70], [-INF, 0]], directed=True, values="gain")
    assert link_budget(measured.with_radio("cc2420"), 0, 1).startswith("loses 70 dB; needs")
    assert link_budget(measured.with_radio("cc2420"), 1, 0) == "was not measured"


def test_the_intel_lab_with_a_cc2420():
    lab = read_network(public_file("intel_mote_locs.txt"), exponent=3.3)
    network = lab.with_radio("cc2420", margin=10, loss_at_1m=55)
    report = report_on(solve(network, "mst"))
    assert (report.current, report.full_current) == (668.3, 939.6)
    assert optimum(network).cost == pytest.approx(664.2)
