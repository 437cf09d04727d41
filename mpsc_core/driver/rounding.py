"""Rounding the numbers of one sentence together, so that a reader can add them up."""

from collections.abc import Sequence
from decimal import Context, Decimal

from mpsc_core.words import reused, rounded, short, spelled

_EXACT = Context(prec=700)
"""Enough digits to add any floats without rounding."""

_MOST_EXTRA_DIGITS = 3
_MOST_DIGITS = 15
_FAINTEST = 7
"""A number this many powers of ten below the largest asks for no digits of its own."""


def adding_up(total: float, terms: Sequence[tuple[int, float]]) -> tuple[str, list[str]]:
    """Write a total and its terms, each a multiplier and a value, so that they add up as written.

    They are written as `short` writes them if that adds up. If not, all are rounded to one place.

    >>> adding_up(66, [(2, 37), (-1, 8)])
    ('66', ['37', '8'])
    >>> adding_up(184_572.1, [(1, 185_012.4), (-1, 440.3)])
    ('184,570', ['185,010', '440'])
    """
    written, *texts = _written(total, tuple(terms))
    return written, texts


@reused
def _written(total: float, terms: tuple[tuple[int, float], ...]) -> tuple[str, ...]:
    values = [value for _, value in terms]

    def summed(numbers: Sequence[Decimal]) -> Decimal:
        result = Decimal(0)
        for (times, _), number in zip(terms, numbers, strict=True):
            result = _EXACT.fma(times, number, result)
        return result

    whole = all(value < 10_000 and value % 1 == 0 for value in (abs(total), *values))
    if whole or summed([rounded(value) for value in values]) == rounded(total):
        return short(total), *map(short, values)

    magnitudes = [Decimal(value).adjusted() for value in (total, *values) if value]
    largest = max(magnitudes)
    coarsest = min(
        (Decimal(total).adjusted() if total else largest) - 2,
        min(magnitude for magnitude in magnitudes if magnitude >= largest - _FAINTEST) - 1,
    )
    for extra in range(_MOST_EXTRA_DIGITS + 1):
        place = Decimal(1).scaleb(max(coarsest - extra, largest - _MOST_DIGITS))
        near, *numbers = (_EXACT.quantize(Decimal(value), place) for value in (total, *values))
        if summed(numbers) == near:
            break
    # If no place suits, the total gives way in its last digit, well beyond those that matter.
    return spelled(summed(numbers)) if near else short(total), *map(spelled, numbers)
