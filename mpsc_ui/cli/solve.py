"""`mpsc solve`: read a network, run the algorithms, and report."""

import sys
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from mpsc_core import Network
from mpsc_core.driver.plugins import plugin_faults
from mpsc_core.formats import read_file
from mpsc_core.network.radios import RADIOS
from mpsc_core.problem import PROBLEMS, SYMMETRIC, problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.solve import run_recipe
from mpsc_core.words import short_range
from mpsc_ui.cli.options import TIME_LIMIT, Plugins, choices, exact_limit, require_plugins
from mpsc_ui.cli.radio import with_radio_flags
from mpsc_ui.cli.report import Report, check_output, show, write_output
from mpsc_ui.cli.terminal import say, status_line


def _method(text: str, **settings: Any) -> Any:
    return typer.Option(help=text, rich_help_panel="Algorithms", **settings)


def _reading(text: str, **settings: Any) -> Any:
    return typer.Option(help=text, rich_help_panel="Reading the file", **settings)


def _radio(text: str, *names: str, **settings: Any) -> Any:
    return typer.Option(*names, help=text, rich_help_panel="A real radio", **settings)


def _column(role: str, holding: str) -> Any:
    return typer.Option(
        f"--{role}",
        metavar="COLUMN",
        help=f"The column of {holding}.",
        rich_help_panel="Picking columns, by heading or by number from 1",
    )


def solve_file(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The network, in any format.")],
    problem: Annotated[
        str | None, _method(f"One of {', '.join(PROBLEMS)}.", show_default=SYMMETRIC)
    ] = None,
    construct: Annotated[
        str | None, _method(f"One of the problem's. {choices('constructor')}.", show_default="ipk")
    ] = None,
    improve: Annotated[
        list[str] | None,
        _method(
            f"One of the problem's, or none. Give it again to chain them. {choices('improver')}."
        ),
    ] = None,
    root: Annotated[
        int | None,
        _method("The index, from 0, of the sensor where ipp, sweep or a broadcast starts."),
    ] = None,
    repeat: Annotated[
        bool | None, _method("Repeat sweep, es1a and es1b until a pass changes nothing.")
    ] = None,
    seed: Annotated[int | None, _method("The seed of ils.", show_default="0")] = None,
    exact: Annotated[
        bool, typer.Option("--exact", help="Find the optimum too.", rich_help_panel="Algorithms")
    ] = False,
    time_limit: Annotated[
        float | None, _method("The most seconds for --exact.", show_default=str(TIME_LIMIT))
    ] = None,
    exponent: Annotated[
        float | None, _reading("Power is distance to this exponent, 1 to 6.", show_default="2")
    ] = None,
    coordinates: Annotated[str, _reading("auto, planar or latlon.")] = "auto",
    values: Annotated[
        str | None, _reading("What a file of links holds: power, distance, loss or gain.")
    ] = None,
    directed: Annotated[
        bool,
        typer.Option(
            "--directed",
            help="Keep a link's two directions apart.",
            rich_help_panel="Reading the file",
        ),
    ] = False,
    radio: Annotated[
        str | None,
        _radio(f"One of {', '.join(RADIOS)}; your own levels, as dBm:mA,dBm:mA; or none."),
    ] = None,
    margin: Annotated[float | None, _radio("The fade margin, in dB.", show_default="10")] = None,
    loss_at_1m: Annotated[
        float | None, _radio("The dB lost over the first metre.", "--loss-at-1m", show_default="55")
    ] = None,
    sensitivity: Annotated[float | None, _radio("The weakest signal received, in dBm.")] = None,
    measured_at: Annotated[
        float | None, _radio("The dBm at which RSSI readings were sent.", show_default="0")
    ] = None,
    name: Annotated[str | None, _column("name", "sensors' names")] = None,
    x: Annotated[str | None, _column("x", "x, easting or longitude")] = None,
    y: Annotated[str | None, _column("y", "y, northing or latitude")] = None,
    z: Annotated[str | None, _column("z", "heights")] = None,
    source: Annotated[str | None, _column("source", "each link's one end")] = None,
    target: Annotated[str | None, _column("target", "each link's other end")] = None,
    weight: Annotated[str | None, _column("weight", "each link's value")] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one JSON object instead of tables.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write a .csv, .json, .graphml or .html file."),
    ] = None,
    plugins: Plugins = None,
) -> None:
    """Solve the network in a file. A saved network's settings are the defaults."""
    if output is not None:
        check_output(output, file)
    time_limit = exact_limit(exact, time_limit)
    with redirect_stdout(sys.stderr):  # What a plug-in prints must not spoil --json.
        require_plugins(plugins)
    points = {"name": name, "x": x, "y": y, "z": z}
    links = {"source": source, "target": target, "weight": weight}
    columns = {role: column for role, column in (points | links).items() if column is not None}
    document = read_file(
        file, exponent, coordinates, columns, values=values and values.lower(), directed=directed
    )
    network = with_radio_flags(
        document.network,
        radio,
        margin=margin,
        loss_at_1m=loss_at_1m,
        sensitivity=sensitivity,
        measured_at=measured_at,
    )
    for note in network.notes:
        say(f"Note: {note}")

    settings: dict[str, Any] = {
        "construct": construct and construct.lower(),
        "improve": _improvers(improve) if improve else None,
        "root": root,
        "repeat": repeat,
        "seed": seed,
    }
    given = {key: value for key, value in settings.items() if value is not None}
    recipe = document.recipe or Recipe()
    if problem is not None and (asked := problem_named(problem.lower())).name != recipe.problem:
        recipe = replace(recipe, problem=asked.name, construct=asked.default, improve=())
    with redirect_stdout(sys.stderr), plugin_faults():
        report = _work(network, replace(recipe, **given), time_limit)
        if output is not None:
            write_output(output, report)
            say(f"Wrote {output}.")
    if as_json:
        print(report.as_json())
    else:
        show(report)


def _improvers(flags: list[str]) -> tuple[str, ...]:
    names = (name.strip().lower() for flag in flags for name in flag.split(","))
    return tuple(name for name in names if name != "none")


def _work(network: Network, recipe: Recipe, time_limit: float | None) -> Report:
    with status_line() as status:

        def running(stage: str, done: float | None) -> None:
            status(
                algorithm(stage, recipe.problem).title + ("" if done is None else f": {done:.0%}")
            )

        run = run_recipe(network, recipe, progress=running)
        if time_limit is None:
            return Report(run)
        from mpsc_core.exact import Optimum, optimum

        def searching(best: Optimum) -> None:
            status("Optimum: between {} and {}".format(*short_range(best.lower_bound, best.cost)))

        best = optimum(
            network, time_limit, problem=recipe.problem, root=recipe.root, progress=searching
        )
    if run.cost < best.cost and not best.proven:
        best = replace(best, cost=run.cost, powers=run.powers, edges=run.edges)
    return Report(run, best)
