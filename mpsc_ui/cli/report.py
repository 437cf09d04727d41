"""What `mpsc solve` found: as tables, as JSON, and as a file."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from decimal import ROUND_FLOOR, Context
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mpsc_core import InputError, Run
from mpsc_core.driver.replay import explained
from mpsc_core.formats.writers import results
from mpsc_core.formats.writers.atomic import check_writable, write_atomically
from mpsc_core.network.report import LEFT_OUT, RadioReport, radio_report
from mpsc_core.network.wording import figure
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.registry import algorithm
from mpsc_core.solve import baseline_cost
from mpsc_core.words import counted
from mpsc_ui.cli.terminal import harmless, plain_console

if TYPE_CHECKING:
    from rich.table import Table

    from mpsc_core.exact import Optimum

EXTENSIONS = (".csv", ".json", ".graphml", ".html")
LISTED_SENSORS = 60
"""The terminal lists only this many sensors, those with the highest powers."""


@dataclass(frozen=True)
class Report:
    """A run, and the search for the optimum if one was asked for."""

    run: Run
    best: "Optimum | None" = None

    @property
    def result(self) -> results.Result:
        """The solution that is reported."""
        return self.run if self.best is None else self.best

    @property
    def levels(self) -> RadioReport | None:
        """The radios' levels, if the network has a radio."""
        run, result = self.run, self.result
        return radio_report(run.network, result.powers, result.edges, run.problem, run.root)

    def as_json(self) -> str:
        """Write the result as one object, in ASCII, which any terminal or pipe can carry."""
        network = self.run.network
        fields: dict[str, Any] = {"cost": self.result.cost}
        if self.best is not None:
            fields["lower_bound"] = self.best.lower_bound
            fields["proven"] = self.best.proven
            fields["reason"] = self.best.reason
            fields["heuristic_cost"] = self.run.cost
        fields |= asdict(self.run.recipe)
        fields |= {"exponent": network.exponent, "names": network.names, "notes": network.notes}
        if levels := self.levels:
            fields |= levels.fields()
        return json.dumps(fields | {"powers": self.result.powers, "edges": self.result.edges})


def check_output(path: Path, source: Path) -> None:
    """Raise InputError, before any long work, if the result could not be written there."""
    if path.suffix.lower() not in EXTENSIONS:
        raise InputError(f"Cannot write {path}: its name must end in {', '.join(EXTENSIONS)}.")
    check_writable(path)
    if path.exists() and source.exists() and path.samefile(source):
        raise InputError(f"Cannot write {path}: it is the file being read.")


def write_output(path: Path, report: Report) -> None:
    """Write what the extension asks for. A name such as lab-links.csv picks that table."""
    extension = path.suffix.lower()
    named = (Path(name) for name in results.EXPORTS if name.endswith(extension))
    tables = [table.stem for table in named if path.stem.lower().endswith(table.stem)]
    if extension == ".html":
        from mpsc_ui.scene import run_scene
        from mpsc_ui.standalone import scene_html

        data = scene_html(run_scene(explained(report.run)), report.best).encode()
    elif extension == ".graphml":
        data = results.EXPORTS["tree.graphml"].to_bytes(report.result)
    elif extension == ".json" and not tables:
        data = f"{report.as_json()}\n".encode()
    else:
        data = results.EXPORTS[(tables or ["sensors"])[0] + extension].to_bytes(report.result)
    write_atomically(path, data)


def show(report: Report) -> None:
    """Print the sensors' powers, and then the costs, which so stay in view."""
    run, levels, console = report.run, report.levels, plain_console()
    network, powers = run.network, report.result.powers
    listed = list(range(len(network)))
    if len(listed) > LISTED_SENSORS:
        listed = sorted(listed, key=lambda u: -powers[u])[:LISTED_SENSORS]
    columns = {"Power" if levels is None else "mA": [_number(powers[u], 6) for u in listed]}
    if levels:
        columns["dBm"] = ["off" if (dbm := levels.dbm[u]) is None else figure(dbm) for u in listed]
    ranges = [network.range_of(powers[u]) for u in listed]
    if None not in ranges:
        columns["Range"] = [_number(length or 0, 6) for length in ranges]
    names = [network.names[u] for u in listed]
    console.print(_table(zip(names, *columns.values(), strict=True), ["Sensor", *columns]))
    if len(listed) < len(network):
        console.print(f"These are the {len(listed)} highest powers; --output writes them all.")

    facts = [counted(len(network), "sensor")]
    facts += [] if network.exponent is None else [f"exponent {network.exponent:g}"]
    facts += [f"{network.radio.title}, costs in mA"] if network.radio else []
    facts += [] if run.problem == SYMMETRIC else [problem_named(run.problem).met(network, run.root)]
    console.print("\n" + harmless(", ".join(facts)), style="bold")
    console.print(_table(_costs(report)))
    if report.best and report.best.reason:
        console.print(harmless(report.best.reason))
    if levels:
        console.print("", _table((label, _number(ma, 10), "mA") for label, ma in levels.totals()))
        if levels.spare:
            least = f"{figure(min(levels.spare))} dB to spare beyond the margin"
            console.print(f"The weakest link has {least}; a table of links lists them all.")
        console.print(LEFT_OUT)


def _table(rows: Iterable[Sequence[str]], headings: Sequence[str] = ()) -> "Table":
    """Lay out a label and numbers under headings, or else a label, a number and a remark."""
    from rich.table import Column, Table

    first, *numbers = headings or ("", "")
    columns = [Column(heading, justify="right", no_wrap=True) for heading in numbers]
    label = Column(first, overflow="fold")
    table = Table(label, *columns, box=None, pad_edge=False, show_header=bool(headings))
    for row in rows:
        table.add_row(*map(harmless, row))
    return table


def _costs(report: Report) -> list[tuple[str, str, str]]:
    run, best = report.run, report.best
    baseline = algorithm(problem_named(run.problem).baseline, run.problem)
    is_baseline = run.algorithms == (baseline,)
    yardstick = run.cost if is_baseline else baseline_cost(run.network, run.problem, run.root)

    def row(title: str, cost: float, *remarks: str) -> tuple[str, str, str]:
        if yardstick is not None:
            share = 1 - cost / yardstick if yardstick else 0.0
            side = "below" if share >= 0 else "above"
            remarks = (f"{abs(share):.2%} {side} {baseline.title}", *remarks)
        return title, _number(cost, 10), ", ".join(remarks)

    rows = [] if yardstick is None else [(baseline.title, _number(yardstick, 10), "")]
    if not is_baseline:
        rows.append(row(run.title, run.cost))
    if best is not None and best.proven:
        rows.append(row("Optimum", best.cost, "proven"))
    elif best is not None:
        floor = float(Context(10, ROUND_FLOOR).create_decimal(best.lower_bound))
        rows.append(row("Best found", best.cost, "not proven"))
        rows.append(("Lower bound", _number(floor, 10), "no solution costs less"))
    return rows


def _number(value: float, digits: int) -> str:
    return f"{value:,.0f}" if 10 ** (digits - 1) <= value < 1e15 else f"{value:,.{digits}g}"
