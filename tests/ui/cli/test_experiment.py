import os
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pandas as pd
import psutil
import pytest

from mpsc_core.experiment.rows import read_sheet, study_of
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.study import Study
from mpsc_ui.cli import main
from tests.core.experiment.made import untimed
from tests.support import ROOT

COMMAND = (sys.executable, "-c", "from mpsc_ui.cli import main; main()", "experiment")


@pytest.fixture
def experiment(capsys, tmp_path, monkeypatch):
    """Run `mpsc experiment` in an empty folder; return the status and both outputs."""
    monkeypatch.chdir(tmp_path)

    def run(options):
        with pytest.raises(SystemExit) as ended:
            main(["experiment", *shlex.split(options)])
        return (ended.value.code, *capsys.readouterr())

    return run


def stored(path):
    return list(read_sheet(path.read_bytes()).rows.values())


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_it_writes_the_table_and_prints_its_means_beside_the_papers(experiment):
    status, out, _ = experiment("--sizes 10 --instances 10 --jobs 1 --output a.csv")
    table = pd.read_csv("a.csv")
    assert (status, len(table)) == (0, 150)
    costs = table.pivot(index="seed", columns=["construct", "improve"], values="cost")
    saving = 100 * (1 - costs["ipk", "es2"] / costs["mst", "none"])
    (line,) = (line.split() for line in out.splitlines() if line.startswith("IPK + ES2"))
    assert [line[3], line[6], line[7]] == [f"{x:.2f}" for x in saving.agg(["mean", "max", "std"])]
    assert "12.5–14.2" in out


def test_a_studys_command_runs_that_study_and_again_changes_nothing(experiment, tmp_path):
    study = Study((5, 7), 2, "ring", 2.5, 4, ("gfc",), ("es", "efs"), time_limit=7.5)
    options = study.command.removeprefix("mpsc experiment") + " --jobs 1 -o a.csv"
    _, first, _ = experiment(options)
    data = (tmp_path / "a.csv").read_bytes()
    assert study_of(stored(tmp_path / "a.csv")) == study
    assert experiment(options)[:2] == (0, first)
    assert (tmp_path / "a.csv").read_bytes() == data

    status, _, err = experiment(options + " --exponent 3")
    assert status == 2
    assert "its exponent is 2.5, not 3" in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--sizes ten", "'ten' is not one"),
        ("--instances 0", "number of networks"),
        ("--improve es3", "Unknown improver 'es3'"),
        ("--jobs 0", "number of jobs"),
        ("--jobs 2 --scheduler x", "not both"),
        ("--time-limit 5", "give --exact too"),
        ("--exact --time-limit nan", "time limit"),
    ],
)
def test_bad_options_exit_with_2_before_a_file_is_made(experiment, tmp_path, options, cause):
    status, out, err = experiment(f"{options} --output a.csv")
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in err


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_run_leaves_no_worker_and_resumes(experiment, tmp_path, how):
    path = tmp_path / "a.csv"
    study = Study(sizes=(30,), instances=30, constructors=("ipk",), improvers=("es2",))
    options = f"{study.command.removeprefix('mpsc experiment')} -o {shlex.quote(str(path))}"
    # Many more networks are asked for at first, so that the run cannot end before the signal.
    command = [*COMMAND, *shlex.split(options), "--instances", "5000", "--jobs", "2"]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as process:
        try:
            until(lambda: path.exists() and path.read_bytes().count(b"\n") > 4)
            children = psutil.Process(process.pid).children()
        finally:
            process.send_signal(how)
        until(lambda: all(map(has_ended, children)))
        said = process.stderr.read()
    assert len(children) >= 2
    if how == signal.SIGTERM:
        assert (process.returncode, said) == (
            130,
            f"Stopped. The same command resumes from {path}.\n",
        )

    before = stored(path)
    count = max(row.seed for row in before) + 2
    assert experiment(f"{options} --instances {count} --jobs 1")[0] == 0
    assert stored(path)[: len(before)] == before
    assert untimed(stored(path)) == untimed(run_study(replace(study, instances=count), jobs=1))


def test_ctrl_c_while_the_workers_start_prints_no_traceback():
    options = {"cwd": ROOT, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    # A shell starts its background jobs deaf to Ctrl+C, and their children inherit that.
    options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*COMMAND, "--jobs", "2"], **options) as process:

        def importing():
            workers = (c for c in psutil.Process(process.pid).children() if not has_ended(c))
            return any("LokyProcess" in str(c.cmdline()) and c.cpu_times().user for c in workers)

        try:
            until(importing)
        finally:
            os.killpg(process.pid, signal.SIGINT)
        assert process.communicate()[1] == "Stopped.\n"
    assert process.returncode == 130
