"""HiGHS, set up to print nothing and to use one core."""

from collections.abc import Callable
from typing import Any

import numpy as np
from highspy import Highs, HighsModelStatus, HighsStatus
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from mpsc_core.types import Floats

SMALL_PROGRAMS: dict[str, float | str] = {
    "mip_rel_gap": 0.0,
    # On small programs, these cost more time than they save.
    "mip_allow_restart": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


class QuietHighs(Highs):
    """A solver with these options, beside silence and a single thread."""

    def __init__(self, **options: float | str) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        for option, value in {"output_flag": False, "threads": 1, **options}.items():
            self.setOptionValue(option, value)

    def enableCallbacks(self) -> None:
        """Fall silent first: highspy 1.16.0 prints a banner here, while it is being made."""
        self.setOptionValue("output_flag", False)
        super().enableCallbacks()  # type: ignore[no-untyped-call]

    def outcome(self) -> Any:
        """Solve the model, and return its `HighsModelStatus`."""
        if self.run() == HighsStatus.kError:
            # HiGHS insists on the number of threads with which the process first used it.
            self.setOptionValue("threads", 0)
            self.run()
        return self.getModelStatus()


def solved(
    costs: Floats,
    matrix: csr_array,
    floors: ArrayLike,
    limits: ArrayLike,
    whole: bool,
    gap: float,
    tick: Callable[[], None],
) -> tuple[Floats, Floats]:
    """Minimise costs @ x, where x >= 0 and floors <= matrix @ x <= limits; in integers if `whole`.

    Returns x, which costs within `gap` of the least, and the rows' prices. An exception from `tick`
    stops HiGHS and passes to the caller. Raises RuntimeError if HiGHS finds no optimum.
    """
    highs: Any = QuietHighs(mip_abs_gap=gap, **SMALL_PROGRAMS)
    height, width = matrix.shape
    columns = np.arange(width)
    highs.addVars(width, np.zeros(width), np.full(width, np.inf))
    highs.changeColsCost(width, columns, costs)
    highs.changeColsIntegrality(width, columns, np.full(width, whole, np.uint8))
    highs.addRows(
        height, floors, limits, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    )
    raised: list[BaseException] = []

    def pause(event: Any) -> None:
        try:
            if not raised:
                tick()
        except BaseException as error:  # It must not unwind through HiGHS's own code.
            raised.append(error)
        event.interrupt(bool(raised))

    highs.cbMipInterrupt.subscribe(pause)
    status = highs.outcome()
    if raised:
        raise raised[0]
    if status != HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS found no optimum: {highs.modelStatusToString(status)}.")
    answer = highs.getSolution()
    return np.array(answer.col_value), np.array(answer.row_dual)
