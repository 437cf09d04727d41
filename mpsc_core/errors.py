"""The errors that users see, and the checks that many arguments share."""

from collections.abc import Collection
from numbers import Integral


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place."""


class AlgorithmError(Exception):
    """An algorithm broke the rules. The message names it, the step and the cause."""


def whole_number(value: object, what: str, least: int, most: int | None = None) -> int:
    """Return `value` as an int, or say why it is not a whole number in the given range."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
        if number >= least and (most is None or number <= most):
            return number
    span = f"of at least {least:,}" if most is None else f"from {least:,} to {most:,}"
    raise InputError(f"{what} must be a whole number {span}, not {value!r:.40}.")


def one_of(value: object, what: str, choices: Collection[str]) -> str:
    """Return `value` if it is among the choices, or list them."""
    if isinstance(value, str) and value in choices:
        return value
    raise InputError(f"Unknown {what} {value!r:.40}. Choose from {', '.join(choices)}.")
