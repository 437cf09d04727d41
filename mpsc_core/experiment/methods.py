"""What a study runs on each network, and the order in which tables list it.

A table of results may name a plug-in's algorithm that is not loaded, so any name has a title and
a place here.
"""

from collections.abc import Iterable
from typing import NamedTuple

from mpsc_core.algorithm import Algorithm, Role
from mpsc_core.errors import InputError
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_core.registry import RESERVED, registered

ALONE = "none"
"""Stands for no improver. pandas would read an empty cell as missing, and drop it from groups."""

_ROLES: tuple[Role, ...] = ("constructor", "improver")


class Method(NamedTuple):
    """A constructor with at most one improver, or the search for the optimum."""

    construct: str
    improve: str = ALONE

    @property
    def stages(self) -> tuple[str, ...]:
        """The names of its algorithms."""
        return tuple(name for name in self if name not in RESERVED)

    @property
    def title(self) -> str:
        """The name that people see."""
        return " + ".join(map(title_of, self.stages)) or "Optimum"

    @property
    def foreign(self) -> bool:
        """Whether it uses a plug-in's algorithm."""
        known = _known()
        return any(name not in known or known[name].foreign for name in self.stages)

    def recipe(self, problem: str) -> Recipe:
        """Return what `run_recipe` takes. The optimum has none."""
        return Recipe(self.construct, self.stages[1:], problem=problem)


OPTIMUM = Method("optimum")


def title_of(name: str) -> str:
    """Return an algorithm's title, or its name if it is not loaded."""
    found = _known().get(name)
    return found.title if found else name


def checked_name(name: object, role: Role) -> str:
    """Return the name if an algorithm of this role could have it, or raise InputError."""
    plain = isinstance(name, str) and name.isidentifier() and name not in RESERVED
    if not (isinstance(name, str) and plain) or (name in _known() and name not in _known(role)):
        raise InputError(f"Unknown {role} {name!r:.40}. Choose from {', '.join(_known(role))}.")
    return name


def names_in_order(names: Iterable[str]) -> tuple[str, ...]:
    """Return each name once, as the registry lists them, and then those that it lacks."""
    wanted, known = set(names), [ALONE, *_known()]
    return (*(name for name in known if name in wanted), *sorted(wanted.difference(known)))


def methods_in_order(methods: Iterable[Method]) -> list[Method]:
    """Return each method once, by improver and then by constructor, with the optimum last."""
    wanted = set(methods)
    place = names_in_order(name for method in wanted for name in method).index
    return sorted(wanted, key=lambda m: (m == OPTIMUM, place(m.improve), place(m.construct)))


def _known(role: Role | None = None) -> dict[str, Algorithm]:
    roles = [role] if role else _ROLES
    return {k: v for each in roles for p in PROBLEMS for k, v in registered(each, p).items()}
