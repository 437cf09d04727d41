"""The rules that settle ties, in the words that a step's explanation uses."""

from collections.abc import Sequence

from mpsc_core.algorithm import Context

LIGHTER = "the lighter link goes first"
EARLIER = "the earlier sensors go first"
FEWER = "the swap of fewer links goes first"


def choices_wanted(context: Context) -> int:
    """Return how many choices to rank: the best, the runners-up, and one at least to show a tie."""
    return 1 + max(context.rivals, context.explain)


def tie_rule(ranks: Sequence[Sequence[object]], rules: Sequence[str] = (LIGHTER,)) -> str:
    """Return the rule that put the first choice before the second, or "" if their prices differ.

    A rank is a tuple by which choices sort: the price, a value for each rule, and then sensors.

    >>> tie_rule([(9.0, 4.0, 2, 3), (9.0, 5.0, 0, 1)])
    'the lighter link goes first'
    """
    if len(ranks) < 2:
        return ""
    for rule, first, second in zip(("", *rules), ranks[0], ranks[1], strict=False):
        if first != second:
            return rule
    return EARLIER
