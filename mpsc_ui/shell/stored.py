"""A workspace as the texts that its browser keeps, and back.

Each network is a text of its own, in the saved format, so that it travels only once. Users'
browsers hold these texts: fields may be added, but never change meaning.
"""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from mpsc_core import Network
from mpsc_core.errors import one_of, whole_number
from mpsc_core.formats import saved
from mpsc_core.formats.document import Options
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import checked_exponent
from mpsc_core.problem import problem_named
from mpsc_core.recipe import Recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.workspace import (
    MAX_APP_SENSORS,
    MAX_SEED,
    SOURCES,
    Draft,
    Moment,
    RandomChoice,
    Workspace,
)

_NETWORK = "network "
_STEPS = 20
_STEPS_SIZE = 50_000
"""Undo and redo each keep this many networks, with at most this many sensors and links in all."""


def dump(texts: dict[str, str], workspace: Workspace) -> dict[str, Any]:
    """Describe the workspace. The networks that it refers to, and no others, are put in `texts`."""
    unused = {name for name in list(texts) if name.startswith(_NETWORK)}

    def described(draft: Draft, recipe: Recipe) -> dict[str, Any]:
        name = draft.network and _NETWORK + draft.network.fingerprint
        if draft.network and name:
            unused.discard(name)
            if name not in texts:
                head = {"format": saved.FORMAT, "version": saved.VERSION}
                fields = head | saved.network_fields(draft.network)
                texts[name] = json.dumps(fields, separators=(",", ":"))
        origin = draft.origin if isinstance(draft.origin, str) else vars(draft.origin)
        return vars(draft) | {"network": name, "origin": origin, "recipe": vars(recipe)}

    content = {
        "now": described(workspace.draft, workspace.recipe),
        "past": [described(*moment) for moment in _nearest(workspace.past)],
        "future": [described(*moment) for moment in _nearest(workspace.future)],
        "recipes": [vars(recipe) for recipe in workspace.recipes.values()],
        "source": workspace.source,
        "random": vars(workspace.random),
        "exponent": workspace.exponent,
        "tries": workspace.tries,
    }
    for name in unused:
        texts.pop(name, None)
    return content


def load(texts: dict[str, str], content: Any) -> Workspace:
    """Undo `dump`, trusting nothing. Anything that `dump` could not have written raises."""

    @cache
    def network(name: str) -> Network:
        return saved.read(json.loads(texts[name]), Options(max_sensors=MAX_APP_SENSORS)).network

    workspace = Workspace()
    workspace.show(*_moment(content["now"], network))
    workspace.past = [_moment(each, network) for each in content["past"][-_STEPS:]]
    workspace.future = [_moment(each, network) for each in content["future"][-_STEPS:]]
    workspace.recipes = {recipe.problem: recipe for recipe in map(_recipe, content["recipes"])}
    workspace.source = one_of(content["source"], "source", SOURCES)
    workspace.random = _random(content["random"])
    workspace.exponent = checked_exponent(content["exponent"])
    workspace.tries = bool(content["tries"])
    return workspace


def _nearest(moments: list[Moment]) -> list[Moment]:
    kept: list[Moment] = []
    size = 0
    for draft, recipe in reversed(moments[-_STEPS:]):
        if network := draft.network:
            size += len(network) + (len(network.table[0]) if network.table else 0)
        if size > _STEPS_SIZE:
            break
        kept.insert(0, (draft, recipe))
    return kept


def _moment(fields: Any, named: Callable[[str], Network]) -> Moment:
    network = None if fields["network"] is None else named(fields["network"])
    origin = fields["origin"]
    draft = Draft(
        network,
        one_of(fields["source"], "source", SOURCES),
        origin.encode(errors="replace").decode() if isinstance(origin, str) else _random(origin),
        bool(fields["edited"]),
        whole_number(fields["frame"], "The frame", 0, MAX_SEED),
    )
    example = EXAMPLES.get(str(origin))
    if not (example and network and example.network.fingerprint == network.fingerprint):
        # Either the user changed the example, or a later release did.
        draft = replace(draft, edited=draft.edited or draft.source == "Example")
    recipe = _recipe(fields["recipe"])
    whole_number(recipe.root, "The root", 0, len(network) - 1 if network else 0)
    return draft, recipe


def _recipe(fields: Any) -> Recipe:
    return Recipe(
        str(fields["construct"]),
        tuple(map(str, fields["improve"])),
        whole_number(fields["root"], "The root", 0),
        bool(fields["repeat"]),
        whole_number(fields["seed"], "The seed", 0, MAX_SEED),
        problem_named(fields["problem"]).name,
    )


def _random(fields: Any) -> RandomChoice:
    return RandomChoice(
        whole_number(fields["size"], "The number of sensors", 1, MAX_APP_SENSORS),
        one_of(fields["layout"], "layout", LAYOUTS),
        whole_number(fields["seed"], "The seed", 0, MAX_SEED),
    )
