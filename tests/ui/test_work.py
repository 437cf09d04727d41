"""Turn-taking and caches on a shared server."""

import threading
from contextlib import ExitStack

import pytest

from mpsc_ui.shell.work import SLOTS, Cache, Status


class Screen:
    """Stands where Streamlit's placeholder does, and keeps what was written to it."""

    def __init__(self):
        self.written = threading.Event()
        self.text = ""

    def html(self, text):
        self.text = text
        self.written.set()

    def empty(self):
        self.text = ""


def test_heavy_work_beyond_the_limit_waits_and_says_so_while_light_work_goes_on():
    screen, started = Screen(), threading.Event()

    def latecomer():
        with Status(screen).working("heavy"):
            started.set()

    with ExitStack() as others:
        for _ in range(SLOTS):
            others.enter_context(Status(Screen()).working("heavy"))
        thread = threading.Thread(target=latecomer)
        thread.start()
        assert screen.written.wait(60)
        assert "Waiting for your turn" in screen.text
        with Status(Screen()).working("light"):
            assert not started.is_set()
    thread.join(60)
    assert started.is_set()
    assert screen.text == ""


def test_work_that_is_stopped_gives_its_turn_back():
    for _ in range(SLOTS + 1):
        screen = Screen()
        screen.html = lambda text: pytest.fail(f"had to wait: {text}")
        with pytest.raises(KeyError), Status(screen).working("heavy"):
            raise KeyError


def test_a_cache_is_bounded_by_size_and_forgets_the_least_recent():
    cache = Cache(10, len)
    for key in "abac":
        assert cache.fetch(key, lambda key=key: key * 4) == key * 4
    assert cache.fetch("huge", lambda: "x" * 11) == "x" * 11
    assert [cache.get(key) for key in ("a", "b", "c", "huge")] == ["aaaa", None, "cccc", None]
