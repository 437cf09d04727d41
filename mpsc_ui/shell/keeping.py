"""Keeping a tab's work in its browser, and taking it back. See `player/hosts/keeper.js`.

After each run the browser gets an index of the tab's texts, and those texts that are new. When it
meets a session other than the one that wrote them, it offers them all, and that session starts
again from them. Users' browsers hold these offers, so version 1 must open for ever.
"""

import hashlib
import secrets
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from mpsc_ui.shell.component import mount
from mpsc_ui.shell.tab import Tab, current_tab

VERSION = 1
CONTROLS = "controls"
"""The text that holds the values of `kept` widgets. They give way to a link that is opened."""


@dataclass
class _Exchange:
    """What this session and its browser have told each other.

    Attributes
    ----------
    session
        Names this session to the browser.
    successor_of
        The session whose work this one has taken, so that a repeated offer undoes nothing.
    offer, request
        The numbers of the browser's last offer, and of its last request for all texts.
    sent
        Each text that the browser was sent, with its digest, by name.
    """

    session: str = field(default_factory=lambda: secrets.token_hex(8))
    successor_of: object = ""
    offer: object = None
    request: object = None
    sent: dict[str, tuple[str, str]] = field(default_factory=dict)


def receive(asking: bool) -> None:
    """Listen to the browser. If it offers another session's work, run the page again on that.

    When `asking`, the browser answers even if it has kept nothing.
    """
    exchange = _exchange()
    data = {"session": exchange.session, "answered": exchange.offer, "asking": asking}
    with st.container(key="keeper"):
        heard = mount("hosts/keeper", data, key="keeper_view", states=("offer", "request"))
    if (request := heard.get("request")) != exchange.request:
        exchange.request, exchange.sent = request, {}
    offer = heard.get("offer")
    if isinstance(offer, dict) and offer.get("number") != exchange.offer:
        if offer.get("session") not in (exchange.session, exchange.successor_of):
            exchange.successor_of = offer.get("session")
            current_tab().replaced = True
            st.session_state["tab"] = offered_tab(offer)
        exchange.offer, exchange.sent = offer.get("number"), {}
        st.rerun()


def send(place: str, query: list[tuple[str, str]] | None = None) -> None:
    """Tell the browser what to keep, and what its address is if `query` is given.

    `place` names the caller, since a page may send more than once. Without a query, nothing is sent
    unless something has changed.
    """
    exchange = _exchange()
    old, now = exchange.sent, {}
    for name, text in current_tab().describe().items():
        same = name in old and old[name][0] == text
        now[name] = old[name] if same else (text, hashlib.sha256(text.encode()).hexdigest()[:24])
    if query is None and now == old:
        return
    known = {digest for _, digest in old.values()}
    data = {
        "session": exchange.session,
        "answered": exchange.offer,
        "query": query,
        "version": VERSION,
        "index": {name: digest for name, (_, digest) in now.items()},
        "texts": {digest: text for text, digest in now.values() if digest not in known},
    }
    with st.container(key=place):
        mount("hosts/address", data, key=f"{place}_view")
    exchange.sent = now


def offered_tab(offer: dict[str, Any]) -> Tab:
    """Return the tab that a browser's offer describes. What cannot be used leaves a message."""
    address, texts = offer.get("address"), offer.get("texts")
    address = address.removeprefix("?") if isinstance(address, str) else ""
    tab = Tab(dict(parse_qsl(address, keep_blank_values=True)), answered=True)
    if not texts:
        return tab
    if offer.get("version") != VERSION:
        tab.message = "This tab's earlier work was kept by another release, and cannot be restored."
    elif isinstance(texts, dict) and all(_is_text(text) for text in texts.values()):
        tab.texts = dict(texts)
    else:
        tab.message = "This tab's earlier work is damaged, and cannot be restored."
    if offer.get("opened"):
        tab.texts.pop(CONTROLS, None)
    return tab


def _is_text(value: object) -> bool:
    return isinstance(value, str) and value.isascii()


def _exchange() -> _Exchange:
    exchange: _Exchange = st.session_state.setdefault("exchange", _Exchange())
    return exchange
