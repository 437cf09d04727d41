"""ES, EFS and ES2 read literally: drop one or two links, and try every way to join the parts."""

import math
from itertools import combinations, product

from mpsc_core.trace import Offer
from mpsc_core.tree import ROUNDING


def parts_of(size, links):
    """Return the label of each sensor's part."""
    label = list(range(size))
    for u, v in links:
        old, new = label[u], label[v]
        label = [new if part == old else part for part in label]
    return label


def weights_of(network):
    """Return what each end of each two-way link needs to reach the other."""
    pairs = combinations(range(len(network)), 2)
    weights = {(u, v): (network.weight(u, v), network.weight(v, u)) for u, v in pairs}
    return {ends: both for ends, both in weights.items() if max(both) < math.inf}


def raised(powers, links, weights):
    """Return the powers once these links are added."""
    powers = list(powers)
    for u, v in links:
        powers[u], powers[v] = max(powers[u], weights[u, v][0]), max(powers[v], weights[u, v][1])
    return powers


def legal_moves(size, weights, tree, name):
    """Yield (added, removed, powers afterwards) for every move that leaves a spanning tree."""
    for count in (1,) if name == "es" else (1, 2):
        for removed in combinations(sorted(tree), count):
            rest = set(tree) - set(removed)
            part, powers = parts_of(size, rest), raised([0.0] * size, rest, weights)
            joining = {}
            for u, v in weights.keys() - tree:
                if part[u] != part[v]:
                    joining.setdefault(frozenset((part[u], part[v])), []).append((u, v))
            for choices in combinations(joining.values(), count):
                for added in product(*choices):
                    if name != "efs" or count == 1 or set(added[0]) & set(added[1]):
                        yield tuple(sorted(added)), removed, raised(powers, added, weights)


def improving_moves(network, tree, name):
    """Return every improving move, best first."""
    weights = weights_of(network)
    before = raised([0.0] * len(network), tree, weights)
    refund = [-power for power in before]
    offers = []
    for added, removed, after in legal_moves(len(network), weights, tree, name):
        if (price := math.fsum(after + refund)) < 0:
            changed = [old for old, new in zip(before, after, strict=True) if old != new]
            if -price > ROUNDING * math.fsum(changed):
                offers.append(Offer(added, removed, price))

    def rank(offer):
        heavier_first = sorted((sum(weights[ends]) for ends in offer.added), reverse=True)
        return offer.price, len(offer.added), heavier_first, offer.added, offer.removed

    return sorted(offers, key=rank)


def halves(size, tree, offer):
    """Return two legal single swaps that together make the double swap."""
    for order in (offer.removed, offer.removed[::-1]):
        swaps = list(zip(offer.added, order, strict=True))
        if all(len(set(parts_of(size, set(tree) - {old} | {new}))) == 1 for new, old in swaps):
            return [((new,), (old,)) for new, old in swaps]
    raise AssertionError(f"{offer} does not split into legal swaps")


def beats_its_halves(forest, offer):
    return len(offer.added) == 1 or all(
        offer.price < forest.price(*half)
        for half in halves(len(forest.network), forest.links(), offer)
    )


def literal_steps(network, links, name):
    """Return the (added, removed) of each step from the tree of these links."""
    tree, steps = set(links), []
    while moves := improving_moves(network, tree, name):
        steps.append((moves[0].added, moves[0].removed))
        tree = tree - set(moves[0].removed) | set(moves[0].added)
    return steps


def random_tree(network, rng):
    """Return the links of any spanning tree, however bad."""
    pairs, links = list(weights_of(network)), []
    for u, v in rng.sample(pairs, len(pairs)):
        part = parts_of(len(network), links)
        if part[u] != part[v]:
            links.append((u, v))
    return links
