"""From a key press to the painted result, in Chromium."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.measure import Row, duration
from mpsc_core import random_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_ui.scene import run_scene
from tools.driving import chromium, free_port, serving, streamlit_command

_PRESSES = 25
_MAP = ".mpsc .map .layers"

# From the event to the end of the first frame that has painted a changed figure.
_STOPWATCH = """(selector) => {
  window.lap = new Promise((done) => addEventListener("keydown", ({ timeStamp }) => {
    const shown = () => document.querySelector(selector)?.layout;
    const before = shown();
    const look = () => requestAnimationFrame(() => setTimeout(() => {
      const changed = shown() && shown() !== before && !document.querySelector(".mpsc.waiting");
      const title = document.querySelector(".gtitle")?.textContent;
      if (changed && (!title || title !== before.title.text)) done(performance.now() - timeStamp);
      else look();
    }));
    look();
  }, { once: true, capture: true }));
}"""


def rows() -> Iterator[Row]:
    """Measure the player beside its baseline."""
    port = free_port()
    baseline = streamlit_command(Path(__file__).with_name("fragment_player.py"), port)
    with serving() as app, serving(baseline, port) as plain, chromium() as browser:
        for size, target in ((100, 4), (1_000, 8)):
            step = size - _PRESSES - 5
            link = f"{app}/?step={step}&construct=ipk&random=uniform-{size}-1-2d"
            ours = _key_press(browser, link, _MAP)
            theirs = _key_press(browser, f"{plain}/?step={step}&size={size}", ".js-plotly-plot")
            yield Row(
                f"Key press to painted step, {size:,} sensors",
                f"{duration(ours)}, {theirs / ours:.1f}x",
                f"`st.fragment`: {duration(theirs)}",
                f"{target}x",
                theirs / ours >= target,
            )
    small, large = _sent_per_step(100), _sent_per_step(1_000)
    work = "Sent to the browser for each step, 1,000 sensors"
    yield Row(work, f"{large:.0f} B", f"{small:.0f} B at 100", "flat", large < 1.5 * small)


def _opened(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url)
    page.locator(".point").first.wait_for(state="attached", timeout=120_000)
    page.wait_for_timeout(1_500)
    return page


def _key_press(browser: Browser, url: str, selector: str) -> float:
    page = _opened(browser, url)
    laps = []
    for _ in range(_PRESSES):
        page.evaluate(_STOPWATCH, selector)
        page.keyboard.press("ArrowRight")
        laps.append(page.evaluate("window.lap"))
        page.wait_for_timeout(300)
    page.close()
    return float(statistics.median(laps)) / 1000


def _sent_per_step(size: int) -> float:
    recipe = Recipe("ipk", ("es1b",))
    scene = run_scene(run_recipe(random_network(size, seed=1), recipe, explained=True))
    return len(json.dumps(scene)) / len(scene["frames"])
