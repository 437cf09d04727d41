import math
import statistics

import pytest
from scipy import stats

from mpsc_core.experiment.methods import OPTIMUM, Method
from mpsc_core.experiment.statistics import summarise, to_table
from tests.core.experiment.made import rows_saving

IPK = Method("ipk")


def test_the_figures_are_those_of_the_textbook():
    savings = [4, -2, 0, 7.5, 1]
    figures = summarise(to_table(rows_saving(IPK, savings) + rows_saving(IPK, [50], n=20)))[10][IPK]
    low, high = stats.ttest_1samp(savings, 0).confidence_interval(0.95)
    saving = figures.saving
    assert figures.savings.to_dict() == pytest.approx(dict(enumerate(savings, 1)))
    assert (saving.mean, saving.least, saving.most) == pytest.approx((2.1, -2, 7.5))
    assert saving.deviation == pytest.approx(statistics.stdev(savings))
    assert (saving.mean - saving.margin, saving.mean + saving.margin) == pytest.approx((low, high))
    assert (figures.cost.mean, figures.seconds) == pytest.approx((97.9, 0.5))


def test_one_network_has_no_interval():
    saving = summarise(to_table(rows_saving(IPK, [3])))[10][IPK].saving
    assert saving.mean == pytest.approx(3)
    assert math.isnan(saving.margin)


def test_a_network_that_is_not_proven_counts_by_its_bound():
    best = summarise(to_table(rows_saving(OPTIMUM, [4, 6], bounds=[4, 10])))[10][OPTIMUM]
    assert (best.saving.mean, best.cost.mean, best.unproven) == pytest.approx((7, 93, 1))


def test_methods_are_compared_on_the_same_networks():
    methods = summarise(to_table(rows_saving(IPK, [1, 3, 40]) + rows_saving(OPTIMUM, [2, 4])))[10]
    assert [figures.saving.mean for figures in methods.values()] == pytest.approx([2, 3])


def test_a_network_that_costs_nothing_saves_nothing():
    row = rows_saving(IPK, [0])[0]._replace(cost=0.0, mst_cost=0.0)
    assert to_table([row])["saving"].tolist() == [0]
