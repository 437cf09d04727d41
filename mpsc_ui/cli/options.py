"""The flags that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from mpsc_core import InputError
from mpsc_core.algorithm import Role
from mpsc_core.driver.plugins import use_plugins
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import registered

TIME_LIMIT = 60

Plugins = Annotated[
    list[Path] | None,
    typer.Option(
        "--plugin",
        metavar="FILE.py",
        help="Run this Python file, and add the algorithms that it marks. Give it again for more.",
    ),
]


def require_plugins(paths: list[Path] | None) -> None:
    """Load the plug-ins, or raise InputError for those that fail."""
    if failures := use_plugins(paths or ()):
        raise InputError(" ".join(failures))


def choices(role: Role) -> str:
    """List each problem's constructors or improvers, for a flag's help."""
    return "; ".join(f"{name}: {', '.join(registered(role, name))}" for name in PROBLEMS)


def exact_limit(exact: bool, time_limit: float | None) -> float | None:
    """Return the most seconds for an optimum, or None if none is wanted."""
    if not exact:
        if time_limit is not None:
            raise InputError("--time-limit is for the optimum: give --exact too.")
        return None
    from mpsc_core.exact.search import checked_time_limit

    return checked_time_limit(TIME_LIMIT if time_limit is None else time_limit)
