"""The search for the best swap, which ES, EFS and ES2 share. It is exact, and quick by pruning.

A swap adds a link and drops one from the cycle that this closes. A legal double swap always splits
into two legal single swaps, its halves, and it is worth a look only if it beats both of them.

- `snapshot` holds the tree as arrays, with what each of its links gives back when dropped.
- `singles` lists the swaps that improve the tree, or could as a half of a double swap.
- `doubles` pairs them up.
- `shortlist` ranks the moves exactly. Its worst price bounds the rest of the search.
"""

from mpsc_core.improve.swaps.search import SwapSearch, improving_swaps

__all__ = ["SwapSearch", "improving_swaps"]
