"""`mpsc experiment`: run a study, writing its rows as they come, and sum it up."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

from mpsc_core.algorithm import Role
from mpsc_core.experiment.methods import ALONE, Method
from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.study import Study, parse_sizes
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.words import counted
from mpsc_ui.cli.options import TIME_LIMIT, Plugins, choices, exact_limit, require_plugins
from mpsc_ui.cli.terminal import harmless, plain_console, say

METHOD_FAILED, INTERRUPTED = 1, 130


def _setting(text: str, **settings: Any) -> Any:
    return typer.Option(help=text, rich_help_panel="The study", **settings)


def _names(role: Role, usual: tuple[str, ...], more: str = "") -> Any:
    default = f"{','.join(usual)}, and those of plug-ins"
    return _setting(f"Any of the problem's{more}. {choices(role)}.", show_default=default)


def run_experiment(
    sizes: Annotated[str, _setting("Numbers of sensors.")] = ",".join(map(str, Study.sizes)),
    instances: Annotated[int, _setting("Networks of each size.")] = Study.instances,
    layout: Annotated[str, _setting(f"One of {', '.join(LAYOUTS)}.")] = Study.layout,
    exponent: Annotated[float, _setting("From 1 to 6.")] = Study.exponent,
    seed: Annotated[int, _setting("The first network's seed.")] = Study.seed,
    problem: Annotated[str, _setting(f"One of {', '.join(PROBLEMS)}.")] = SYMMETRIC,
    construct: Annotated[list[str] | None, _names("constructor", Study.constructors)] = None,
    improve: Annotated[list[str] | None, _names("improver", Study.improvers, ", or none")] = None,
    exact: Annotated[
        bool, typer.Option("--exact", help="Find each optimum too.", rich_help_panel="The study")
    ] = False,
    time_limit: Annotated[
        float | None, _setting("The most seconds for each optimum.", show_default=str(TIME_LIMIT))
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(help="Worker processes.", show_default="one for each core")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A CSV to write, or to resume.")
    ] = None,
    plugins: Plugins = None,
) -> None:
    """Compare the methods on many random networks. The default is the paper's study."""
    from mpsc_core.experiment.journal import Append, journal
    from mpsc_core.experiment.run import checked_jobs, run_study

    require_plugins(plugins)
    usual = Study.usual(problem.lower())
    study = Study(
        parse_sizes(sizes),
        instances,
        layout.lower(),
        exponent,
        seed,
        _listed(construct, usual.constructors),
        tuple(name for name in _listed(improve, usual.improvers) if name != ALONE),
        exact_limit(exact, time_limit),
        usual.problem,
    )
    study.check()
    checked_jobs(jobs, scheduler)
    failures: dict[Method, str] = {}
    store: AbstractContextManager[tuple[list[Row], Append]]
    store = nullcontext(([], lambda _: None)) if output is None else journal(output, study)
    try:
        with store as (done, keep), _progress_bar(study) as progress, _terminating_gently():
            if done:
                say(f"Resuming: {output} has {counted(len(done), 'row')}.")
            rows = run_study(
                study,
                done,
                jobs=jobs,
                scheduler=scheduler,
                keep=keep,
                progress=progress,
                failed=failures.setdefault,
            )
    except KeyboardInterrupt:
        say(f"Stopped. The same command resumes from {output}." if output else "Stopped.")
        raise typer.Exit(INTERRUPTED) from None
    _show(study, rows)
    if output is not None:
        say(f"{output} has all {counted(len(rows), 'row')}.")
    for message in failures.values():
        say(message)
    if failures:
        raise typer.Exit(METHOD_FAILED)


def _listed(flags: list[str] | None, usual: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(flags).lower().replace(",", " ").split()) if flags else usual


@contextmanager
def _terminating_gently() -> Iterator[None]:
    """Treat a request to terminate as Ctrl+C."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@contextmanager
def _progress_bar(study: Study) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    if not sys.stderr.isatty():
        yield lambda _: None
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Networks", total=study.network_count)
        yield lambda done: bar.update(task, completed=done)


def _show(study: Study, rows: list[Row]) -> None:
    """Print each size's figures, and then the comparison with the paper, which so stays in view."""
    from rich.table import Column, Table

    from mpsc_core.experiment.paper import Comparison
    from mpsc_core.experiment.statistics import network_count, summarise, to_table
    from mpsc_ui.experiments.tables import size_table

    console = plain_console()

    def print_table(lines: list[list[str]]) -> None:
        (first, *others), *body = lines
        columns = (Column(heading, justify="right", overflow="fold") for heading in others)
        table = Table(first, *columns, box=None, pad_edge=False)
        for line in body:
            table.add_row(*map(harmless, line))
        console.print(table, "")

    summary = summarise(to_table(rows))
    for n, methods in summary.items():
        console.print(f"{counted(network_count(methods), 'network')} of {n} sensors", style="bold")
        print_table(size_table(methods))
    if not summary:
        return
    comparison = Comparison(study, summary)
    print_table(comparison.table())
    console.print(*comparison.remarks(), *comparison.findings(), sep="\n")
