"""Editing sensors, walls, links and the radio, with mouse, keys and fingers."""

import math
import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from mpsc_core import Network, random_network, solve
from mpsc_core.formats.link import pack, unpack
from mpsc_core.teaching.examples import EXAMPLES
from tests.browser.driver import Drawn, address, assert_draws, choose, enter, press, settle

START = EXAMPLES["tour"].network.points.tolist()


def assert_solved(page, points, exponent=2):
    settle(page)
    network = Network.from_points(points, exponent)
    assert Drawn(page).points.tolist() == network.points.tolist()
    assert_draws(page, network, solve(network, "ipk", ["es2"]).edges)


def tree_on(page):
    settle(page)
    return Drawn(page).links("tree")


def tree_of(network):
    return set(solve(network, "ipk", ["es2"]).edges)


def from_address(page):
    return unpack(parse_qs(urlsplit(address(page)).query)["network"][0])


def drag(page, start, *stops, drop=True):
    page.mouse.move(*start)
    page.mouse.down()
    for stop in stops:
        page.mouse.move(*stop, steps=3)
    if drop:
        page.mouse.up()


def card(page):
    return page.get_by_role("group", name="Editing")


def type_in_card(page, text):
    """Type over the card's field, which must have the focus already."""
    expect(card(page).get_by_role("textbox")).to_be_focused()
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    settle(page)


def test_add_drag_remove_undo_and_redo(visit):
    page = visit()
    drawn = Drawn(page)
    page.mouse.click(*drawn.pixel(3, 12))
    assert_solved(page, START)
    press(page, "Add sensors")
    page.mouse.click(*drawn.pixel(3, 12))
    page.keyboard.press("Escape")
    page.mouse.click(*drawn.pixel(3, 9))
    added = [*START, [3, 12]]
    assert_solved(page, added)

    # The tree follows a drag, which is still one step to undo, and Escape calls it off.
    drag(page, drawn.sensor(0), drawn.pixel(12, 2), drop=False)
    assert_solved(page, [[12, 2], *added[1:]])
    page.mouse.move(*drawn.pixel(2, 8), steps=4)
    page.mouse.up()
    moved = [[2, 8], *added[1:]]
    assert_solved(page, moved)
    drag(page, drawn.sensor(1), drawn.pixel(12, 2), drop=False)
    page.keyboard.press("Escape")
    page.mouse.up()
    assert_solved(page, moved)

    page.mouse.click(*drawn.sensor(1), button="right")
    page.mouse.click(*drawn.sensor(2))
    page.mouse.move(400, 80)
    page.keyboard.press("Delete")
    assert_solved(page, moved[:1] + moved[3:])

    press(page, "Undo")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    assert_solved(page, added)
    press(page, "Redo")
    assert_solved(page, moved)
    assert Drawn(page).ranges == drawn.ranges

    # In front of a class, no stray click or key changes anything.
    press(page, "Present")
    sensor = Drawn(page).sensor(3)
    page.mouse.click(*sensor)
    page.keyboard.press("Delete")
    page.mouse.click(*sensor, button="right")
    expect(card(page)).to_be_hidden()
    assert_solved(page, moved)


def test_no_quick_click_is_lost_on_a_blank_map(visit):
    page = visit()
    press(page, "Blank", "radio")
    expect(card(page)).to_contain_text("Click to place a sensor")
    drawn = Drawn(page)
    points = [[1 + 3 * (k % 6) + k // 6 % 2, 2 + 4 * (k // 6)] for k in range(24)]
    for count, point in enumerate(points, 1):
        page.mouse.click(*drawn.pixel(*point))
        if count <= 2:
            assert_solved(page, points[:count])
    page.mouse.click(*drawn.pixel(*points.pop(5)), button="right")
    assert_solved(page, points)


def assert_shadowed(drawn, network):
    """Just inside the edge of a range, its power is enough; just outside, it is not."""
    powers = solve(network, "ipk", ["es2"]).powers
    outlines = drawn.paths["ranges"].split("M")[1:]
    assert len(outlines) == len(network)
    cut = [(u, outline) for u, outline in enumerate(outlines) if "L" in outline]
    assert len(cut) > 2
    for u, outline in cut:
        centre = network.points[u]
        corners = np.array(re.findall(r"-?[\d.]+", outline), float).reshape(-1, 2)
        middles = (corners + np.roll(corners, 1, axis=0)) / 2
        probes = [centre + share * (middles - centre) for share in (0.99, 1.01)]
        probed = Network.from_points(np.vstack([centre, *probes]), walls=network.walls)
        inside, outside = (probed.weights.row(0)[1:] <= powers[u]).reshape(2, -1)
        # The straight edge of a shadow, from each end of a wall, has no inside and outside.
        assert (~inside | outside).sum() <= 2 * len(network.walls) < len(corners) / 10


def test_walls_are_drawn_joined_moved_weighed_and_removed(visit):
    page = visit()

    def at(x, y):
        settle(page)
        return Drawn(page).pixel(x, y)

    def assert_walls(*walls):
        network = Network.from_points(START, walls=walls)
        assert tree_on(page) == tree_of(network)
        assert from_address(page).walls == network.walls

    press(page, "Draw walls")
    drag(page, at(12, 2), at(12, 10))
    drag(page, at(12.2, 10.1), at(20, 10))
    assert_walls((12, 2, 12, 10, 10), (12, 10, 20, 10, 10))
    assert tree_on(page) != tree_of(Network.from_points(START))
    assert_shadowed(Drawn(page), from_address(page))

    page.keyboard.press("Escape")
    drag(page, at(12, 5), at(6, 4))
    drag(page, at(20, 10), at(16, 11))
    assert_walls((6, 1, 6, 9, 10), (12, 10, 16, 11, 10))

    page.mouse.click(*at(6, 7))
    card(page).get_by_role("textbox").click()
    type_in_card(page, "-3")
    expect(page.get_by_role("alert")).to_contain_text("loss of wall 1 must be a number from 0")
    expect(card(page).get_by_role("textbox")).to_have_value("10")
    card(page).get_by_role("textbox").click()
    type_in_card(page, "2,5")
    assert_walls((6, 1, 6, 9, 2.5), (12, 10, 16, 11, 10))

    press(page, "Remove")
    assert_walls((12, 10, 16, 11, 10))
    press(page, "Undo")
    assert_walls((6, 1, 6, 9, 2.5), (12, 10, 16, 11, 10))


def test_a_network_is_made_by_weights(visit):
    page = visit()
    press(page, "Blank", "radio")
    press(page, "Weights")
    drawn = Drawn(page)
    page.mouse.click(*drawn.pixel(8, 0))
    type_in_card(page, "4")
    page.mouse.click(*drawn.pixel(6, -4))
    type_in_card(page, "2")
    assert tree_on(page) == {(0, 1), (1, 2)}

    press(page, "Add links")
    drag(page, drawn.sensor(0), drawn.pixel(6, -4))
    type_in_card(page, "3")
    assert tree_on(page) == {(0, 2), (1, 2)}
    page.keyboard.press("Escape")
    page.mouse.click(*drawn.pixel(4, 0))
    type_in_card(page, "9")
    drag(page, drawn.pixel(6, -4), drawn.pixel(4, 4))
    page.mouse.click(*drawn.pixel(6, 2), button="right")
    assert tree_on(page) == {(0, 1), (0, 2)}
    page.mouse.click(*drawn.pixel(2, 2), button="right")
    expect(page.get_by_role("alert")).to_contain_text("That would disconnect the network")
    network = from_address(page)
    assert [network.weight(*ends) for ends in ((0, 1), (0, 2), (1, 2))] == [9, 3, math.inf]
    assert Drawn(page).points.tolist() == [[0, 0], [8, 0], [4, 4]]


def test_a_radio_is_chosen_and_the_source_is_picked_on_the_map(visit):
    link = f"?problem=broadcast&construct=bip&network={pack(EXAMPLES['tour'].network)}"
    page = visit(link, color_scheme="dark")
    page.mouse.click(*Drawn(page).sensor(4))
    press(page, "Make it the source")
    expect(card(page)).to_contain_text("Sensor E, the source")

    press(page, "Radio")
    dialog = page.get_by_role("dialog")
    enter(page, "Fade margin, dB", 30)
    expect(dialog.get_by_role("alert")).to_contain_text("Full power (0 dBm) falls short for")
    enter(page, "Fade margin, dB", 12)
    network = Network.from_points(START, 2.4).with_radio("cc2420", margin=12)
    run = solve(network, "bip", problem="broadcast", root=4)
    expect(dialog).to_contain_text(f"Levels of BIP{run.cost:g} mA")
    expect(dialog).to_contain_text("All at full power, 0 dBm208.8 mA")
    press(page, "Use this radio")
    expect(dialog).to_have_count(0)
    assert from_address(page).fingerprint == network.fingerprint
    assert Drawn(page).arrows("tree") == set(run.edges)

    press(page, "Radio")
    choose(page, "Radio", "Own table of levels")
    enter(page, "Sensitivity, dBm", -90)
    press(page, "Use this radio")
    own = network.with_radio(network.radio.levels, margin=12, sensitivity=-90)
    assert from_address(page).fingerprint == own.fingerprint


def test_random_networks_follow_their_controls_and_undo(visit):
    page = visit()
    press(page, "Random", "radio")
    enter(page, "Sensors", 20)
    choose(page, "Layout", "Ring")
    enter(page, "Seed", 8)
    press(page, "New")
    enter(page, "Exponent", 3)
    assert_solved(page, random_network(20, 9, "ring").points, 3)
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("9")

    # Undo brings the controls back too, and the next run does not take that for a change.
    enter(page, "Sensors", 15)
    press(page, "Undo")
    press(page, "Table")
    page.keyboard.press("Escape")
    expect(page.get_by_role("spinbutton", name="Sensors")).to_have_value("20")
    assert_solved(page, random_network(20, 9, "ring").points, 3)


def test_the_table_names_what_it_cannot_read_and_takes_a_decimal_comma(visit):
    page = visit()
    press(page, "Table")
    dialog = page.get_by_role("dialog")
    grid = dialog.get_by_test_id("data-grid-canvas").first

    def apply(text):
        box = grid.bounding_box()
        for down in (120, 50):  # Another cell first, since a click on the selected one opens it.
            page.mouse.click(box["x"] + box["width"] - 40, box["y"] + down, delay=60)
            settle(page)
        expect(grid.locator("[aria-selected=true]")).to_have_id("glide-cell-3-0")
        page.keyboard.press("Enter")
        cell = page.locator(".gdg-input")
        cell.fill(text)
        settle(page)
        cell.press("Enter")
        settle(page)
        press(page, "Apply")

    apply("abc")
    expect(dialog.get_by_role("alert")).to_have_text("Row 1, y: “abc” is not a number.")
    apply("9,5")
    expect(dialog).to_have_count(0)
    assert_solved(page, [[START[0][0], 9.5], *START[1:]])


def test_fingers_add_drag_remove_and_pinch(visit):
    page = visit(viewport={"width": 1180, "height": 820}, has_touch=True)
    session = page.context.new_cdp_session(page)

    def touch(kind, *points):
        fingers = [{"x": x, "y": y, "id": k} for k, (x, y) in enumerate(points)]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})

    drawn = Drawn(page)
    page.get_by_role("button", name="Add sensors").tap()
    page.touchscreen.tap(*drawn.pixel(3, 12))
    touch("Start", drawn.sensor(0))
    touch("Move", drawn.pixel(2, 8))
    touch("End")
    page.touchscreen.tap(*drawn.sensor(1))
    page.get_by_role("button", name="Remove").tap()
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
