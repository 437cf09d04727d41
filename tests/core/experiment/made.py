"""Studies and rows that the tests share."""

from pathlib import Path

from mpsc_core.experiment.methods import OPTIMUM
from mpsc_core.experiment.rows import Row, in_order
from mpsc_core.experiment.study import Study

SMALL = Study(sizes=(6, 9), instances=3, constructors=("mst", "ipk"), improvers=("es2",))
ENDLESS = Study(sizes=(5, 20_000), instances=1, constructors=("ipk",), improvers=("es2",))
"""The first network is done at once, and the second outlasts any test."""

SAMPLE = (Path(__file__).parent / "version1.csv").read_bytes()
SAMPLE_STUDY = Study(
    sizes=(14,), instances=2, seed=2, constructors=("mst", "ipk"), improvers=("es2",), time_limit=60
)


def untimed(rows):
    return [row._replace(seconds=0) for row in in_order(rows)]


def rows_saving(method, savings, n=10, bounds=None):
    """Rows of networks whose MST costs 100, on which the method saves these percentages."""
    exact = method == OPTIMUM
    return [
        Row(
            *(n, seed, *method, 100.0 - saving, 0.5, 100.0),
            *((100.0 - bound, 60.0) if exact else (None, None)),
            *("uniform", 2.0),
        )
        for seed, (saving, bound) in enumerate(zip(savings, bounds or savings, strict=True), 1)
    ]
