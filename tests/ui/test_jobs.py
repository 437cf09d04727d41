"""Background jobs, and the worker processes that do heavy work."""

import os
import threading
from itertools import count

import psutil
import pytest

from mpsc_core import InputError, random_network, solve
from mpsc_core.recipe import Recipe
from mpsc_ui.shell import jobs, runs, workers


def endless(report):
    for turn in count():
        report(f"Turn {turn}")


def refusing(report):
    raise InputError("No room.")


def ended(work, **options):
    job = jobs.Job("The study")
    job.begin(work, **options)
    job.wait(60)
    assert not job.running
    return job.reason


def test_a_job_says_why_it_stopped_early(monkeypatch):
    assert ended(lambda report: report("Nearly", 0.9)) == ""
    assert ended(refusing) == "The study stopped early: No room."
    assert "an error" in ended(lambda report: 1 / 0)
    monkeypatch.setattr(jobs, "ABSENT_SECONDS", 0)
    assert "lost its connection" in ended(endless, present=lambda: False)


def test_a_job_starts_only_when_the_one_that_it_replaces_has_ended():
    old, new, release, events = jobs.Job("Old"), jobs.Job("New"), threading.Event(), []

    def slow_to_stop(report):
        release.wait(60)
        events.append("old")
        endless(report)

    old.begin(slow_to_stop)
    old.stop()
    new.begin(lambda report: events.append("new"), after=old)
    new.wait(0.05)
    release.set()
    new.wait(60)
    assert (events, old.reason) == (["old", "new"], "Old stopped early: you stopped it.")


TASKS = """
import os

def pid(progress):
    print("This must not get among the replies.", flush=True)
    progress("half", 0.5)
    return os.getpid()

def fail(progress):
    raise KeyError("planted")

def crash(progress):
    os._exit(3)

def hang(progress):
    progress(os.getpid())
    while True:
        pass
"""


@pytest.mark.slow
def test_a_worker_reports_and_is_used_again_unless_it_crashes_or_hangs(tmp_path, monkeypatch):
    (tmp_path / "planted_tasks.py").write_text(TASKS)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(workers, "_idle", {False: [], True: []})
    import planted_tasks as tasks

    heard = []
    first = workers.call(tasks.pid, progress=lambda *details: heard.append(details))
    assert (first != os.getpid(), heard) == (True, [("half", 0.5)])
    with pytest.raises(KeyError, match="planted"):
        workers.call(tasks.fail, progress=print)
    assert workers.call(tasks.pid, progress=print) == first
    with pytest.raises(InputError, match="ended"):
        workers.call(tasks.crash, progress=print)

    def interrupt(pid):
        heard.append(psutil.Process(pid))
        raise TimeoutError

    with pytest.raises(TimeoutError):
        workers.call(tasks.hang, progress=interrupt)
    assert not psutil.wait_procs(heard[-1:], 60)[1]


@pytest.mark.slow
def test_a_run_is_the_same_wherever_it_is_made():
    recipe = Recipe("ipp", ("sweep",), root=3)
    here, heavy, queued = (random_network(size, 7) for size in (20, 130, 21))
    made = [runs.timed(network, recipe, lambda *_: None).run for network in (here, heavy)]
    with runs._here:
        made.append(runs.timed(queued, recipe, lambda *_: None).run)
    assert made == [solve(each, "ipp", "sweep", root=3) for each in (here, heavy, queued)]
    assert {run.title for run in made} == {"IPP + Sweep"}
