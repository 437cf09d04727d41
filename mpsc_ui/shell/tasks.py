"""The work that a worker process can do for a page. Nothing here imports Streamlit.

Results leave out the network and the algorithms, which the page has already: the one can be large,
and a plug-in's functions cannot travel between processes.
"""

import json
import pickle
from collections.abc import Callable
from dataclasses import dataclass, fields, replace

from mpsc_core import Network, Optimum, Run, optimum
from mpsc_core.clock import work_time
from mpsc_core.driver.plugins import load_plugins, plugin_faults
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.types import Link
from mpsc_ui.scene import run_scene

Progress = Callable[..., object]


@dataclass(frozen=True)
class Packed:
    """A run as bytes, with its scene as JSON if it was explained, and the time that it took."""

    run: bytes
    scene: str
    seconds: float

    def unpacked(self, network: Network, recipe: Recipe) -> Run:
        """Return the run."""
        return Run(network=network, algorithms=recipe.algorithms, **pickle.loads(self.run))


@dataclass(frozen=True)
class Found:
    """What a search for the optimum has found."""

    cost: float
    edges: tuple[Link, ...]
    lower_bound: float
    proven: bool
    reason: str

    def joined(self, new: "Found") -> "Found":
        """Return the better solution of the two, with the better bound."""
        if self.proven or new.proven:
            return new if new.proven else self
        best = min(new, self, key=lambda found: found.cost)
        return replace(best, lower_bound=max(self.lower_bound, new.lower_bound), reason=new.reason)


def packed_run(
    network: Network, recipe: Recipe, explained: bool, tries: bool, *, progress: Progress
) -> Packed:
    """Run a recipe. Raises InputError or AlgorithmError, also for a plug-in's own exception."""
    load_plugins()
    with plugin_faults():
        start = work_time()
        run = run_recipe(network, recipe, explained=explained, tries=tries, progress=progress)
        seconds = work_time() - start
    names = {field.name for field in fields(run)} - {"network", "algorithms"}
    scene = json.dumps(run_scene(run), separators=(",", ":")) if explained else ""
    return Packed(pickle.dumps({name: getattr(run, name) for name in names}), scene, seconds)


def search(
    network: Network, seconds: float, problem: str, root: int, *, progress: Progress
) -> Found:
    """Search for the optimum. `progress` hears what has been found so far."""

    def plain(best: Optimum) -> Found:
        return Found(best.cost, best.edges, best.lower_bound, best.proven, best.reason)

    def report(best: Optimum) -> None:
        progress(plain(best))

    return plain(optimum(network, seconds, problem=problem, root=root, progress=report))
