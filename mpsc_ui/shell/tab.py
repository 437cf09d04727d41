"""What the server holds for one browser tab, and the part of it that the browser keeps.

A Streamlit session ends with a reload, a long sleep or a restart. Whatever a page registers with
`lasting` is also sent to the browser, which hands it to the next session; see `keeping.py`.
"""

import json
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from mpsc_core import InputError

T = TypeVar("T")


@dataclass
class Tab:
    """One tab's state. A new one takes its place when the browser hands back earlier work.

    Attributes
    ----------
    query
        The parameters of the address at which this session began.
    texts
        What the browser should keep, as JSON by name.
    answered
        Whether the browser has said what it kept. Until then, `texts` may be empty by mistake.
    replaced
        Whether another has taken its place.
    objects
        The pages' own objects, by key.
    dumps
        For each object that lasts, the function that describes it.
    message
        What went wrong last, as plain text.
    id
        Goes into widgets' keys, so that values left from an earlier session are not read.
    """

    query: dict[str, str] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    answered: bool = False
    replaced: bool = False
    objects: dict[str, Any] = field(default_factory=dict)
    dumps: dict[str, Callable[[Any], object]] = field(default_factory=dict)
    message: str = ""
    id: str = field(default_factory=lambda: secrets.token_hex(4))

    def remembered(self, key: str, make: Callable[[], T]) -> T:
        """Return the object under this key, making it on first use."""
        if key not in self.objects:
            self.objects[key] = make()
        value: T = self.objects[key]
        return value

    def lasting(
        self,
        key: str,
        make: Callable[[], T],
        dump: Callable[[T], object] | None = None,
        load: Callable[[Any], T] | None = None,
    ) -> T:
        """Like `remembered`, but start from what the browser kept; see the function `lasting`."""

        def first() -> T:
            if key in self.texts:
                try:
                    return (load or _as_dict)(json.loads(self.texts[key]))
                except Exception as error:  # A browser can hand back anything at all.
                    cause = str(error) if isinstance(error, InputError) else "It is damaged."
                    self.message = f"Some of this tab's earlier work could not be restored. {cause}"
            return make()

        value = self.remembered(key, first)
        self.dumps[key] = dump or (lambda plain: plain)
        return value

    def describe(self) -> dict[str, str]:
        """Bring `texts` up to date, and return a copy."""
        for key, dump in list(self.dumps.items()):
            self.texts[key] = json.dumps(dump(self.objects[key]), separators=(",", ":"))
        return dict(self.texts)


def current_tab() -> Tab:
    """Return the tab whose page is running."""
    if "tab" not in st.session_state:
        st.session_state["tab"] = Tab(st.query_params.to_dict())
    tab: Tab = st.session_state["tab"]
    return tab


def remembered(key: str, make: Callable[[], T]) -> T:
    """Return an object that lasts as long as the session, making it on first use."""
    return current_tab().remembered(key, make)


def lasting(
    key: str,
    make: Callable[[], T],
    dump: Callable[[T], object] | None = None,
    load: Callable[[Any], T] | None = None,
) -> T:
    """Return a mutable object that outlasts a reload, a lost connection and a restart.

    Parameters
    ----------
    make
        Makes the object when the browser has kept none.
    dump
        Describes the object in JSON's terms. It is called after every run of any page, so it must
        be quick. Without `dump` and `load`, the object is a dict of JSON values.
    load
        Undoes `dump`, trusting nothing. If it raises, the user is told and `make` is used.
    """
    return current_tab().lasting(key, make, dump, load)


def linked() -> dict[str, str]:
    """Return the parameters of the address at which this session began.

    Use this in place of `st.query_params`, which is out of date after a reconnection.
    """
    return current_tab().query


def _as_dict(content: object) -> Any:
    if not isinstance(content, dict):
        raise TypeError
    return content
