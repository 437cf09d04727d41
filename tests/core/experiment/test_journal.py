import re
from dataclasses import replace

import pytest

from mpsc_core import InputError
from mpsc_core.experiment.journal import journal
from mpsc_core.experiment.rows import read_sheet
from mpsc_core.experiment.run import run_study
from tests.core.experiment.made import SAMPLE, SAMPLE_STUDY, untimed

ROWS = list(read_sheet(SAMPLE).rows.values())


@pytest.fixture
def path(tmp_path):
    (tmp_path / "study.csv").write_bytes(SAMPLE)
    return tmp_path / "study.csv"


@pytest.mark.parametrize("tail", [b"", b"\0" * 40], ids=["kill", "power cut"])
def test_a_file_cut_at_any_byte_resumes_with_nothing_lost_or_doubled(path, monkeypatch, tail):
    monkeypatch.setattr("os.fsync", lambda _: None)
    for end in range(len(SAMPLE) + 1):
        path.write_bytes(SAMPLE[:end] + tail)
        with journal(path, SAMPLE_STUDY) as (done, append):
            assert len(done) == max(0, SAMPLE[: end + 1].count(b"\n") - 1)
            append(ROWS[len(done) :])
        assert path.read_bytes() == SAMPLE


def test_a_larger_study_keeps_the_rows_and_adds_its_own(path):
    larger = replace(SAMPLE_STUDY, sizes=(5, 14), instances=3, improvers=("sweep", "es2"))
    with journal(path, larger) as (done, append):
        run_study(larger, done, jobs=1, keep=append)
    assert path.read_bytes().startswith(SAMPLE)
    stored = read_sheet(path.read_bytes()).rows.values()
    assert untimed(stored) == untimed(run_study(larger, jobs=1))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"layout": "ring"}, "Line 2 .* layout is uniform, not ring"),
        ({"exponent": 2.0000001}, "Line 2 .* exponent is 2, not 2.0000001"),
        ({"problem": "strong"}, "Line 2 .* problem is symmetric, not strong"),
        ({"sizes": (20,)}, "Line 2 .* size, 14,"),
        ({"seed": 3}, "Line 2 .* seed, 2, is not from 3 to 4"),
        ({"instances": 1}, "Line 7 .* seed, 3,"),
        ({"improvers": ()}, r"Line 4 .* method, MST \+ ES2,"),
        ({"time_limit": None}, "Line 6 .* method, Optimum,"),
        ({"time_limit": 5}, "Line 6 .* time limit is 60 s, not 5 s"),
    ],
)
def test_rows_from_other_settings_are_refused_with_the_way_on(path, change, cause):
    path.write_bytes(SAMPLE + b"10,4,ms")
    message = f"{cause}.*{re.escape(SAMPLE_STUDY.command)}$"
    with pytest.raises(InputError, match=message), journal(path, replace(SAMPLE_STUDY, **change)):
        pass
    assert path.read_bytes() == SAMPLE + b"10,4,ms"


@pytest.mark.parametrize(
    "data",
    [b"my notes", b"x,y\n1,2", SAMPLE.replace(b"\n", b",\n"), SAMPLE.decode().encode("utf-16")],
    ids=["notes", "points", "another column", "another encoding"],
)
def test_a_file_that_is_not_ours_is_left_untouched(path, data):
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"study\.csv. Line 1"), journal(path, SAMPLE_STUDY):
        pass
    assert path.read_bytes() == data


def test_a_second_writer_is_refused_until_the_first_is_done(path):
    with (
        journal(path, SAMPLE_STUDY),
        pytest.raises(InputError, match="another experiment is writing"),
        journal(path, SAMPLE_STUDY),
    ):
        pass
    with journal(path, SAMPLE_STUDY) as (done, _):
        assert done == ROWS


@pytest.mark.parametrize(
    ("name", "cause"), [("no/a.csv", "folder does not exist"), ("a.xlsx", "must end in .csv")]
)
def test_an_unusable_path_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause), journal(tmp_path / name, SAMPLE_STUDY):
        pass
    assert not list(tmp_path.iterdir())
