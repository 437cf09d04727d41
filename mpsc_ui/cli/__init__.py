"""The `mpsc` command. Each subcommand is a module that keeps its heavy imports lazy."""

import sys

import typer

from mpsc_core import InputError
from mpsc_ui.cli import app, experiment, solve
from mpsc_ui.cli.terminal import say

BAD_INPUT = 2

cli = typer.Typer(
    help="MPSC Lab: connect sensors by two-way links at least total power.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
cli.command("app")(app.serve)
cli.command("solve")(solve.solve_file)
cli.command("experiment")(experiment.run_experiment)


def main(arguments: list[str] | None = None) -> None:
    """Run the command, and exit. An InputError from any subcommand is a message and status 2."""
    try:
        cli(arguments, prog_name="mpsc")
    except InputError as error:
        say(f"Error: {error}")
        sys.exit(BAD_INPUT)
