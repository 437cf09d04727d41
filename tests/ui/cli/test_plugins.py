import json
import shlex
import shutil

import pandas as pd
import pytest

from mpsc_core import optimum, random_network, solve
from mpsc_core.driver.plugins import VARIABLE, use_plugins
from mpsc_core.experiment.rows import read_sheet, study_of
from mpsc_core.experiment.statistics import summarise, to_table
from mpsc_core.registry import constructors
from mpsc_ui.cli import main
from tests.support import ROOT, powers_of

MARKS = "from mpsc_core import Move, constructor, improver\n"
HUB = """
print("loading")
@constructor(title="[b]Hub", problems=["symmetric", "broadcast"])
def Hub(forest, context):
    print("running")
    for v in range(1, len(forest.network)):
        yield Move([(0, v)])
"""
FLAKY = """
@improver
def flaky(forest, context):
    if len(forest.network) == 7:
        yield 1 / 0
"""


@pytest.fixture
def mpsc(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(VARIABLE, "")
    shutil.copy(ROOT / "examples/plugin.py", tmp_path)
    (tmp_path / "hub.py").write_text(MARKS + HUB)
    (tmp_path / "flaky.py").write_text(MARKS + FLAKY)
    points = random_network(7, seed=1).points
    (tmp_path / "net.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))

    def run(arguments):
        with pytest.raises(SystemExit) as stop:
            main(shlex.split(arguments))
        return (stop.value.code, *capsys.readouterr())

    yield run
    use_plugins([])


def test_solve_runs_a_plugin_whose_prints_stay_out_of_json(mpsc):
    status, out, err = mpsc("solve net.csv --plugin hub.py --construct Hub --json -o run.html")
    star = powers_of(random_network(7, seed=1), [(0, v) for v in range(1, 7)])
    assert (status, json.loads(out)["powers"]) == (0, star)
    assert err.split()[:2] == ["loading", "running"]
    out = mpsc("solve net.csv --plugin hub.py --construct hub --problem broadcast")[1]
    assert f"[b]Hub {star[0]:,.0f}" in " ".join(out.split())
    assert "Unknown constructor 'hub'" in mpsc("solve net.csv --construct hub")[2]


def test_the_example_plugin_runs_beside_ours_on_workers(mpsc, tmp_path):
    options = "--plugin plugin.py --sizes 9 --instances 3 --exact --jobs 2 -o a.csv"
    status, out, _ = mpsc(f"experiment {options}")
    assert status == 0
    assert "MST + First swap" in out
    costs = pd.read_csv("a.csv").pivot(
        index="seed", columns=["construct", "improve"], values="cost"
    )
    assert costs.shape == (3, 4 * 6 + 1)
    for seed, row in costs.iterrows():
        network = random_network(9, seed)
        own = solve(network, "smallest_first", "first_swap").cost
        assert row["smallest_first", "none"] >= row["smallest_first", "first_swap"] == own
        assert own >= row["optimum", "none"] == optimum(network).cost
    assert costs["mst", "first_swap"].sum() < costs["mst", "none"].sum()

    rows = list(read_sheet((tmp_path / "a.csv").read_bytes()).rows.values())
    again = study_of(rows).command.removeprefix("mpsc ")
    assert mpsc(f"{again} -o a.csv")[:2] == (0, out)
    use_plugins([])
    assert "smallest_first + first_swap" in [m.title for m in summarise(to_table(rows))[9]]


def test_a_failing_plugin_gets_a_message_and_spoils_no_other_result(mpsc):
    cause = "Algorithm 'flaky' failed: ZeroDivisionError: division by zero (flaky.py, line 6)"
    assert mpsc("solve net.csv --plugin flaky.py --improve flaky") == (2, "", f"Error: {cause}\n")
    options = "--sizes 6,7 --instances 2 --construct mst --improve es,flaky --jobs 1"
    status, out, err = mpsc(f"experiment --plugin flaky.py {options}")
    assert (status, err.count(cause)) == (1, 1)
    assert "on the network of 7 sensors with seed 1" in err
    assert (out.count("MST + ES"), out.count("MST + flaky")) == (2, 1)
    assert "2 networks of 7 sensors" in out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "No such file"),
        ("def broken(:", "SyntaxError"),
        ("\nimport absent_module", "No module named 'absent_module' (bad.py, line 2)"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("x = 1", "No function in it is marked"),
        (MARKS + HUB + HUB.replace("Hub", "ipk"), "The name 'ipk' is taken"),
        (MARKS + HUB.replace("Hub(", "optimum("), "The name 'optimum' is taken"),
        (MARKS + "f = improver(lambda forest, context: [])", "Define it with def"),
    ],
    ids=lambda value: "",
)
def test_a_plugin_that_cannot_be_loaded_is_named_and_adds_nothing(mpsc, tmp_path, text, cause):
    before = constructors()
    if text:
        (tmp_path / "bad.py").write_text(text)
    status, out, err = mpsc("solve net.csv --plugin bad.py")
    assert (status, out, constructors()) == (2, "", before)
    assert "Cannot load the plug-in bad.py" in err
    assert cause in err
