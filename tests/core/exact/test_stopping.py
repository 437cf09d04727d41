"""Time limits, progress, cancelling and threads. The clock here moves only when it is read."""

import math
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count, pairwise

import numpy as np
import pytest

from mpsc_core import InputError, Network, optimum, random_network, solve
from mpsc_core.exact import relaxation
from mpsc_core.exact.rows import no_rows
from mpsc_core.exact.two_way import proof, search
from mpsc_core.network.network import network_of_links
from tests.core.shapes import SHAPES, shaped
from tests.support import ROOT, UNIFORM, assert_valid_tree

CASES = [case for case in UNIFORM if len(case["points"]) == 20]
NETWORK, OPTIMUM = Network.from_points(CASES[1]["points"]), CASES[1]["optimum"]


@pytest.fixture
def clock(run_clock):
    """Each reading is a sixteenth of a second after the last."""
    return run_clock(1 / 16)


@pytest.fixture
def every_tick(monkeypatch):
    monkeypatch.setattr("mpsc_core.exact.clock.REPORT_SECONDS", 0)


def run_python(code):
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert not done.stderr
    return done.stdout.split()


@pytest.mark.parametrize("limit", [0, 0.25, 0.5, 1])
def test_at_the_limit_it_returns_a_tree_and_a_valid_bound(clock, limit):
    best = optimum(NETWORK, limit)
    assert clock() <= limit + 0.25
    assert_valid_tree(NETWORK, best)
    assert (best.proven, best.reason) == (False, "The time ran out before a proof.")
    assert OPTIMUM / 2 < best.lower_bound < OPTIMUM <= best.cost


@pytest.mark.parametrize("cuts", [True, False])
def test_every_report_is_valid_and_no_worse_than_the_last(every_tick, monkeypatch, cuts):
    if not cuts:
        monkeypatch.setattr(proof, "broken_cuts", lambda model, *_: no_rows(model))
    bounds = 0
    for case in CASES[:4]:
        network, reports = Network.from_points(case["points"]), []
        reports.append(optimum(network, math.inf, progress=reports.append))
        bounds += len({report.lower_bound for report in reports[1:-1]} - {reports[0].lower_bound})
        for report, following in pairwise(reports):
            assert_valid_tree(network, report)
            assert report.lower_bound <= following.lower_bound <= case["optimum"]
            assert report.cost >= following.cost >= case["optimum"]
    assert bounds > 3


def test_the_bound_rises_during_one_long_linear_program(every_tick, monkeypatch):
    monkeypatch.setattr(relaxation, "WORK", 0)
    monkeypatch.setattr(proof.TreeSearch, "round", lambda *_: 1 / 0)
    reports = []
    with pytest.raises(ZeroDivisionError):  # The first linear program has ended.
        optimum(Network.from_points(UNIFORM[-1]["points"][:40]), progress=reports.append)
    assert reports[-1].lower_bound > reports[0].lower_bound


def test_progress_comes_from_the_start_about_four_times_a_second_on_the_callers_thread(clock):
    calls = []
    optimum(NETWORK, progress=lambda _: calls.append((clock(), threading.current_thread())))
    times, threads = zip(*calls, strict=True)
    assert len(times) > 3
    assert times[0] <= 0.25
    assert all(0.25 <= gap <= 0.5 for gap in np.diff(times))
    assert set(threads) == {threading.current_thread()}


@pytest.mark.parametrize("calls", [1, 2, 5])
def test_progress_stops_it_by_returning_true(every_tick, calls):
    reports = []
    best = optimum(NETWORK, progress=lambda now: reports.append(now) or len(reports) == calls)
    assert len(reports) == calls
    assert best == reports[-1]
    assert (best.proven, best.reason) == (False, "The search was stopped before a proof.")
    assert not any(report.reason for report in reports)


@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt])
@pytest.mark.parametrize("calls", [0, 3, 9])
def test_an_exception_from_progress_passes_to_the_caller(every_tick, error, calls):
    made = count()

    def progress(_):
        if next(made) == calls:
            raise error

    with pytest.raises(error):
        optimum(NETWORK, progress=progress)
    assert optimum(NETWORK).cost == OPTIMUM


def test_threads_get_the_same_trees_as_calls_made_in_turn():
    networks = [Network.from_points(case["points"]) for case in CASES[:4]]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(optimum, networks)) == [optimum(network) for network in networks]


@pytest.mark.parametrize("limit", [0, 1])
@pytest.mark.parametrize("shape", SHAPES)
def test_too_many_sensors_get_a_tree_and_a_bound_in_time(clock, monkeypatch, shape, limit):
    network = shaped(shape, 10)
    least = optimum(network, math.inf).cost
    monkeypatch.setattr(search, "PROOF_SENSORS", 9)
    start = clock()
    best = optimum(network, limit)
    assert clock() - start <= limit + 0.5
    assert_valid_tree(network, best)
    assert best.lower_bound <= least <= best.cost
    assert best.cost == least if best.proven else "too large for a proof" in best.reason


@pytest.mark.parametrize("most", ["PROOF_SENSORS", "PROOF_ARCS"])
def test_a_network_too_large_for_a_proof_ends_by_itself_and_says_why(monkeypatch, most):
    monkeypatch.setattr(search, most, 10)
    monkeypatch.setattr(search, "PRICING_SENSORS", 0 if most == "PROOF_SENSORS" else 20)
    best = optimum(NETWORK, math.inf)
    assert (best.proven, best.reason) == (False, search.TOO_LARGE)
    assert OPTIMUM / 2 < best.lower_bound < OPTIMUM == best.cost


@pytest.mark.slow
def test_a_proof_that_drags_on_still_gets_the_tree_of_ils(monkeypatch):
    networks = (Network.from_points(case["points"]) for case in UNIFORM)
    pairs = zip(networks, UNIFORM, strict=True)
    network = next(net for net, case in pairs if solve(net, "mst", "es2").cost > case["optimum"])
    ils = solve(network, "ipk", "ils").cost
    assert ils < solve(network, "mst", "es2").cost
    monkeypatch.setattr(proof.TreeSearch, "run", lambda self: [self.pause() for _ in range(100)])
    assert optimum(network, math.inf).cost <= ils


def test_the_largest_network_has_a_tree_with_no_time_at_all():
    network = random_network(20_000)
    best = optimum(network, 0)
    assert len(best.edges) == 19_999
    assert best.lower_bound < best.cost
    assert not best.proven


def test_a_large_table_of_distances_is_not_indexed_when_time_is_short(monkeypatch):
    monkeypatch.setattr(search, "PROOF_SENSORS", 5)
    monkeypatch.setattr(search, "INDEXED_PER_SECOND", 1)
    us, vs = np.triu_indices(30, 1)
    network = network_of_links(30, (us, vs, us + 2.0 * vs), exponent=3)
    best = optimum(network, 60)
    assert "weights" not in vars(network)
    assert_valid_tree(network, best)


@pytest.mark.parametrize("limit", [-1, -(10**400), math.nan, "60", None, True, 1j, [5]])
def test_a_bad_time_limit_is_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        optimum(NETWORK, limit)


@pytest.mark.parametrize("limit", [10**400, math.inf, np.float32(60), np.int64(60)])
def test_any_number_is_a_time_limit(limit):
    assert optimum(random_network(5), limit).proven


def test_other_bad_arguments_are_refused():
    with pytest.raises(InputError, match="Expected a Network"):
        optimum([[0, 0], [1, 1]])
    with pytest.raises(InputError, match="progress"):
        optimum(NETWORK, progress=True)
    with pytest.raises(InputError, match="problem"):
        optimum(NETWORK, problem="weak")
    with pytest.raises(InputError, match="root"):
        optimum(NETWORK, root=20)
    with pytest.raises(InputError, match="cut off"):
        optimum(Network.from_weights([[0, 1], [math.inf, 0]], directed=True))


def test_the_solver_loads_late_prints_nothing_and_shares_a_process_with_other_uses_of_it():
    code = f"""
import sys, mpsc_core
print("highspy" in sys.modules, "scipy" in sys.modules)
import highspy
other = highspy.Highs()
other.setOptionValue("output_flag", False)
other.setOptionValue("threads", 2)
other.addVar(0, 1)
other.run()
best = mpsc_core.optimum(mpsc_core.Network.from_points({CASES[1]["points"]}), float("inf"))
print(best.cost, best.proven)
"""
    assert run_python(code) == ["False", "False", str(float(OPTIMUM)), "True"]
