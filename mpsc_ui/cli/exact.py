"""The flags `--exact` and `--time-limit`, which two commands share."""

from mpsc_core import InputError

TIME_LIMIT = 60


def exact_limit(exact: bool, time_limit: float | None) -> float | None:
    """Return the most seconds for an optimum, or None if none is wanted."""
    if not exact:
        if time_limit is not None:
            raise InputError("--time-limit is for the optimum: give --exact too.")
        return None
    from mpsc_core.exact.search import checked_time_limit

    return checked_time_limit(TIME_LIMIT if time_limit is None else time_limit)
