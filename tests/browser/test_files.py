"""Files and links, in and out."""

import csv
import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
from PIL import Image
from playwright.sync_api import expect

from mpsc_core import Network, random_network, read_network, solve
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES
from mpsc_core.words import short
from mpsc_ui.scene import run_scene
from mpsc_ui.standalone import scene_html
from mpsc_ui.worksheet import worksheet_html
from tests.browser.driver import (
    Drawn,
    address,
    assert_draws,
    choose,
    downloaded,
    figure,
    press,
    settle,
    upload,
)
from tests.support import public_file

TOUR = EXAMPLES["tour"]
HOSTILE = ["=1+1", "<b>x</b>", "![a](b)", "$x$", "</script>", "<a href=//b>"]


def with_file(visit, name, data, **options):
    page = visit(**options)
    press(page, "File", "radio")
    upload(page, name, data)
    return page


def test_a_lecturer_steps_through_the_intel_lab(visit):
    path = public_file("intel_mote_locs.txt")
    page = with_file(visit, path.name, path.read_bytes())
    network = read_network(path)
    assert len(network) == 54
    assert_draws(page, network, solve(network, "ipk", ["es2"]).edges)
    for key in ("Home", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    assert_draws(page, network, [step.added[0] for step in solve(network, "ipk").steps[:2]])


def test_a_broken_file_names_its_line_and_the_network_stays(visit):
    page = with_file(visit, "broken.csv", b"x,y\n1,2\n3,oops\n5,6\n")
    expect(page.get_by_role("alert")).to_contain_text("ine 3")
    assert Drawn(page).points.tolist() == TOUR.network.points.tolist()


def test_columns_can_be_picked_beside_a_preview(visit):
    page = with_file(visit, "survey.csv", b"p,q,r,s,t\n1,9,20,7,3\n2,8,30,1,5\n4,6,50,2,9\n")
    press(page, "Choose columns")
    expect(page.get_by_role("dialog").get_by_test_id("stDataFrame")).to_be_visible()
    press(page, "x and y", "radio")
    choose(page, "x", "s")
    choose(page, "y", "q")
    press(page, "Read the file")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert Drawn(page).points.tolist() == [[7, 9], [1, 8], [2, 6]]


def test_the_app_asks_what_the_numbers_are_and_lets_the_user_change_it(visit):
    page = with_file(visit, "bare.txt", b"0 1 -60\n1 0 -70\n1 2 -50\n2 1 -50\n")
    sidebar = page.get_by_test_id("stSidebar")
    expect(sidebar).to_contain_text("list of links of unknown values")
    assert len(Drawn(page).points) == 12
    choose(page, "What are the links' numbers?", "Powers")
    expect(page.get_by_role("alert")).to_contain_text('"-60" is negative')
    choose(page, "What are the links' numbers?", "Gains or RSSI in dB")
    expect(sidebar).to_contain_text("3 sensors and 2 links, with gains or RSSI in dB")
    assert figure(page, "Cost") == short(2 * 10**7 + 10**5, 4)
    sidebar.get_by_text("Keep the two directions apart").click()
    expect(sidebar).to_contain_text("4 one-way links")
    settle(page)
    assert figure(page, "Cost") == short(10**6 + 10**7 + 10**5, 4)
    again = read_network(downloaded(page, "Save"))
    assert (again.values, again.weight(0, 1), again.weight(1, 0)) == ("gain", 1e6, 1e7)


def test_link_costs_show_weights_and_powers_instead_of_circles(visit):
    page = with_file(visit, "links.csv", b"source,target,weight\na,b,3\nb,a,4\nb,c,7\na,c,9\n")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("larger")
    drawn = Drawn(page)
    assert "ranges" not in drawn.paths
    assert sorted(drawn.traces["weights"]["text"]) == ["4", "7", "9"]
    assert sorted(drawn.traces["powers"]["text"]) == ["4", "7", "7"]


def test_names_stay_text_on_every_page_and_in_exports(visit):
    rows = "".join(f"{name},{3 * k},{k * k % 5}\n" for k, name in enumerate([*HOSTILE, HOSTILE[2]]))
    page = with_file(visit, "![a](b)$x$.csv", f"name,x,y\n{rows}".encode())
    markup = page.locator("img[src='b'], .katex, b:text-is('x'), .mpsc a, .mpsc tspan[style]")
    labels = page.locator(".mpsc .map text").all_text_contents()
    assert set(HOSTILE) <= set(labels)
    expect(page.get_by_test_id("stSidebar")).to_contain_text("![a](b)")
    press(page, "IPP", "radio")
    for name in HOSTILE[1:4]:
        choose(page, "Root", name)
        page.get_by_role("slider", name="Step").fill("1")
        expect(page.locator(".sentence")).to_contain_text(name)
        expect(markup).to_have_count(0)
    press(page, "Export")
    text = downloaded(page, "Sensors (CSV)").read_text(encoding="utf-8-sig")
    assert [row[0] for row in csv.reader(io.StringIO(text))][1] == "'=1+1"
    page.keyboard.press("Escape")
    press(page, "Compare", "link", jobs=False)
    press(page, "Two runs, step by step", "radio")
    expect(page.locator(".mpsc.pair")).to_contain_text("<b>x</b>")
    expect(markup).to_have_count(0)
    press(page, "Practice", "link")
    choose(page, "Network", "The network in Explore")
    for name in HOSTILE[1:4]:
        choose(page, "Pick a link by name", f"=1+1–{name}")
        expect(page.locator(".st-key-reply")).to_contain_text(name)
        expect(markup).to_have_count(0)


def test_a_crowded_map_names_only_the_sensors_of_the_step_and_as_text(visit):
    rows = "".join(f"<b>{k}</b>,{x},{y}\n" for k, (x, y) in enumerate(random_network(200).points))
    page = with_file(visit, "crowd.csv", f"name,x,y\n{rows}".encode())
    steps = solve(random_network(200), "ipk").steps
    for step in (199, 198):
        page.get_by_role("slider", name="Step").fill(str(step))
        Drawn(page)
        written = page.locator(".mpsc .map :is(.layers, .sensors) text").all_text_contents()
        assert set() < set(written) <= {f"<b>{u}</b>" for u in steps[step - 1].added[0]}


def test_a_saved_file_reopens_with_its_settings(visit):
    page = visit("?construct=ipp&improve=sweep,es1b&root=4&repeat=1&tries=1&random=ring-15-3-2.5d")
    before = Drawn(page)
    other = with_file(visit, "saved.json", downloaded(page, "Save").read_bytes())
    assert Drawn(other).paths == before.paths
    expect(other.locator(".mpsc h1")).to_contain_text("IPP + Sweep + ES1b")
    assert "root=4&repeat=1&tries=1" in address(other)


def test_the_address_reproduces_a_drawn_network_its_algorithms_and_the_step(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    press(page, "Add sensors")
    page.mouse.click(*Drawn(page).pixel(3, 12))
    press(page, "IPP", "radio")
    page.get_by_role("slider", name="Step").fill("5")
    press(page, "Share")
    assert page.evaluate("navigator.clipboard.readText()") == address(page)
    other = visit(address(page))
    assert len(Drawn(other).points) == 13
    assert Drawn(other).links("tree") == Drawn(page).links("tree")
    expect(other.locator(".sentence")).to_have_text(page.locator(".sentence").inner_text())
    damaged = visit(address(page)[:-9])
    expect(damaged.get_by_role("alert")).to_contain_text("This link is damaged")
    assert len(Drawn(damaged).points) == 12


def test_a_network_too_large_for_a_link_is_offered_as_a_file(visit):
    page = visit("?construct=mst&random=uniform-5-1-2d")
    press(page, "File", "radio")
    points = np.random.default_rng(0).random((900, 2)) * 1000
    upload(page, "large.csv", "".join(["x,y\n", *(f"{x},{y}\n" for x, y in points)]).encode())
    expect(page.get_by_text("too large for a link")).to_be_visible()
    expect(page.get_by_role("button", name="Share", exact=True)).to_be_hidden()


def test_exports_hold_the_result(visit, tmp_path):
    page = visit()
    press(page, "Export")
    run = run_recipe(TOUR.network, TOUR.recipe)
    graph = nx.read_graphml(downloaded(page, "GraphML"), node_type=int)
    assert {tuple(sorted(ends)) for ends in graph.edges} == set(run.edges)
    sheet = downloaded(page, "Worksheet").read_text(encoding="utf-8")
    assert sheet == worksheet_html(TOUR.network, TOUR.recipe)

    file = tmp_path / "run.html"
    file.write_bytes(downloaded(page, "one web page").read_bytes())
    alone = visit(file.as_uri(), offline=True)
    assert Drawn(alone).links("tree") == set()
    alone.keyboard.press("End")
    assert_draws(alone, TOUR.network, run.edges)
    alone.mouse.click(*Drawn(alone).pixel(3, 12))
    assert len(Drawn(alone).points) == 12


def test_an_exported_page_keeps_names_as_text(visit, tmp_path):
    network = Network.from_points([(3 * k, k * k % 5) for k in range(6)], names=HOSTILE)
    run = run_recipe(network, TOUR.recipe, explained=True)
    file = tmp_path / "run.html"
    file.write_text(scene_html(run_scene(run)), encoding="utf-8")
    page = visit(file.as_uri(), offline=True)
    Drawn(page)
    page.keyboard.press("End")
    assert figure(page, "Cost") == short(solve(network, "ipk", ["es2"]).cost, 4)
    assert set(HOSTILE) <= set(page.locator(".mpsc .map text").all_text_contents())


def test_a_step_saves_as_svg_and_png_with_its_layers_and_a_run_as_gif(visit):
    page = visit()
    page.keyboard.press("ArrowLeft")
    layers = len(Drawn(page).paths)
    page.get_by_text("Image").click()
    svg = ElementTree.parse(downloaded(page, "SVG"))
    assert len(svg.findall(".//*[@class='shape-group']")) == layers
    words = "".join(svg.getroot().itertext())
    assert all(text in words for text in ("step 14 of 15", "Swapping", "One-way", "Dropped"))
    page.get_by_text("Image").click()
    png = Image.open(downloaded(page, "PNG")).convert("RGB")
    assert png.size == (1920, 1440)
    assert (0x00, 0x9E, 0x73) in {colour for _, colour in png.getcolors(1 << 24)}

    page.get_by_text("Image").click()
    page.get_by_role("button", name="GIF").click()
    expect(page.get_by_role("dialog").get_by_role("img", name="The run")).to_be_visible()
    settle(page)
    button = page.get_by_role("button", name="Download the GIF")
    button.evaluate("button => button.onblur = () => (window.lostFocus = true)")
    assert Image.open(downloaded(page, "Download the GIF")).n_frames == 16
    assert not page.evaluate("window.lostFocus"), "Escape would not reach the dialog"
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    settle(page)
    press(page, "MST", "radio")
    expect(page.get_by_role("dialog")).to_have_count(0)
