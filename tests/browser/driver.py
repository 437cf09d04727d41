"""Using the app as a person would, and reading back what it drew."""

import os
import re
from itertools import permutations

import numpy as np
import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

from tests.support import powers_of

PATIENCE_MS = int(os.environ.get("PATIENCE_MS", 90_000))

# A busy server can be slow to say that it is running, so a page counts as busy from its request.
# Not for ever, though: Streamlit does not answer a request for a fragment that has just gone.
WATCH_REQUESTS = f"""{{
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (bytes) {{
    if (bytes[0] >> 3 === {BackMsg.RERUN_SCRIPT_FIELD_NUMBER}) {{
      window.answerDue = performance.now() + {PATIENCE_MS // 3};
      this.addEventListener("message", () => (window.answerDue = 0), {{ once: true }});
    }}
    send.call(this, bytes);
  }};
}}"""

_SETTLED = """async ([patience, jobs]) => {
  const deadline = performance.now() + patience;
  const find = (selector) => document.querySelector(selector);
  const awaited = () => performance.now() < window.answerDue && "an answer"
    || !find("[data-test-script-state=notRunning]") && "the script"
    || jobs && find(".st-key-jobs") && `a job: ${find(".st-key-jobs").innerText}`
    || find(".mpsc.waiting") && "an edit or the kept work"
    || find("[data-testid^=stBidiComponent]:not(:has(.mpsc))") && "a view";
  for (let quiet = 0; quiet < 8; quiet = awaited() ? 0 : quiet + 1) {
    if (performance.now() > deadline) throw new Error(`The page still waits for ${awaited()}.`);
    await new Promise((next) => setTimeout(next, 40));
  }
}"""

_FIGURE = """async (plot) => {
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
  const { left, top } = plot.getBoundingClientRect();
  const painted = plot.querySelectorAll(".shape-group").length;
  const data = [...plot.data, ...plot.nextElementSibling.data];
  return { data, layout: plot.layout, left, top, painted };
}"""


def settle(page, jobs=True):
    """Wait until the server has answered everything, and see that it raised nothing.

    With `jobs`, a search or a study in the background must have ended too.
    """
    page.evaluate(_SETTLED, [PATIENCE_MS, jobs])
    expect(page.get_by_test_id("stException")).to_have_count(0)


def press(page, name, role="button", jobs=True):
    """Click a control by its name, and wait for the answer."""
    page.get_by_role(role, name=re.compile(rf"(^|\s){re.escape(name)}$")).first.click()
    settle(page, jobs)


def stop_job(page):
    """Click the running job's Stop, and not the one that Streamlit shows while a page runs."""
    page.locator(".st-key-jobs").get_by_role("button", name="Stop").click()
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label, exact=True)
    box.scroll_into_view_if_needed()
    settle(page, jobs=False)  # A scroll that is reported after the click would close the list.
    box.click()
    if label.endswith(" map"):  # A long list scrolls by itself on opening, away from the click.
        box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def enter(page, label, value):
    box = page.get_by_role("spinbutton", name=label)
    box.fill(str(value))
    box.press("Enter")
    settle(page)


def upload(page, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    with page.expect_response(lambda response: response.request.method == "PUT"):
        page.locator("input[type=file]").set_input_files(file)
    settle(page)


def downloaded(page, name):
    """Click a button, and return the path of the file that it gives."""
    with page.expect_download() as download:
        page.get_by_role("button", name=name).last.click()
    return download.value.path()


def address(page):
    """Return the page's address, once it has caught up."""
    settle(page)
    return page.evaluate("location.href")


def figure(page, label):
    """Return the cost, or a sensor's power, from the ledger."""
    return page.locator(f".stats dt:text-is('{label}') + dd").inner_text()


def assert_draws(page, network, links, others=True):
    """The map shows these links, their circles on equal axes, and all other links that follow."""
    drawn, powers = Drawn(page), powers_of(network, links)
    low, high = drawn.ranges[1]
    assert drawn.size[1] / (high - low) == pytest.approx(drawn.scale)
    assert drawn.links("tree") == set(links)
    radii = {u: power ** (1 / network.exponent) for u, power in enumerate(powers) if power}
    assert drawn.circles("ranges") == pytest.approx(radii, abs=0.05 / drawn.scale)
    if others:
        pairs = permutations(range(len(network)), 2)
        arcs = {(u, v) for u, v in pairs if network.weight(u, v) <= powers[u]}
        two_way = {(u, v) for u, v in arcs if u < v and (v, u) in arcs}
        marks = ("removed", "tried", "spared", "candidates", "missing", "hint", "wrong", "other")
        covered = {ends for mark in marks for ends in drawn.links(mark)}
        one_way = {(u, v) for u, v in arcs if (v, u) not in arcs}
        assert drawn.links("twoWay") == two_way - set(links) - covered
        assert drawn.arrows("oneWay") == {a for a in one_way if tuple(sorted(a)) not in covered}
        for layer, found in (("oneWay", one_way), ("twoWay", two_way - set(links))):
            counts = page.locator(f".legend [data-layer={layer}] data").all_inner_texts()
            assert counts == [f"{len(found):,}"] or not (counts or found)
    return drawn


class Drawn:
    """What one map shows now, read from its Plotly figure."""

    def __init__(self, page, index=0):
        figure = page.locator(".mpsc .map .layers.js-plotly-plot").nth(index).evaluate(_FIGURE)
        self.layout = figure["layout"]
        self.corner = figure["left"] + self.layout["margin"]["l"], figure["top"]
        self.traces = {trace["name"]: trace for trace in figure["data"]}
        self.paths = {s["name"]: s["path"] for s in self.layout.get("shapes", [])}
        assert figure["painted"] == len(self.paths), "shapes of an earlier step are still on screen"
        sensors = self.traces["sensors"]
        self.ids = [int(u) for u in sensors["ids"]]
        self.points = np.array([sensors["x"], sensors["y"]], float).T
        self.ranges = self.layout["xaxis"]["range"], self.layout["yaxis"]["range"]
        margin = self.layout["margin"]
        self.size = self.layout["width"] - margin["l"], self.layout["height"] - margin["b"]
        self.scale = self.size[0] / (self.ranges[0][1] - self.ranges[0][0])

    def pixel(self, x, y):
        return (
            self.corner[0] + (x - self.ranges[0][0]) * self.scale,
            self.corner[1] + (self.ranges[1][1] - y) * self.scale,
        )

    def sensor(self, u):
        return self.pixel(*self.points[self.ids.index(u)])

    def arrows(self, layer):
        """The layer's lines, as pairs of sensors in the direction drawn."""
        return {tuple(self._at(point) for point in line) for line in self._figures(layer)}

    def links(self, layer):
        return {tuple(sorted(ends)) for ends in self.arrows(layer)}

    def circles(self, layer):
        """Each circle's radius, by the sensor at its centre."""
        radii = {}
        for outline in self._figures(layer):
            on_curve = outline[3::2]
            centre = on_curve.mean(axis=0)
            radii[self._at(centre)] = np.linalg.norm(on_curve - centre, axis=1).mean()
        return radii

    def _figures(self, layer):
        return [
            np.array(re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", part), float).reshape(-1, 2)
            for part in self.paths.get(layer, "").split("M")[1:]
        ]

    def _at(self, point):
        distances = np.linalg.norm(self.points - point, axis=1)
        assert distances.min() * self.scale < 0.1
        return self.ids[distances.argmin()]
