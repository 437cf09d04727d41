"""A user's own generator function as an algorithm, and the marks that a plug-in file uses."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from textwrap import dedent
from typing import TypeVar, overload

from mpsc_core.algorithm import Algorithm, Function, Role
from mpsc_core.errors import InputError
from mpsc_core.problem import SYMMETRIC, problem_named

F = TypeVar("F", bound=Function)

MARK = "_mpsc_algorithm"
"""The attribute in which a marked function keeps its role and its description."""


@dataclass(frozen=True)
class _Mark:
    """A decorator that marks a function as a constructor or an improver, and leaves it a function.

    Use it bare, or with any of `title`, `pseudocode` (lines of text) and `problems` (names; by
    default only symmetric).
    """

    role: Role

    @overload
    def __call__(self, function: F, /) -> F: ...

    @overload
    def __call__(
        self,
        /,
        *,
        title: str = "",
        pseudocode: str | Iterable[str] = (),
        problems: str | Iterable[str] = SYMMETRIC,
    ) -> Callable[[F], F]: ...

    def __call__(
        self,
        function: F | None = None,
        /,
        *,
        title: str = "",
        pseudocode: str | Iterable[str] = (),
        problems: str | Iterable[str] = SYMMETRIC,
    ) -> F | Callable[[F], F]:
        if isinstance(pseudocode, str):
            pseudocode = dedent(pseudocode).strip("\n").splitlines()
        names = [problems] if isinstance(problems, str) else problems

        def mark(function: F) -> F:
            plain = _described(function)
            described = replace(
                plain,
                title=str(title) or plain.title,
                pseudocode=tuple(map(str, pseudocode)),
                problems=tuple(problem_named(name).name for name in names),
            )
            setattr(function, MARK, (self.role, described))
            return function

        return mark if function is None else mark(function)


constructor = _Mark("constructor")
improver = _Mark("improver")


def as_algorithm(given: Function | Algorithm, role: Role, problem: str) -> Algorithm:
    """Return the user's algorithm, or raise InputError if it is marked for something else."""
    if isinstance(given, Algorithm):
        marked, found = role, replace(given, foreign=True)
    else:
        marked, found = getattr(given, MARK, None) or (role, _described(given, problem))
    if marked != role:
        raise InputError(f"{found.name!r} is marked @{marked}, so it cannot be the {role}.")
    if problem_named(problem).name not in found.problems:
        serves = " or ".join(found.problems)
        raise InputError(f"{found.name!r} is for the problem {serves}, not {problem}.")
    return found


def _described(function: Function, problem: str = SYMMETRIC) -> Algorithm:
    if not callable(function):
        raise InputError(f"Only a function can be marked, not {function!r:.40}.")
    inner = getattr(function, "func", function)  # A partial has no name of its own.
    name = getattr(inner, "__name__", type(inner).__name__)
    try:
        inspect.signature(function).bind("forest", "context")
    except TypeError:
        raise InputError(f"{name!r} must take two arguments: forest and context.") from None
    summary = " ".join((inspect.getdoc(inner) or "").split("\n\n")[0].split())
    return Algorithm(
        title=name,
        summary=summary,
        pseudocode=(),
        moves=function,
        name=name,
        problems=(problem,),
        uses=("root", "seed"),
        foreign=True,
    )
