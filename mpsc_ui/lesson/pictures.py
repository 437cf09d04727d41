"""The lesson's still pictures: the proof, the worst cases and the study. All is computed."""

from collections.abc import Sequence

import numpy as np

from mpsc_core import Network
from mpsc_core.driver.explain import name_links
from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.study import Study
from mpsc_core.network.drawing import positions
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.theory.potential import cheapest_completion, forest_after, potentials
from mpsc_core.teaching.theory.worst_cases import Best, Case, Tree, recipe_for, solved
from mpsc_core.words import counted, listing, short
from mpsc_ui.lesson.slides import View, bar, map_of, still, stills
from mpsc_ui.scene import Json, labelled_links
from mpsc_ui.theory.drawing import solution_layers, solution_scene


def proof(network: Network, recipe: Recipe) -> View:
    """Show the quantity of Theorem 1 at each step of a small run."""
    run = run_recipe(network, recipe)
    curve = list(potentials(run, len(network)))
    twice = curve[0].total
    pictures = []
    for now in curve:
        forest = forest_after(run, now.step)
        completion = cheapest_completion(forest)[1]
        prices = [
            f"{name_links(network.labels, [ends])} adds {short(forest.price([ends]))}"
            for ends in sorted(completion)
        ]
        says = [f"{now.sum_in_words}{': ' if prices else ''}{listing(prices)}."]
        if now is curve[0]:
            says.append(
                "At first each link costs its weight twice, so the cheapest way to finish is the "
                f"MST, at twice its weight of {short(twice / 2)}."
            )
        elif now is curve[-1]:
            says.append(
                f"So {recipe.title} costs at most twice the MST's weight. No tree costs less than "
                f"that weight, {short(twice / 2)}, so that is at most twice the optimum."
            )
        else:
            says.append(
                f"{recipe.title} bought one of the dotted links at its price. Higher powers can "
                "only make the others cheaper."
            )
        bars = [
            bar(
                f"Step {point.step}",
                f"{short(point.spent)} + {short(point.remaining)} = {short(point.total)}",
                [(point.spent / twice, "ours"), (point.remaining / twice, "rest")],
                point is now,
            )
            for point in curve[: now.step + 1]
        ]
        scene = solution_scene(network, forest.links(), forest.power.tolist())
        scene["links"] = labelled_links(network, [*forest.links(), *completion])
        layers = {"tree": "Built: the links so far", "hint": "Cheapest way to finish"}
        layers_too = dict.fromkeys(("ranges", "links", "powers"))
        pictures.append(still(says, bars, map_of(scene, layers | layers_too, {"hint": completion})))
    return stills(pictures, explore=(network, recipe))


def worst_case(case: Case, first: tuple[int, float], *more: tuple[int, float]) -> View:
    """Show a case's dearer and then its cheaper solution, and the dearer on larger networks.

    Each network is given by its n and its small weight or gap.
    """
    pair = (case.trees[0], case.against)
    dearer, cheaper = pair if case.limit > 1 else pair[::-1]
    way = "more sensors" if case.formula else "more sensors, and the lightest links lighter still"
    pictures = []
    for size, shown in [(first, dearer), (first, cheaper), *((size, dearer) for size in more)]:
        network = case.make(*size)
        ratio = f"{pair[0].title} ÷ {pair[1].title} = {case.ratio(*size):.2f}"
        says = [f"{len(network)} sensors: {ratio}. With {way}, it nears {case.limit:g}."]
        pictures.append(_among(network, pair, shown, [*says, case.source]))
    width, height = np.ptp(positions(case.make(*first)), axis=0)
    explore = case.make(*first), recipe_for(dearer)
    return stills(pictures, wide=bool(width > 2 * height), explore=explore)


def optimum_alone(network: Network, recipe: Recipe) -> View:
    """Show a network's optimum, with its cost beside a heuristic's."""
    trees = (recipe, Best())
    missing = set(solved(network, Best()).edges) - set(solved(network, recipe).edges)
    says = [f"It has {counted(len(missing), 'link')} that {recipe.title} does not."]
    return stills([_among(network, trees, Best(), says)], explore=(network, recipe))


def results(study: Study, rows: Sequence[Row] | None) -> View:
    """Show the paper's mean savings, then those of the study's rows, then the optimum's."""
    from mpsc_core.experiment.paper import STATED, Comparison, last_stage, span
    from mpsc_core.experiment.statistics import summarise, to_table

    [size] = study.sizes
    summary = summarise(to_table(rows)) if rows else {size: {}}
    widest = max(high for _, high in STATED.values())
    stated = {m: STATED[last_stage(m)] for m in study.methods if last_stage(m) in STATED}

    def bars(ours: Sequence[object]) -> list[Json]:
        found = []
        for method in study.methods:
            label = method.title
            if method in stated:
                low, high = stated[method]
                parts = [(low / widest, "plain"), ((high - low) / widest, "range")]
                found.append(bar(label, f"paper: {span(stated[method])}%", parts))
                label = ""
            if method in ours:
                figures = summary[size][method]
                mean, margin = figures.saving.mean, figures.saving.margin
                text = f"ours: {'at most ' * bool(figures.unproven)}{mean:.1f} ± {margin:.1f}%"
                found.append(bar(label, text, [(max(0, mean) / widest, "ours")], lit=True))
        return found

    paper = "The paper gives these ranges, over random networks of 10, 50 and 100 sensors."
    ours = (
        f"Ours are means over {study.instances} such networks of {size} sensors, computed by this "
        "app, with their 95% intervals. Experiments runs the whole study."
    )
    if not rows:
        return stills(
            [still([paper, "Ours take some seconds to compute, and then come next."], bars([]))]
        )
    finding = Comparison(study, summary).findings()[0]
    return stills(
        [
            still([paper], bars([])),
            still([paper, ours], bars(list(stated))),
            still(
                [paper, ours, finding, "We do not know the cause of any difference."],
                bars(study.methods),
            ),
        ]
    )


def _among(network: Network, trees: Sequence[Tree], shown: Tree, says: Sequence[str]) -> Json:
    """Return a picture of one of these trees, with a bar for the cost of each."""
    costs = {tree: solved(network, tree).cost for tree in trees}
    bars = [
        bar(
            tree.title + (" (on the map)" if tree == shown else ""),
            short(cost, 4),
            [(cost / max(costs.values()), "ours" if tree == shown else "plain")],
            tree == shown,
        )
        for tree, cost in costs.items()
    ]
    result = solved(network, shown)
    scene = solution_scene(network, result.edges, result.powers, shown.problem)
    return still(says, bars, map_of(scene, solution_layers(network, shown.problem)))
