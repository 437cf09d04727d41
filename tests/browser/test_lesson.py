import re

import numpy as np
from playwright.sync_api import expect

from mpsc_core import random_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_ui.worksheet import worksheet_html
from tests.browser.driver import Drawn, assert_draws, downloaded, press, settle
from tests.ui.test_lesson import KEYS

# Presses a key until nothing changes, and returns each slide's title with its number of presses.
WALK = """(key) => {
  const lesson = document.querySelector(".lesson");
  const seen = new Map();
  for (let before; before !== lesson.textContent; ) {
    before = lesson.textContent;
    const title = lesson.querySelector("h1").firstChild.textContent;
    seen.set(title, (seen.get(title) ?? 0) + 1);
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  }
  return [...seen];
}"""


def title(page):
    return page.locator(".lesson > .heading h1")


def test_a_newcomer_drags_circles_skips_the_rest_and_finds_the_lesson_where_it_was(visit):
    page = visit()
    press(page, "New here? See the problem in one minute")
    expect(title(page)).to_contain_text("Two sensors")
    press(page, "Next")
    verdict, total = page.locator(".verdict"), page.locator("table.powers tfoot td").last
    expect(verdict).to_have_text("B does not hear A. A needs a power of 16 to reach B, and has 4.")

    drawn = Drawn(page)
    page.mouse.move(*drawn.pixel(0, -2))
    page.mouse.down()
    page.mouse.move(*drawn.pixel(3, 0), steps=2)
    expect(total).to_have_text("9")
    page.mouse.move(*np.subtract(drawn.sensor(1), (7, 0)))  # Near enough to snap.
    expect(verdict).to_have_text("B hears A.")
    page.mouse.up()

    press(page, "Next")  # The answer was found, so it is not shown again.
    expect(verdict).to_contain_text("B hears A, but its acknowledgment is lost.")
    assert Drawn(page).arrows("oneWay") == {(0, 1)}
    expect(page.locator(".signal")).to_have_text(["message", "acknowledgment lost"])
    page.keyboard.press("PageDown")
    expect(total).to_have_text("32")
    assert Drawn(page).links("tree") == {(0, 1)}

    expect(page).to_have_url(re.compile(r"\?lesson=one-way&at=1$"))
    page.reload()
    expect(verdict).to_contain_text("The link is two-way")
    settle(page)
    press(page, "Skip the lesson")
    expect(page.locator(".mpsc h1")).to_contain_text("12 sensors")
    page.reload()
    page.get_by_role("button", name=re.compile(r"\bLesson$")).click()
    expect(title(page)).to_contain_text("A one-way link")
    press(page, "Practice", "link")
    press(page, "Explore", "link")
    expect(page.locator(".mpsc h1")).to_contain_text("12 sensors")


def test_a_clicker_presents_the_lesson_in_the_app_and_all_of_it_offline(visit, tmp_path):
    page = visit("?construct=mst&random=uniform-9-1-2d")
    expect(page.locator(".mpsc h1")).to_contain_text("9 sensors")
    expect(page.get_by_text("New here?")).to_have_count(0)

    page.goto(page.url.partition("?")[0] + "?lesson=6")
    expect(title(page)).to_contain_text("That is the problem")
    page.keyboard.press("f")
    for key in ("PageDown", "ArrowRight", "End", "PageDown", "PageDown"):
        page.keyboard.press(key)
    expect(page.locator(".lesson.presenting .why")).to_contain_text("Which of these does IPK take?")
    for key in ("PageUp", "ArrowLeft", "Escape"):
        page.keyboard.press(key)
    expect(page.locator(".lesson:not(.presenting) .why")).to_contain_text("so MST stops")
    file = tmp_path / "lesson.html"
    file.write_bytes(downloaded(page, "Export this lesson").read_bytes())
    page.get_by_label("Contents").select_option(index=KEYS.split().index("es1a"))
    press(page, "Open in Explore")
    expect(page.locator(".mpsc h1")).to_contain_text("MST + ES1a5 sensors")

    alone = visit(file.as_uri(), offline=True)
    expect(title(alone)).to_contain_text("Two sensors")
    onward = alone.evaluate(WALK, "PageDown")
    assert len(onward) == len(KEYS.split())
    tour = EXAMPLES["tour"]
    assert_draws(alone, tour.network, run_recipe(tour.network, tour.recipe).edges, others=False)
    alone.keyboard.press("PageUp")
    expect(alone.locator(".bars tr").last).to_have_text(re.compile(r"Optimumours: \d\.\d ± "))
    back = alone.evaluate(WALK, "PageUp")
    assert [name for name, _ in back] == [name for name, _ in onward[-2::-1]]
    # Six sensors: the start, five links and the end. IPK also asks for each link.
    assert [presses for _, presses in onward[6:8]] == [7, 12]


def test_a_worksheet_prints_on_two_pages(browser):
    page = browser.new_page()
    for network, recipe in (
        (EXAMPLES["tour"].network, EXAMPLES["tour"].recipe),
        (random_network(12, 3), Recipe("mst", ("sweep",), problem="strong")),
    ):
        page.set_content(worksheet_html(network, recipe))
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2
    page.close()
