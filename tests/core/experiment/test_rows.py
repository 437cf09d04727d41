import contextlib
import io
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import InputError, optimum, random_network, solve
from mpsc_core.experiment.rows import COLUMNS, header_line, read_sheet, study_of, to_lines
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.study import Study
from tests.core.experiment.made import SAMPLE, SAMPLE_STUDY, untimed


def rows_of(data):
    return list(read_sheet(data).rows.values())


def changed(line, **cells):
    lines = [text.split(",") for text in SAMPLE.decode().splitlines()]
    for column, value in cells.items():
        lines[line - 1][COLUMNS["1"].index(column)] = value
    return "".join(",".join(line) + "\n" for line in lines).encode()


def test_the_version_1_sample_opens_and_its_study_gives_the_same_costs():
    rows = rows_of(SAMPLE)
    assert study_of(rows) == SAMPLE_STUDY
    assert untimed(rows) == untimed(run_study(SAMPLE_STUDY, jobs=1))


def test_the_version_2_sample_opens_and_its_study_gives_the_same_costs():
    data = (Path(__file__).parent / "version2.csv").read_bytes()
    rows = rows_of(data)
    assert study_of(rows) == Study((8,), 2, "uniform", 2, 1, ("mst", "bip"), (), 60, "broadcast")
    assert untimed(rows) == untimed(run_study(study_of(rows), jobs=1))
    assert (header_line("broadcast") + to_lines(rows)).encode() == data
    for row in rows:
        network = random_network(8, row.seed)
        assert row.mst_cost == solve(network, "mst", problem="broadcast").cost
        if row.construct == "optimum":
            assert row.cost == optimum(network, problem="broadcast").cost
    with pytest.raises(InputError, match="Line 3: Its problem is strong"):
        read_sheet(b"strong".join(data.rsplit(b"broadcast", 5)))


def test_rows_come_back_exactly():
    study = Study((7,), 2, "ring", 5.1, improvers=(), time_limit=float("inf"))
    rows = run_study(study, jobs=1)
    assert rows_of((header_line() + to_lines(rows)).encode()) == rows
    assert study_of(rows) == study


def test_pandas_reads_every_method_and_what_it_saves_opens_again():
    table = pd.read_csv(io.BytesIO(SAMPLE))
    assert table.groupby(["construct", "improve"]).ngroups == 5
    saved = table[list(reversed(COLUMNS["1"]))].assign(note="a, b").to_csv(lineterminator="\r\n")
    assert rows_of(saved.encode("utf-8-sig")) == rows_of(SAMPLE)


def test_a_line_cut_anywhere_is_left_out_and_never_misread():
    rows = rows_of(SAMPLE)
    for end in range(len(header_line()), len(SAMPLE) + 1):
        sheet = read_sheet(SAMPLE[:end])
        assert list(sheet.rows.values()) == rows[: SAMPLE[: end + 1].count(b"\n") - 1]
        assert sheet.torn == (b"\n" not in SAMPLE[end - 1 : end + 1])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "Line 1: .* lacks n, seed"),
        (b"x,y\n1,2\n", "Line 1: This is not .* an experiment"),
        (SAMPLE.replace(b"version", b"version,cost"), "Line 1: The column cost appears more"),
        (SAMPLE + b"10,4,mst\n", "Line 12: The header has 12 cells, but this line has 3"),
        (SAMPLE + b"x" * 200_000 + b"\n", "Line 12: It is not CSV"),
        (SAMPLE + SAMPLE.splitlines(True)[2], "Line 12: It repeats .* line 3"),
        (changed(3, version="3"), "Line 3: Its version is '3'"),
        (changed(3, version="2"), "Line 3: .* lacks the column problem"),
        (changed(3, construct="es2"), "Line 3: Unknown constructor"),
        (changed(3, n="ten"), "Line 3: Its n must be a whole number"),
        (changed(3, seed="-1"), "Line 3: Its seed must"),
        (changed(3, construct="=1+1"), "Line 3: Unknown constructor"),
        (changed(3, improve=""), "Line 3: Unknown improver"),
        (changed(6, improve="es2"), "Line 6: Unknown improver"),
        *((changed(3, cost=x), "Line 3: Its cost must") for x in ("", "nan", "inf", "-1", "1e30")),
        (changed(3, seconds="1e999"), "Line 3: Its seconds must"),
        (changed(6, lower_bound="1e12"), "Line 6: Its lower_bound must"),
        (changed(3, exponent="9"), "Line 3: The exponent must"),
        (changed(3, exponent="3"), "Line 3: Its exponent is 3, but that of line 2 is 2"),
        (changed(3, layout="ring"), "Line 3: Its layout is ring"),
        (changed(3, mst_cost="1e9"), "Line 3: Its mst_cost is"),
        (changed(11, time_limit="5"), "Line 11: Its time_limit is 5, but that of line 6 is 60"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_table_is_refused_with_its_line_and_cause(data, message):
    with pytest.raises(InputError, match=message):
        read_sheet(data)


@given(st.integers(0, len(SAMPLE)), st.integers(0, 20), st.binary(max_size=8))
def test_any_damage_gives_rows_that_can_be_written_again_or_an_input_error(at, length, noise):
    rows = []
    with contextlib.suppress(InputError):
        rows = rows_of(SAMPLE[:at] + noise + SAMPLE[at + length :])
    assert rows_of((header_line() + to_lines(rows)).encode()) == rows
