import json
import subprocess
import sys
import tomllib

import networkx as nx
import pytest

from mpsc_core import random_network, solve
from mpsc_core.formats.saved import save
from mpsc_core.recipe import Recipe
from mpsc_ui.cli import main
from tests.support import ROOT

NETWORK = random_network(20, seed=3)


@pytest.fixture
def mpsc(capsys, tmp_path, monkeypatch):
    """Run `mpsc solve` in a folder that holds net.txt; return the status and both outputs."""
    monkeypatch.chdir(tmp_path)
    lines = (f"{i + 1} {x} {y}\n" for i, (x, y) in enumerate(NETWORK.points))
    (tmp_path / "net.txt").write_text("".join(lines))

    def run(arguments):
        with pytest.raises(SystemExit) as stop:
            main(["solve", *arguments.split()])
        return (stop.value.code, *capsys.readouterr())

    return run


def test_json_is_alone_on_standard_output_and_notes_go_to_standard_error(mpsc):
    status, out, err = mpsc(
        "net.txt --json --construct ipp --root 4 --improve sweep --improve ES2 --repeat --seed 2"
    )
    run, printed = solve(NETWORK, "ipp", ["sweep", "es2"], root=4, repeat=True), json.loads(out)
    assert (status, printed["cost"], printed["powers"]) == (0, run.cost, list(run.powers))
    assert printed["edges"] == [list(edge) for edge in run.edges]
    assert (printed["root"], printed["repeat"], printed["seed"]) == (4, True, 2)
    assert err.startswith("Note: Read names from column 1")


def test_the_table_shows_the_cost_beside_that_of_mst(mpsc):
    status, out, _ = mpsc("net.txt --improve es2")
    assert status == 0
    for run in (solve(NETWORK, "mst"), solve(NETWORK, "ipk", "es2")):
        assert f"{run.cost:,.0f}" in out


def test_exact_reports_the_optimum_or_a_bound(mpsc):
    best = json.loads(mpsc("net.txt --construct mst --exact --json")[1])
    assert best["proven"]
    assert best["lower_bound"] == best["cost"] < best["heuristic_cost"]
    hurried = json.loads(mpsc("net.txt --improve es2 --exact --time-limit 0 --json")[1])
    assert hurried["lower_bound"] <= best["cost"] <= hurried["cost"] <= hurried["heuristic_cost"]
    assert "not proven" in mpsc("net.txt --exact --time-limit 0")[1]


def test_saved_settings_are_defaults_that_flags_overrule(mpsc, tmp_path):
    network = random_network(9, seed=1, exponent=3)
    (tmp_path / "saved.json").write_bytes(save(network, Recipe("ipp", ("es",), root=2)))
    keys = ("construct", "improve", "root", "exponent")
    printed = json.loads(mpsc("saved.json --json")[1])
    assert [printed[key] for key in keys] == ["ipp", ["es"], 2, 3]
    printed = json.loads(mpsc("saved.json --json --improve none --root 0 --exponent 2")[1])
    assert [printed[key] for key in keys] == ["ipp", [], 0, 2]


def test_flags_pick_columns_and_coordinates(mpsc, tmp_path):
    (tmp_path / "odd.csv").write_text("a,b,c\n0,0,5\n0,1,7\n")
    assert mpsc("odd.csv")[0] == 2
    assert json.loads(mpsc("odd.csv --json --x b --y 3 --exponent 2")[1])["powers"] == [5, 5]
    assert json.loads(mpsc("odd.csv --json --source a --target b --weight c")[1])["cost"] == 14
    on_earth = mpsc("odd.csv --json --x a --y b --name c --coordinates latlon --exponent 1")[1]
    assert json.loads(on_earth)["cost"] == pytest.approx(2 * 110_574, rel=1e-4)
    assert json.loads(on_earth)["names"] == ["5", "7"]


def test_another_problem_has_its_own_baseline_and_optimum(mpsc, tmp_path):
    (tmp_path / "line.csv").write_text("x,y\n0,0\n1,0\n3,0\n-2,0")
    printed = json.loads(mpsc("line.csv --problem broadcast --root 1 --exact --json")[1])
    assert (printed["problem"], printed["cost"], printed["proven"]) == ("broadcast", 8, True)
    assert sorted(receiver for _, receiver in printed["edges"]) == [0, 2, 3]
    out = " ".join(mpsc("line.csv --problem strong --construct mst --exact")[1].split())
    assert "every sensor reaches every other MST 16 Optimum 16 0.00% below MST, proven" in out
    assert "is for the problem symmetric" in mpsc("line.csv --problem strong --improve es2")[2]


def test_measured_gains_keep_their_directions_and_give_each_radios_level(mpsc, tmp_path):
    (tmp_path / "links.txt").write_text("from,to,v\na,b,-62\nb,a,-72\nb,c,-80\nc,b,-77\n")
    flags = "links.txt --weight v --source from --target to --values gain --radio cc2420 --margin 5"
    # A link needs -95 + 5 + its loss, in dBm.
    printed = json.loads(mpsc(f"{flags} --directed --json")[1])
    assert (printed["dbm"], printed["powers"]) == ([-25, -10, -10], [8.5, 11.2, 11.2])
    assert json.loads(mpsc(f"{flags} --json")[1])["dbm"] == [-15, -10, -10]
    out = " ".join(mpsc(f"{flags} --directed")[1].split())
    for text in ("a 8.5 −25", "These levels 30.9 mA", "works 33.6 mA", "0 dBm 52.2 mA", "battery"):
        assert text in out
    own = f"{flags} --radio=-20:3,0:7 --sensitivity -100 --json"
    assert json.loads(mpsc(own)[1])["powers"] == [3, 7, 7]


def test_the_version_is_the_packages(capsys):
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["--version"])
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert capsys.readouterr().out == f"mpsc {version}\n"


def test_the_extension_picks_the_output(mpsc, tmp_path):
    def written(name):
        assert mpsc(f"net.txt --output {name}")[0] == 0
        return (tmp_path / name).read_text(encoding="utf-8")

    cost = solve(NETWORK).cost
    assert written("out.CSV").startswith("name,x,y,power,range")
    assert written("out-links.csv").startswith("source,target,weight")
    assert json.loads(written("out.json"))["cost"] == cost
    assert json.loads(written("trace.json"))[-1]["cost"] == cost
    assert nx.parse_graphml(written("out.graphml")).graph["cost"] == cost


def test_html_output_is_a_page(mpsc, tmp_path):
    assert mpsc("net.txt --output run.html")[0] == 0
    assert (tmp_path / "run.html").read_bytes().lower().startswith(b"<!doctype html")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("absent.csv", "Cannot read absent.csv"),
        (".", "Cannot read"),
        ("net.txt --construct best", "Choose from mst"),
        ("net.txt --improve mst", "Unknown improver"),
        ("net.txt --root 20", "from 0 to 19"),
        ("net.txt --seed -1", "seed"),
        ("net.txt --exponent nan", "from 1 to 6"),
        ("net.txt --exponent two", "--exponent"),
        ("net.txt --coordinates polar", "polar"),
        ("net.txt --exact --time-limit -1", "time limit"),
        ("net.txt --time-limit 5", "give --exact too"),
        ("net.txt --problem weak", "Unknown problem 'weak'"),
        ("net.txt --margin 5", "--margin is for a radio"),
        ("net.txt --radio cc1", "Unknown radio"),
        ("net.txt --radio 0:a", "as dBm:mA"),
        ("net.txt --radio cc2420 --margin -1", "fade margin"),
        ("net.txt --radio cc2420", "falls short for 4 by 41.4 dB"),
        ("net.txt --output out.pdf", "must end in"),
        ("net.txt --output nowhere/out.csv", "folder does not exist"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(mpsc, arguments, message):
    status, out, err = mpsc(arguments + " --json")
    assert (status, out) == (2, "")
    assert message in err


def test_the_input_is_not_overwritten(mpsc, tmp_path):
    (tmp_path / "net.csv").write_text("0,0\n3,4")
    assert mpsc("net.csv --output ./net.csv")[0] == 2
    assert (tmp_path / "net.csv").read_text() == "0,0\n3,4"


def test_names_stay_text_in_the_terminal(mpsc, tmp_path):
    names = ["[red]a[/b]", ":smile:", "\x1b[2Jx", "\x1b[2Jx", "a\u202eb"]
    records = [{"name": name, "x": i, "y": 0} for i, name in enumerate(names)]
    (tmp_path / "odd.json").write_text(json.dumps(records))
    status, out, err = mpsc("odd.json")
    assert status == 0
    assert all(text in out for text in ("[red]a[/b]", ":smile:", r"\x1b[2Jx", r"a\u202eb"))
    assert r"\x1b[2Jx (2)" in err
    assert "\x1b" not in out + err


def test_solving_a_small_table_loads_no_heavy_library():
    script = (
        "import atexit, sys; from mpsc_ui.cli import main;"
        "atexit.register(lambda: print(*sys.modules)); main()"
    )
    sample = "tests/core/formats/samples/testbed.json"
    command = [sys.executable, "-c", script, "solve", sample, "--improve", "es2"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    heavy = {"streamlit", "plotly", "pandas", "scipy", "pyproj", "openpyxl", "highspy", "joblib"}
    loaded = set(done.stdout.split())
    assert "numpy" in loaded
    assert not heavy & loaded
