"""Two algorithms to start from. Try them with: mpsc app --plugin examples/plugin.py"""

from collections import Counter
from itertools import combinations

from mpsc_core import Move, constructor, improver


@constructor(title="Smallest first")
def smallest_first(forest, context):
    """The smallest part takes the link out of it that adds least power."""
    sensors = range(len(forest.network))
    while not forest.solved:
        sizes = Counter(forest.part(u) for u in sensors)
        smallest = min(sizes, key=sizes.get)
        inside = [u for u in sensors if forest.part(u) == smallest]
        links = [(u, v) for u in inside for v in sensors if forest.part(v) != smallest]
        best = min(links, key=lambda link: forest.added_cost(*link))
        yield Move(added=[best], aside="the cheapest link out of the smallest part")


@improver(
    title="First swap",
    pseudocode="""
    for each link e outside T:
      for each link f on the cycle that e closes:
        if swapping f for e saves: swap, and go on
    return T
    """,
)
def first_swap(forest, context):
    """Gives each link one turn, and makes the first swap that saves anything."""
    for u, v in combinations(range(len(forest.network)), 2):
        context.tick()  # Lets the user stop a long run.
        for dropped in forest.cycle(u, v):
            if forest.improves(added=[(u, v)], removed=[dropped]):
                yield Move(added=[(u, v)], removed=[dropped], line=2)
                break
