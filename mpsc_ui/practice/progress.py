"""Each exercise's game, and the progress in it that outlasts a reload."""

from collections.abc import Callable
from typing import Any, TypeVar

from cachetools import LRUCache

from mpsc_ui.shell.tab import lasting, remembered

T = TypeVar("T")

_MOST_GAMES, _MOST_NOTES = 12, 100


def game(name: str, make: Callable[[], T], resume: Callable[[T, Any], None]) -> T:
    """Return the game of that name. A new one is resumed from its last `note`, if that fits."""
    games = _games()
    if name not in games:
        games[name] = make()
        if name in _notes():
            try:
                resume(games[name], _notes()[name])
            except (TypeError, ValueError):
                games[name] = make()
    found: T = games[name]
    return found


def note(name: str, progress: object) -> None:
    """Have the browser keep a game's progress, given in JSON's terms."""
    notes = _notes()
    notes.pop(name, None)
    notes[name] = progress
    for oldest in list(notes)[:-_MOST_NOTES]:
        del notes[oldest]


def forget(name: str) -> None:
    """Drop a game and its progress."""
    _games().pop(name, None)
    _notes().pop(name, None)


def _games() -> LRUCache[str, Any]:
    return remembered("games", lambda: LRUCache(_MOST_GAMES))


def _notes() -> dict[str, object]:
    return lasting("practice", dict)
