"""ILS: iterated local search, which kicks the tree out of the places where swaps are stuck."""

from random import Random

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.improve.es2 import es2
from mpsc_core.improve.local.candidates import candidate_links
from mpsc_core.improve.local.draft import Draft
from mpsc_core.tree import Forest


def ils(forest: Forest, context: Context) -> Moves:
    """Kick the tree and repair it, round after round, and yield each new best tree."""
    size = len(forest.network)
    if size <= 2000:
        for move in es2(forest, context):
            yield Move(move.added, move.removed, 0, move.aside)
    rng = Random(context.seed)
    draft = Draft(forest, candidate_links(forest, lambda: context.tick(None)))
    rounds = min(30 * size, 20_000) if size > 2 else 0
    for done in range(rounds):
        context.tick(done / rounds)
        u = rng.randrange(size)
        weight, v, _ = rng.choice(draft.candidates[u])
        draft.hold(u, weight)
        draft.hold(v, weight)
        draft.descend([u, v])
        draft.release(u)
        draft.release(v)
        draft.descend(list(draft.before))
        if draft.change() < 0:
            now = {(a, b) for a in draft.before for b in draft.around[a] if a < b}
            old = {(a, b) for a in draft.before for b in forest.neighbours[a] if a < b}
            added, removed = tuple(sorted(now - old)), tuple(sorted(old - now))
            if forest.improves(added, removed):
                draft.keep()
                yield Move(added, removed, 4, f"found in round {done + 1:,}")
        draft.undo()
    return f"All {rounds:,} rounds are done, so ILS stops."


ALGORITHM = Algorithm(
    title="ILS",
    summary="Kicks the tree at random and repairs it by swaps, many times, keeping the best tree.",
    pseudocode=(
        "improve T by ES2",
        "repeat for a set number of rounds:",
        "  kick: hold a few sensors at a higher power",
        "  swap nearby links; let go; swap again",
        "  if T is the best tree so far, keep it",
        "stop with the best tree",
    ),
    moves=ils,
)
