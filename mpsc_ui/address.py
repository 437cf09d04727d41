"""A workspace as the query of the page's address, and back.

Links that were handed out must keep opening: parameters may be added, but never change meaning.
The player adds `step`. The network comes last, so that its checksum catches a link cut short.
"""

import re
from collections.abc import Mapping
from threading import Lock

from cachetools import LRUCache, cached

from mpsc_core import InputError, Network, random_network
from mpsc_core.errors import whole_number
from mpsc_core.formats.link import pack, unpack
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.workspace import MAX_APP_SENSORS, MAX_SEED, Draft, RandomChoice, Workspace

_PARAMETERS = {"problem", "construct", "improve", "root", "repeat", "seed", "tries"}
_PARAMETERS |= {"sum", "network", "random"}
_RANDOM = re.compile(r"([a-z]+)-(\d{1,9})-(\d{1,16})-([\d.]{1,24})d", re.ASCII)
_TOO_LARGE = "file"


def to_query(workspace: Workspace) -> dict[str, str]:
    """Return the parameters that reproduce the workspace."""
    draft, recipe = workspace.draft, workspace.recipe
    query = {} if recipe.problem == SYMMETRIC else {"problem": recipe.problem}
    query |= {"construct": recipe.construct, "improve": ",".join(recipe.improve)}
    options = {"root": recipe.root, "repeat": recipe.repeat, "seed": recipe.seed}
    for name, value in (options | {"tries": workspace.tries}).items():
        if value:
            query[name] = str(int(value))
    if draft.network is None:
        query["network"] = "blank"
    elif isinstance(choice := draft.origin, RandomChoice) and not draft.edited:
        exponent = repr(draft.network.exponent).removesuffix(".0")
        query["random"] = f"{choice.layout}-{choice.size}-{choice.seed}-{exponent}d"
    elif text := _packed(draft.network):
        query["network"] = text
    else:  # The sum tells the tab that holds this network from one that holds another.
        query |= {"sum": draft.network.fingerprint[:8], "network": _TOO_LARGE}
    return query


def fits_in_link(workspace: Workspace) -> bool:
    """Return whether the address holds the network."""
    return not lacks_network(to_query(workspace))


def lacks_network(query: Mapping[str, str]) -> bool:
    """Return whether the address stands for a network that only its own tab has."""
    return query.get("network") == _TOO_LARGE


def open_query(workspace: Workspace, query: Mapping[str, str]) -> None:
    """Put what the address holds in the workspace, or raise InputError and change nothing.

    The workspace's own address changes only the step. Another is one step that can be undone.
    """
    named = {name: text for name, text in query.items() if name in _PARAMETERS}
    if not named and "step" not in query:
        return
    step = number(query, "step", 0, 0, MAX_SEED) if "step" in query else None
    if named != to_query(workspace):
        draft = _draft(query)
        problem = problem_named(query.get("problem", SYMMETRIC))
        recipe = Recipe(
            query.get("construct", problem.default),
            tuple(filter(None, query.get("improve", "").split(","))),
            number(query, "root", 0, 0, len(draft.network) - 1 if draft.network else 0),
            bool(number(query, "repeat", 0, 0, 1)),
            number(query, "seed", 0, 0, MAX_SEED),
            problem.name,
        )
        tries = bool(number(query, "tries", 0, 0, 1))
        workspace.show(draft, recipe)
        workspace.tries = tries
    workspace.first_step = step


def number(query: Mapping[str, str], name: str, default: int, least: int, most: int) -> int:
    """Read a whole number from the address."""
    text = query.get(name, str(default))
    value = int(text) if re.fullmatch(r"\d{1,16}", text, re.ASCII) else text
    return whole_number(value, f"Its “{name}”", least, most)


def _draft(query: Mapping[str, str]) -> Draft:
    if "random" in query:
        try:
            if not (match := _RANDOM.fullmatch(query["random"])):
                raise ValueError
            choice, exponent = RandomChoice(int(match[2]), match[1], int(match[3])), float(match[4])
        except ValueError:
            raise InputError("Its random network is cut short or changed.") from None
        whole_number(choice.size, "Its number of sensors", 1, MAX_APP_SENSORS)
        whole_number(choice.seed, "Its seed", 0, MAX_SEED)
        network = random_network(choice.size, choice.seed, choice.layout, exponent)
        return Draft(network, "Random", choice)
    text = query.get("network", "")
    if not text:
        raise InputError("It names no network; it may have been cut short.")
    if text == _TOO_LARGE:
        raise InputError("Its network was too large for a link. Open the saved file instead.")
    if text == "blank":
        return Draft(None, "Blank")
    network = unpack(text, MAX_APP_SENSORS)
    for key, example in EXAMPLES.items():
        if example.network.fingerprint == network.fingerprint:
            return Draft(network, "Example", key)
    return Draft(network, "File", "a link")


@cached(LRUCache(256), key=lambda network: (network.fingerprint, network.notes), lock=Lock())
def _packed(network: Network) -> str | None:
    return pack(network)
