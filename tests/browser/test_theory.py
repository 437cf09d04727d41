from itertools import pairwise, permutations

import networkx as nx
from playwright.sync_api import expect

from mpsc_core import random_network, solve
from mpsc_core.teaching.examples import FIVE
from mpsc_core.teaching.theory.worst_cases import figure_5
from tests.browser.driver import Drawn, press, settle


def assert_follows(page, powers):
    """The map, the table and the verdict agree with NetworkX on these powers."""
    reach = nx.empty_graph(5, nx.DiGraph)
    reach.add_edges_from(e for e in permutations(range(5), 2) if FIVE.weight(*e) <= powers[e[0]])
    mutual = reach.to_undirected(reciprocal=True)
    expect(page.locator("table.powers td:last-child")).to_have_text(
        [*map(str, powers), str(sum(powers))]
    )
    ranges = page.locator("table.powers tbody td:nth-child(2)").all_text_contents()
    assert [float(text.lstrip("≈")) for text in ranges] == [round(p**0.5, 2) for p in powers]
    drawn, verdict = Drawn(page), page.locator(".verdict").inner_text()
    assert drawn.links("tree") == {tuple(sorted(ends)) for ends in mutual.edges}
    assert drawn.arrows("oneWay") == {e for e in reach.edges if not mutual.has_edge(*e)}
    assert ("join all 5" in verdict) == nx.is_connected(mutual)
    only_strong = nx.is_strongly_connected(reach) and not nx.is_connected(mutual)
    assert ("can get everywhere" in verdict) == only_strong
    return verdict


def test_dragged_circles_decide_how_five_sensors_are_connected_with_no_rerun(visit):
    page = visit("theory")
    page.evaluate("() => { WebSocket.prototype.send = () => (window.asked = true); }")
    verdict = assert_follows(page, [25, 20, 17, 16, 8])
    assert verdict.endswith("E needs a power of 16 to reach D, and has 8.")
    drawn = Drawn(page)
    for name, powers, says in (
        ("E", [25, 20, 17, 16, 16], "D needs a power of 17 to reach C, and has 16."),
        ("D", [25, 20, 17, 17, 16], "C needs a power of 20 to reach B, and has 17."),
        ("C", [25, 20, 20, 17, 16], "can be done for 17 less."),
        ("A", [8, 20, 20, 17, 16], "No lower total does that."),
    ):
        page.get_by_role("slider", name=f"Power of {name}").hover()
        page.mouse.down()
        page.mouse.move(*drawn.sensor(FIVE.names.index(name) - 1 if name != "A" else 4), steps=2)
        page.mouse.up()
        assert assert_follows(page, powers).endswith(says)
    page.keyboard.press("Tab")
    page.get_by_role("slider", name="Power of A").press("ArrowLeft")
    assert "A needs a power of 8 to reach E, and has 7." in assert_follows(
        page, [7, 20, 20, 17, 16]
    )
    page.get_by_role("button", name="Disconnected").click()
    assert_follows(page, [8, 20, 17, 16, 8])
    assert page.evaluate("window.asked") is None


def test_the_proofs_quantity_falls_on_the_current_network(visit):
    page = visit("theory?part=twice&construct=mst&random=uniform-20-4-2d")
    press(page, "IPP", "radio")
    network = random_network(20, 4)
    ends_at = """(cost) =>
      document.querySelector(".st-key-potential .js-plotly-plot")?.data?.[1].y.at(-1) === cost"""
    page.wait_for_function(ends_at, arg=solve(network, "ipp").cost)
    totals = page.locator(".st-key-potential .js-plotly-plot").evaluate("plot => plot.data[1].y")
    assert totals[0] == 2 * sum(network.weight(*ends) for ends in solve(network, "mst").edges)
    assert all(after <= before for before, after in pairwise(totals))
    built = len(Drawn(page).links("tree"))
    page.get_by_role("slider", name="Step").press("ArrowRight")
    expect(page.locator(".notice")).to_contain_text(f"Step {built + 1}:")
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
    assert sorted(drawn.traces["powers"]["text"]) == ["0.01"] * 9 + ["1"] * 9

    expect(page.get_by_text("Reconstructed from the formulas")).to_be_visible()

    press(page, "Line", "radio")
    expect(page.get_by_text("is not in Park and Sahni's paper")).to_be_visible()
    expect(costs).to_contain_text("MST18")
    buttons = page.locator(".mpsc .zoom").bounding_box()
    assert Drawn(page).sensor(17)[0] < buttons["x"] - 15
    press(page, "Figure 6", "radio")
    expect(costs).to_contain_text("MST32.02")
    press(page, "Open in Explore")
    expect(page.locator(".mpsc h1")).to_contain_text("IPK18 sensors")
    assert "weights" in Drawn(page).traces

    press(page, "Theory", "link")
    press(page, "The price of two-way", "radio")
    expect(costs).to_contain_text("×Two-way6.875")
    press(page, "Strong connectivity", "radio")
    expect(costs.locator(".lit")).to_have_text("1.00×Strong connectivity5")
    assert Drawn(page).traces["powers"]["text"].count("1") == 4
