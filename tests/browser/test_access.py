"""For every room: screen readers, keyboards, phones and both themes."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driver import Drawn, press

PAGES = ["", "compare?part=pair", "theory", "theory?part=tight", "practice", "practice?part=beat"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize(
    "path", ["", "compare?part=pair", "experiments", "theory", "practice?part=beat"]
)
def test_axe_finds_nothing_in_our_markup(visit, path, scheme):
    page = visit(path, color_scheme=scheme)
    page.locator(".mpsc .map .js-plotly-plot, .study-table").first.wait_for()
    if not path:
        press(page, "Find the optimum")
        page.keyboard.press("ArrowLeft")
        page.get_by_role("button", name="Ranges").click()
        page.get_by_text("Image").click()
    results = Axe().run(page, ".mpsc, .notice, .ranking, .study-heading, .study-table")
    assert results.violations_count == 0, results.generate_report()


def test_the_map_follows_the_theme(visit):
    inks = [Drawn(visit(color_scheme=s)).layout["font"]["color"] for s in ("light", "dark")]
    assert int(inks[0][1:3], 16) < 64 < 192 < int(inks[1][1:3], 16)


def test_controls_work_by_keyboard_and_the_sentence_is_announced(visit):
    page = visit(reduced_motion="reduce")
    page.get_by_role("button", name="Step back").focus()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Space")
    expect(page.locator(".sentence[aria-live=polite]")).to_contain_text("no links yet")
    first = page.get_by_role("button", name="First step")
    expect(first).to_be_focused()
    expect(first).to_have_css("transition-duration", "0s")


@pytest.mark.parametrize("path", PAGES)
def test_a_phone_shows_the_map_with_no_sideways_scroll(visit, path):
    page = visit(path, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    assert Drawn(page).size[0] > 300
    main = page.get_by_test_id("stMain")
    assert main.evaluate("main => main.scrollWidth <= main.clientWidth")
    expect(page.get_by_role("radio", name="Random")).not_to_be_in_viewport()
