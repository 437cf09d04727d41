"""The CSV that a run appends to, and from which a later run resumes."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from io import FileIO
from pathlib import Path

from mpsc_core.errors import InputError
from mpsc_core.experiment.rows import Row, header_line, misfit, read_sheet, study_of, to_lines
from mpsc_core.experiment.study import Study
from mpsc_core.formats.writers.atomic import check_writable

Append = Callable[[Sequence[Row]], None]


@contextmanager
def journal(path: Path, study: Study) -> Iterator[tuple[list[Row], Append]]:
    """Give the rows that the file holds, and a function that adds more.

    The file is locked meanwhile. One that is broken or from other settings is left untouched.
    """
    if path.suffix.lower() != ".csv":
        raise InputError(f"Cannot write {path}: its name must end in .csv.")
    check_writable(path)
    with _writing(path):
        file = FileIO(path, "a+")
    with file:
        with _writing(path):
            _lock(file)
            file.seek(0)
            data = file.readall()
        try:
            rows, whole = _resume(data, study)
        except InputError as error:
            raise InputError(f"Cannot add to {path}. {error}") from None

        def write(text: str) -> None:
            with _writing(path):
                rest = text.encode()
                while rest:
                    rest = rest[file.write(rest) :]
                os.fsync(file.fileno())

        if len(whole) < len(data):
            with _writing(path):
                file.truncate(len(whole))
        if not whole.endswith(b"\n"):
            write("\n" if whole else header_line(study.problem))
        yield rows, lambda new: write(to_lines(new))


def _resume(data: bytes, study: Study) -> tuple[list[Row], bytes]:
    """Return the file's rows, and its bytes without a last line that was cut short."""
    data = data.rstrip(b"\0")  # A power cut can leave zeros where the last rows were to go.
    header = header_line(study.problem).encode()
    if header.startswith(data):
        return [], data if data.endswith(b"\n") else b""
    sheet = read_sheet(data)
    rows = list(sheet.rows.values())
    for number, row in sheet.rows.items():
        if cause := misfit(row, study):
            raise InputError(
                f"Line {number} is from other settings: {cause}. Choose another file, or go on "
                f"with this one's settings: {study_of(rows).command}"
            )
    if data.removeprefix(b"\xef\xbb\xbf").splitlines()[0] != header.strip():
        raise InputError(
            "Line 1: It is for another problem, or a program has changed its columns or encoding."
        )
    return rows, data[: max(data.rfind(b"\n"), data.rfind(b"\r")) + 1] if sheet.torn else data


def _lock(file: FileIO) -> None:
    """Take a lock that the system lifts when the file closes or the process dies."""
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(2**31 - 2)  # Far past the rows, because Windows bars readers from a lock.
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise OSError("another experiment is writing to it") from None


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from None
