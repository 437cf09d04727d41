"""The `mpsc` command. Each subcommand is a module that keeps its heavy imports lazy."""

import sys
from typing import Annotated

import typer

from mpsc_core import AlgorithmError, InputError
from mpsc_ui.cli import app, experiment, solve
from mpsc_ui.cli.terminal import say, spell_out_signs

BAD_INPUT = 2

cli = typer.Typer(
    help="MPSC Lab: connect sensors by two-way links at least total power.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"mpsc {version('mpsc-lab')}")
        raise typer.Exit


@cli.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


cli.command("app")(app.serve)
cli.command("solve")(solve.solve_file)
cli.command("experiment")(experiment.run_experiment)


def main(arguments: list[str] | None = None) -> None:
    """Run the command, and exit. Bad input or a faulty algorithm is a message and status 2."""
    spell_out_signs()
    try:
        cli(arguments, prog_name="mpsc")
    except (InputError, AlgorithmError) as error:
        say(f"Error: {error}")
        sys.exit(BAD_INPUT)
