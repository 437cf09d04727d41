"""What `mpsc solve` found: as tables, as JSON, and as a file."""

import io
import json
import sys
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mpsc_core import InputError, Run
from mpsc_core.formats.writers import results
from mpsc_core.formats.writers.atomic import check_writable, write_atomically
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.words import counted
from mpsc_ui.cli.terminal import harmless

if TYPE_CHECKING:
    from mpsc_core.exact import Optimum

EXTENSIONS = (".csv", ".json", ".graphml", ".html")
LISTED_SENSORS = 60
"""The terminal lists only this many sensors, those with the highest powers."""


@dataclass(frozen=True)
class Report:
    """A run, and the search for the optimum if one was asked for."""

    recipe: Recipe
    run: Run
    best: "Optimum | None" = None

    @property
    def result(self) -> results.Result:
        """The tree that is reported."""
        return self.run if self.best is None else self.best

    def as_json(self) -> str:
        """Write the result as one object, in ASCII, which any terminal or pipe can carry."""
        network = self.run.network
        fields: dict[str, Any] = {"cost": self.result.cost}
        if self.best is not None:
            fields["lower_bound"] = self.best.lower_bound
            fields["proven"] = self.best.proven
            fields["heuristic_cost"] = self.run.cost
        fields |= asdict(self.recipe)
        fields |= {"exponent": network.exponent, "names": network.names, "notes": network.notes}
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
    tables = [table for table in ("sensors", "links", "trace") if path.stem.lower().endswith(table)]
    if extension == ".html":
        from mpsc_ui.standalone import run_html

        data = run_html(report.run.network, report.recipe, report.best).encode()
    elif extension == ".graphml":
        data = results.EXPORTS["tree.graphml"].to_bytes(report.result)
    elif extension == ".json" and not tables:
        data = f"{report.as_json()}\n".encode()
    else:
        data = results.EXPORTS[(tables or ["sensors"])[0] + extension].to_bytes(report.result)
    write_atomically(path, data)


def show(report: Report) -> None:
    """Print the sensors' powers, and then the costs, which so stay in view."""
    from rich.console import Console
    from rich.table import Column, Table

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    console = Console(markup=False, emoji=False, highlight=False)
    network = report.run.network
    sensors = results.sensors(report.result)
    if len(sensors) > LISTED_SENSORS:
        sensors = sorted(sensors, key=lambda sensor: -sensor["power"])[:LISTED_SENSORS]
    keys = ["power"] if network.exponent is None else ["power", "range"]
    numbers = (Column(key.title(), justify="right", no_wrap=True) for key in keys)
    table = Table(Column("Sensor", overflow="fold"), *numbers, box=None, pad_edge=False)
    for sensor in sensors:
        table.add_row(harmless(sensor["name"]), *(_number(sensor[key], 6) for key in keys))
    console.print(table)
    if len(sensors) < len(network):
        console.print(f"These are the {len(sensors)} highest powers; --output writes them all.")

    exponent = "" if network.exponent is None else f", exponent {network.exponent:g}"
    console.print(f"\n{counted(len(network), 'sensor')}{exponent}", style="bold")
    costs = Table("", Column(justify="right"), "", box=None, pad_edge=False, show_header=False)
    for title, cost, remark in _costs(report):
        costs.add_row(title, _number(cost, 10), remark)
    console.print(costs)


def _costs(report: Report) -> list[tuple[str, float, str]]:
    run, best = report.run, report.best
    is_mst = report.recipe.stages == ("mst",)
    mst = run if is_mst else run_recipe(run.network, Recipe("mst"))

    def saving(cost: float) -> str:
        share = 1 - cost / mst.cost if mst.cost else 0.0
        return f"{abs(share):.2%} {'below' if share >= 0 else 'above'} MST"

    rows = [("MST", mst.cost, "")]
    if not is_mst:
        rows.append((report.recipe.title, run.cost, saving(run.cost)))
    if best is not None and best.proven:
        rows.append(("Optimum", best.cost, f"{saving(best.cost)}, proven"))
    elif best is not None:
        rows.append(("Best found", best.cost, f"{saving(best.cost)}, not proven"))
        rows.append(("Lower bound", best.lower_bound, "no tree costs less"))
    return rows


def _number(value: float, digits: int) -> str:
    return f"{value:,.0f}" if 10 ** (digits - 1) <= value < 1e15 else f"{value:,.{digits}g}"
