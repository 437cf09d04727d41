"""One plain sentence, with the real numbers, for any move of any algorithm."""

import math
from collections.abc import Sequence

from mpsc_core.algorithm import Move
from mpsc_core.driver.rounding import adding_up
from mpsc_core.network import Network
from mpsc_core.trace import Offer, Why
from mpsc_core.tree import Forest, Links
from mpsc_core.types import Link
from mpsc_core.words import counted, listing, short

_MOST_NAMED = 2
"""A move that adds or drops more links than this is described by its size."""

_MOST_CLAUSES = 4


def explain(state: Links, move: Move) -> Why:
    """Explain a move that has not been made yet."""
    cycles: tuple[tuple[int, ...], ...] = ()
    if isinstance(state, Forest) and state.spanning and len(move.added) <= _MOST_NAMED:
        cycles = tuple(tuple(state.path(*ends)) for ends in move.added)
    tried = None
    if move.rejected:
        price = state.price(move.added, move.removed) if move.added else 0.0
        tried = Offer(tuple(move.added), tuple(move.removed), price)
    text = sentence(state, move)
    return Why(text, move.line, move.rivals, cycles, tried, False, move.tie, move.visit, move.price)


def name_links(names: Sequence[str], links: Sequence[Link], two_way: bool = True) -> str:
    """Write links as people say them. One-way links run from sender to receiver.

    >>> name_links("ABC", [(0, 1), (1, 2)]), name_links("ABC", [(2, 0)], two_way=False)
    ('A–B and B–C', 'C→A')
    """
    if not two_way and len(links) == 2 and links[0] == links[1][::-1]:
        return "↔".join(names[u] for u in links[0])
    return listing([f"{names[u]}{'–' if two_way else '→'}{names[v]}" for u, v in links])


def name_change(state: Links, added: Sequence[Link], removed: Sequence[Link]) -> str:
    """Name the links of a move, the dropped ones first, as in "A–B for B–C" or "3 links for 4"."""
    if min(len(added), len(removed)) > _MOST_NAMED:
        return f"{len(removed):,} links for {len(added):,}"
    return " for ".join(
        name_links(state.network.labels, links, state.two_way)
        if len(links) <= _MOST_NAMED
        else counted(len(links), "link")
        for links in (removed, added)
        if links
    )


def unit_of(network: Network) -> str:
    """Return what follows a power or a cost: " mA" with a radio, and otherwise nothing."""
    return " mA" if network.radio else ""


def sentence(state: Links, move: Move) -> str:
    """Say what the move does to the cost and to whose power, and what settled any tie."""
    added, removed = move.added, move.removed
    if not added and not removed:
        return f"Nothing changes{move.aside and ', '}{move.aside}."
    subject = name_change(state, added, removed)
    if len(added) == len(removed) > _MOST_NAMED:
        subject = f"{len(added):,} links at once"
    aside = f", {move.aside}," if move.aside else ""
    if move.rejected and not added:
        return f"{subject}{aside} stays: no other link can replace it."

    if removed:
        subject = f"{'Swapping' if added else 'Dropping'} {subject}"
    price = state.price(added, removed)
    verb = "save" if price < 0 or (removed and not price) else "add"
    unit = unit_of(state.network)
    if move.rejected:
        amount = short(abs(price)) + unit if price else "nothing"
        turn = "but" if price < 0 else "so"
        outcome = "the tree stays as it is" if state.two_way else "nothing changes"
        return f"{subject}{aside} would {verb} {amount}, {turn} {outcome}."
    total, clauses = _changes(state, move, price)
    verb += "s" if removed or len(added) == 1 or "↔" in subject else ""
    amount = total + unit if price else "nothing"
    return f"{subject}{aside} {verb} {amount}: {clauses}.{_tie(state, move)}"


def _tie(state: Links, move: Move) -> str:
    if not move.tie:
        return ""
    if not move.rivals:
        return f" It is a tie: {move.tie}."
    equals = [rival for rival in move.rivals if rival.price == move.rivals[0].price]
    first = name_change(state, equals[0].added, equals[0].removed)
    first = f"swapping {first}" if equals[0].added and equals[0].removed else first
    return f" It ties with {first}{', among others' if equals[1:] else ''}: {move.tie}."


def _spoken(name: str) -> str:
    """Keep a name that starts with a digit from being taken for a power."""
    return f"sensor {name}" if name[:1].isdigit() else name


def _changes(state: Links, move: Move, price: float) -> tuple[str, str]:
    """Return the size of the price and the changes of power behind it, rounded so as to add up."""
    after = state.powers_after(move.added, move.removed)
    before = {u: state.power.item(u) for u in after}
    names = {u: _spoken(state.network.labels[u]) for u in after}
    rise = {u: after[u] - before[u] for u in after if after[u] != before[u]}
    clauses = []
    if len(move.added) == 1 and not move.removed:
        u, v = move.added[0]
        if not rise and state.two_way:
            return "0", f"{names[u]} and {names[v]} already reach each other"
        ways = ((u, v), (v, u)) if state.two_way else ((u, v),)
        clauses = [f"{names[a]} already reaches {names[b]}" for a, b in ways if a not in rise]

    # Sensors that go the same way share a clause. The largest changes are the ones to name.
    groups: dict[tuple[float, float], list[int]] = {}
    for u in sorted(rise, key=lambda u: (-abs(rise[u]), u)):
        groups.setdefault((before[u], after[u]), []).append(u)
    most = _MOST_CLAUSES + (len(groups) == _MOST_CLAUSES + 1)  # One more is as quickly named.
    named = sorted(list(groups)[:most], key=lambda change: change[1] > change[0])
    others = [u for change in list(groups)[most:] for u in groups[change]]
    rest = math.fsum(term for u in others for term in (after[u], -before[u]))

    sign = -1 if price < 0 else 1
    terms = [(sign if rest > 0 else -sign, abs(rest))]
    for old, new in named:
        terms += [(-sign * len(groups[old, new]), old), (sign * len(groups[old, new]), new)]
    total, (rest_text, *texts) = adding_up(abs(price), terms)
    for (old, new), start, end in zip(named, texts[::2], texts[1::2], strict=True):
        who = [names[u] for u in groups[old, new]]
        verb = "rise" if new > old else "fall"
        verb = f"{verb}s" if len(who) == 1 else f"each {verb}"
        if start == end:
            clauses.append(f"{listing(who)} {verb} a little from {start}")
        else:
            clauses.append(f"{listing(who)} {verb} from {start} to {end}")
    if others:
        clauses.append(_the_rest(len(others), rest, rest_text))
    if len(clauses) < 2:
        return total, "".join(clauses) or "no power changes"
    return total, f"{', '.join(clauses[:-1])}, and {clauses[-1]}"


def _the_rest(count: int, rise: float, size: str) -> str:
    if not rise:
        return f"{count:,} other changes cancel out"
    return f"{count:,} more {'rise' if rise > 0 else 'fall'} by {size} in all"
