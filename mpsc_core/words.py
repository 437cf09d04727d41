"""Numbers and lists, short enough to read aloud."""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from functools import lru_cache

_SUFFIXES = {1: "k", 2: "M", 3: "B", 4: "T"}

reused = lru_cache(maxsize=1 << 15)
"""For functions that write numbers. An edit changes few of a run's, and the rest are reused."""


@reused
def short(value: float, digits: int = 3) -> str:
    """Write a number with few significant digits; whole numbers below 10,000 stay exact.

    >>> [short(x) for x in (9, 0.01, 983.5, 1604, 98991342, 1.234e-24, -12345)]
    ['9', '0.01', '983.5', '1,604', '99M', '1.23e-24', '−12.3k']
    """
    if value < 0:
        return "−" + short(-value, digits)
    if value == 0 or math.isinf(value):
        return "∞" if value else "0"
    digits = _digits_for(value, digits)
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    magnitude = int(power)
    if not -4 < magnitude < 15:
        return f"{float(mantissa):.{digits}g}e{magnitude}"
    thousands = magnitude // 3 if magnitude >= 4 else 0
    scaled = float(f"{mantissa}e{magnitude - 3 * thousands}")
    return f"{scaled:,.{max(digits, 4)}g}{_SUFFIXES.get(thousands, '')}"


@reused
def rounded(value: float, digits: int = 3) -> Decimal:
    """Return the number that `short` writes.

    >>> rounded(12_345), rounded(983.54)
    (Decimal('1.23E+4'), Decimal('983.5'))
    """
    return Decimal(f"{value:.{_digits_for(abs(value), digits) - 1}e}")


def spelled(number: Decimal) -> str:
    """Write every digit of a number that is not negative, in the shortest of `short`'s forms.

    >>> [spelled(Decimal(text)) for text in ("185012", "1234500", "0.50", "1.25e-9")]
    ['185,012', '1.2345M', '0.5', '1.25e-9']
    """
    number = number.normalize()
    if number and not -4 < number.adjusted() < 15:
        return f"{number:e}".replace("+", "")
    thousands = number.adjusted() // 3 if number >= 10_000 else 0
    suffixed = f"{number.scaleb(-3 * thousands):,f}{_SUFFIXES.get(thousands, '')}"
    return min(f"{number:,f}", suffixed, key=len)


def short_pair(first: float, second: float) -> tuple[str, str]:
    """Write two numbers with just enough digits, up to six, to tell them apart.

    >>> short_pair(1_231_000, 1_234_000)
    ('1.231M', '1.234M')
    """
    for digits in range(3, 7):
        if short(first, digits) != short(second, digits):
            return short(first, digits), short(second, digits)
    return short(first), short(second)


def short_down(value: float, digits: int = 3) -> str:
    """Write a lower bound, rounded down so that it still holds.

    >>> short_down(69_960_000), short_down(0.3), short_down(999.99)
    ('69.9M', '0.3', '999.9')
    """
    return _short_toward(value, digits, ROUND_FLOOR)


def short_range(low: float, high: float, digits: int = 3) -> tuple[str, str]:
    """Write the two ends of a range, rounded outward so that it still holds all that it did.

    >>> short_range(69_960_000, 89_740_000), short_range(316, 340)
    (('69.9M', '89.8M'), ('316', '340'))
    """
    return short_down(low, digits), _short_toward(high, digits, ROUND_CEILING)


def _short_toward(value: float, digits: int, rounding: str) -> str:
    kept = Context(_digits_for(abs(value), digits), rounding).create_decimal(repr(float(value)))
    return short(float(kept), digits)


def _digits_for(size: float, digits: int) -> int:
    return max(digits, 4) if 100 <= size < 10_000 else digits


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Put a number before its noun.

    >>> counted(1, "link"), counted(1200, "try", "tries")
    ('1 link', '1,200 tries')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(items: Sequence[str], most: int = 5) -> str:
    """Join items as a sentence would, counting those beyond `most`.

    >>> listing("ABC"), listing("ABCDE", most=2)
    ('A, B and C', 'A, B and 3 more')
    """
    shown = list(items) if len(items) <= most else [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
