"""The arithmetic behind a link's weight and a move's price, as a student would write it."""

import math
from collections.abc import Callable, Sequence

from mpsc_core.driver.explain import name_links, unit_of
from mpsc_core.driver.rounding import adding_up
from mpsc_core.network import Network
from mpsc_core.network.wording import figure, link_budget, walls_crossed
from mpsc_core.tree import Links
from mpsc_core.types import Link
from mpsc_core.words import reused, rounded, short

_MOST_LINKS = 2
_MOST_TERMS = 8
_SUPERSCRIPTS = {1: "", 2: "²", 3: "³", 4: "⁴", 5: "⁵", 6: "⁶"}


def arithmetic(
    state: Links,
    added: Sequence[Link],
    removed: Sequence[Link] = (),
    weigh: Callable[[int, int], str] | None = None,
) -> str:
    """Work out the weights of a move's new links, and its price, before the move is made.

    `weigh` can stand in for `weight_working`, to spare working a link out twice.

    >>> from mpsc_core.tree import Forest
    >>> forest = Forest(Network.from_points([[0, 0], [2, 2], [8, 3]]), [(0, 1)])
    >>> arithmetic(forest, [(1, 2)])
    '6² + 1² = 37; adds (37 − 8) + 37 = 66'
    """
    network = state.network
    parts = []
    for u, v in added if len(added) <= _MOST_LINKS else ():
        working = weigh(u, v) if weigh else weight_working(network, u, v, state.two_way)
        name = name_links(network.labels, [(u, v)], state.two_way)
        parts.append(f"{name}: {working}" if removed or len(added) > 1 else working)
    return "; ".join(filter(None, [*parts, price_working(state, added, removed)]))


def price_working(state: Links, added: Sequence[Link], removed: Sequence[Link] = ()) -> str:
    """Work out what a move adds or saves, sensor by sensor; "" if one of its links does not exist.

    >>> from mpsc_core.tree import Forest
    >>> forest = Forest(Network.from_points([[0, 0], [1, 0], [3, 0]]), [(0, 1), (0, 2)])
    >>> price_working(forest, [(1, 2)], [(0, 2)])
    'saves (9 − 4) at C + (9 − 1) at A − (4 − 1) at B = 10'
    """
    after = state.powers_after(added, removed)
    if math.inf in after.values():
        return ""
    labels = state.network.labels
    changes = [(labels[u], state.power.item(u), new) for u, new in after.items()]
    if plain := len(added) == 1 and not removed:
        changes = [("", old, new) for _, old, new in changes[: 2 if state.two_way else 1]]
    return _sum_of(tuple(changes), plain, unit_of(state.network))


@reused
def _sum_of(powers: tuple[tuple[str, float, float], ...], plain: bool, unit: str) -> str:
    """Sum changes, each a name, an old power and a new. `plain` is for the ends of one link."""
    changes = [(name, old, new) for name, old, new in powers if plain or old != new]
    price = math.fsum(term for _, old, new in changes for term in (new, -old))
    verb, sign = ("saves", -1) if price < 0 else ("adds", 1)
    changes.sort(key=lambda change: sign * (change[2] - change[1]) < 0)
    if not 0 < len(changes) <= _MOST_TERMS:
        return f"{verb} {short(abs(price))}{unit}"

    moved = [(old, new) for _, old, new in changes if old != new]
    terms = [term for old, new in moved for term in ((sign, new), (-sign, old))]
    total, texts = adding_up(abs(price), terms)
    text = dict(zip((value for _, value in terms), texts, strict=True))
    written = ""
    for name, old, new in changes:
        low, high = sorted((old, new))
        term = "0" if low == high else f"({text[high]} − {text[low]})" if low else text[high]
        joint = " − " if sign * (new - old) < 0 else " + " if written else ""
        written += joint + (term if plain else f"{term} at {name}")
    if plain and len(changes) == 1:
        written = written.strip("()")
    return f"{verb} {total}{unit}" if written == total else f"{verb} {written} = {total}{unit}"


def weight_working(network: Network, u: int, v: int, two_way: bool = True) -> str:
    """Work out the power that `u` needs to reach `v` and, if `two_way`, that `v` needs to answer.

    >>> weight_working(Network.from_points([[0, 0], [3, 4]], 3, walls=[(0, 2, 3, 2, 10)]), 0, 1)
    '√(3² + 4²)³ × 10 for wall 1 (10 dB) = 1,250'
    """
    if two_way and network.directed:
        return "; ".join(
            f"{name_links(network.labels, [ends], False)} {weight_working(network, *ends, False)}"
            for ends in ((u, v), (v, u))
        )
    if network.radio:
        return link_budget(network, u, v)
    weight = network.weight(u, v)
    if weight == math.inf:
        return "is no link"
    if network.exponent is None:
        if network.values == "power" or not weight:
            return f"weighs {short(weight)}"
        loss = 10 * math.log10(weight)
        written, value = f"loses {figure(loss)} dB: 10^({figure(loss)}/10)", round(loss, 2)
        return _equation(written, 10 ** (value / 10), weight)

    if network.points is None:
        length = weight ** (1 / network.exponent)
        written = f"length {_base(length)}{_raised(network.exponent)}"
        return _equation(written, _as_written(length) ** network.exponent, weight)
    ends = zip(network.points[u].tolist(), network.points[v].tolist(), strict=True)
    gaps = tuple(abs(here - there) for here, there in ends)
    walls = walls_crossed(network, u, v) if network.walls else (1.0, "")
    return _from_gaps(gaps, network.exponent, *walls, weight)


@reused
def _from_gaps(
    gaps: tuple[float, ...], exponent: float, factor: float, walls: str, weight: float
) -> str:
    """Work a weight out from the link's extent along each axis, and from the walls in its way."""
    written = " + ".join(f"{_base(gap)}²" for gap in gaps)
    if exponent != 2:
        written = f"√({written}){_raised(exponent)}"
    elif walls:
        written = f"({written})"
    if walls:
        written += f" × {short(factor, 4)} for {walls}"
    value = math.hypot(*map(_as_written, gaps)) ** exponent * _as_written(factor)
    return _equation(written, value, weight)


def _raised(exponent: float) -> str:
    return _SUPERSCRIPTS[int(exponent)] if exponent % 1 == 0 else f"^{exponent:g}"


def _equation(written: str, value: float, weight: float) -> str:
    """Set what is written, which comes to `value`, equal or nearly equal to the weight."""
    exact = math.isclose(value, rounded(weight), rel_tol=1e-12)
    return f"{written} {'=' if exact else '≈'} {short(weight)}"


def _as_written(value: float) -> float:
    return float(rounded(value, 4))


def _base(value: float) -> str:
    text = short(value, 4)
    return f"({text})" if any(map(str.isalpha, text)) else text
