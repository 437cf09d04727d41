"""Loading the algorithms of the Python files that `--plugin` names.

The files' paths travel in an environment variable, so that the app's server and its workers find
them. Nothing else leads here: no upload, address or saved file can name code to run.
"""

import os
import sys
import threading
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from mpsc_core.driver.functions import MARK
from mpsc_core.errors import AlgorithmError, InputError
from mpsc_core.registry import register, unregister

VARIABLE = "MPSC_PLUGINS"

_sources: dict[str, bytes] = {}
"""The text of each file that is loaded, by its path."""

_failures: dict[str, str] = {}
_lock = threading.RLock()


def use_plugins(paths: Iterable[Path | str]) -> list[str]:
    """Load just these files, here and in child processes. Return a message for each that fails."""
    os.environ[VARIABLE] = os.pathsep.join(str(Path(path).resolve()) for path in paths)
    adopt({})
    _failures.clear()
    return load_plugins()


def load_plugins() -> list[str]:
    """Register the files' algorithms, once, and return a message for each file that fails."""
    with _lock:
        for path in filter(None, os.environ.get(VARIABLE, "").split(os.pathsep)):
            if path not in _sources and path not in _failures:
                try:
                    _load(path, Path(path).read_bytes())
                except OSError as error:
                    _failures[path] = f"{error.strerror}."
        return [f"Cannot load the plug-in {Path(p).name}: {why}" for p, why in _failures.items()]


def plugin_sources() -> dict[str, bytes]:
    """Return the loaded files, for a study's workers, which may not share this disk."""
    return dict(_sources)


def adopt(sources: Mapping[str, bytes]) -> None:
    """Make these the loaded plug-ins. They are what `plugin_sources` gave in the parent process.

    Raise InputError if one cannot be loaded here.
    """
    with _lock:
        if sources != _sources:
            for path in list(_sources):
                _unload(path)
            for path, source in sources.items():
                _load(path, source)
                if path not in _sources:
                    raise InputError(f"A worker cannot load {Path(path).name}: {_failures[path]}")


@contextmanager
def plugin_faults() -> Iterator[None]:
    """Turn an exception from a plug-in's own code into an AlgorithmError that gives its line.

    What progress callbacks raise to stop a run passes through unchanged.
    """
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [at for at, frame in enumerate(frames) if frame.filename in _sources]
        if not own or any(frame.name == "_tick" for frame in frames[own[-1] :]):
            raise
        name = frames[own[0]].name
        raise AlgorithmError(f"Algorithm {name!r} failed: {_cause(error)}") from error


def _load(path: str, source: bytes) -> None:
    _sources[path] = source
    module = ModuleType(f"mpsc_plugin_{len(_sources)}")
    module.__file__ = path
    sys.modules[module.__name__] = module  # Dataclasses look their module up there.
    try:
        exec(compile(source, path, "exec"), vars(module))
        marked = {id(f): f for f in vars(module).values() if MARK in getattr(f, "__dict__", ())}
        if not marked:
            raise InputError("No function in it is marked @constructor or @improver.")
        for role, found in (vars(function)[MARK] for function in marked.values()):
            if not found.name.isidentifier():
                raise InputError(f"{found.name!r} is no name for an algorithm. Define it with def.")
            # The command takes names in any case.
            register(role, replace(found, name=found.name.lower(), plugin=path))
    except (Exception, SystemExit) as error:
        _failures[path] = _cause(error)
        _unload(path)


def _unload(path: str) -> None:
    unregister(path)
    del _sources[path]


def _cause(error: BaseException) -> str:
    """Name the exception, and the last line of a plug-in that it passed through."""
    what = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in _sources]
    if not frames:
        return what
    return f"{what} ({Path(frames[-1].filename).name}, line {frames[-1].lineno})"
