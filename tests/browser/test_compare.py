import re

import pytest
from playwright.sync_api import expect

from mpsc_core import optimum, random_network, solve
from mpsc_core.registry import constructors, improvers
from tests.browser.driver import Drawn, choose, press, stop_job

NETWORK = random_network(12, 3)
ADDRESS = "compare?construct=mst&random=uniform-12-3-2d"


def savings_of(page):
    return page.locator(".st-key-heat .js-plotly-plot").evaluate("plot => plot.data[0].z")


def number(text):
    """Read a cost as the page rounds it, such as 95.12M."""
    return float(re.search(r"costs ([\d.]+)M", text)[1]) * 1e6


def assert_in_view(page, selector):
    box = page.locator(selector).bounding_box()
    assert box["y"] >= 0
    assert box["y"] + box["height"] <= 768


def test_all_methods_follow_the_problem_and_open_in_explore(visit):
    page = visit(ADDRESS)
    for problem, label in (("symmetric", "Two-way"), ("broadcast", "Broadcast")):
        press(page, label, "radio")
        mst, best = solve(NETWORK, "mst", problem=problem), optimum(NETWORK, problem=problem)
        saving = f"{100 * (mst.cost - best.cost) / mst.cost:.1f}%"
        expect(page.get_by_text(f"The proven optimum saves {saving}")).to_be_visible()
        columns = [[], *([name] for name in improvers(problem))]
        for construct, row in zip(constructors(problem), savings_of(page), strict=True):
            costs = [solve(NETWORK, construct, each, problem=problem).cost for each in columns]
            assert row == pytest.approx([100 * (mst.cost - cost) / mst.cost for cost in costs])
        expect(page.locator("th", has_text="Gap to optimum")).to_be_attached()
        assert float(page.get_by_test_id("glide-cell-1-0").text_content()) == best.cost

    method = page.get_by_test_id("glide-cell-0-1").text_content()
    box = page.get_by_test_id("data-grid-canvas").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 60, box["y"] + 82, steps=3)
    page.mouse.click(box["x"] + box["width"] - 62, box["y"] + 82, delay=50)
    expect(page.locator(".mpsc h1")).to_contain_text(method)


def test_two_runs_step_together_in_view_and_jump_to_their_first_difference(visit):
    page = visit(f"{ADDRESS}&part=pair")
    choose(page, "Right map", "IPK + ES")
    runs = solve(NETWORK, "mst"), solve(NETWORK, "ipk", ["es"])
    left, right = (set(run.edges) for run in runs)
    assert Drawn(page, 0).links("only") == left - right != set()
    assert Drawn(page, 1).links("only") == right - left
    captions = page.locator("figcaption")
    expect(captions.last).to_contain_text(f"{len(right - left)} link")
    assert_in_view(page, ".mpsc.pair")

    pairs = zip(runs[0].steps, runs[1].steps, strict=False)
    first = next(k for k, (one, other) in enumerate(pairs, 1) if one.added != other.added)
    page.get_by_role("button", name=f"First difference: step {first}").click()
    for step, key in ((first, "ArrowLeft"), (first - 1, "End")):
        for side, run in enumerate(runs):
            assert Drawn(page, side).links("tree") == {s.added[0] for s in run.steps[:step]}
            assert len(Drawn(page, side).links("only")) == (step == first)
            cost = number(captions.nth(side).inner_text())
            assert cost == pytest.approx(run.steps[step - 1].cost, rel=1e-3)
        page.keyboard.press(key)
    assert Drawn(page, 0).links("tree") == left

    curves = page.locator(".st-key-Close-up .js-plotly-plot").evaluate("plot => plot.data")
    assert curves[1]["y"][0] == solve(NETWORK, "ipk").cost
    assert [curve["y"][-1] for curve in curves] == [run.cost for run in runs]

    scale = Drawn(page, 1).scale
    page.get_by_role("button", name="Zoom in").first.click()
    assert Drawn(page, 1).scale == pytest.approx(1.5 * scale)
    assert Drawn(page, 0).ranges == Drawn(page, 1).ranges
    page.get_by_role("button", name="Open in Explore").last.click()
    expect(page.locator(".mpsc h1")).to_contain_text("IPK + ES")


def test_the_three_optima_stand_side_by_side(visit):
    page = visit(f"{ADDRESS}&part=problems")
    choose(page, "Source of the broadcast", NETWORK.names[2])
    optima = [optimum(NETWORK, problem=p, root=2) for p in ("symmetric", "strong", "broadcast")]
    figures = page.locator(".mpsc.pair figure")
    expect(figures.last).to_contain_text(f"{NETWORK.names[2]} reaches every sensor")
    for side, best in enumerate(optima):
        text = figures.nth(side).inner_text()
        assert number(text) == pytest.approx(best.cost, rel=1e-3)
        assert "Proven optimal" in text
        less = 100 * (optima[0].cost - best.cost) / optima[0].cost
        assert (f"{less:.1f}% less than two-way links" in text) == (side > 0)
        drawn = Drawn(page, side)
        radii = {u: power**0.5 for u, power in enumerate(best.powers) if power}
        assert drawn.circles("ranges") == pytest.approx(radii, abs=0.05 / drawn.scale)
    assert_in_view(page, ".mpsc.pair")


def test_results_fill_in_as_they_come_and_can_be_stopped(visit):
    page = visit("?construct=mst&random=uniform-400-3-2d")
    page.get_by_role("link", name="Compare").click()
    expect(page.get_by_text(re.compile(r"^[1-9]\d* of \d+ done"))).to_be_visible()
    stop_job(page)
    expect(page.get_by_role("button", name="Go on")).to_be_visible()
    expect(page.get_by_text("The comparison stopped early: you stopped it.")).to_be_visible()
    savings = savings_of(page)
    assert savings[0][0] == 0
    assert savings[-1][-1] is None
