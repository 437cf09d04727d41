"""`python -m tools.pictures`: make the README's screenshot and GIF with the app itself."""

from tools.driving import ROOT, chromium, serving

DOCS = ROOT / "docs"


def main() -> None:
    """Photograph Explore at a double swap, and export its opening run."""
    with serving() as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(url)
        page.locator(".mpsc .map .point").first.wait_for()
        page.keyboard.press("ArrowLeft")
        page.wait_for_timeout(1_000)
        page.screenshot(path=DOCS / "explore.png")
        page.get_by_text("Image").click()
        page.get_by_role("button", name="GIF").click()
        page.get_by_role("dialog").wait_for()
        page.wait_for_timeout(2_000)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download the GIF").click()
        download.value.save_as(DOCS / "run.gif")


if __name__ == "__main__":
    main()
