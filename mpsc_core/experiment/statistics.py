"""A study's rows as a pandas table, and each method's figures over the networks of one size."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd
from scipy.special import stdtrit

from mpsc_core.experiment.methods import OPTIMUM, Method, methods_in_order
from mpsc_core.experiment.rows import Row, in_order

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Spread:
    """A sample in a few numbers. One value alone has no `deviation` and no `margin`: they are NaN.

    Attributes
    ----------
    margin
        Half the width of the mean's confidence interval, by Student's t.
    """

    mean: float
    margin: float
    least: float
    most: float
    deviation: float

    @staticmethod
    def of(values: "pd.Series[float]") -> "Spread":
        """Sum up a sample."""
        count, deviation = len(values), float(values.std())
        margin = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2)) * deviation / count**0.5
        return Spread(values.mean(), margin, float(values.min()), float(values.max()), deviation)


@dataclass(frozen=True)
class Figures:
    """How one method did on the networks of one size.

    Attributes
    ----------
    savings
        For each seed, the percentage by which the cost lies below the MST's.
    unproven
        How many of the optimum's networks count by their lower bound.
    """

    savings: "pd.Series[float]"
    saving: Spread
    cost: Spread
    seconds: float
    unproven: int


Summary = dict[int, dict[Method, Figures]]
"""The figures by size and method, both in order."""


def to_table(rows: Iterable[Row]) -> pd.DataFrame:
    """Return the rows as a table, with the `saving` over MST in percent.

    An optimum that is not proven counts by its bound, so that its saving is never understated.
    """
    table = pd.DataFrame(in_order(rows), columns=Row._fields)
    table = table.astype({"lower_bound": float, "time_limit": float})
    return table.assign(saving=(100 * (1 - _counted_cost(table) / table["mst_cost"])).fillna(0.0))


def finished(table: pd.DataFrame) -> pd.DataFrame:
    """Keep the networks on which all our methods of their size ran, so that means can be compared.

    A plug-in's method is kept only if it ran on all of those, so its failures spoil nothing else.
    """
    method = table["construct"] + " " + table["improve"]
    ours = ~method.isin([name for name in set(method) if Method(*name.split()).foreign])
    wanted = method.where(ours).groupby(table["n"]).transform("nunique")
    table = table[ours.groupby([table["n"], table["seed"]]).transform("sum") == wanted]
    networks = table.groupby("n")["seed"].transform("nunique")
    return table[table.groupby(["n", "construct", "improve"])["seed"].transform("size") == networks]


def summarise(table: pd.DataFrame) -> Summary:
    """Return the figures of the finished networks."""
    summary: Summary = {}
    groups = dict(iter(finished(table).groupby(["n", "construct", "improve"])))
    methods = methods_in_order(map(Method, table["construct"], table["improve"]))
    for n in sorted(set(table["n"].tolist())):
        for method in methods:
            if (group := groups.get((n, *method))) is not None:
                summary.setdefault(n, {})[method] = Figures(
                    group.set_index("seed")["saving"],
                    Spread.of(group["saving"]),
                    Spread.of(_counted_cost(group)),
                    group["seconds"].mean(),
                    int((group["lower_bound"] < group["cost"]).sum()),
                )
    return summary


def network_count(methods: dict[Method, Figures]) -> int:
    """Return the number of networks behind one size's figures."""
    return len(next(iter(methods.values())).savings)


def unproven_count(summary: Summary) -> int:
    """Return the number of networks whose optimum counts by its bound."""
    return sum(methods[OPTIMUM].unproven for methods in summary.values() if OPTIMUM in methods)


def _counted_cost(table: pd.DataFrame) -> "pd.Series[float]":
    return table["lower_bound"].fillna(table["cost"])
