"""One size's figures as text, for the page and the terminal."""

import math

from mpsc_core.experiment.methods import Method
from mpsc_core.experiment.statistics import Figures
from mpsc_core.words import short

HEADINGS = ["Method", "Saving, %", "± 95%", "Min", "Max", "SD", "Mean cost", "Time"]


def size_table(methods: dict[Method, Figures]) -> list[list[str]]:
    """Return a header, and a line for each method."""
    lines = [HEADINGS]
    for method, figures in methods.items():
        saving = figures.saving
        numbers = (saving.mean, saving.margin, saving.least, saving.most, saving.deviation)
        cost, time = short(figures.cost.mean, 4), duration(figures.seconds)
        lines.append([title(method, figures), *map(percent, numbers), cost, time])
    return lines


def title(method: Method, figures: Figures) -> str:
    """Name a method, without calling a bound the optimum."""
    return "Optimum's bound" if figures.unproven else method.title


def percent(value: float) -> str:
    """Write a percentage with two decimals, or a dash where there is none."""
    return "–" if math.isnan(value) else f"{value:z.2f}".replace("-", "−")


def duration(seconds: float) -> str:
    """Write a time in two digits.

    >>> duration(0.01234), duration(0.999), duration(61.2)
    ('12 ms', '1 s', '61 s')
    """
    seconds = float(f"{seconds:.2g}")
    return f"{short(1000 * seconds)} ms" if seconds < 1 else f"{short(seconds)} s"
