"""Placing sensors with mouse, keys and fingers."""

import pytest
from playwright.sync_api import expect

from mpsc_core import Network, random_network, solve
from mpsc_core.teaching.examples import EXAMPLES
from tests.browser.driver import Drawn, address, assert_draws, choose, enter, press, settle

START = EXAMPLES["tour"].network.points.tolist()


def assert_solved(page, points, exponent=2):
    settle(page)
    network = Network.from_points(points, exponent)
    assert Drawn(page).points.tolist() == network.points.tolist()
    assert_draws(page, network, solve(network, "ipk", ["es2"]).edges)


def test_add_drag_remove_undo_and_redo(visit):
    page = visit()
    drawn = Drawn(page)
    page.mouse.click(*drawn.pixel(3, 12))
    assert_solved(page, [*START, [3, 12]])

    page.mouse.move(*drawn.sensor(0))
    page.mouse.down()
    page.mouse.move(*drawn.pixel(2, 8), steps=4)
    assert Drawn(page).points[0].tolist() == [2, 8]
    page.mouse.up()
    moved = [[2, 8], *START[1:], [3, 12]]
    assert_solved(page, moved)

    page.mouse.click(*drawn.sensor(1), button="right")
    assert_solved(page, moved[:1] + moved[2:])
    page.mouse.click(*drawn.sensor(2))
    page.mouse.move(400, 80)
    page.keyboard.press("Delete")
    assert_solved(page, moved[:1] + moved[3:])

    press(page, "Undo")
    page.keyboard.press("Control+z")
    assert_solved(page, moved)
    press(page, "Redo")
    assert_solved(page, moved[:1] + moved[2:])
    assert Drawn(page).ranges == drawn.ranges


def test_no_quick_click_is_lost_on_a_blank_map(visit):
    page = visit()
    press(page, "Blank", "radio")
    expect(page.locator(".sentence")).to_contain_text("place your first sensor")
    drawn = Drawn(page)
    points = [[1 + 3 * (k % 6) + k // 6 % 2, 2 + 4 * (k // 6)] for k in range(24)]
    for point in points:
        page.mouse.click(*drawn.pixel(*point))
    page.mouse.click(*drawn.pixel(*points.pop(5)), button="right")
    assert_solved(page, points)


def test_random_networks_follow_size_layout_seed_and_exponent(visit):
    page = visit()
    press(page, "Random", "radio")
    enter(page, "Sensors", 20)
    choose(page, "Layout", "Ring")
    enter(page, "Seed", 8)
    press(page, "New")
    enter(page, "Exponent", 3)
    assert_solved(page, random_network(20, 9, "ring").points, 3)
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("9")


@pytest.mark.parametrize("size", [1, 2])
def test_the_smallest_networks_play(visit, size):
    page = visit(f"?construct=ipk&improve=es2&random=uniform-{size}-1-2d")
    assert_solved(page, random_network(size, 1).points)


def test_the_table_edits_a_coordinate(visit):
    page = visit()
    press(page, "Table")
    grid = page.get_by_role("dialog").get_by_test_id("data-grid-canvas")
    box = grid.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] - 40, box["y"] + 50, delay=60)
    cell = page.locator(".gdg-input")
    cell.fill("9.5")
    settle(page)
    cell.press("Enter")
    settle(page)
    press(page, "Apply")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert_solved(page, [[1, 9.5], *START[1:]])


def test_fingers_add_drag_remove_and_pinch(visit):
    page = visit(viewport={"width": 1180, "height": 820}, has_touch=True)
    session = page.context.new_cdp_session(page)

    def touch(kind, *points):
        fingers = [{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(points)]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})

    drawn = Drawn(page)
    page.touchscreen.tap(*drawn.pixel(3, 12))
    touch("Start", drawn.sensor(0))
    touch("Move", drawn.pixel(2, 8))
    touch("End")
    page.touchscreen.tap(*drawn.sensor(1))
    page.get_by_role("button", name="Remove the selected sensor").tap()
    assert_solved(page, [[2, 8], *START[2:], [3, 12]])

    touch("Start", drawn.pixel(9, 9), drawn.pixel(11, 9))
    touch("Move", drawn.pixel(8, 9), drawn.pixel(12, 9))
    touch("End")
    settle(page)
    assert Drawn(page).scale == pytest.approx(2 * drawn.scale, rel=0.05)
    expect(page.locator(".mpsc h1")).to_contain_text("12 sensors")


def test_every_choice_survives_changes_of_page(visit):
    link = "construct=ipp&improve=sweep,ils&root=3&repeat=1&seed=5&tries=1&random=ring-9-4-2.5d"
    page = visit(f"?{link}")
    for name in ("Compare", "Theory", "Compare", "Explore"):
        press(page, name, "link")
    press(page, "Table")  # One more run, with the values that the browser holds.
    page.keyboard.press("Escape")
    assert address(page).endswith(link)
    expect(page.get_by_role("spinbutton", name="Exponent")).to_have_value("2.5")


def test_undo_brings_the_controls_back_too(visit):
    page = visit("?construct=ipk&improve=es2&random=uniform-9-4-2d")
    enter(page, "Sensors", 15)
    press(page, "Undo")
    press(page, "Find the optimum")
    expect(page.get_by_role("spinbutton", name="Sensors")).to_have_value("9")
    assert_solved(page, random_network(9, 4).points)
