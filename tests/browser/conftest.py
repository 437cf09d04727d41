"""The real app in a real Chromium. Without one these tests fail; they never skip."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PATIENCE_MS, WATCH_REQUESTS, settle
from tools.driving import chromium, serving

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def server():
    with serving() as url:
        yield url


@pytest.fixture(scope="package")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, server):
    """Open a path of the app, or a whole URL, as a new user at 1366 x 768.

    The test fails if the page throws an error or asks anything of another host.
    """
    contexts, faults = [], []

    def open_page(path="", is_app=True, **options):
        url = path if "://" in path else f"{server}/{path}"
        own = ("/".join(url.split("/")[:3]) + "/", "data:", "blob:")
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(WATCH_REQUESTS)
        context.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.stack[:300]))
        page.on("console", lambda line: "BidiComponent" in line.text and faults.append(line.text))
        page.goto(url)
        if is_app and not url.startswith("file:"):
            page.locator(".st-key-address .mpsc").wait_for(state="attached")
            settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
