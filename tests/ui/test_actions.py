"""Random sequences of a user's actions, against a model that is too simple to be wrong."""

import json
from dataclasses import dataclass, field, replace
from random import Random

import pytest
from streamlit.testing.v1 import AppTest

from mpsc_core import random_network
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import constructors, improvers
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.address import open_query, to_query
from mpsc_ui.shell import stored
from mpsc_ui.workspace import RandomChoice, Workspace
from tests.support import ROOT

PLAIN = [
    key
    for key, example in EXAMPLES.items()
    if example.network.points is not None and len(example.network) <= 12
]


@dataclass(frozen=True)
class Map:
    sensors: dict
    exponent: float
    family: object = field(default_factory=object)

    @staticmethod
    def of(network):
        return Map(dict(zip(network.names, network.points.tolist(), strict=True)), network.exponent)


class Model:
    """A line of maps with a cursor. Each family of them keeps the algorithms it was left with."""

    def __init__(self):
        self.maps, self.at, self.left_with, self.last_of = [], -1, {}, {}
        self.method = None
        self.example(next(iter(EXAMPLES)))

    @property
    def map(self):
        return self.maps[self.at]

    def _go(self, at, new=None):
        if self.maps:
            self.left_with[self.map.family] = self.method
        if new:
            self.maps[at:] = [new]
        self.at = max(0, min(at, len(self.maps) - 1))
        self._use(self.left_with.get(self.map.family, self.method))

    def _use(self, method):
        self.method = method
        if method:
            self.last_of[method[0]] = method

    def _edit(self, **changes):
        if replace(self.map, **changes) != self.map:
            self._go(self.at + 1, replace(self.map, **changes))

    def example(self, key):
        recipe = EXAMPLES[key].recipe
        self._go(self.at + 1, Map.of(EXAMPLES[key].network))
        self._use((recipe.problem, recipe.construct, recipe.improve))

    def random(self, seed):
        self._go(self.at + 1, Map.of(random_network(6, seed, exponent=self.map.exponent)))

    def exponent(self, value):
        self._edit(exponent=value)

    def place(self, name, spots):
        self._edit(sensors=self.map.sensors | {name: spots[-1]})

    def remove(self, name):
        self._edit(sensors={key: spot for key, spot in self.map.sensors.items() if key != name})

    def cancelled_drag(self, name, spots):
        pass

    def undo(self):
        self._go(self.at - 1)

    def redo(self):
        self._go(self.at + 1)

    def problem(self, name):
        self._use(self.last_of.get(name, (name, PROBLEMS[name].default, improvers(name)[:1])))

    def construct(self, name):
        self._use((self.method[0], name, self.method[2]))

    def reload(self):
        pass


class Direct:
    """Calls the workspace."""

    def __init__(self):
        self.workspace = Workspace()

    def example(self, key):
        self.workspace.show_example(key)

    def random(self, seed):
        self.workspace.show_random(RandomChoice(6, seed=seed))

    def exponent(self, value):
        self.workspace.set_exponent(value)

    def problem(self, name):
        self.workspace.set_problem(name)

    def construct(self, name):
        self.workspace.choose(construct=name)

    def on_map(self, action):
        self.workspace.apply(action)

    def place(self, name, spots, end=None):
        do, gesture = "move" if name in self.workspace.network.names else "add", str(spots)
        for x, y in spots:
            self.on_map({"do": do, "name": name, "x": x, "y": y, "gesture": gesture})
        if end:
            self.on_map({"do": end, "gesture": gesture})

    def cancelled_drag(self, name, spots):
        self.place(name, spots, "cancel")

    def remove(self, name):
        self.on_map({"do": "remove", "name": name})

    def undo(self):
        self.on_map({"do": "undo"})

    def redo(self):
        self.on_map({"do": "redo"})

    def reload(self):
        texts, query = {}, to_query(self.workspace)
        content = json.dumps(stored.dump(texts, self.workspace))
        self.workspace = stored.load(texts, json.loads(content))
        open_query(self.workspace, query)


class ThroughWidgets(Direct):
    """Uses Explore's sidebar, one run for each action."""

    def __init__(self):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()

    @property
    def workspace(self):
        assert not self.app.exception
        return self.app.session_state["tab"].objects["workspace"]

    def widget(self, label):
        return next(each for each in self.app.sidebar if getattr(each, "label", "") == label)

    def set(self, label, value):
        self.widget(label).set_value(value).run()

    def example(self, key):
        self.workspace.source = "Example"  # The tab itself would open the first example.
        if self.workspace.draft.origin == key and not self.workspace.draft.edited:
            self.workspace.show_example(key)
        elif not any(box.label == "Example" for box in self.app.selectbox):
            self.app.run()
            self.set("Example", key)
        else:
            self.set("Example", key)

    def random(self, seed):
        super().random(seed)
        self.app.run()
        assert self.widget("Seed").value == seed

    def exponent(self, value):
        self.set("Exponent", value)

    def problem(self, name):
        self.set("Problem", name)

    def construct(self, name):
        self.set("Build with", name)

    def on_map(self, action):
        super().on_map(action)
        self.app.run()

    def reload(self):
        self.app.run()


def next_action(rng, model):
    names = list(model.map.sensors)
    spots = [[rng.randrange(10**6) / 7, rng.randrange(10**6) / 7] for _ in range(rng.randint(1, 3))]
    actions = [
        ("example", rng.choice(PLAIN)),
        ("random", rng.randrange(1000)),
        ("exponent", rng.choice([d for d in (2.0, 3.0, 4.5) if d != model.map.exponent])),
        ("problem", rng.choice(list(PROBLEMS))),
        ("construct", rng.choice(constructors(model.method[0])[:3])),
        ("place", rng.choice(names), spots),
        ("place", f"new {rng.random()}", spots),
        ("cancelled_drag", rng.choice(names), spots),
        ("reload",),
        *[("undo",)] * 4,
        *[("redo",)] * 3,
    ]
    return rng.choice(actions + [("remove", rng.choice(names))] * (len(names) > 2))


def drive(user, seed, length):
    rng, model, done = Random(seed), Model(), []
    for _ in range(length):
        done.append(next_action(rng, model))
        name, *arguments = done[-1]
        for each in (model, user):
            getattr(each, name)(*arguments)
        workspace = user.workspace
        shown, recipe = Map.of(workspace.network), workspace.recipe
        assert (shown.sensors, shown.exponent) == (model.map.sensors, model.map.exponent), done
        assert (recipe.problem, recipe.construct, recipe.improve) == model.method, done
        assert workspace.can_undo == (model.at > 0), done
        assert workspace.can_redo == (model.at < len(model.maps) - 1), done
        yield model


@pytest.mark.parametrize("seed", range(20))
def test_the_workspace_follows_the_model(seed):
    assert len(list(drive(Direct(), seed, 40))) == 40


@pytest.mark.slow
def test_the_sidebar_follows_the_model():
    user = ThroughWidgets()
    user.exponent(3.0)
    user.example(PLAIN[1])  # The list of examples once missed the first choice after this.
    assert user.workspace.network.fingerprint == EXAMPLES[PLAIN[1]].network.fingerprint

    user = ThroughWidgets()
    for model in drive(user, 3, 30):
        assert user.widget("Exponent").value == model.map.exponent
        assert (user.widget("Problem").value, user.widget("Build with").value) == model.method[:2]
