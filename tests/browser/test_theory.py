from itertools import pairwise

from playwright.sync_api import expect

from mpsc_core import random_network, solve
from mpsc_core.teaching.theory.worst_cases import figure_5
from tests.browser.driver import Drawn, press, settle


def test_powers_decide_how_five_sensors_are_connected(visit):
    page = visit("theory")
    verdict = page.locator(".notice")
    expect(verdict).to_contain_text("Strongly connected only")
    expect(verdict).to_contain_text("B cannot acknowledge A")
    assert (0, 1) in Drawn(page).arrows("lost")
    page.get_by_role("slider", name="Power of A").press("ArrowLeft")
    expect(verdict).to_contain_text("Disconnected")
    page.get_by_test_id("stButton").get_by_role("button", name="Two-way").click()
    expect(verdict).to_contain_text("Connected by two-way links")
    assert Drawn(page).links("tree") == {(0, 4), (1, 2), (2, 3), (3, 4)}
    press(page, "Open in Explore")
    expect(page.locator(".mpsc h1")).to_contain_text("5 sensors")


def test_the_proofs_quantity_falls_on_the_current_network(visit):
    page = visit("theory?part=twice&construct=mst&random=uniform-20-4-2d")
    press(page, "IPP", "radio")
    network = random_network(20, 4)
    totals = page.locator(".st-key-potential .js-plotly-plot").evaluate("plot => plot.data[1].y")
    assert totals[0] == 2 * sum(network.weight(*ends) for ends in solve(network, "mst").edges)
    assert totals[-1] == solve(network, "ipp").cost
    assert all(after <= before for before, after in pairwise(totals))
    built = len(Drawn(page).links("tree"))
    page.get_by_role("slider", name="Step").press("ArrowRight")
    settle(page)
    assert (len(Drawn(page).links("tree")), len(Drawn(page).links("hint"))) == (
        built + 1,
        18 - built,
    )


def test_the_ladders_follow_their_controls_and_open_in_explore(visit):
    page = visit("theory?part=tight")
    costs = page.locator(".ranking")
    expect(costs).to_contain_text("1.74×IPK + Sweep14.02")
    press(page, "IPK + ES2", "radio")
    page.get_by_role("slider", name="Pairs").focus()
    for key, cost in (("ArrowRight", "9.09"), ("ArrowRight", "10.1"), ("ArrowLeft", "9.09")):
        page.keyboard.press(key)
        expect(costs.locator(".lit")).to_have_text(f"1.00×IPK + ES2{cost}")
    settle(page)
    drawn = Drawn(page)
    assert drawn.links("tree") == set(solve(figure_5(9, 0.01), "ipk", ["es2"]).edges)
    assert "ranges" not in drawn.paths
    assert sorted(drawn.traces["powers"]["text"]) == ["p 0.01"] * 9 + ["p 1"] * 9

    press(page, "Line", "radio")
    expect(costs).to_contain_text("MST18")
    buttons = page.locator(".mpsc .zoom").bounding_box()
    assert Drawn(page).sensor(17)[0] < buttons["x"] - 15
    press(page, "Figure 6", "radio")
    expect(costs).to_contain_text("MST32.02")
    press(page, "Open in Explore")
    expect(page.locator(".mpsc h1")).to_contain_text("IPK18 sensors")
    assert "weights" in Drawn(page).traces
