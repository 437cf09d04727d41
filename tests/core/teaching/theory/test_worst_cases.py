import pytest

from mpsc_core import optimum, solve
from mpsc_core.teaching.theory.worst_cases import POLYGON, figure_5, figure_6, line, polygon

over_sizes = pytest.mark.parametrize("n", [2, 3, 8, 30])
over_epsilons = pytest.mark.parametrize("e", [0.001, 0.01, 0.2])


def near(value):
    return pytest.approx(value, rel=1e-8)


@over_sizes
@over_epsilons
def test_figure_5_has_its_closed_forms(n, e):
    network = figure_5(n, e)
    rail = [2 - e - (1 - e) / 2**k for k in range(n - 1)]
    greedy = n * e + rail[0] + sum(rail[1:]) + rail[-1]
    assert optimum(network).cost == near(n * (1 + e))
    assert solve(network, "ipk").cost == near(greedy)
    assert solve(network, "ipp").cost == near(greedy)
    assert solve(network, "mst").cost == near(n * (1 + e) + (1 - e) * (n > 2))


@pytest.mark.parametrize("n", [8, 30])
@over_epsilons
def test_on_figure_5_only_double_swaps_escape(n, e):
    network = figure_5(n, e)
    for stuck in ("sweep", "es1a", "es1b", "es"):
        assert solve(network, "ipk", [stuck]).cost == near(solve(network, "ipk").cost)
    assert solve(network, "ipk", ["es2"]).cost == near(n * (1 + e))


@over_sizes
@over_epsilons
def test_figure_6_has_its_closed_forms(n, e):
    network = figure_6(n, e)
    assert solve(network, "mst").cost == near(4 * n - 4 + 2 * e)
    assert solve(network, "ipk").cost == near(n * (2 + e))
    assert solve(network, "ipp").cost == near(n * (2 + e))


@pytest.mark.parametrize("n", [2, 3, 8, 15])
@pytest.mark.parametrize("e", [0.001, 0.01, 0.1])
def test_the_line_has_its_closed_forms(n, e):
    network = line(n, e)
    assert solve(network, "mst").cost == near(2 * n)
    assert optimum(network).cost == near(n * (1 + e) ** 2 + (n - 1) * e**2 + 1)


def test_the_ratios_approach_two_and_a_half():
    fifth, sixth = figure_5(300, 0.001), figure_6(300, 0.001)
    assert 1.98 < solve(fifth, "ipk").cost / solve(fifth, "mst").cost < 2
    assert 0.5 < solve(sixth, "ipk").cost / solve(sixth, "mst").cost < 0.505


@pytest.mark.parametrize("n", [3, 4])
def test_the_polygon_has_its_closed_forms(n):
    two_way, strong = optimum(polygon(n)), optimum(polygon(n), problem="strong")
    assert len(polygon(n)) == n * (n + 1)
    assert (two_way.cost, strong.cost) == (near(2 * n - 1 - 1 / n + 2 / n**2), near(n + 1))
    assert POLYGON.formula(n) == near(two_way.cost / strong.cost)
