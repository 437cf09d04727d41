"""Writing to a terminal, so that users' text stays text."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
_PLAIN_SIGNS = {
    "▼": "v", "▲": "^", "≤": "<=", "≥": ">=", "−": "-", "–": "-", "→": "->", "±": "+-",
    "∞": "inf", "²": "^2", "×": "x", "…": "...", "“": '"', "”": '"',
}  # fmt: skip


def spell_out_signs() -> None:
    """Where the output's encoding lacks a sign, as Windows' does in a pipe, write it in ASCII."""

    def spelled(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        sign = error.object[error.start]
        return _PLAIN_SIGNS.get(sign, ascii(sign)[1:-1]), error.start + 1

    codecs.register_error("spelled", spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelled")


def plain_console() -> "Console":
    """Return a console for standard output that takes nothing in its text for markup."""
    from rich.console import Console

    return Console(markup=False, emoji=False, highlight=False)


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
    from rich.text import Text

    with Console(stderr=True).status("Working") as status:
        yield lambda text: status.update(Text(harmless(text)))


def _is_control(character: str) -> bool:
    category = unicodedata.category(character)
    return category in ("Cc", "Cs", "Zl", "Zp") or character in _DIRECTION_CONTROLS
