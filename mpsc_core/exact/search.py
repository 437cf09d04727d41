"""`optimum`: checks its arguments, and hands the network to its problem's search."""

import math
import time
from collections.abc import Callable
from numbers import Real

from mpsc_core.errors import InputError, whole_number
from mpsc_core.exact.result import Optimum
from mpsc_core.network import Network
from mpsc_core.problem import SYMMETRIC, problem_named
from mpsc_core.solve import check_network


def optimum(
    network: Network,
    time_limit: float = 60,
    *,
    problem: str = SYMMETRIC,
    root: int = 0,
    progress: Callable[[Optimum], object] | None = None,
) -> Optimum:
    """Find the cheapest solution, and prove that it is.

    If the result is `proven`, no solution has a lower cost, whatever the scales of the weights, and
    every run gives the same one. Otherwise it is the best found, with a `lower_bound` and the
    `reason` why the search ended. Raises InputError if an argument is bad, or if the problem has no
    solution on this network.

    Parameters
    ----------
    time_limit
        In seconds, kept to within about one. Infinity means no limit.
    problem
        One of symmetric, strong and broadcast.
    root
        The index of the sensor that a broadcast starts from.
    progress
        Called with the best result so far, about four times a second, on the caller's thread.
        If it returns True the search stops; if it raises, the exception passes to the caller.

    Examples
    --------
    >>> best = optimum(Network.from_points([[0, 0], [3, 4], [6, 0]]))
    >>> best.cost, best.lower_bound, best.proven
    (75.0, 75.0, True)
    """
    check_network(network)
    deadline = time.monotonic() + checked_time_limit(time_limit)
    if progress is not None and not callable(progress):
        raise InputError(f"The progress argument must be a function, not {progress!r:.40}.")
    posed = problem_named(problem)
    whole_number(root, "The root", 0, len(network) - 1)
    root = int(root) if posed.uses_root else 0
    posed.check(network, root)

    # The searches load SciPy and HiGHS, which takes a while.
    if posed.two_way:
        from mpsc_core.exact.two_way.search import two_way_optimum

        return two_way_optimum(network, deadline, progress)
    from mpsc_core.directed.exact import directed_optimum

    return directed_optimum(network, posed, root, deadline, progress)


def checked_time_limit(time_limit: object) -> float:
    """Return the time limit as a float, or say why it cannot be one."""
    if isinstance(time_limit, Real) and not isinstance(time_limit, bool):
        try:
            seconds = float(time_limit)
        except OverflowError:
            seconds = -math.inf if time_limit < 0 else math.inf
        if seconds >= 0:
            return seconds
    raise InputError(
        f"The time limit must be a number of seconds that is not negative, not {time_limit!r:.40}."
    )
