"""How far each method ends above the optimum, and whether ILS carries over to fresh networks."""

import json
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Row, duration
from mpsc_core import Network, optimum, random_network, solve
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers

REFERENCE = Path(__file__).parents[1] / "tests" / "reference" / "uniform.json"
TARGET_GAP, TARGET_SECONDS = 0.03, 3.0

FRESH_SEEDS = range(7_000, 7_010)
FRESH_UNIFORM_SEEDS = range(9_000, 9_020)
"""No network of these seeds was used in choosing the settings of ILS."""

PROOF_SECONDS = 10

ES2, ILS = Recipe("ipk", ("es2",)), Recipe("ipk", ("ils",))

Cases = list[tuple[Network, float]]
"""Networks, each with its optimum or a lower bound on it."""


def rows() -> Iterator[Row]:
    """Measure the mean gaps, in percent of the optimum."""
    reference = json.loads(REFERENCE.read_text())
    recipes = [Recipe(name) for name in constructors()]
    recipes += [Recipe("ipk", (name,)) for name in improvers() if name != "ils"]
    for size in (50, 100):
        cases = [
            (Network.from_points(case["points"]), case["optimum"])
            for case in reference
            if len(case["points"]) == size
        ]
        for recipe in recipes:
            work = f"Gap of {recipe.title}, {len(cases)} reference networks of {size} sensors"
            yield Row(work, _measured(recipe, cases)[0], "the proven optimum")
    yield from map(_fresh, LAYOUTS)


def _fresh(layout: str) -> Row:
    seeds = FRESH_UNIFORM_SEEDS if layout == "uniform" else FRESH_SEEDS
    networks = [random_network(100, seed, layout) for seed in seeds]
    optima = [optimum(network, time_limit=PROOF_SECONDS) for network in networks]
    cases = [(network, best.lower_bound) for network, best in zip(networks, optima, strict=True)]
    unproven = sum(not best.proven for best in optima)
    result, met = _measured(ILS, cases)
    if unproven:
        result += f"; {unproven} not proven, and counted by the lower bound"
        if proven := [case for case, best in zip(cases, optima, strict=True) if best.proven]:
            result += f"; on the proven ones, {_measured(ILS, proven)[0]}"
    return Row(
        f"Gap of {ILS.title}, {len(cases)} fresh {layout} networks of 100 sensors",
        result,
        f"{ES2.title}: {_measured(ES2, cases)[0]}",
        f"{TARGET_GAP}% in about {duration(TARGET_SECONDS)}",
        None if unproven and not met else met,
    )


def _measured(recipe: Recipe, cases: Cases) -> tuple[str, bool]:
    """Return the gaps and the processor time in words, and whether they meet the target of ILS."""
    start = time.process_time()
    gaps = [
        100 * (solve(network, recipe.construct, recipe.improve).cost / best - 1)
        for network, best in cases
    ]
    each, mean = (time.process_time() - start) / len(cases), statistics.fmean(gaps)
    optimal = sum(gap <= 0 for gap in gaps)
    result = f"mean {mean:.3f}%, worst {max(gaps):.3f}%, {optimal} optimal, {duration(each)} each"
    return result, mean <= TARGET_GAP and each <= TARGET_SECONDS
