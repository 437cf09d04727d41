"""Explore's sidebar and player, on networks and algorithms that do not go together."""

import json
from urllib.parse import parse_qsl

import pytest
from streamlit.testing.v1 import AppTest

from mpsc_core import Network, optimum
from mpsc_core.driver.plugins import VARIABLE, load_plugins
from mpsc_core.formats.link import pack
from mpsc_ui.shell import workers
from tests.support import ROOT

pytestmark = pytest.mark.slow

INF = float("inf")
UNEVEN = Network.from_weights([[0, 1, 7], [2, 0, 3], [INF, INF, 0]], directed=True)
"""Nobody hears C."""

PLUGIN = '''
from mpsc_core import Move, constructor

@constructor(title="![x](y) hub")
def hub(forest, context):
    """**All** to one."""
    for v in range(1, len(forest.network)):
        yield Move(added=[(0, v)])

@constructor
def faulty(forest, context):
    yield 1 / 0
'''


class Explore:
    def __init__(self, query):
        self.app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
        self.app.query_params.update(parse_qsl(query))
        self.app.run()

    def widget(self, label):
        assert not self.app.exception
        return next(each for each in self.app.sidebar if getattr(each, "label", "") == label)

    def set(self, label, value):
        self.widget(label).set_value(value).run()

    @property
    def alerts(self):
        bodies = (each.proto.body for each in self.app.get("html"))
        return " ".join(body for body in bodies if 'role="alert"' in body)

    @property
    def player(self):
        sent = self.app.session_state["channel_player"].sent
        return sent | json.loads(sent["written"]["scene"])


def test_refusals_are_greyed_out_and_a_network_with_no_solution_stays():
    page = Explore(f"construct=ipk&improve=es2&network={pack(UNEVEN)}")
    refused = page.widget("Not for this network")
    assert (refused.disabled, "ES2" in refused.options) == (True, True)
    assert "ES2 needs links that weigh the same both ways" in refused.help
    assert "IPK runs instead" in page.alerts
    assert "C is cut off" in page.alerts
    assert page.player["names"] == ["A", "B", "C"]

    page.set("Problem", "broadcast")
    assert page.widget("Build with").options == ["MST", "SPT", "BIP"]
    assert (page.alerts, page.player["frames"][-1]["cost"]) == ("", 4)
    page.widget("Find the optimum").click().run()
    page.app.session_state["tab"].objects["jobs"]["optimum"].wait(60)
    page.app.run()
    assert page.player["best"]["cost"] == optimum(UNEVEN, problem="broadcast").cost == 4
    page.set("Source", "B")
    assert (page.player["best"], page.player["frames"][-1]["cost"]) == (None, 3)


@pytest.fixture
def plugins(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(PLUGIN)
    with monkeypatch.context() as patch:
        patch.setenv(VARIABLE, str(tmp_path / "mine.py"))
        patch.setattr(workers, "_idle", {False: [], True: []})
        load_plugins()
        yield
    load_plugins()


def test_plugins_stay_text_and_spoil_nothing(plugins):
    page = Explore("construct=gone&improve=es2,lost&random=uniform-6-1-2d")
    assert "no constructor “gone”" in page.alerts
    assert (page.player["title"], len(page.player["names"])) == ("IPK + ES2", 6)
    assert page.widget("Build with").options[3] == r"\!\[x\]\(y\) hub"
    assert r"\*\*All\*\*" in page.widget("Build with").help

    page.set("Build with", "faulty")
    assert "ZeroDivisionError" in page.alerts
    assert "mine.py, line 12" in page.alerts
    page.set("Build with", "hub")
    assert (page.alerts, page.player["title"]) == ("", "![x](y) hub + ES2")
