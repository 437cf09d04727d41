"""The mean savings that Park and Sahni state, and how a study's compare with them."""

from collections.abc import Iterable
from dataclasses import dataclass

from mpsc_core.experiment.methods import ALONE, OPTIMUM, Method, methods_in_order, title_of
from mpsc_core.experiment.statistics import Figures, Summary, network_count, unproven_count
from mpsc_core.experiment.study import Study
from mpsc_core.registry import algorithm
from mpsc_core.words import counted, listing

PAPER = Study()

STATED = {
    "ipk": (2.0, 3.0),
    "ipp": (2.0, 3.0),
    "sweep": (3.9, 5.0),
    "es1a": (5.2, 5.7),
    "es1b": (5.2, 5.7),
    "es2": (12.5, 14.2),
}
"""Percent below the MST's cost. The paper gives one range for all its sizes and constructors."""

ENOUGH = 10
"""With fewer networks than this, no difference is claimed."""

LOWER, HIGHER = "▼", "▲"


def last_stage(method: Method) -> str:
    """Return the name under which the paper would report a method."""
    return method.construct if method.improve == ALONE else method.improve


def stated(study: Study, n: int, method: Method) -> tuple[float, float] | None:
    """Return the paper's range, if it ran this method on networks of this kind and size."""
    alike = (study.layout, study.exponent) == (PAPER.layout, PAPER.exponent) and n in PAPER.sizes
    alike &= study.problem == PAPER.problem
    return STATED.get(last_stage(method)) if alike and method in PAPER.methods else None


def span(values: Iterable[float]) -> str:
    """Write the range of some percentages.

    >>> span([4.31, 6.38, 5]), span([4.31, 4.33]), span([-0.01]), span([-1, 2])
    ('4.3–6.4', '4.3', '0.0', '−1.0 to 2.0')
    """
    ordered = sorted(values)
    ends = dict.fromkeys(f"{value:z.1f}".replace("-", "−") for value in (ordered[0], ordered[-1]))
    return (" to " if "−" in "".join(ends) else "–").join(ends)


@dataclass(frozen=True)
class Comparison:
    """A study's mean savings, beside the paper's wherever those apply."""

    study: Study
    summary: Summary

    @property
    def sizes(self) -> list[int]:
        """The sizes at which the paper has something to compare with."""
        return [n for n, ran in self.summary.items() if any(stated(self.study, n, m) for m in ran)]

    @property
    def judged(self) -> list[int]:
        """Those of the `sizes` that have enough networks to tell a difference."""
        return [n for n in self.sizes if network_count(self.summary[n]) >= ENOUGH]

    def table(self) -> list[list[str]]:
        """Return a header, and a line for each last stage with its means over the constructors."""
        lines = [["Saving, %", "Paper", *(f"n = {n}" for n in self.summary)]]
        for name in self._stages():
            title = OPTIMUM.title if name == OPTIMUM.construct else title_of(name)
            paper = span(STATED[name]) if self._compared(name) else ""
            lines.append([title, paper, *(self._cell(name, n) for n in self.summary)])
        return lines if self.sizes else [[line[0], *line[2:]] for line in lines]

    def findings(self) -> list[str]:
        """Say where the study differs from the paper by more than chance."""
        if not self.judged:
            return []
        found = []
        if beyond := self._es2_beyond_optimum():
            ours = span(f.saving.mean for n in self.judged for f in self._compared("es2", n))
            best = span(self.summary[n][OPTIMUM].saving.mean for n in self.judged)
            found.append(
                f"ES2 saves {ours}% at n = {_sizes(self.judged)}; the paper "
                f"reports {span(STATED['es2'])}%. No method can reach that on these networks: "
                f"the optimum saves {'at most ' if unproven_count(self.summary) else ''}{best}%."
            )
        others = [name for name in self._stages() if not (beyond and name == "es2")]
        found += filter(None, (self._differences(others, mark) for mark in (LOWER, HIGHER)))
        if not found:
            return ["No mean differs from the paper's range by more than chance."]
        if tuple(self.sizes) != PAPER.sizes:
            found.append(
                "The paper's ranges cover n = 10, 50 and 100: a fair test needs all three."
            )
        return found

    def remarks(self) -> list[str]:
        """Say how to read the table."""
        remarks = []
        cells = " ".join(cell for line in self.table() for cell in line)
        if len(self.study.constructors) > 1 and self.study.improvers:
            remarks.append("Our ranges span the constructors.")
        for mark, side in ((LOWER, "below"), (HIGHER, "above")):
            if mark in cells:
                remarks.append(f"{mark} A 95% interval lies wholly {side} the paper's range.")
        if unproven := unproven_count(self.summary):
            remarks.append(f"≤ The bound counts for {counted(unproven, 'unproven network')}.")
        if not self.sizes:
            remarks.append(
                "The paper's figures do not apply: it ran its own methods for two-way links, on "
                "uniform networks of 10, 50 and 100 sensors, with exponent 2."
            )
        elif few := [n for n in self.sizes if n not in self.judged]:
            remarks.append(f"No marks at n = {_sizes(few)}: they need {ENOUGH} networks.")
        return remarks

    def _stages(self) -> list[str]:
        ran = methods_in_order(method for at in self.summary.values() for method in at)
        return [name for name in dict.fromkeys(map(last_stage, ran)) if name != "mst"] or ["mst"]

    def _compared(self, name: str, only: int | None = None) -> list[Figures]:
        return [
            figures
            for n, methods in self.summary.items()
            for method, figures in methods.items()
            if only in (None, n) and last_stage(method) == name and stated(self.study, n, method)
        ]

    def _marks(self, name: str, n: int) -> str:
        savings = [f.saving for f in self._compared(name, n) if n in self.judged]
        lower = any(saving.mean + saving.margin < STATED[name][0] for saving in savings)
        higher = any(saving.mean - saving.margin > STATED[name][1] for saving in savings)
        return LOWER * lower + HIGHER * higher

    def _es2_beyond_optimum(self) -> bool:
        """Whether the paper's range lies above even the optimum's interval at every size."""
        ceilings = [self.summary[n].get(OPTIMUM) for n in self.judged]
        return all(self._compared("es2", n) for n in self.judged) and all(
            best and best.saving.mean + best.saving.margin < STATED["es2"][0] for best in ceilings
        )

    def _differences(self, names: list[str], mark: str) -> str:
        """Name the stages with this mark and their sizes, and own up to our reconstructions."""
        by_sizes: dict[str, list[str]] = {}
        suspects = []
        for name in names:
            if sizes := [n for n in self.judged if mark in self._marks(name, n)]:
                method = algorithm(name)
                by_sizes.setdefault(_sizes(sizes), []).append(method.title)
                # Where even the optimum saves less, our reading of a method is not the cause.
                ceilings = (self.summary[n].get(OPTIMUM) for n in sizes)
                reachable = any(not top or top.saving.mean >= STATED[name][0] for top in ceilings)
                if method.reconstructed and reachable:
                    suspects.append(method.title)
        if not by_sizes:
            return ""
        places = "; ".join(f"{listing(titles, 6)} at n = {at}" for at, titles in by_sizes.items())
        text = f"{'Less' if mark == LOWER else 'More'} than in the paper: {places}."
        if suspects:
            text += f" We reconstructed {listing(suspects)} from its prose, so ours may differ."
        return text

    def _cell(self, name: str, n: int) -> str:
        ran = [figures for method, figures in self.summary[n].items() if last_stage(method) == name]
        if not ran:
            return ""
        bound = "≤ " if ran[0].unproven else ""
        return f"{bound}{span(f.saving.mean for f in ran)} {self._marks(name, n)}".strip()


def _sizes(sizes: Iterable[int]) -> str:
    return listing([str(n) for n in sizes])
