"""Writing a file so that a failure leaves the old one whole."""

import os
import secrets
import shutil
from pathlib import Path

from mpsc_core.errors import InputError


def check_writable(path: Path) -> None:
    """Raise InputError now if `write_atomically` is bound to fail later."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            cause = "it is a folder" if target.is_dir() else "it is not an ordinary file"
        elif not target.parent.is_dir():
            cause = "its folder does not exist"
        elif not all(os.access(p, os.W_OK) for p in (target, target.parent) if p.exists()):
            cause = "permission denied"
        else:
            return
    except OSError as error:
        cause = error.strerror or str(error)
    raise InputError(f"Cannot write {path}: {cause}.")


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, then take its place in one move."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".mpsc-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from None
    finally:
        draft.unlink(missing_ok=True)
