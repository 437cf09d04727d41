"""Work survives a reload, a sleep and a restart, and long work goes on in the background."""

import re
import time

import numpy as np
from playwright.sync_api import expect

from mpsc_core import Network, random_network, solve
from tests.browser.driver import Drawn, address, press, settle, stop_job, upload
from tests.browser.proxy import proxy_to
from tools.driving import ROOT, free_port, serving, streamlit_command

LARGE = np.random.default_rng(1).random((260, 2)).tolist()
"""Too many digits for a link."""

LARGE_FILE = "\n".join(["x,y", *(f"{x!r},{y!r}" for x, y in LARGE)]).encode()


def arrive(page):
    page.locator(".st-key-address .mpsc").wait_for(state="attached")
    settle(page)
    return page


def reload(page):
    settle(page, jobs=False)
    page.reload()
    return arrive(page)


def remove_first_sensor(page):
    page.mouse.click(*Drawn(page).sensor(0), button="right")
    settle(page)


def assert_shows(page, points, title):
    expect(page.locator(".mpsc h1")).to_have_text(f"{title}{len(points)} sensors")
    assert Drawn(page).points.tolist() == points
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_reload_keeps_all_but_a_link_wins_and_tabs_stay_apart(visit, server):
    page = visit("?construct=mst&random=uniform-5-1-2d")
    small = random_network(5, 1).points.tolist()
    press(page, "File", "radio")
    upload(page, "large.csv", LARGE_FILE)
    press(page, "IPP", "radio")
    for key in ("Home", "ArrowRight", "ArrowRight"):
        page.locator(".mpsc .map").press(key)
    expect(page).to_have_url(re.compile(r"step=2&.*network=file$"))
    assert_shows(reload(page), LARGE, "IPP")
    assert Drawn(page).links("tree") | Drawn(page).links("added") == {
        step.added[0] for step in solve(Network.from_points(LARGE), "ipp").steps[:2]
    }

    # A duplicate starts from the same work, and then goes its own way.
    with page.expect_popup() as opened:
        page.evaluate("void window.open(location.href)")
    twin = arrive(opened.value)
    assert_shows(twin, LARGE, "IPP")
    press(twin, "Undo")
    assert_shows(twin, small, "MST")
    assert_shows(reload(page), LARGE, "IPP")

    twin.goto(address(page).replace("sum=", "sum=0"))
    expect(arrive(twin).get_by_role("alert")).to_contain_text("too large for a link")
    play = twin.get_by_role("button", name="Play", exact=True).bounding_box()
    assert play["y"] + play["height"] <= 768
    twin.close()

    page.goto(f"{server}/?construct=ipk&random=uniform-7-2-2d")
    assert_shows(arrive(page), random_network(7, 2).points.tolist(), "IPK")
    press(page, "Undo")
    assert_shows(page, LARGE, "IPP")


def test_behind_a_proxy_work_outlasts_a_sleep_and_a_restart(visit):
    port = free_port()
    command = [*streamlit_command(ROOT / "app.py", port), "--server.disconnectedSessionTTL=1"]
    points = random_network(9, 4).points.tolist()

    def wait_until(state):
        app = page.get_by_test_id("stApp")
        connected = "data-test-connection-state", "CONNECTED"
        (expect(app).to_have_attribute if state else expect(app).not_to_have_attribute)(*connected)

    with proxy_to(port) as proxy:
        with serving(command, port):
            page = visit(f"{proxy.url}/theory?part=twice")
            assert Drawn(page).links("tree")
            page.goto(f"{proxy.url}/?construct=ipk&random=uniform-9-4-2d")
            remove_first_sensor(arrive(page))
            with proxy.cut_off():
                wait_until(False)
                time.sleep(1.5)  # The server forgets the session after a second.
            wait_until(True)
            settle(page)
            press(page, "MST", "radio")
            assert_shows(page, points[1:], "MST")
            remove_first_sensor(page)
        wait_until(False)
        page.mouse.click(*Drawn(page).sensor(0), button="right")
        with serving(command, port):
            wait_until(True)
            settle(page)
            assert_shows(page, points[3:], "MST")
            for _ in range(3):
                press(page, "Undo")
            assert_shows(page, points, "MST")
            page.close()


def test_full_or_forbidden_storage_is_announced(visit, server):
    # Chromium remembers how much room a site has, so the quota is set before the app first asks.
    page = visit(f"{server}/_stcore/health", is_app=False)
    quota = {"origin": server, "quotaSize": 1}
    page.context.new_cdp_session(page).send("Storage.overrideQuotaForOrigin", quota)
    page.goto(f"{server}/?construct=mst&random=uniform-5-1-2d")
    expect(arrive(page).get_by_role("alert")).to_contain_text("storage is full")

    page.add_init_script("""Object.defineProperty(window, "indexedDB", {
      get() { throw new DOMException("No.", "SecurityError"); } })""")
    page.goto(f"{server}/?construct=mst&random=uniform-5-1-2d")
    expect(arrive(page).get_by_role("alert")).to_contain_text("storage is not available")
    remove_first_sensor(page)
    assert len(Drawn(page).points) == 4


def test_a_search_goes_on_elsewhere_and_says_why_it_stopped(visit):
    page = visit("?construct=mst&random=uniform-700-1-2d")
    progress, sidebar = page.locator(".st-key-jobs"), page.get_by_test_id("stSidebar")
    press(page, "Find the optimum", jobs=False)
    press(page, "Theory", "link", jobs=False)
    expect(progress).to_contain_text("The optimum lies between")
    press(page, "Explore", "link", jobs=False)
    stop_job(page)
    expect(sidebar).to_contain_text(re.compile("Not proven.*between.*you stopped it"))
    press(page, "Search again", jobs=False)
    expect(progress).to_be_visible()
    reload(page)
    expect(sidebar).to_contain_text(re.compile("Not proven.*between.*the page was reloaded"))


def test_progress_goes_on_after_a_request_for_it_is_lost(visit):
    page = visit("?construct=mst&random=uniform-2000-1-2d")
    press(page, "Find the optimum", jobs=False)
    page.evaluate("""() => new Promise((lost) => {
      const send = WebSocket.prototype.send;
      WebSocket.prototype.send = () => {
        WebSocket.prototype.send = send;
        setTimeout(lost, 500);
      };
    })""")
    status = page.locator(".st-key-jobs .status")
    expect(status).not_to_have_text(status.inner_text())
    stop_job(page)
