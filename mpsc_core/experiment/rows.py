"""A study's results, one row for each network and method, and their CSV.

The CSV is a stored format: every version must stay readable. The version is the last column, so a
line that was cut short never reads as a whole one. Version 2 adds the column `problem`; a study of
two-way links needs none, and is written as version 1.
"""

import csv
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.experiment.methods import ALONE, OPTIMUM, Method, checked_name, methods_in_order
from mpsc_core.experiment.study import MAX_SEED, Study, exactly
from mpsc_core.formats.readers.text import decode, numbered_lines
from mpsc_core.network.layouts import LAYOUTS
from mpsc_core.network.network import MAX_SENSORS, checked_exponent
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.words import listing

_LARGEST = 1e100
"""Far above any cost on the grid, and still safe to square."""


class Row(NamedTuple):
    """One method's result on one network. Only the optimum has a bound and a time limit."""

    n: int
    seed: int
    construct: str
    improve: str
    cost: float
    seconds: float
    mst_cost: float
    lower_bound: float | None
    time_limit: float | None
    layout: str
    exponent: float
    problem: str = SYMMETRIC

    @property
    def method(self) -> Method:
        """What was run."""
        return Method(self.construct, self.improve)

    @property
    def key(self) -> tuple[int, int, Method]:
        """What no two rows of a study share."""
        return self.n, self.seed, self.method


COLUMNS = {"1": (*Row._fields[:-1], "version"), "2": (*Row._fields, "version")}
"""The columns of each version."""


class Sheet(NamedTuple):
    """A CSV's rows by the number of their line, and whether its last line was cut short."""

    rows: dict[int, Row]
    torn: bool


def in_order(rows: Iterable[Row]) -> list[Row]:
    """Sort rows by size, seed and method."""
    listed = list(rows)
    order = methods_in_order(row.method for row in listed)
    return sorted(listed, key=lambda row: (row.n, row.seed, order.index(row.method)))


def header_line(problem: str = SYMMETRIC) -> str:
    """Write the first line of a CSV for this problem."""
    return ",".join(COLUMNS[_version(problem)]) + "\n"


def to_lines(rows: Iterable[Row]) -> str:
    """Write rows as lines of the CSV. No cell ever needs quotes."""
    lines = []
    for row in rows:
        version = _version(row.problem)
        lines.append(",".join([*map(_cell, row[: len(COLUMNS[version]) - 1]), version]) + "\n")
    return "".join(lines)


def read_sheet(data: bytes) -> Sheet:
    """Read a study's CSV, or raise InputError with the line and the cause."""
    text, _ = decode(data)
    lines = numbered_lines(text)
    number, header = next(lines, (1, ""))
    unended = text.count("\n") + 1
    rows: dict[int, Row] = {}
    try:
        columns = _columns(header)
    except InputError as error:
        raise InputError(f"Line {number}: {error}") from None
    for number, line in lines:
        try:
            cells = _split(line)
            if number == unended and (len(cells) < len(columns) or line.endswith(",")):
                return _consistent(Sheet(rows, torn=True))
            if any(cells):
                rows[number] = _row(columns, cells)
        except InputError as error:
            raise InputError(f"Line {number}: {error}") from None
    return _consistent(Sheet(rows, torn=False))


def misfit(row: Row, study: Study) -> str:
    """Say why the study would not give this row; the empty string if it would."""
    if row.problem != study.problem:
        return f"its problem is {row.problem}, not {study.problem}"
    if row.layout != study.layout:
        return f"its layout is {row.layout}, not {study.layout}"
    if row.exponent != study.exponent:
        return f"its exponent is {exactly(row.exponent)}, not {exactly(study.exponent)}"
    if row.n not in study.sizes:
        return f"its size, {row.n}, is not among the sizes asked for"
    if row.seed not in study.seeds:
        return f"its seed, {row.seed}, is not from {study.seeds[0]} to {study.seeds[-1]}"
    if row.method not in study.methods:
        return f"its method, {row.method.title}, is not among those asked for"
    if row.method == OPTIMUM and row.time_limit != study.time_limit:
        return f"its time limit is {_cell(row.time_limit)} s, not {_cell(study.time_limit)} s"
    return ""


def study_of(rows: Sequence[Row]) -> Study:
    """Return the smallest study that gives all these rows."""
    if not rows:
        raise InputError("There are no results under the header.")
    seeds = [row.seed for row in rows]
    return Study(
        sizes=tuple({row.n for row in rows}),
        instances=max(seeds) - min(seeds) + 1,
        layout=rows[0].layout,
        exponent=rows[0].exponent,
        seed=min(seeds),
        constructors=tuple({row.construct for row in rows} - {OPTIMUM.construct}) or ("mst",),
        improvers=tuple({row.improve for row in rows} - {ALONE}),
        time_limit=next((row.time_limit for row in rows if row.method == OPTIMUM), None),
        problem=rows[0].problem,
    )


def _version(problem: str) -> str:
    return "1" if problem == SYMMETRIC else "2"


def _cell(value: object) -> str:
    return "" if value is None else exactly(value) if isinstance(value, float) else str(value)


def _split(line: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line]))]
    except csv.Error as error:
        raise InputError(f"It is not CSV ({error}).") from None


def _columns(header: str) -> list[str]:
    columns = _split(header)
    if missing := [name for name in COLUMNS["1"] if name not in columns]:
        raise InputError(
            f"This is not the comma-separated table of an experiment: it lacks {listing(missing)} "
            "among its columns."
        )
    if repeated := [name for name in COLUMNS["2"] if columns.count(name) > 1]:
        raise InputError(f"The column {repeated[0]} appears more than once.")
    return columns


def _row(columns: list[str], values: list[str]) -> Row:
    if len(values) != len(columns):
        raise InputError(f"The header has {len(columns)} cells, but this line has {len(values)}.")
    cells = dict(zip(columns, values, strict=True))

    def whole(name: str, least: int, most: int) -> int:
        text = cells[name]
        value = int(text) if re.fullmatch(r"[0-9]{1,20}", text) else text
        return whole_number(value, f"Its {name}", least, most)

    def amount(name: str, most: float = _LARGEST) -> float:
        text = cells[name]
        if not re.fullmatch(r"inf|[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)?", text) or float(text) > most:
            raise InputError(f"Its {name} must be a number from 0 to {most:g}, not {text!r:.40}.")
        return float(text)

    if cells["version"] not in COLUMNS:
        raise InputError(
            f"Its version is {cells['version']!r:.40}, and this MPSC Lab reads 1 and 2."
        )
    if cells["version"] != "1" and "problem" not in cells:
        raise InputError("It is of version 2, but the table lacks the column problem.")
    problem = SYMMETRIC if cells["version"] == "1" else problem_named(cells["problem"]).name
    construct, improve = cells["construct"], cells["improve"]
    if exact := construct == OPTIMUM.construct:
        one_of(improve, "improver", (ALONE,))
    else:
        checked_name(construct, "constructor")
        if improve != ALONE:
            checked_name(improve, "improver")
    mst_cost = amount("mst_cost")
    # None of our two-way heuristics is worse than twice the optimum. Anything else may be.
    bounded = problem == SYMMETRIC and not exact and not Method(construct, improve).foreign
    cost = amount("cost", 2 * mst_cost if bounded else _LARGEST)
    return Row(
        whole("n", 2, MAX_SENSORS),
        whole("seed", 0, MAX_SEED),
        construct,
        improve,
        cost,
        amount("seconds"),
        mst_cost,
        amount("lower_bound", min(cost, 2 * mst_cost)) if exact else None,
        amount("time_limit", math.inf) if exact else None,
        one_of(cells["layout"], "layout", LAYOUTS),
        checked_exponent(amount("exponent")),
        problem,
    )


def _consistent(sheet: Sheet) -> Sheet:
    """Return the sheet if its rows could all come from one study."""
    results: dict[object, int] = {}
    facts: dict[object, tuple[object, int]] = {}
    for number, row in sheet.rows.items():
        if (earlier := results.setdefault(row.key, number)) != number:
            raise InputError(f"Line {number}: It repeats the network and method of line {earlier}.")
        for column, scope in _shared(row):
            value = getattr(row, column)
            first, earlier = facts.setdefault((column, scope), (value, number))
            if value != first:
                raise InputError(
                    f"Line {number}: Its {column} is {_cell(value)}, but that of line {earlier} "
                    f"is {_cell(first)}. A table holds one study."
                )
    return sheet


def _shared(row: Row) -> Iterator[tuple[str, object]]:
    """Yield each column that other rows share, with what those rows have in common."""
    yield from (("layout", None), ("exponent", None), ("problem", None))
    yield from (("time_limit", row.method), ("mst_cost", (row.n, row.seed)))
