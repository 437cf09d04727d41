import json
import math
from itertools import count

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import InputError, Network, optimum, random_network, solve
from mpsc_core.directed.exact import search
from mpsc_core.directed.exact.solutions import Solutions
from mpsc_core.exact import clock
from tests.core.directed.cases import REFERENCE, assert_meets, network_of, networks, source_of
from tests.oracles import directed as oracle
from tests.support import public_file, small_networks

PROBLEMS = ["strong", "broadcast"]


@pytest.fixture(scope="class")
def _no_heuristics():
    """Leave the model a poor solution to beat, so that a level ruled out wrongly is missed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Solutions, "construct", lambda *_: None)
        patch.setattr(Solutions, "improve", lambda *_, **__: None)
        yield


def assert_optimal(network, problem, root, cost):
    best = optimum(network, problem=problem, root=root)
    assert_meets(best, source_of(problem, root))
    assert (best.cost, best.lower_bound, best.proven) == (cost, cost, True)


@pytest.mark.usefixtures("_no_heuristics")
@pytest.mark.parametrize("problem", PROBLEMS)
class TestTheModelAlone:
    @pytest.mark.slow
    @settings(max_examples=50)
    @given(networks(most=7), st.integers(0, 6))
    def test_equals_enumeration(self, problem, network, root):
        root %= len(network)
        least = oracle.least_cost(network, source_of(problem, root))
        assert_optimal(network, problem, root, float(least))

    @pytest.mark.slow
    def test_equals_the_reference(self, problem):
        for case in REFERENCE[:26]:
            assert_optimal(network_of(case), problem, 0, case[problem])

    @pytest.mark.parametrize("scale", [2.0**-900, 2.0**900])
    def test_is_right_at_any_scale(self, problem, scale):
        case = REFERENCE[3]
        matrix = np.nan_to_num(np.array(case["weights"], float), nan=np.inf) * scale
        network = Network.from_weights(matrix, directed=True)
        assert_optimal(network, problem, 0, case[problem] * scale)

    def test_finds_savings_in_the_last_bits_beside_a_huge_link(self, problem):
        """A further sensor, whose one link out is huge, is the source and leads to sensor 0."""
        case = REFERENCE[0]
        matrix = np.full((13, 13), np.inf)
        matrix[:12, :12] = np.nan_to_num(np.array(case["weights"], float), nan=np.inf)
        matrix[12, 0], matrix[0, 12] = 2.0**52, 0
        network = Network.from_weights(matrix, directed=True)
        assert_optimal(network, problem, 12, 2.0**52 + case[problem])

    def test_bounds_are_valid_wherever_it_is_stopped(self, problem, monkeypatch):
        monkeypatch.setattr(clock, "REPORT_SECONDS", 0)
        case, heard = REFERENCE[25], []
        optimum(network_of(case), problem=problem, progress=heard.append)
        assert all(best.lower_bound <= case[problem] <= best.cost for best in heard)
        assert len({best.lower_bound for best in heard}) > 10


@pytest.mark.slow
@pytest.mark.parametrize(("problem", "place"), [("strong", 34), ("broadcast", 38)])
def test_equals_the_reference_on_larger_networks(problem, place):
    assert_optimal(network_of(REFERENCE[place]), problem, 0, REFERENCE[place][problem])


def test_equals_the_published_values_of_csplib():
    cases = json.loads(public_file("csplib_broadcast.json").read_text())
    assert len(cases) == 11
    for case in cases:
        assert_optimal(network_of(case), "broadcast", case["source"], case["optimum"])


@settings(max_examples=15)
@given(small_networks(most=10))
def test_each_weaker_requirement_costs_no_more(network):
    results = [optimum(network, problem=p) for p in ("symmetric", "strong", "broadcast")]
    assert all(best.proven for best in results)
    assert results[0].cost >= results[1].cost >= results[2].cost


@pytest.mark.parametrize("problem", PROBLEMS)
class TestStopping:
    def test_with_no_time_it_gives_the_mst(self, problem):
        network = random_network(40, 2)
        best = optimum(network, 0, problem=problem, root=3)
        assert best.cost == solve(network, "mst", problem=problem, root=3).cost
        assert (best.proven, best.problem) == (False, problem)
        assert "time ran out" in best.reason

    def test_progress_can_stop_it(self, problem, monkeypatch):
        monkeypatch.setattr(clock, "REPORT_SECONDS", 0)
        calls, case = count(), REFERENCE[35]
        best = optimum(network_of(case), problem=problem, progress=lambda _: next(calls) > 500)
        assert_meets(best, source_of(problem))
        assert 0 < best.lower_bound < case[problem] <= best.cost
        assert "stopped" in best.reason

    @pytest.mark.parametrize("limit", ["TABLE_SENSORS", "MODEL_LEVELS"])
    def test_a_network_too_large_for_a_model_gets_a_bound(self, problem, limit, monkeypatch):
        monkeypatch.setattr(search, limit, 5)
        case = REFERENCE[5]
        best = optimum(network_of(case), math.inf, problem=problem)
        assert_meets(best, source_of(problem))
        assert 0 < best.lower_bound < case[problem] <= best.cost
        assert best.reason == search.TOO_LARGE


def test_a_network_with_no_solution_is_refused():
    one_way = Network.from_weights([[0, 1], [math.inf, 0]], directed=True)
    with pytest.raises(InputError, match="A is cut off from B"):
        optimum(one_way, problem="broadcast", root=1)
