"""A result as pandas frames, with the same rows and columns as its exports."""

import pandas as pd

from mpsc_core.formats.writers import results


def sensor_frame(result: results.Result) -> pd.DataFrame:
    """Return a row for each sensor, by its index. A range or level that it lacks is NaN."""
    frame = pd.DataFrame(results.sensors(result))
    return frame.astype(dict.fromkeys(frame.columns.drop("name"), float))


def link_frame(result: results.Result) -> pd.DataFrame:
    """Return a row for each link, in the order of the result's edges."""
    return pd.DataFrame(results.links(result), columns=results.link_columns(result))


def step_frame(result: results.Result) -> pd.DataFrame:
    """Return a row for each step, with the links that it added and removed as pairs of names."""
    return pd.DataFrame(results.trace(result), columns=list(results.STEP_COLUMNS))
