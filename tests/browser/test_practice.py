import numpy as np
from playwright.sync_api import expect

from mpsc_core import optimum
from mpsc_core.teaching.practice.exercises import Exercise
from mpsc_core.teaching.practice.puzzles import PUZZLES
from mpsc_core.teaching.practice.quiz import Quiz
from tests.browser.driver import Drawn, address, assert_draws, choose, press, settle


def click_ends(page, drawn, link):
    for u in link:
        page.mouse.click(*drawn.sensor(u))


def test_a_student_predicts_ipk_and_a_link_reproduces_the_exercise(visit):
    page = visit("?random=uniform-9-1-2d")
    press(page, "Practice", "link")
    press(page, "New exercise")
    assert address(page).endswith("/practice?part=predict&exercise=ipk-8-2v2")
    steps = Quiz(Exercise("ipk", 8, 2).network(), "ipk").steps
    drawn = Drawn(page)
    click_ends(page, drawn, steps[-1].added[0])
    expect(page.get_by_role("alert")).to_contain_text("The best link adds")
    assert Drawn(page).links("wrong") == set(steps[-1].added)
    page.mouse.click(*np.mean([drawn.sensor(u) for u in steps[0].added[0]], axis=0))
    expect(page.get_by_text("Step 2 of 7 · score 0 of 1")).to_be_visible()
    settle(page)
    page.reload()
    expect(page.get_by_text("Step 2 of 7 · score 0 of 1")).to_be_visible()
    settle(page)
    drawn = Drawn(page)
    for step in steps[1:]:
        click_ends(page, drawn, step.added[0])
    expect(page.get_by_text("Finished: 6 of 7 right first time")).to_be_visible()

    other = visit(address(page))
    assert Drawn(other).points.tolist() == drawn.points.tolist()
    expect(other.get_by_text("Step 1 of 7")).to_be_visible()
    damaged = visit("practice?exercise=ipk-8-2")
    expect(damaged.get_by_role("alert")).to_contain_text("This link is damaged")


def test_a_swap_is_predicted_by_keyboard(visit):
    page = visit("practice?part=predict&exercise=es-8-1x")
    network = Exercise("es", 8, 1, version=1).network()
    step = Quiz(network, "es").steps[0]
    for u, v in (*step.added, *step.removed):
        page.get_by_role("combobox", name="Pick a link").fill(
            f"{network.names[u]}–{network.names[v]}"
        )
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
        settle(page)
    expect(page.get_by_text("score 1 of 1")).to_be_visible()


def test_a_student_beats_the_heuristics(visit):
    page = visit("practice")
    press(page, "Beat the heuristic", "radio")
    press(page, "Start from MST")
    press(page, "Hint")
    assert len(Drawn(page).links("hint")) == len(Drawn(page).links("removed")) == 1

    choose(page, "Puzzle", "Puzzle 3 of 4: Beyond ES2")
    network = PUZZLES[2].network
    drawn, edges = Drawn(page), optimum(network).edges
    for link in edges[:-1]:
        click_ends(page, drawn, link)
    expect(page.get_by_text("1 link to go")).to_be_visible()
    assert_draws(page, network, edges[:-1], others=False)
    click_ends(page, drawn, edges[-1])
    expect(page.get_by_text("Optimal!")).to_be_visible()
    ranks = page.locator(".ranking tr td:first-child").all_text_contents()
    assert page.locator(".ranking th").first.text_content() == "You"
    assert ranks[:3] == ["1", "1", "3"]
    press(page, "Explore", "link")
    page.reload()
    expect(page.locator(".mpsc h1")).to_contain_text("12 sensors")
    press(page, "Practice", "link")
    expect(page.get_by_text("Optimal!")).to_be_visible()
