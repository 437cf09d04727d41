"""Whole scenes: a run, one moment, a blank map, and the optimum to lay over a run."""

import math
from collections.abc import Sequence
from threading import Lock

from cachetools import LRUCache, cached

from mpsc_core import Network, Optimum, Run
from mpsc_core.algorithm import Algorithm
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.registry import algorithm
from mpsc_core.solve import baseline_cost
from mpsc_core.tree import Forest
from mpsc_core.types import Link, link
from mpsc_core.words import short_down
from mpsc_ui.scene.goal import goal_of
from mpsc_ui.scene.ground import Json, ground, labelled_links, spare_names
from mpsc_ui.scene.reach import Reach, cost_text
from mpsc_ui.scene.steps import FEW_SENSORS, Replay


def run_scene(run: Run) -> Json:
    """Describe an explained run, from no links to its result."""
    network, problem = run.network, PROBLEMS[run.problem]
    replay = Replay(run)
    frames = list(replay.frames())
    neighbours, few = replay.reach.neighbours(), len(network) <= FEW_SENSORS
    reached = {link(u, v) for u, near in enumerate(neighbours if few else ()) for v in near}
    rooted = any("root" in stage.uses for stage in run.algorithms)
    return {
        **ground(network, replay.links, replay.weigh),
        **_problem(run.problem, run.root, rooted),
        "id": f"{network.fingerprint} {run.recipe} {len(frames)}",
        "title": run.title,
        "goal": goal_of(run),
        "baseline": _baseline(run, problem.baseline),
        "stages": [_stage(stage) for stage in run.algorithms],
        "few": few,
        "showPowers": True,
        "neighbours": neighbours,
        "reachedLinks": labelled_links(network, sorted(reached - replay.links)),
        "orders": replay.orders,
        "frames": frames,
    }


def still_scene(
    network: Network,
    links: Sequence[Link] = (),
    powers: Sequence[float] | None = None,
    problem: str = SYMMETRIC,
    root: int = 0,
) -> Json:
    """Describe one moment: these links, at the powers that they need or at those given."""
    if powers is None:
        powers = PROBLEMS[problem].start(network, root, links).power.tolist()
    reach = Reach(network, powers)
    frame = reach.frame(enumerate(powers), math.fsum(powers)) | {"added": list(links)}
    return {
        **ground(network, links if network.points is None else ()),
        **_problem(problem, root),
        "everyLink": True,
        "neighbours": reach.neighbours(),
        "frames": [frame],
    }


def blank_scene() -> Json:
    """Describe a map with no sensors."""
    text = "Click on the map to place your first sensor."
    frame = {"cost": 0, "costText": "0", "levels": [], "oneWay": 0, "twoWay": 0}
    lists = ("names", "labels", "x", "y", "neighbours", "links", "stages")
    return {
        **{key: [] for key in lists},
        "id": "blank",
        "title": "Blank map",
        "remark": "",
        "placed": True,
        "few": True,
        "frames": [frame | {"stage": 0, "line": 0, "text": text}],
        "spareNames": spare_names(),
    }


@cached(LRUCache(16), key=lambda best: (best.network.fingerprint, best), lock=Lock())
def best_overlay(best: Optimum) -> Json:
    """Describe the optimum, or the best solution and the bound, and how it looks alone."""
    network = best.network
    reach = Reach(network, best.powers)
    in_use = PROBLEMS[best.problem].start(network, best.root, best.edges)
    frame = reach.frame(enumerate(best.powers), best.cost, in_use)
    frame |= {"added": best.edges, "solved": True}
    alone = {"links": ground(network, best.edges)["links"], "neighbours": reach.neighbours()}
    return {
        "links": best.edges,
        "proven": best.proven,
        "cost": best.cost,
        "text": cost_text(best.cost),
        "bound": best.lower_bound,
        "boundText": short_down(best.lower_bound, 4),
        "alone": alone | {"frames": [frame]},
    }


def _problem(name: str, root: int, rooted: bool = False) -> Json:
    """Say whether links are one-way, and which sensor is marked, if one matters."""
    problem = PROBLEMS[name]
    root_name = "source" if problem.uses_root else "root" if rooted else ""
    return {"arcs": not problem.two_way, "root": root if root_name else None, "rootName": root_name}


def _baseline(run: Run, name: str) -> Json | None:
    method = algorithm(name, run.problem)
    if run.algorithms[0] is method:
        cost: float | None = next(step.cost for step in run.steps if step.why and step.why.closing)
    elif PROBLEMS[run.problem].two_way:  # The same cost, without the steps that lead to it.
        us, vs, _ = minimum_spanning_tree(run.network)
        cost = Forest(run.network, zip(us.tolist(), vs.tolist(), strict=True)).cost
    else:
        cost = baseline_cost(run.network, run.problem, run.root)
    return None if cost is None else {"title": method.title, "cost": cost, "text": cost_text(cost)}


def _stage(method: Algorithm) -> Json:
    return {
        "title": method.title,
        "summary": method.summary,
        "pseudocode": method.pseudocode,
        "reconstructed": method.reconstructed,
    }
