"""ES, EFS and ES2 read literally: drop one or two links, and try every way to join the parts."""

import math
from itertools import combinations, product

from mpsc_core.trace import Offer
from mpsc_core.tree import Forest


def parts_of(size, links):
    """Return the label of each sensor's part."""
    label = list(range(size))
    for u, v in links:
        old, new = label[u], label[v]
        label = [new if part == old else part for part in label]
    return label


def legal_moves(forest, name):
    """Yield (added, removed) for every move of the algorithm that leaves a spanning tree."""
    network, tree = forest.network, forest.links()
    pairs = combinations(range(len(network)), 2)
    outside = [ends for ends in pairs if ends not in tree and network.weight(*ends) < math.inf]
    for count in (1,) if name == "es" else (1, 2):
        for removed in combinations(tree, count):
            part = parts_of(len(network), set(tree) - set(removed))
            joining = {}
            for u, v in outside:
                if part[u] != part[v]:
                    joining.setdefault(frozenset((part[u], part[v])), []).append((u, v))
            for choices in combinations(joining.values(), count):
                for added in product(*choices):
                    if name != "efs" or count == 1 or set(added[0]) & set(added[1]):
                        yield tuple(sorted(added)), removed


def improving_moves(forest, name):
    """Return every improving move, best first."""

    def rank(offer):
        weights = sorted((forest.network.weight(*ends) for ends in offer.added), reverse=True)
        return offer.price, len(offer.added), weights, offer.added, offer.removed

    moves = (move for move in legal_moves(forest, name) if forest.improves(*move))
    return sorted((Offer(*move, forest.price(*move)) for move in moves), key=rank)


def halves(forest, added, removed):
    """Return two legal single swaps that together make the double swap."""
    size, tree = len(forest.network), set(forest.links())
    for order in (removed, removed[::-1]):
        swaps = list(zip(added, order, strict=True))
        if all(len(set(parts_of(size, tree - {old} | {new}))) == 1 for new, old in swaps):
            return [((new,), (old,)) for new, old in swaps]
    raise AssertionError(f"{added} for {removed} does not split into legal swaps")


def beats_its_halves(forest, offer):
    return len(offer.added) == 1 or all(
        offer.price < forest.price(*half) for half in halves(forest, offer.added, offer.removed)
    )


def literal_steps(network, links, name):
    """Return the (added, removed) of each step from the tree of these links."""
    forest, steps = Forest(network, links), []
    while moves := improving_moves(forest, name):
        steps.append((moves[0].added, moves[0].removed))
        forest.change(*steps[-1])
    return steps
