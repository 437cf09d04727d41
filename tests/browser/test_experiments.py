import io
import re
from urllib.parse import parse_qs, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from mpsc_core import random_network, solve
from tests.browser.driver import Drawn, choose, downloaded, enter, press, settle, stop_job, upload
from tests.core.experiment.made import SAMPLE


@pytest.fixture
def page(visit):
    page = visit("experiments")
    expect(heading(page)).to_have_text("30 uniform networks of 10 sensors")
    return page


def heading(page):
    return page.locator(".study-heading h2")


def pick(page, name):
    page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True).click()
    settle(page)


def set_sizes(page, text):
    box = page.get_by_role("textbox", name="Sensors")
    box.fill(text)
    box.press("Enter")
    settle(page)


def traces(page, view):
    plot = page.locator(f".st-key-view_{view} .js-plotly-plot")
    plot.locator(".legend").wait_for()
    return {trace.get("name"): trace for trace in plot.evaluate("plot => plot.data")}


def table(page):
    return pd.read_csv(downloaded(page, "Save CSV"))


def test_it_opens_on_a_study_that_the_core_confirms_beside_the_paper(page):
    networks = [random_network(10, seed) for seed in range(1, 31)]
    savings = [
        100 - 100 * solve(net, "ipk", "es2").cost / solve(net, "mst").cost for net in networks
    ]
    drawn = traces(page, "saving")
    assert drawn["IPK"]["y"][-1] == pytest.approx(sum(savings) / 30)
    assert drawn["Paper's range"]["base"] == [12.5]
    expect(page.locator(".notice")).to_contain_text("No method can reach that")
    expect(page.locator(".study-command")).to_be_in_viewport(ratio=1)

    rows = table(page).query("construct == 'ipk' and improve == 'es2'")
    pick(page, "Cost")
    assert traces(page, "cost")["IPK"]["y"][-1] == pytest.approx(rows["cost"].mean())
    pick(page, "Time")
    assert traces(page, "time")["IPK"]["x"][-1] == pytest.approx(rows["seconds"].mean())
    pick(page, "Table")
    expect(page.get_by_role("row", name="IPK + ES2")).to_contain_text(f"{max(savings):.2f}")


def test_an_outlier_opens_in_explore_and_the_page_is_as_it_was_on_return(page):
    enter(page, "First seed", 77)
    pick(page, "Spread")
    dots = traces(page, "spread")["IPP"]
    lowest = dots["y"].index(min(dots["y"]))
    seed, construct, *_ = dots["customdata"][lowest]
    box = page.locator(".scatterlayer .trace").nth(2).locator(".point").nth(lowest).bounding_box()
    centre = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(*centre)
    expect(page.locator(".hovertext")).to_contain_text(f"seed {seed}")
    page.mouse.click(*centre)

    page.wait_for_url(re.compile(f"random=uniform-10-{seed}-2d"))
    assert parse_qs(urlsplit(page.url).query)["construct"] == [construct]
    assert Drawn(page).points.tolist() == random_network(10, int(seed)).points.tolist()
    press(page, "Experiments", role="link")
    assert "IPP" in traces(page, "spread")
    expect(page.get_by_role("spinbutton", name="First seed")).to_have_value("77")


def test_a_run_outlasts_another_page_and_what_is_done_outlasts_stop_and_a_reload(page):
    set_sizes(page, "12, 60")
    choose(page, "Find the optimum", "No")
    enter(page, "Exponent", 3)
    enter(page, "Networks each", 500)
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("progressbar", name="Progress")).to_be_visible()
    expect(heading(page)).to_contain_text("of 60 sensors")
    press(page, "Theory", role="link", jobs=False)
    expect(page.get_by_role("progressbar", name="Progress")).to_be_visible()
    press(page, "Experiments", role="link", jobs=False)
    stop_job(page)
    expect(page.locator(".notice")).to_contain_text("The study stopped early: you stopped it.")
    before = table(page)
    page.reload()
    expect(page.locator(".notice")).to_contain_text(
        f"{len(before) // 15} of 1,000 networks are done."
    )
    settle(page)
    assert table(page).equals(before)
    assert "Paper's range" not in traces(page, "saving")

    count = before["seed"].max() + 1
    enter(page, "Networks each", count)
    press(page, "Continue")
    expect(heading(page)).to_have_text(f"{count} uniform networks of 60 sensors")
    after = table(page)
    assert len(after) == 2 * count * 15
    assert len(after.merge(before)) == len(before)
    pick(page, "n = 12")
    expect(heading(page)).to_contain_text("of 12 sensors")


def test_bad_settings_and_files_get_a_message_and_a_good_file_opens(page):
    set_sizes(page, "![a](b)")
    expect(page.locator(".notice.error")).to_contain_text("'![a](b)' is not one")
    pick(page, "The paper's")
    expect(page.get_by_role("textbox", name="Sensors")).to_have_value("10, 50, 100")
    expect(page.get_by_role("button", name="Run")).to_be_enabled()

    page.get_by_text("Open a CSV").click()
    upload(page, "bad.csv", SAMPLE.replace(b"ipk,es2", b"ipk,<b>x</b>"))
    expect(page.locator(".notice.error")).to_contain_text("Line 5: Unknown improver '<b>x</b>'")
    expect(heading(page)).to_have_text("30 uniform networks of 10 sensors")

    upload(page, "$x$ <i>.csv", SAMPLE + b"14,4,ms")
    expect(heading(page)).to_have_text("2 uniform networks of 14 sensors")
    expect(page.locator(".notice")).to_contain_text("From $x$ <i>.csv. Its last line was cut short")
    assert table(page).equals(pd.read_csv(io.BytesIO(SAMPLE)))


def test_every_view_shows_a_table_of_one_row(page):
    header, *lines = SAMPLE.splitlines(keepends=True)
    page.get_by_text("Open a CSV").click()
    upload(page, "one.csv", header + lines[-1])
    expect(heading(page)).to_have_text("1 uniform network of 14 sensors")
    for view in ("cost", "spread", "time", "saving"):
        pick(page, view.title())
        assert any(name.startswith("Optimum") for name in filter(None, traces(page, view)))
    pick(page, "Table")
    expect(page.get_by_role("row", name="Optimum")).to_contain_text("86.18M")
