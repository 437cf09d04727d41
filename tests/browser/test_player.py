"""Stepping through a run, with what is drawn checked against the core."""

import json
from itertools import permutations

import networkx as nx
import pytest
from playwright.sync_api import expect

from mpsc_core import random_network, solve
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_core.words import short
from mpsc_ui.scene import run_scene
from tests.browser.driver import Drawn, assert_draws, choose, enter, figure, press, settle
from tests.support import powers_of

TOUR = EXAMPLES["tour"]
RUN = run_recipe(TOUR.network, TOUR.recipe, explained=True)
LAST = len(RUN.steps)
RECIPES = Recipe("mst"), Recipe("ipp")


def expect_step(page, step, last=LAST):
    expect(page.locator(".mpsc .count")).to_have_text(f"{step} / {last}")


def test_each_step_draws_what_the_core_says_with_no_rerun(visit):
    page = visit()
    for part in (".map", ".legend", ".transport", ".sentence", ".note", ".stats", ".chart"):
        expect(page.locator(f".mpsc {part}")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Home")
    page.get_by_text("Pseudocode").click()
    settle(page)
    sent = []
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.on("Network.webSocketFrameSent", lambda frame: sent.append(frame))
    links = set()
    for step in RUN.steps:
        before = powers_of(TOUR.network, links)
        links = links - set(step.removed) | set(step.added)
        after = powers_of(TOUR.network, links)
        page.keyboard.press("ArrowRight")
        drawn = assert_draws(page, TOUR.network, links)
        assert drawn.links("added") == set(step.added)
        assert drawn.links("removed") == set(step.removed)
        assert set(step.removed) <= drawn.links("cycle")
        changed = {u: old**0.5 for u, old in enumerate(before) if 0 < old != after[u]}
        assert drawn.circles("oldRanges") == pytest.approx(changed, abs=0.01)
        parts = [drawn.links(name) for name in drawn.paths if name.startswith("part")]
        joined = nx.connected_components(nx.Graph(list(links)))
        sizes = [] if len(links) == 11 else sorted(len(part) - 1 for part in joined)
        assert sorted(map(len, parts)) == sizes
        expect(page.locator(".sentence")).to_have_text(step.why.sentence)
        lit = algorithm(step.stage).pseudocode[step.why.line]
        expect(page.locator(".code [aria-current]")).to_have_text(lit)
        expect(page.locator(".rivals li")).to_have_count(bool(step.added) + len(step.why.rivals))
    for step in reversed(RUN.steps):
        links = links - set(step.added) | set(step.removed)
        page.keyboard.press("ArrowLeft")
        assert Drawn(page).links("tree") == links
    assert_draws(page, TOUR.network, links)
    assert sent == []


def test_buttons_play_and_the_clicker_step(visit):
    page = visit()
    for name, step in (("First step", 0), ("Step forward", 1), ("Last step", LAST)):
        page.get_by_role("button", name=name).click()
        expect_step(page, step)
    for key, step in (("PageUp", LAST - 1), ("PageDown", LAST), ("Home", 0), ("End", LAST)):
        page.keyboard.press(key)
        expect_step(page, step)
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Pause")).to_be_visible()
    page.get_by_label("Speed").select_option("20")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect_step(page, LAST)


def test_keys_still_step_after_a_click_in_the_sidebar_but_not_while_typing(visit):
    page = visit()
    press(page, "MST", "radio")
    last = len(run_recipe(TOUR.network, Recipe("mst", ("es2",)), explained=True).steps)
    page.keyboard.press("ArrowLeft")
    expect_step(page, last - 1, last)
    expect(page.get_by_role("radio", name="MST")).to_be_checked()
    page.get_by_role("spinbutton", name="Exponent").click()
    page.keyboard.press("Home")
    expect_step(page, last - 1, last)
    choose(page, "Example", "Sweep helps")
    page.keyboard.press("Home")
    expect(page.locator(".mpsc .count")).to_contain_text("0 /")


def test_the_zoom_is_kept_over_steps_algorithms_and_pages(visit):
    page = visit()
    start = Drawn(page)
    page.mouse.move(*start.sensor(8))
    page.mouse.wheel(0, -150)
    settle(page)
    zoomed = Drawn(page)
    assert zoomed.scale > 1.3 * start.scale
    assert zoomed.sensor(8) == pytest.approx(start.sensor(8), abs=1)
    page.keyboard.press("ArrowLeft")
    press(page, "IPP", "radio")
    page.keyboard.press("Home")
    press(page, "Theory", "link")
    press(page, "Explore", "link")
    assert Drawn(page).ranges == zoomed.ranges
    expect(page.locator(".mpsc h1")).to_contain_text("IPP + ES2")
    expect(page.locator(".mpsc .count")).to_contain_text("0 /")


def test_the_legend_switches_layers_and_hover_tells_of_a_sensor(visit):
    page = visit()
    page.keyboard.press("ArrowLeft")
    for label, layer in (("Ranges", "ranges"), ("Powers", "powers tags"), ("Cycle", "cycle")):
        assert layer in Drawn(page).paths
        page.get_by_role("button", name=label).click()
        assert layer not in Drawn(page).paths
    page.mouse.move(*Drawn(page).sensor(3))
    network, power = TOUR.network, RUN.powers[3]
    pairs = [(u, v) for u, v in permutations(range(12), 2) if u == 3]
    near = sorted((network.weight(u, v), v) for u, v in pairs if network.weight(u, v) <= power)
    reached = ", ".join(network.names[v] for _, v in near)
    text = f"DPower {short(power)} · range {short(power**0.5)}Reaches {reached}"
    expect(page.locator(".mpsc .tip")).to_have_text(text)


def test_the_chart_holds_every_cost_shows_small_gains_and_jumps_on_a_click(visit):
    page = visit("?construct=ipk&improve=es2&random=uniform-60-1-2d")
    run = run_recipe(random_network(60, 1), Recipe("ipk", ("es2",)), explained=True)
    chart = page.locator(".mpsc .chart .plot")
    (climb, close), layout = chart.evaluate("plot => [plot.data, plot.layout]")
    assert climb["y"] + close["y"][1:] == [0, *(step.cost for step in run.steps)]
    mst = solve(run.network, "mst").cost
    assert mst in [shape["y0"] for shape in layout["shapes"]]
    low, high = layout["yaxis2"]["range"]
    assert (mst - run.cost) / (high - low) > 0.5
    assert not {"weights", "powers"} & set(Drawn(page).traces)
    label = chart.get_by_text("MST").bounding_box()
    for step in range(59, len(run.steps) + 1):
        page.get_by_role("slider", name="Step").fill(str(step))
        dot = page.locator(".mpsc .cursor").bounding_box()
        assert any(
            dot[at] + dot[size] <= label[at] or label[at] + label[size] <= dot[at]
            for at, size in (("x", "width"), ("y", "height"))
        )
    box = chart.bounding_box()
    middle = box["x"] + box["width"] * sum(layout["xaxis"]["domain"]) / 2
    page.mouse.click(middle, box["y"] + box["height"] / 2)
    assert int(page.get_by_role("slider", name="Step").input_value()) in (29, 30)


def test_improvers_chain_in_the_order_clicked_and_rejected_tries_can_be_shown(visit):
    page = visit()
    for name in ("ES2", "ES1b", "Sweep"):
        press(page, name)
    expect(page.locator(".mpsc h1")).to_contain_text("IPK + ES1b + Sweep")
    page.get_by_text("Show rejected tries").click()
    run = run_recipe(TOUR.network, Recipe("ipk", ("es1b", "sweep")), explained=True, tries=True)
    expect_step(page, len(run.steps), len(run.steps))
    at, step = next((i, s) for i, s in enumerate(run.steps, 1) if s.why.tried and s.why.tried.added)
    page.get_by_role("slider", name="Step").fill(str(at))
    assert Drawn(page).links("tried") == set(step.why.tried.added)


def test_long_work_shows_progress_and_gives_way_to_a_change(visit):
    page = visit("?construct=ipk&random=uniform-600-1-2d")
    page.get_by_text("Beyond the paper").click()
    page.get_by_role("button", name="ILS", exact=True).click()
    expect(page.locator(".status")).to_contain_text("Running ILS")
    press(page, "Example", "radio")
    assert figure(page, "Cost") == short(RUN.cost)


def test_presentation_mode_fills_the_screen_with_larger_type_and_lines(visit):
    page = visit()

    def sizes():
        [tree] = [shape for shape in Drawn(page).layout["shapes"] if shape.get("name") == "tree"]
        font = page.locator(".sentence").evaluate("p => parseFloat(getComputedStyle(p).fontSize)")
        return font, tree["line"]["width"]

    page.keyboard.press("PageUp")
    usual = sizes()
    press(page, "Present")
    assert page.locator(".mpsc.player").bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    assert all(large > 1.3 * small for large, small in zip(sizes(), usual, strict=True))
    page.keyboard.press("PageUp")
    expect_step(page, LAST - 2)
    page.keyboard.press("Escape")
    settle(page)
    assert sizes() == usual


def test_an_edit_and_its_undo_keep_the_step_but_another_algorithm_opens_on_its_result(visit):
    page = visit()
    page.get_by_role("slider", name="Step").fill("5")
    x, y = Drawn(page).sensor(0)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y - 20, steps=2)
    page.mouse.up()
    settle(page)
    assert Drawn(page).sensor(0)[0] > x + 20
    expect(page.locator(".mpsc .count")).to_contain_text("5 /")
    press(page, "Undo")
    expect_step(page, 5)
    press(page, "MST", "radio")
    expect(page.locator(".sentence")).to_contain_text("MST + ES2 finds a total")


def test_a_clicker_starts_a_new_run_even_after_a_number_was_typed(visit):
    page = visit("?construct=mst&random=uniform-6-1-2d")
    enter(page, "Sensors", 7)
    expect_step(page, 7, 7)
    for key, step in (("PageDown", 0), ("ArrowRight", 1), ("End", 7), ("PageDown", 7)):
        page.keyboard.press(key)
        expect_step(page, step, 7)


def test_closing_a_menu_or_clicking_while_presenting_adds_no_sensor(visit):
    page = visit()
    for opener in ("Export", "Image", "Present"):
        page.get_by_text(opener, exact=True).click()
        settle(page)
        page.mouse.click(*Drawn(page).pixel(10, 9))
        settle(page)
        assert len(Drawn(page).points) == 12
    page.keyboard.press("Escape")
    press(page, "Export")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="GraphML")).to_be_hidden()


def test_keys_do_not_reach_the_player_behind_a_dialog(visit):
    page = visit()
    press(page, "Table")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.locator("body").dispatch_event("keydown", {"key": "Home"})
    press(page, "Close")
    expect_step(page, LAST)


def test_old_data_that_arrives_late_does_not_replace_the_new(visit):
    page = visit()
    module = page.locator("link[href$='player.css']").evaluate("link => link.href")
    scenes = [run_scene(run_recipe(TOUR.network, r, explained=True)) for r in RECIPES]
    title = page.evaluate(
        """async ([url, scenes]) => {
          const { mount } = await import(url);
          const parentElement = document.body.appendChild(document.createElement("div"));
          for (const stamp of [1, 0]) {
            const all = { view: "player", key: "late", taken: 0, stamp, scene: scenes[stamp] };
            await mount({ parentElement, data: { all } });
          }
          return parentElement.querySelector("h1").firstChild.textContent;
        }""",
        [module.replace("player.css", "hosts/streamlit.js"), json.loads(json.dumps(scenes))],
    )
    assert title == "IPP"
