"""Against a real scheduler and worker, started here on loopback."""

import math
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

import pytest

from mpsc_core import InputError
from mpsc_core.experiment import workers
from mpsc_core.experiment.run import run_study
from tests.core.experiment.made import ENDLESS, SMALL, untimed
from tools.driving import free_port


@contextmanager
def dask(*arguments):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    command += ["--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_cluster_gives_the_same_costs_and_its_failures_are_explained(monkeypatch, tmp_path):
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 120)
    with dask("scheduler", "--port", str(port)) as scheduler:
        monkeypatch.setattr(workers, "WORKER_SECONDS", 0.2)
        with pytest.raises(InputError, match="has no workers"):
            run_study(SMALL, scheduler=address)

        monkeypatch.setattr(workers, "WORKER_SECONDS", 120)
        with dask("worker", address, "--no-nanny", "--local-directory", str(tmp_path)):
            study = replace(SMALL, time_limit=math.inf)
            expected = untimed(run_study(study, jobs=1))
            assert untimed(run_study(study, scheduler=address)) == expected

            reports = count()

            def kill_once_under_way(_):
                if next(reports):  # The first report comes before the scheduler is called.
                    scheduler.kill()

            with pytest.raises(InputError, match="did not finish"):
                run_study(ENDLESS, scheduler=address, progress=kill_once_under_way)


def test_a_scheduler_that_does_not_answer_gets_a_message(monkeypatch):
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.3)
    with pytest.raises(InputError, match=r"No Dask scheduler at .* answered"):
        run_study(SMALL, scheduler=f"tcp://127.0.0.1:{free_port()}")


@pytest.mark.parametrize("address", ["", "nonsense://", "tcp://127.0.0.1", "tcp://127.0.0.1:port"])
def test_an_address_that_cannot_be_one_gets_a_message(address):
    with pytest.raises(InputError, match="tcp://HOST:8786"):
        run_study(SMALL, scheduler=address)


def test_a_malformed_address_leaves_no_client_running():
    before = set(threading.enumerate())
    with pytest.raises(InputError):
        run_study(SMALL, scheduler="tcp://127.0.0.1:port")
    assert "IO loop" not in {thread.name for thread in set(threading.enumerate()) - before}


def test_without_dask_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="cluster extra"):
        run_study(SMALL, scheduler=f"tcp://127.0.0.1:{free_port()}")
