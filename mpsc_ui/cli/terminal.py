"""Writing to a terminal, so that users' text stays text."""

import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def harmless(text: str) -> str:
    r"""Spell out the characters that a terminal would obey rather than show.

    >>> print(harmless("né\x1b[2J\n"))
    né\x1b[2J\n
    """
    return "".join(ascii(c)[1:-1] if _is_control(c) else c for c in text)


def say(message: str) -> None:
    """Write one line on standard error."""
    print(harmless(message), file=sys.stderr)


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Give a function that shows what is going on, if someone is watching standard error."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console

    with Console(stderr=True).status("Working") as status:
        yield status.update


def _is_control(character: str) -> bool:
    category = unicodedata.category(character)
    return category in ("Cc", "Cs", "Zl", "Zp") or character in _DIRECTION_CONTROLS
