"""What the player shows of each kind of step, in an exported page, against the network itself."""

import math
import re
from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest
from playwright.sync_api import expect

from mpsc_core import Network, optimum, random_network, solve
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.scene import run_scene
from mpsc_ui.standalone import scene_html
from tests.browser.driver import Drawn, assert_draws, downloaded, figure
from tests.support import powers_of

TOUR = EXAMPLES["tour"].network

# A line of type is taller than its digits, so its box is trimmed.
_BOXES = """(nodes) => nodes.map((node) => {
  const { x, y, width, height } = node.getBoundingClientRect();
  const slack = node.matches("text") ? 0.15 * height : 1;
  return [x, y + slack, x + width, y + height - slack];
})"""


@pytest.fixture
def play(visit, tmp_path):
    """Open a run in a page of its own, at a notebook's size unless told otherwise."""

    def open_run(network, recipe, step=None, best=None, size=(900, 600)):
        run = run_recipe(network, recipe, explained=True, tries=True)
        file = tmp_path / "run.html"
        file.write_text(scene_html(run_scene(run), best, step), encoding="utf-8")
        return visit(file.as_uri(), viewport={"width": size[0], "height": size[1]}), run

    return open_run


def go(page, step):
    page.get_by_role("slider", name="Step").fill(str(step))
    return Drawn(page)


def links_after(run, count):
    links = set()
    for step in run.steps[:count]:
        links = links - set(step.removed) | set(step.added)
    return links


def texts(drawn, *traces):
    return sorted(text for name in traces for text in drawn.traces.get(name, {}).get("text", ()))


def point_at(page, u, v, share=0.5):
    drawn = Drawn(page)
    page.mouse.move(*(a + share * (b - a) for a, b in zip(*map(drawn.sensor, (u, v)), strict=True)))


def listed(page):
    return page.locator(".legend button:visible").evaluate_all("all => all.map(b => b.ariaLabel)")


def test_the_next_step_can_be_worked_out_from_the_screen_and_asked_for(play):
    page, run = play(TOUR, Recipe("ipk"))
    cost, mst = run.cost, solve(TOUR, "mst").cost
    said = f"connect all sensors, at the least total power. IPK finds a total of {cost:g}"
    expect(page.locator(".sentence")).to_contain_text(said)
    expect(page.locator(".standing")).to_have_text(f"{1 - cost / mst:.1%} less than MST")
    for part in (".map", ".legend", ".transport", ".sentence", ".stats", ".chart"):
        expect(page.locator(f".mpsc {part}")).to_be_in_viewport(ratio=1)
    assert len(page.locator(".chart .plot").evaluate("plot => plot.data")) == 1
    assert page.locator(".legend :is([data-layer=removed], [data-layer=cycle])").count() == 0

    links = links_after(run, 7)
    before, (u, v) = powers_of(TOUR, links), run.steps[7].added[0]
    weight = TOUR.weight(u, v)
    price = sum(max(0, weight - before[end]) for end in (u, v))
    go(page, 7)
    page.get_by_role("switch", name="Ask first").click()
    page.keyboard.press("PageDown")
    expect(page.locator(".sentence")).to_have_text("Which of these does IPK take?")
    drawn = assert_draws(page, TOUR, links)
    offered = {(u, v), *(rival.added[0] for rival in run.steps[7].why.rivals)}
    assert drawn.links("candidates") == offered
    assert not drawn.links("added")
    assert not texts(drawn, "price", "other prices", "changed powers")
    names = sorted(f"{TOUR.names[a]}–{TOUR.names[b]}?" for a, b in offered)
    expect(page.locator(".rivals li")).to_have_text(names)
    assert offered <= drawn.links("links")
    assert texts(drawn, "weights") == sorted(f"{TOUR.weight(*e):g}" for e in drawn.links("links"))
    assert texts(drawn, "powers") == sorted(f"{power:g}" for power in before)

    dx, dy = abs(TOUR.points[u] - TOUR.points[v])
    working = re.compile(rf"{dx:g}² \+ {dy:g}² = {weight:g}; adds .* = {price:g}$")
    page.locator(".rivals li", has_text=f"{TOUR.names[u]}–{TOUR.names[v]}").hover()
    expect(page.locator(".working")).to_have_text(working)
    assert Drawn(page).links("spot") == {(u, v)}
    point_at(page, u, v)
    expect(page.locator(".tip")).to_have_text(working)

    page.keyboard.press("PageDown")
    drawn, after = Drawn(page), powers_of(TOUR, {*links, (u, v)})
    assert texts(drawn, "price") == [f"adds {price:g}"]
    rivals = [powers_of(TOUR, {*links, ends}) for ends in offered - {(u, v)}]
    assert texts(drawn, "other prices") == sorted(f"adds {sum(p) - sum(before):g}" for p in rivals)
    risen = [end for end in (u, v) if after[end] > before[end]]
    assert texts(drawn, "changed powers") == sorted(f"{before[w]:g} → {after[w]:g}" for w in risen)
    expect(page.locator(".stats dd")).to_have_text([f"{p:g}" for p in (*after, sum(after))])
    expect(page.locator("[data-change=up] dt")).to_have_text([TOUR.names[w] for w in risen])
    expect(page.locator(".standing")).to_have_text("4 parts to join")


def test_no_label_covers_another_or_a_sensor_among_twenty_and_none_is_missing(play):
    network = random_network(20, 3)
    page, run = play(network, Recipe("ipk", ("es2",)), size=(1075, 716))
    for step in (12, 21, len(run.steps)):
        drawn = go(page, step)
        assert len(texts(drawn, "powers", "changed powers")) == 20
        assert len(texts(drawn, "weights")) == len(drawn.links("links"))
        labels = page.locator(".sensors .trace:not(:first-child) text").evaluate_all(_BOXES)
        sensors = page.locator(".sensors .point").evaluate_all(_BOXES)
        pairs = [*combinations(labels, 2), *((a, b) for a in labels for b in sensors)]
        assert len(labels) > 38
        assert all(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1] for a, b in pairs)


def test_sweep_shows_its_rooted_tree_and_a_try_shows_the_powers_that_it_would_need(play):
    network = EXAMPLES["sweep"].network
    page, run = play(network, Recipe("ipk", ("sweep",)))
    visits = [(i, step) for i, step in enumerate(run.steps, 1) if step.why.visit]
    made = next((i, step) for i, step in visits if step.added)
    tried = next((i, step) for i, step in visits if step.why.tried)
    for at, step in (tried, made):
        go(page, at)
        links, visit = links_after(run, at), step.why.visit
        drawn = assert_draws(page, network, links)
        hung = nx.bfs_tree(nx.Graph(list(links)), 0)
        assert drawn.arrows("parents") == {(child, parent) for parent, child in hung.edges}
        moving = {u for ends in drawn.links("subtree") for u in ends}
        assert moving == {visit.moving, *nx.descendants(hung, visit.moving)}
        assert list(drawn.circles("visited")) == [visit.order[visit.turn]]
        assert list(drawn.circles("waiting")) == list(visit.order[visit.turn + 1 :])
    assert {"Visiting", "Dropped"} <= set(listed(page)) - {"Tried"}
    assert not drawn.links("removed") & drawn.links("oneWay")
    page.get_by_text("Image").click()
    image = downloaded(page, "This step as SVG").read_text(encoding="utf-8")
    for words in ("Subtree", "power a link needs", *texts(drawn, "changed powers", "price")):
        assert words in image

    at, step = tried
    drawn, links, offer = go(page, at), links_after(run, at), step.why.tried
    now, then = (
        powers_of(network, links),
        powers_of(network, links - {*offer.removed} | {*offer.added}),
    )
    differ = [u for u in range(len(network)) if now[u] != then[u]]
    assert texts(drawn, "changed powers") == sorted(f"{now[u]:g} → {then[u]:g}?" for u in differ)
    assert drawn.circles("triedRanges") == pytest.approx(
        {u: then[u] ** 0.5 for u in differ}, abs=0.01
    )
    assert (drawn.links("tried"), drawn.links("spared")) == (set(offer.added), set(offer.removed))


def test_the_optimum_is_laid_over_the_run_or_shown_alone(play):
    example = EXAMPLES["es2-misses"]
    network, best = example.network, optimum(example.network)
    page, run = play(network, example.recipe, best=best)
    gap = f"{run.cost / best.cost - 1:.1%} above the optimum of {best.cost:g}"
    expect(page.locator(".gap")).to_contain_text(gap)
    drawn = assert_draws(page, network, run.edges)
    assert drawn.links("missing") == set(best.edges) - set(run.edges)
    assert drawn.links("surplus") == set(run.edges) - set(best.edges)
    assert not drawn.links("missing") & drawn.links("oneWay")
    expect(page.locator(".chart")).to_contain_text(f"Optimum {best.cost:g}")

    page.get_by_role("button", name="Show it alone").click()
    assert not assert_draws(page, network, best.edges).links("missing")
    assert figure(page, "Cost") == f"{best.cost:g}"
    page.keyboard.press("End")
    assert figure(page, "Cost") == f"{run.cost:g}"


def test_an_unproven_optimum_gives_the_gap_as_a_range(play):
    example = EXAMPLES["es2-misses"]
    best = replace(optimum(example.network), proven=False, lower_bound=299.99)
    page, run = play(example.network, example.recipe, best=best)
    low, high = (
        math.floor(1000 * (run.cost / best.cost - 1)),
        math.ceil(1000 * (run.cost / 299.99 - 1)),
    )
    gap = f"Not proven: this is {low / 10}% to {high / 10}% above the optimum."
    expect(page.locator(".gap")).to_contain_text(gap)
    expect(page.locator(".chart")).to_contain_text("Bound 299.9")
    assert {"In best found", "Not in best found"} <= set(listed(page))


def test_a_broadcast_is_drawn_from_its_source_with_walls_and_their_shadows(play):
    network = Network.from_points([[0, 0], [4, 0], [4, 3], [9, 0]], walls=[(6, -2, 6, 1, 3)])
    page, run = play(network, Recipe("bip", root=1, problem="broadcast"))
    expect(page.locator(".sentence")).to_contain_text("B reaches every sensor")
    drawn = Drawn(page)
    assert drawn.arrows("tree") == set(run.edges)
    assert drawn.paths["tree heads"].count("M") == 3
    pairs = permutations(range(4), 2)
    reached = {(u, v) for u, v in pairs if network.weight(u, v) <= run.powers[u]}
    assert drawn.arrows("oneWay") == reached - set(run.edges)
    assert texts(drawn, "root", "wall losses") == ["source", "wall 1 (3 dB)"]
    assert drawn.paths["ranges"].count("L") > 40
    assert listed(page)[0] == "Links"
    go(page, 1)
    expect(page.locator(".standing")).to_have_text("2 sensors cut off")
