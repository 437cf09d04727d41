"""`python -m tools.pictures [FOLDER]`: make the README's pictures with the app itself."""

import sys
from pathlib import Path

from playwright.sync_api import Page

from tools.driving import ROOT, chromium, serving

_PATIENCE_MS = 180_000


def main(folder: Path) -> None:
    """Photograph Explore at a step of IPK and the lesson's opening, and export the first run."""
    with serving() as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(_PATIENCE_MS)
        page.goto(url)
        page.locator(".mpsc .map .point").first.wait_for()
        page.get_by_role("slider", name="Step").fill("9")
        _photograph(page, folder / "explore.png")

        page.get_by_text("Image").click()
        page.get_by_role("button", name="GIF").click()
        page.get_by_role("dialog").wait_for()
        _rest(page)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download the GIF").click()
        download.value.save_as(folder / "run.gif")

        page.goto(f"{url}/?lesson=one-way")
        page.get_by_text("acknowledgment lost").wait_for()
        _photograph(page, folder / "lesson.png")


def _rest(page: Page) -> None:
    page.wait_for_timeout(1_500)
    page.locator("[data-test-script-state=notRunning]").wait_for()


def _photograph(page: Page, path: Path) -> None:
    page.evaluate("document.activeElement.blur()")
    _rest(page)
    page.screenshot(path=path)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "docs")
