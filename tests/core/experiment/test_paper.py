import pytest

from mpsc_core.experiment.methods import OPTIMUM, Method
from mpsc_core.experiment.paper import Comparison
from mpsc_core.experiment.statistics import summarise, to_table
from mpsc_core.experiment.study import Study
from tests.core.experiment.made import rows_saving

SWEEP, ES2 = Method("mst", "sweep"), Method("mst", "es2")
AGREES = ["No mean differs from the paper's range by more than chance."]


def compare(means, sizes=(10, 50, 100), count=20, noise=0.5, unproven=0, **settings):
    """Compare a study in which each method saves its mean, give or take the noise."""
    rows = []
    for n in sizes:
        for method, mean in means.items():
            savings = [mean + noise * (-1) ** i for i in range(count)]
            rows += rows_saving(method, savings, n, [saving + unproven for saving in savings])
    return Comparison(Study(sizes, **settings), summarise(to_table(rows)))


def test_es2_is_called_out_of_reach_by_the_optimums_figure():
    comparison = compare({ES2: 6, OPTIMUM: 6.5})
    assert comparison.findings() == [
        "ES2 saves 6.0% at n = 10, 50 and 100; the paper reports 12.5–14.2%. "
        "No method can reach that on these networks: the optimum saves 6.5%."
    ]
    assert comparison.table() == [
        ["Saving, %", "Paper", "n = 10", "n = 50", "n = 100"],
        ["ES2", "12.5–14.2", *["6.0 ▼"] * 3],
        ["Optimum", "", *["6.5"] * 3],
    ]


def test_a_bound_is_not_called_the_optimum():
    comparison = compare({ES2: 6, OPTIMUM: 6.5}, unproven=1)
    assert comparison.findings()[0].endswith("the optimum saves at most 7.5%.")
    assert comparison.table()[-1][-1] == "≤ 7.5"
    assert "60 unproven networks" in " ".join(comparison.remarks())


@pytest.mark.parametrize("means", [{ES2: 6}, {ES2: 6, OPTIMUM: 6.5}], ids=["none", "loose bound"])
def test_without_a_ceiling_below_it_es2_is_only_called_lower(means):
    assert compare(means, unproven=7).findings() == [
        "Less than in the paper: ES2 at n = 10, 50 and 100."
    ]


def test_our_reconstruction_is_named_only_where_it_could_be_the_cause():
    assert "We reconstructed Sweep" in compare({SWEEP: 2, OPTIMUM: 6}).findings()[0]
    assert "reconstructed" not in compare({SWEEP: 2, OPTIMUM: 3}).findings()[0]


def test_a_higher_mean_is_reported_too():
    comparison = compare({Method("ipp"): 4})
    assert comparison.findings() == ["More than in the paper: IPP at n = 10, 50 and 100."]
    assert comparison.table()[1][2] == "4.0 ▲"


def test_means_inside_the_range_or_within_chance_of_it_agree():
    assert compare({SWEEP: 4.5, ES2: 13}).findings() == AGREES
    assert compare({SWEEP: 3}, noise=4).findings() == AGREES


def test_a_study_of_fewer_sizes_says_that_it_is_not_the_whole_test():
    findings = compare({SWEEP: 2}, sizes=(10, 20)).findings()
    assert "Sweep at n = 10." in findings[0]
    assert "needs all three" in findings[1]


def test_a_few_networks_claim_nothing():
    comparison = compare({ES2: 6, OPTIMUM: 6}, count=4, noise=0)
    assert comparison.findings() == []
    assert comparison.table()[1][2] == "6.0"


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        (ES2, {"exponent": 3}),
        (ES2, {"layout": "ring"}),
        (ES2, {"sizes": (20,)}),
        (Method("gfc", "es2"), {}),
    ],
)
def test_other_settings_are_not_set_beside_the_paper(method, settings):
    comparison = compare({method: 6, OPTIMUM: 6}, **settings)
    assert comparison.findings() == []
    assert "Paper" not in comparison.table()[0]
    assert "do not apply" in comparison.remarks()[-1]


def test_a_size_with_few_networks_is_left_out_of_the_findings():
    many, few = (compare({ES2: 6, OPTIMUM: 6}, (n,), count) for n, count in ((10, 20), (50, 2)))
    comparison = Comparison(Study(), many.summary | few.summary)
    assert comparison.findings() == many.findings()
    assert comparison.remarks()[-1] == "No marks at n = 50: they need 10 networks."
