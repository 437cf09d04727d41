"""The lesson's numbers, each against a value that is worked out another way."""

import json
import re
from statistics import mean, stdev

import networkx as nx
import pytest
from scipy.stats import t

from mpsc_core import Network, optimum, random_network, solve
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.study import Study
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_core.teaching.theory.potential import Potential
from mpsc_core.teaching.theory.worst_cases import CASES, POLYGON
from mpsc_ui.lesson import pictures, script

# Links that were handed out name these. New slides may go anywhere among them.
KEYS = """sensors range one-way two-way total problem mst ipk greedy ipp sweep es1a es1b es2 optimum
best twice figure-5 figure-6 line open-field wall strong broadcast polygon results end"""


def texts(still):
    return [(bar["label"], bar["text"]) for bar in still["bars"]]


@pytest.mark.slow
def test_the_slides_keep_their_names_and_improvers_open_on_a_finished_tree():
    slides = {slide["key"]: slide for slide in json.loads(json.dumps(script.slide_data()))}
    assert list(slides) == KEYS.split()
    for key in ("sweep", "es1a", "es1b", "es2", "strong"):
        data = slides[key]["data"]
        assert data["step"] == len(data["scene"]["names"])
        assert data["scene"]["frames"][data["step"]]["closing"]
    assert slides["range"]["data"]["weights"] == [[0, 16], [16, 0]]
    assert "for 81?" in slides["total"]["caption"]

    network = EXAMPLES["es2-misses"].network
    best, run = optimum(network), solve(network, "ipk", "es2")
    [still] = slides["best"]["data"]["stills"]
    assert texts(still) == [
        ("IPK + ES2", f"{run.cost:g}"),
        ("Optimum (on the map)", f"{best.cost:g}"),
    ]
    assert f"has {len(nx.difference(*(nx.Graph(r.edges) for r in (best, run))).edges)} " in str(
        still
    )
    assert slides["optimum"]["data"]["best"]["cost"] == best.cost


def test_the_proof_worked_by_hand():
    # A–B weighs 1 and B–C weighs 4. Once B has a power of 1, B–C adds 3 + 4.
    line = Network.from_points([(0, 0), (1, 0), (3, 0)])
    stills = pictures.proof(line, Recipe("ipk")).data["stills"]
    assert [still["says"][0] for still in stills] == [
        "0 so far + 10 to finish = 10: A–B adds 2 and B–C adds 8.",
        "2 so far + 7 to finish = 9: B–C adds 7.",
        "9 so far + 0 to finish = 9.",
    ]
    assert "twice its weight of 5." in stills[0]["says"][1]
    assert "that weight, 5," in stills[2]["says"][1]
    assert texts(stills[1]) == [("Step 0", "0 + 10 = 10"), ("Step 1", "2 + 7 = 9")]
    assert stills[1]["bars"][1]["parts"] == [(0.2, "ours"), (0.7, "rest")]
    assert stills[1]["board"]["marks"] == {"hint": [(1, 2)]}


def test_the_proofs_rounded_terms_add_up():
    words = Potential(1, 1.004, 2.004).sum_in_words
    spent, remaining, total = map(float, re.findall(r"[\d.]+", words))
    assert spent + remaining == pytest.approx(total, abs=1e-12)
    assert total == pytest.approx(3.008, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "size", "costs", "dearer"),
    [
        (CASES["Figure 6"], (5, 0.01), {"IPK": 5 * 2.01, "MST": 4 * 5 - 4 + 0.02}, "MST"),
        (CASES["Line"], (4, 0.1), {"MST": 8, "Optimum": 4 * 1.21 + 3 * 0.01 + 1}, "MST"),
        (POLYGON, (3, 0), {"Two-way": 44 / 9, "Strong connectivity": 4}, "Two-way"),
    ],
)
def test_a_worst_case_shows_its_closed_forms(case, size, costs, dearer):
    stills = pictures.worst_case(case, size).data["stills"]
    [cheaper] = set(costs) - {dearer}
    (above, first), (below, second) = costs.items()
    for still, shown in zip(stills, (dearer, cheaper), strict=True):
        assert f"{above} ÷ {below} = {first / second:.2f}." in still["says"][0]
        assert texts(still) == [
            (title + " (on the map)" * (title == shown), f"{cost:.4g}")
            for title, cost in costs.items()
        ]
        assert still["board"]["scene"]["frames"][0]["cost"] == pytest.approx(costs[shown])


@pytest.mark.slow
def test_our_results_are_the_means_of_real_runs_and_the_papers_are_called_its_own():
    study = Study((10,), 10, constructors=("ipk",), improvers=("es2",), time_limit=30)
    [waiting] = pictures.results(study, None).data["stills"]
    assert texts(waiting) == [("IPK", "paper: 2.0–3.0%"), ("IPK + ES2", "paper: 12.5–14.2%")]

    def ours(method):
        networks = [random_network(10, seed) for seed in range(1, 11)]
        savings = [100 * (1 - method(net).cost / solve(net, "mst").cost) for net in networks]
        return f"ours: {mean(savings):.1f} ± {t.ppf(0.975, 9) * stdev(savings) / 10**0.5:.1f}%"

    last = pictures.results(study, run_study(study, jobs=1)).data["stills"][-1]
    assert texts(last) == [
        ("IPK", "paper: 2.0–3.0%"),
        ("", ours(lambda net: solve(net, "ipk"))),
        ("IPK + ES2", "paper: 12.5–14.2%"),
        ("", ours(lambda net: solve(net, "ipk", "es2"))),
        ("Optimum", ours(optimum)),
    ]
    for bar in last["bars"]:
        first = float(re.search(r"[\d.]+", bar["text"])[0])
        assert bar["parts"][0][0] * 14.2 == pytest.approx(first, abs=0.05)
