"""The charts of one size's results. Improvers form the groups, and constructors the colours."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import cycle
from random import Random

import numpy as np
import plotly.graph_objects as go

from mpsc_core.experiment.methods import ALONE, OPTIMUM, Method, title_of
from mpsc_core.experiment.paper import span, stated
from mpsc_core.experiment.statistics import Figures
from mpsc_core.experiment.study import Study
from mpsc_core.words import short
from mpsc_ui.experiments.tables import duration, percent, title
from mpsc_ui.shell.figures import BLUE, GREEN, GREY, OPTIMUM_COLOUR, ORANGE, VERMILION

Methods = dict[Method, Figures]

MOST_DOTS = 200
"""Of more networks than this, a method shows only its lowest and its highest."""

_GROUP_WIDTH = 0.78
_COLOURS = (GREY, BLUE, ORANGE, GREEN, "#56b4e9", "#a6761d", "#7f6bd0", "#b8b800")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star", "hexagram")
_HATCHED = {
    "color": "rgba(0,0,0,0)",
    "line": {"color": VERMILION, "width": 1.5},
    "pattern": {
        "shape": "/",
        "fgcolor": VERMILION,
        "fillmode": "overlay",
        "size": 7,
        "solidity": 0.2,
    },
}
_TIME_TICKS = [digit * 10.0**power for power in range(-5, 5) for digit in (1, 3)]
_SAVING_AXIS = {"title": "Saving over MST", "ticksuffix": "%"}


class _Slots:
    """Where each method stands along the x axis."""

    def __init__(self, methods: Methods) -> None:
        self.heuristics = {m: figures for m, figures in methods.items() if m != OPTIMUM}
        self.groups = list(dict.fromkeys(method.improve for method in self.heuristics))
        self.colours = list(dict.fromkeys(method.construct for method in self.heuristics))
        self.width = _GROUP_WIDTH / max(len(self.colours), 2)

    def x(self, method: Method) -> float:
        if method == OPTIMUM:
            return len(self.groups)
        place = self.colours.index(method.construct) - (len(self.colours) - 1) / 2
        return self.groups.index(method.improve) + place * self.width

    def series(self) -> Iterator[tuple[str, str, Methods]]:
        """Yield each constructor's title, colour and methods."""
        for name, colour in zip(self.colours, cycle(_COLOURS), strict=False):
            own = {m: figures for m, figures in self.heuristics.items() if m.construct == name}
            yield _text(title_of(name)), colour, own

    def figure(self, *more: str) -> go.Figure:
        """Return an empty figure with the groups, and any `more`, along its x axis."""
        labels = [*map(_group_title, self.groups), *more]
        axis = {"tickvals": list(range(len(labels))), "ticktext": labels, "showgrid": False}
        return _figure().update_xaxes(axis, range=[-0.5, len(labels) - 0.5], zeroline=False)


def saving_bars(study: Study, n: int, methods: Methods) -> go.Figure:
    """Draw mean savings with their intervals, the paper's ranges and the optimum's ceiling."""
    slots = _Slots(methods)
    figure = slots.figure().update_yaxes(_SAVING_AXIS)
    _add_bars(figure, slots, lambda f: (f.saving.mean, f.saving.margin, _saving_text(f)))
    ranges = {m: paper for m in slots.heuristics if (paper := stated(study, n, m))}
    for number, group in enumerate(dict.fromkeys(method.improve for method in ranges)):
        covered = [method for method in ranges if method.improve == group]
        low, high = ranges[covered[0]]
        left, right = slots.x(covered[0]), slots.x(covered[-1])
        figure.add_bar(
            x=[(left + right) / 2],
            y=[high - low],
            base=[low],
            width=right - left + slots.width + 0.08,
            name="Paper's range",
            legendgroup="paper",
            showlegend=number == 0,
            marker=_HATCHED,
            hovertemplate=f"The paper: {span([low, high])}%<extra></extra>",
        )
    if best := methods.get(OPTIMUM):
        name = f"{title(OPTIMUM, best)}, {span([best.saving.mean])}%"
        _add_level(figure, best.saving.mean, name, figure.layout.xaxis.range)
    return figure


def cost_bars(methods: Methods) -> go.Figure:
    """Draw mean costs from zero, with the optimum's as a floor."""
    slots = _Slots(methods)
    figure = slots.figure().update_yaxes(title="Mean cost")
    _add_bars(figure, slots, lambda f: (f.cost.mean, f.cost.margin, short(f.cost.mean, 4)))
    figure.update_traces(textposition="inside", insidetextanchor="middle", textangle=-90)
    figure.update_traces(texttemplate="%{customdata[1]}", textfont={"color": "#000", "size": 14})
    figure.update_layout(uniformtext={"minsize": 10, "mode": "hide"})
    if best := methods.get(OPTIMUM):
        name = f"{title(OPTIMUM, best)}, {short(best.cost.mean, 4)}"
        _add_level(figure, best.cost.mean, name, figure.layout.xaxis.range)
    return figure


def spread_dots(methods: Methods) -> go.Figure:
    """Draw each method's quartiles, and a dot for each network that carries its seed and method."""
    slots = _Slots(methods)
    series = list(slots.series())
    names = []
    if best := methods.get(OPTIMUM):
        names = [title(OPTIMUM, best)]
        series.append((names[0], OPTIMUM_COLOUR, {OPTIMUM: best}))
    figure = slots.figure(*names).update_yaxes(_SAVING_AXIS)
    for name, colour, own in series:
        quartiles = np.array([np.percentile(f.savings, [25, 50, 75]) for f in own.values()]).T
        figure.add_box(
            x=[slots.x(method) for method in own],
            **dict(zip(("q1", "median", "q3"), quartiles.tolist(), strict=True)),
            width=0.85 * slots.width,
            line={"color": colour, "width": 1.5},
            hoverinfo="skip",
            legendgroup=name,
            showlegend=False,
        )
        dots = [(m, seed, saving) for m, f in own.items() for seed, saving in _shown(f)]
        figure.add_scatter(
            x=[
                slots.x(m) + (Random(seed).random() - 0.5) * 0.6 * slots.width
                for m, seed, _ in dots
            ],
            y=[saving for *_, saving in dots],
            customdata=[[str(seed), *m, _text(title(m, own[m]))] for m, seed, _ in dots],
            hovertemplate="%{customdata[3]}, seed %{customdata[0]}: %{y:.1f}%<extra></extra>",
            mode="markers",
            marker={"color": colour, "size": 7, "opacity": 0.75},
            name=name,
            legendgroup=name,
        )
    return figure.update_layout(hovermode="closest")


def saving_against_time(methods: Methods) -> go.Figure:
    """Draw each method's mean saving against its mean time."""
    slots = _Slots(methods)
    figure = _figure().update_yaxes(_SAVING_AXIS)
    figure.update_xaxes(title="Mean processor time", type="log", showgrid=True)
    figure.update_xaxes(tickvals=_TIME_TICKS, ticktext=[duration(tick) for tick in _TIME_TICKS])

    def add(name: str, colour: str, own: Methods, symbols: list[str]) -> None:
        figure.add_scatter(
            x=[max(figures.seconds, 1e-6) for figures in own.values()],
            y=[figures.saving.mean for figures in own.values()],
            hovertext=[
                f"{_text(title(m, f))}: {_saving_text(f)} in {duration(f.seconds)}"
                for m, f in own.items()
            ],
            hoverinfo="text",
            mode="markers",
            marker={"color": colour, "size": 14, "symbol": symbols, "opacity": 0.85},
            name=name,
        )

    symbols = dict(zip(slots.groups, cycle(_SYMBOLS), strict=False))
    for name, colour, own in slots.series():
        add(name, colour, own, [symbols[method.improve] for method in own])
    if best := methods.get(OPTIMUM):
        add(title(OPTIMUM, best), OPTIMUM_COLOUR, {OPTIMUM: best}, ["star-diamond"])
    for group, symbol in symbols.items():
        marker = {"symbol": f"{symbol}-open", "color": GREY, "size": 11}
        figure.add_scatter(x=[None], y=[None], mode="markers", marker=marker)
        figure.data[-1].name = _group_title(group)
    return figure


def _figure() -> go.Figure:
    font = {"size": 14}
    axis = {"fixedrange": True, "tickfont": font}
    legend = {"traceorder": "normal", "font": font}
    layout = {"barmode": "overlay", "showlegend": True, "legend": legend}
    return go.Figure(layout=layout | {"xaxis": axis, "yaxis": axis})


def _add_bars(
    figure: go.Figure, slots: _Slots, read: Callable[[Figures], tuple[float, float, str]]
) -> None:
    for name, colour, own in slots.series():
        means, margins, texts = zip(*map(read, own.values()), strict=True)
        figure.add_bar(
            x=[slots.x(method) for method in own],
            y=means,
            width=0.92 * slots.width,
            error_y={"array": margins, "thickness": 1.2, "width": 3},
            customdata=[
                [_text(method.title), text] for method, text in zip(own, texts, strict=True)
            ],
            hovertemplate="%{customdata[0]}: %{customdata[1]}<extra></extra>",
            marker={"color": colour, "cornerradius": 3},
            name=name,
        )


def _add_level(figure: go.Figure, y: float, name: str, ends: tuple[float, float]) -> None:
    line = {"color": OPTIMUM_COLOUR, "dash": "dash", "width": 2.5}
    figure.add_scatter(x=ends, y=[y, y], mode="lines", line=line, name=name, hoverinfo="skip")


def _shown(figures: Figures) -> list[tuple[int, float]]:
    ordered = figures.savings.sort_values()
    dots = list(zip(ordered.index.tolist(), ordered.tolist(), strict=True))
    return dots if len(dots) <= MOST_DOTS else dots[: MOST_DOTS // 4] + dots[-MOST_DOTS // 4 :]


def _saving_text(figures: Figures) -> str:
    margin = f" ± {percent(figures.saving.margin)}" if len(figures.savings) > 1 else ""
    return f"{percent(figures.saving.mean)}{margin}%"


def _group_title(improver: str) -> str:
    return "Alone" if improver == ALONE else _text(title_of(improver))


def _text(title: str) -> str:
    """Keep a plug-in's title from being read as Plotly's tags."""
    return escape(title, quote=False)
