"""The parts of ILS. They trade exactness for speed: a round looks only around its kick.

- `candidates` picks the few links at each sensor that are worth trying.
- `trial_tree` is the tree that the rounds work on, with quick swaps and undo.
- `descent` makes improving swaps around some sensors until there are none.
- `polish` runs ES2 before and after the rounds, where that is affordable.
"""
