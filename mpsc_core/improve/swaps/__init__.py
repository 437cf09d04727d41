"""The search for swaps, which the edge-switching improvers share. It is exact, and prunes.

A swap adds a link and drops one from the cycle that this closes. A legal double swap always splits
into two legal single swaps, its halves, and it is worth a look only if it beats both of them.

- `tiles` finds light links between parts of the tree, without weighing every pair of sensors.
- `singles` lists the swaps that may save, alone or as a half of a double swap.
- `table` keeps that list from move to move, and `doubles` pairs its swaps up.
- `prices` prices many moves at once, and `shortlist` ranks them exactly.
"""

from mpsc_core.improve.swaps.table import improving_swaps

__all__ = ["improving_swaps"]
