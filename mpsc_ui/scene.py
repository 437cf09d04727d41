"""What the browser needs to draw a run: the sensors once, then only what each step changes.

The browser compares no weights. Each sensor comes with its neighbours, nearest first, and each
step says how many of them a changed sensor now reaches. `player/types.js` describes the result.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from mpsc_core import Network, Run, Step
from mpsc_core.driver.explain import name_links
from mpsc_core.exact import Optimum
from mpsc_core.network.drawing import positions
from mpsc_core.network.names import fresh_names
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Link
from mpsc_core.words import counted, short

Json = dict[str, Any]

_LISTED_NEIGHBOURS = 200_000
"""The most neighbours sent over all sensors; only a heap of sensors at one spot comes near it."""

_DRAWN_LINKS = 150
"""A network given by weights shows no more links than this with their weights: all of them if it is
sparse, and otherwise those that the scene ever uses."""

_SPARE_NAMES = 40


class _Reach:
    """Whom each sensor reaches, and how many links are one-way and two-way, as powers change."""

    def __init__(self, network: Network, most_power: Sequence[float] | Floats) -> None:
        self._network = network
        self._near, self._weights = [], []
        for u, most in enumerate(most_power):
            row = network.weights.row(u)
            near = np.flatnonzero(row <= most)
            near = near[np.argsort(row[near], kind="stable")]
            self._near.append(near)
            self._weights.append(row[near])
        self._power = np.full(len(network), -1.0)
        self._count = [0] * len(network)
        self.one_way = self.two_way = 0

    def neighbours(self) -> list[list[int]]:
        return [near[: _LISTED_NEIGHBOURS // len(self._near)].tolist() for near in self._near]

    def change(self, powers: Iterable[tuple[int, float]]) -> Json:
        """Set these powers, and return the part of a frame that tells of it."""
        levels = [self._set(u, float(power)) for u, power in powers if power != self._power[u]]
        return {"levels": levels, "oneWay": self.one_way, "twoWay": self.two_way}

    def _set(self, u: int, power: float) -> list[Any]:
        old, new = self._count[u], int(np.searchsorted(self._weights[u], power, side="right"))
        crossed = slice(min(old, new), max(old, new))
        answering = self._weights[u][crossed] <= self._power[self._near[u][crossed]]
        mutual = int(np.count_nonzero(answering)) * (1 if new > old else -1)
        self.two_way += mutual
        self.one_way += new - old - 2 * mutual
        self._count[u], self._power[u] = new, power
        exponent = self._network.exponent
        radius = power ** (1 / exponent) if exponent else 0.0
        length = f"{short(radius)} {self._network.unit}".strip() if exponent else ""
        return [u, new, radius, short(power), length]


def run_scene(run: Run, recipe: Recipe) -> Json:
    """Describe an explained run, from no links to its result."""
    network = run.network
    changes = _power_changes(network, run.steps)
    most_power = np.zeros(len(network))
    for u, power in (change for step in changes for change in step):
        most_power[u] = max(most_power[u], power)
    reach = _Reach(network, most_power)

    opening = f"{counted(len(network), 'sensor')}, no links yet, and every power at 0."
    frames = [
        _frame(0.0, stage=0, line=0, text=opening) | reach.change(enumerate(np.zeros(len(network))))
    ]
    stage = 0
    for step, change in zip(run.steps, changes, strict=True):
        frames.append(_step_frame(network, step, stage) | reach.change(change))
        stage += "closing" in frames[-1]

    us, vs, _ = minimum_spanning_tree(network)
    mst = Forest(network, zip(us.tolist(), vs.tolist(), strict=True)).cost
    return _scene(network, reach, frames) | {
        "id": f"{network.fingerprint} {recipe} {len(frames)}",
        "title": recipe.title,
        "mst": {"cost": mst, "text": short(mst, 4)},
        "root": recipe.root if {"ipp", "sweep"} & set(recipe.stages) else None,
        "stages": [_stage(name) for name in recipe.stages],
    }


def still_scene(
    network: Network, links: Sequence[Link] = (), powers: Sequence[float] | None = None
) -> Json:
    """Describe one moment: these links, at the powers that they need or at those given."""
    levels = Forest(network, links).power.tolist() if powers is None else list(powers)
    reach = _Reach(network, levels)
    frame = _frame(sum(levels), added=list(links)) | reach.change(enumerate(levels))
    return _scene(network, reach, [frame])


def blank_scene() -> Json:
    """Describe a map with no sensors."""
    text = "Click on the map to place your first sensor."
    frame = _frame(0.0, stage=0, line=0, text=text, levels=[], oneWay=0, twoWay=0)
    empty: Json = {
        key: [] for key in ("names", "labels", "x", "y", "neighbours", "links", "stages")
    }
    spare = list(islice(fresh_names(), _SPARE_NAMES))
    words = {"id": "blank", "title": "Blank map", "remark": ""}
    return empty | words | {"placed": True, "frames": [frame], "spareNames": spare}


def best_overlay(best: Optimum) -> Json:
    """Describe the optimum, or the best tree and the bound."""
    return {
        "links": best.edges,
        "proven": best.proven,
        "cost": best.cost,
        "text": short(best.cost, 4),
        "bound": best.lower_bound,
        "boundText": short(best.lower_bound, 4),
    }


def labelled_links(network: Network, links: Iterable[Link]) -> list[tuple[int, int, str]]:
    """Return links with their weights as text."""
    return [(u, v, short(network.weight(u, v))) for u, v in links]


def _scene(network: Network, reach: _Reach, frames: list[Json]) -> Json:
    x, y = positions(network).T.tolist()
    return {
        "names": network.names,
        "labels": network.labels,
        "x": x,
        "y": y,
        "placed": network.points is not None,
        "remark": _remark(network),
        "links": labelled_links(network, _weighed_links(network, frames)),
        "neighbours": reach.neighbours(),
        "spareNames": list(islice(fresh_names(network.names), _SPARE_NAMES)),
        "frames": frames,
    }


def _weighed_links(network: Network, frames: list[Json]) -> list[Link]:
    if network.table is None:
        return []
    us, vs, _ = network.table
    if len(us) <= min(_DRAWN_LINKS, 2 * len(network) + 2):
        return list(zip(us.tolist(), vs.tolist(), strict=True))
    used = sorted({ends for frame in frames for ends in frame.get("added", ())})
    return used if len(used) <= _DRAWN_LINKS else []


def _remark(network: Network) -> str:
    if network.points is None and network.unit:
        return "Too wide for a flat map: lengths are taken on the globe, and no circles are drawn."
    if network.points is None:
        return "Given by weights: lengths on this map are not to scale."
    if network.points.shape[1] == 3 and np.ptp(network.points[:, 2]):
        return "A view from above: the network is solved in 3-D."
    if hidden := len(network) - len(np.unique(network.points, axis=0)):
        return (
            f"{counted(hidden, 'sensor is', 'sensors are')} hidden behind others at the same spot."
        )
    return ""


def _power_changes(network: Network, steps: Sequence[Step]) -> list[list[tuple[int, float]]]:
    forest = Forest(network)
    changes = []
    for step in steps:
        forest.change(step.added, step.removed)
        ends = sorted({u for ends in (*step.added, *step.removed) for u in ends})
        changes.append([(u, float(forest.power[u])) for u in ends])
    return changes


def _frame(cost: float, **parts: Any) -> Json:
    return {"cost": cost, "costText": short(cost, 4), **parts}


def _step_frame(network: Network, step: Step, stage: int) -> Json:
    why = step.why
    assert why is not None
    measure = algorithm(step.stage).price
    optional = {
        "added": step.added,
        "removed": step.removed,
        "cycles": why.cycles,
        "closing": why.closing,
        "tried": why.tried and {"added": why.tried.added, "removed": why.tried.removed},
        "rivals": [_rival(network, offer, measure) for offer in why.rivals],
    }
    present = {key: value for key, value in optional.items() if value}
    return _frame(step.cost, stage=stage, line=why.line, text=why.sentence, **present)


def _rival(network: Network, offer: Offer, measure: str) -> Json:
    label = name_links(network.labels, offer.added)
    if offer.removed:
        label = f"{name_links(network.labels, offer.removed)} for {label}"
    verb = {"weight": "weighs", "gain": "gains"}.get(
        measure, "saves" if offer.price < 0 else "adds"
    )
    return {"label": label, "price": f"{verb} {short(abs(offer.price))}", "added": offer.added}


def _stage(name: str) -> Json:
    method = algorithm(name)
    return {
        "title": method.title,
        "summary": method.summary,
        "pseudocode": method.pseudocode,
        "reconstructed": method.reconstructed,
    }
