"""How often the tree and the cost follow a dragged sensor, in Chromium."""

import math
import time
from collections.abc import Iterator

from benchmarks.measure import Row
from tools.driving import chromium, serving

_SECONDS = 8
_MOVES_PER_SECOND = 30

_COUNT_NEW_COSTS = """(ledger) => {
  let shown = ledger.textContent;
  window.newCosts = 0;
  new MutationObserver(() => {
    window.newCosts += ledger.textContent !== shown;
    shown = ledger.textContent;
  }).observe(ledger, { subtree: true, childList: true, characterData: true });
}"""


def rows() -> Iterator[Row]:
    """Drag one sensor round and round, and count the costs that the ledger shows."""
    with serving() as app, chromium() as browser:
        for size in (12, 30, 100):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(f"{app}/?construct=ipk&improve=es2&random=uniform-{size}-1-2d")
            page.locator(".mpsc .map .sensors .point").first.hover(force=True, timeout=120_000)
            page.locator(".stats").evaluate(_COUNT_NEW_COSTS)
            box = page.locator(".mpsc .map").bounding_box()
            assert box is not None
            x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
            page.mouse.down()
            start = time.perf_counter()
            while (now := time.perf_counter() - start) < _SECONDS:
                page.mouse.move(x + 150 * math.cos(now), y + 150 * math.sin(now))
                time.sleep(1 / _MOVES_PER_SECOND)
            rate = page.evaluate("newCosts") / _SECONDS
            page.close()
            yield Row(f"IPK + ES2 follows a drag, {size} sensors", f"{rate:.1f} times a second")
