import pytest
from playwright.sync_api import expect

from mpsc_core import optimum, random_network, solve
from mpsc_core.registry import constructors, improvers
from tests.browser.driver import Drawn, choose, press, settle

NETWORK = random_network(14, 3)


@pytest.fixture
def page(visit):
    page = visit("?construct=mst&random=uniform-14-3-2d")
    press(page, "Compare", "link")
    expect(page.get_by_text("marks the cheapest")).to_be_visible()
    settle(page)
    return page


def test_the_heat_map_and_the_table_hold_every_pair(page):
    mst = solve(NETWORK, "mst").cost
    savings = page.locator(".st-key-heat .js-plotly-plot").evaluate("plot => plot.data[0].z")
    columns = [[], *([name] for name in improvers())]
    for construct, row in zip(constructors(), savings, strict=True):
        costs = [solve(NETWORK, construct, improve).cost for improve in columns]
        assert row == pytest.approx([100 * (1 - cost / mst) for cost in costs])
    expect(page.locator("table[role=grid]")).to_have_attribute("aria-rowcount", "33")
    expect(page.locator("th", has_text="Gap to optimum")).to_be_attached()
    cheapest = page.get_by_test_id("glide-cell-1-0").text_content()
    assert float(cheapest) == optimum(NETWORK).cost


def test_two_maps_mark_their_differences_and_share_their_zoom(page):
    choose(page, "Right map", "IPP + ES")
    expect(page.locator("figcaption").last).to_contain_text("IPP + ES costs")
    left, right = set(solve(NETWORK, "mst").edges), set(solve(NETWORK, "ipp", ["es"]).edges)
    assert Drawn(page, 0).links("only") == left - right != set()
    assert Drawn(page, 1).links("only") == right - left
    scale = Drawn(page, 1).scale
    page.get_by_role("button", name="Zoom in").first.click()
    assert Drawn(page, 1).scale == pytest.approx(1.5 * scale)
    assert Drawn(page, 0).ranges == Drawn(page, 1).ranges

    page.get_by_role("button", name="Open in Explore").last.click()
    expect(page.locator(".mpsc h1")).to_contain_text("IPP + ES14 sensors")


def test_one_click_in_the_table_opens_that_run(page):
    method = page.get_by_test_id("glide-cell-0-1").text_content()
    box = page.get_by_test_id("data-grid-canvas").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 60, box["y"] + 82, steps=3)
    page.mouse.click(box["x"] + box["width"] - 62, box["y"] + 82, delay=50)
    expect(page.locator(".mpsc h1")).to_contain_text(f"{method}14 sensors")


def test_results_fill_in_as_they_come_and_can_be_paused(visit):
    page = visit("?construct=mst&random=uniform-400-3-2d")
    page.get_by_role("link", name="Compare").click()
    expect(page.get_by_text("of 32 done")).to_be_visible()
    press(page, "Pause")
    expect(page.get_by_role("button", name="Go on")).to_be_visible()
    savings = page.locator(".st-key-heat .js-plotly-plot").evaluate("plot => plot.data[0].z")
    assert savings[0][0] == 0
    assert savings[-1][-1] is None
