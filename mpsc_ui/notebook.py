"""The player in a notebook's cell."""

from dataclasses import dataclass, field
from html import escape

from mpsc_core import InputError, Optimum, Run
from mpsc_core.driver.replay import explained
from mpsc_core.errors import whole_number
from mpsc_core.problem import problem_named


@dataclass(frozen=True)
class Player:
    """A page that plays a run, which a notebook shows as the value of a cell."""

    title: str
    height: int
    page: str = field(repr=False)

    def _repr_html_(self) -> str:
        # A frame keeps the player's keys and styles apart from the notebook's, and from other
        # players'. The div stops IPython from warning about a bare frame.
        return (
            f'<div><iframe title="{escape(self.title)}" srcdoc="{escape(self.page)}" '
            f'style="width: 100%; height: {self.height}px; border: 0" allowfullscreen '
            'sandbox="allow-scripts allow-downloads"></iframe></div>'
        )


def show(run: Run, best: Optimum | None = None, *, height: int = 600) -> Player:
    """Return the player for a run, beside the optimum if it is given. It needs no network.

    Make it the last line of a notebook's cell, or pass it to `display`. `height` is in pixels.
    """
    from mpsc_ui.scene import run_scene
    from mpsc_ui.standalone import scene_html

    if not isinstance(run, Run):
        raise InputError(f"show takes what solve returns, not {type(run).__name__}.")
    if best is not None and not (isinstance(best, Optimum) and _same_task(run, best)):
        raise InputError(
            "The second argument must be the optimum of the run's network and problem."
        )
    height = whole_number(height, "The height", 200)
    return Player(run.title, height, scene_html(run_scene(explained(run)), best, step=None))


def _same_task(run: Run, best: Optimum) -> bool:
    same_root = best.root == run.root or not problem_named(run.problem).uses_root
    same_network = best.network.fingerprint == run.network.fingerprint
    return same_network and best.problem == run.problem and same_root
