"""The one list of algorithms: ours, and those that plug-ins add."""

from functools import cache
from importlib import import_module

from mpsc_core.algorithm import Algorithm, Role
from mpsc_core.errors import InputError, one_of
from mpsc_core.problem import PROBLEMS, SYMMETRIC, problem_named

_MODULES: dict[Role, tuple[str, ...]] = {
    "constructor": (
        "construct.mst",
        "construct.ipk",
        "construct.ipp",
        "construct.gfc",
        "construct.forks",
        "directed.mst",
        "directed.spt",
        "directed.bip",
        "directed.stars",
    ),
    "improver": (
        "improve.sweep",
        "improve.es1a",
        "improve.es1b",
        "improve.es",
        "improve.efs",
        "improve.es2",
        "improve.ils",
        "directed.sweep",
        "directed.ils",
    ),
}
"""Each defines ALGORITHM, or ALGORITHMS if it has several. Pages list them in this order."""

RESERVED = ("none", "optimum")
"""Words that the command and experiment tables use in place of an algorithm's name."""


def constructors(problem: str = SYMMETRIC) -> tuple[str, ...]:
    """Return the names of the problem's constructors."""
    return tuple(registered("constructor", problem))


def improvers(problem: str = SYMMETRIC) -> tuple[str, ...]:
    """Return the names of the problem's improvers."""
    return tuple(registered("improver", problem))


def algorithm(name: str, problem: str = SYMMETRIC, role: Role | None = None) -> Algorithm:
    """Return the problem's algorithm of that name, or raise InputError."""
    roles = [role] if role else list(_MODULES)
    known = {key: found for each in roles for key, found in registered(each, problem).items()}
    if isinstance(name, str) and name not in known:
        serves = [p for p in PROBLEMS if any(name in registered(each, p) for each in roles)]
        if serves:
            raise InputError(
                f"{name!r} is for the problem {' or '.join(serves)}, not {problem}. "
                f"Choose from {', '.join(known)}."
            )
    return known[one_of(name, role or "algorithm", known)]


def registered(role: Role, problem: str = SYMMETRIC) -> dict[str, Algorithm]:
    """Return the problem's constructors or improvers, by name."""
    problem_named(problem)
    return {found.name: found for found in _table()[role] if problem in found.problems}


def register(role: Role, new: Algorithm) -> None:
    """Add a plug-in's algorithm. Raise InputError if its name or title is taken."""
    for problem in new.problems:
        others = [found for each in _MODULES for found in registered(each, problem).values()]
        taken = {word.lower() for found in others for word in (found.name, found.title)}
        for word in (new.name, new.title):
            if word.lower() in taken.union(RESERVED):
                raise InputError(f"The name {word!r} is taken. Give your algorithm another.")
    _table()[role].append(new)


def unregister(plugin: str) -> None:
    """Forget the algorithms that came from this plug-in file."""
    for listed in _table().values():
        listed[:] = [found for found in listed if found.plugin != plugin]


@cache
def _table() -> dict[Role, list[Algorithm]]:
    def defined(path: str) -> tuple[Algorithm, ...]:
        module = import_module(f"mpsc_core.{path}")
        return getattr(module, "ALGORITHMS", None) or (module.ALGORITHM,)

    return {
        role: [found for path in paths for found in defined(path)]
        for role, paths in _MODULES.items()
    }
