import math
from contextlib import suppress
from dataclasses import replace

import psutil
import pytest

from mpsc_core import InputError, optimum, random_network, solve
from mpsc_core.experiment import measure
from mpsc_core.experiment.methods import OPTIMUM
from mpsc_core.experiment.rows import header_line, read_sheet, to_lines
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.study import Study
from tests.core.experiment.made import ENDLESS, SMALL, untimed


class Stop(Exception):
    pass


def workers():
    found = []
    for child in psutil.Process().children():
        with suppress(psutil.NoSuchProcess):  # A child of another test may end at any moment.
            if "LokyProcess" in " ".join(child.cmdline()):
                found.append(child)
    return found


def test_each_row_is_what_the_library_gives_for_its_network():
    study = replace(SMALL, layout="clustered", exponent=3, seed=7, time_limit=math.inf)
    rows = run_study(study, jobs=1)
    assert sorted(row.key for row in rows) == sorted(
        (n, seed, method) for n in (6, 9) for seed in (7, 8, 9) for method in study.methods
    )
    for row in rows:
        network = random_network(row.n, row.seed, "clustered", 3)
        assert row.mst_cost == solve(network, "mst").cost
        if row.method == OPTIMUM:
            assert row.cost == row.lower_bound == optimum(network).cost
        else:
            assert row.cost == solve(network, row.construct, row.method.stages[1:]).cost


def test_a_network_that_is_not_proven_keeps_its_row_and_its_bound():
    *_, row = run_study(Study((40,), 1, improvers=(), time_limit=0), jobs=1)
    assert row.method == OPTIMUM
    assert 0 < row.lower_bound < row.cost


def test_a_rough_tree_far_dearer_than_the_mst_can_be_stored_and_read_again(monkeypatch):
    monkeypatch.setattr("mpsc_core.exact.two_way.search.PROOF_SENSORS", 20)
    rows = run_study(Study((200,), 1, "ring", 4, improvers=(), time_limit=0), jobs=1)
    assert rows[-1].cost > 2 * rows[-1].mst_cost
    assert list(read_sheet((header_line() + to_lines(rows)).encode()).rows.values()) == rows


def test_any_number_of_workers_gives_the_same_costs_and_none_stays_behind():
    assert untimed(run_study(SMALL, jobs=3)) == untimed(run_study(SMALL, jobs=1))
    assert workers() == []


def test_only_what_is_missing_is_run_and_progress_counts_the_rest_as_done():
    rows = run_study(SMALL, jobs=1)
    new, heard = [], []
    whole = run_study(SMALL, rows[:9], jobs=1, keep=new.extend, progress=heard.append)
    assert untimed(new) == untimed(rows[9:])
    assert whole == rows[:9] + new
    assert list(dict.fromkeys(heard)) == [2, 3, 4, 5, 6]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_run_stops_in_the_middle_of_a_network_and_keeps_what_is_done(jobs):
    kept, busy = [], []

    def progress(done):
        if done:
            busy.append(workers())
        if len(busy) == 3:
            raise Stop

    with pytest.raises(Stop):
        run_study(ENDLESS, jobs=jobs, keep=kept.extend, progress=progress)
    assert [row.n for row in kept] == [5, 5]
    assert (len(busy[0]), workers()) == (0 if jobs == 1 else 2, [])


def test_a_run_can_be_stopped_while_it_finds_the_mst_to_compare_with(monkeypatch):
    def stop():
        raise Stop

    monkeypatch.setattr(measure, "_warm_up", lambda *_: pytest.fail("The MST was not stopped."))
    with pytest.raises(Stop):
        measure.measure(measure.Task(SMALL, 9, 1, SMALL.methods, {}), stop)


def test_a_worker_that_dies_gets_a_message():
    killed = []

    def progress(done):
        if done and not killed:
            killed.append(workers()[0])
            killed[0].kill()

    with pytest.raises(InputError, match="worker process died"):
        run_study(ENDLESS, jobs=2, progress=progress)
