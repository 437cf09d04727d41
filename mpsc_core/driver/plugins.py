"""Loading the algorithms of the Python files that `--plugin` names.

The files' paths travel in an environment variable, so that the app's server and worker processes
find them. Nothing else leads here: no upload, address or saved file can name code to run.
"""

import os
import runpy
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from mpsc_core.driver.functions import MARK
from mpsc_core.errors import AlgorithmError, InputError
from mpsc_core.registry import register, unregister

VARIABLE = "MPSC_PLUGINS"

_outcomes: dict[str, str] = {}
"""For each file that was tried, why it could not be loaded; empty if it was."""


def use_plugins(paths: Iterable[Path | str]) -> list[str]:
    """Load just these files, here and in child processes. Return a message for each that fails."""
    os.environ[VARIABLE] = os.pathsep.join(str(Path(path).resolve()) for path in paths)
    return load_plugins()


def plugin_paths() -> list[str]:
    """Return the files that this process has been told to load."""
    return list(dict.fromkeys(filter(None, os.environ.get(VARIABLE, "").split(os.pathsep))))


def load_plugins() -> list[str]:
    """Register the files' algorithms, once, and return a message for each file that fails."""
    paths = plugin_paths()
    for path in _outcomes.keys() - paths:
        unregister(path)
        del _outcomes[path]
    for path in paths:
        if path not in _outcomes:
            _outcomes[path] = _load(path)
    return [_outcomes[path] for path in paths if _outcomes[path]]


@contextmanager
def plugin_faults() -> Iterator[None]:
    """Turn an exception from a plug-in's own code into an AlgorithmError that gives its line.

    What progress callbacks raise to stop a run passes through unchanged.
    """
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [at for at, frame in enumerate(frames) if frame.filename in _outcomes]
        if not own or any(frame.name == "_tick" for frame in frames[own[-1] :]):
            raise
        name = frames[own[0]].name
        raise AlgorithmError(f"Algorithm {name!r} failed: {_cause(error)}") from error


def _load(path: str) -> str:
    lead = f"The plug-in {Path(path).name} was not loaded"
    if not Path(path).is_file():
        return f"{lead}: there is no such file."
    _outcomes[path] = ""
    try:
        defined = runpy.run_path(path, run_name=f"mpsc_plugin_{len(_outcomes)}")
        marks = {
            id(f): vars(f)[MARK] for f in defined.values() if MARK in getattr(f, "__dict__", ())
        }
        if not marks:
            return f"{lead}: no function in it is marked @constructor or @improver."
        for role, found in marks.values():
            register(role, replace(found, plugin=path))
    except (Exception, SystemExit) as error:
        unregister(path)
        return f"{lead}: {_cause(error)}"
    return ""


def _cause(error: BaseException) -> str:
    """Name the exception, and the last line of a plug-in that it passed through."""
    what = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in _outcomes]
    if not frames:
        return what
    return f"{what} ({Path(frames[-1].filename).name}, line {frames[-1].lineno}: {frames[-1].line})"
