"""One plain sentence, with the real numbers, for any move of any algorithm."""

from collections.abc import Sequence

from mpsc_core.algorithm import Move
from mpsc_core.trace import Offer, Why
from mpsc_core.tree import Forest, Links
from mpsc_core.types import Link
from mpsc_core.words import counted, listing, short, short_pair

_MOST_NAMED = 2
"""A move of more links than this is described by its size."""

_MOST_CLAUSES = 4


def explain(forest: Links, move: Move) -> Why:
    """Explain a move that has not been made yet."""
    cycles: tuple[tuple[int, ...], ...] = ()
    if isinstance(forest, Forest) and forest.spanning and len(move.added) <= _MOST_NAMED:
        cycles = tuple(tuple(forest.path(*ends)) for ends in move.added)
    tried = None
    if move.rejected:
        whole = len(move.added) == len(move.removed)
        tried = Offer(
            tuple(move.added), tuple(move.removed), forest.price(move.added, move.removed) * whole
        )
    return Why(
        sentence(forest, move),
        move.line,
        move.rivals,
        cycles,
        tried,
        tie=move.tie,
        visit=move.visit,
    )


def name_links(names: Sequence[str], links: Sequence[Link]) -> str:
    """Write links as people say them.

    >>> name_links("ABC", [(0, 1), (1, 2)])
    'A–B and B–C'
    """
    return listing([f"{names[u]}–{names[v]}" for u, v in links])


def sentence(forest: Links, move: Move) -> str:
    """Say what the move does to the cost and to whose power."""
    names = forest.network.labels
    aside = f", {move.aside}," if move.aside else ""
    if not move.added:
        return f"{name_links(names, move.removed)}{aside} stays: no other link can replace it."

    price = forest.price(move.added, move.removed)
    clauses = _clauses(forest, move)
    if not move.removed:
        subject = name_links(names, move.added)
        verb = "adds" if len(move.added) == 1 else "add"
        return f"{subject}{aside} {verb} {short(price) if price else 'nothing'}: {clauses}."

    if len(move.added) > _MOST_NAMED:
        subject = f"Swapping {len(move.added)} links at once"
    else:
        subject = f"Swapping {name_links(names, move.removed)} for {name_links(names, move.added)}"
    if not move.rejected and price < 0:
        return f"{subject}{aside} saves {short(-price)}: {clauses}."
    outcome = f"add {short(price)}" if price > 0 else "save nothing"
    return f"{subject}{aside} would {outcome}, so the tree stays as it is."


def _spoken(name: str) -> str:
    """Keep a name that starts with a digit from being taken for a power."""
    return f"sensor {name}" if name[:1].isdigit() else name


def _clauses(forest: Links, move: Move) -> str:
    after = forest.powers_after(move.added, move.removed)
    names = {u: _spoken(forest.network.labels[u]) for u in after}
    rise = {u: power - forest.power[u] for u, power in after.items() if power != forest.power[u]}
    clauses = []
    if len(move.added) == 1 and not move.removed:
        u, v = move.added[0]
        if not rise:
            return f"{names[u]} and {names[v]} already reach each other"
        clauses = [
            f"{names[a]} already reaches {names[b]}" for a, b in ((u, v), (v, u)) if a not in rise
        ]

    # Sensors that go the same way share a clause. The largest changes are the ones to name.
    groups: dict[tuple[float, float], list[str]] = {}
    for u in sorted(rise, key=lambda u: (-abs(rise[u]), u)):
        groups.setdefault((forest.power[u], after[u]), []).append(names[u])
    named = list(groups)[:_MOST_CLAUSES]
    for old, new in sorted(named, key=lambda change: change[1] > change[0]):
        who = groups[old, new]
        verb = "rise" if new > old else "fall"
        verb = f"{verb}s" if len(who) == 1 else f"each {verb}"
        clauses.append("{} {} from {} to {}".format(listing(who), verb, *short_pair(old, new)))
    if others := len(rise) - sum(len(groups[change]) for change in named):
        clauses.append(counted(others, "other sensor changes", "other sensors change"))
    if len(clauses) < 2:
        return "".join(clauses) or "no power changes"
    return f"{', '.join(clauses[:-1])}, and {clauses[-1]}"
