"""Files packed with gzip or zip, unpacked only as far as the limit on size."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_BYTES, check_bytes

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
MAX_PARTS = 2_000


def gunzip(data: bytes) -> bytes:
    """Return the file inside."""
    with _damage_reported():
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    check_bytes(len(unpacked), "Unpacked, the file")
    return unpacked


def unzip(data: bytes) -> dict[str, bytes]:
    """Return the files inside by name, without those that macOS adds."""
    if data.count(b"PK\x01\x02") > MAX_PARTS:
        raise InputError(f"The archive has more than {MAX_PARTS:,} parts.")
    with _damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [part for part in archive.infolist() if not part.is_dir()]
        check_bytes(sum(part.file_size for part in parts), "Unpacked, the file")
        files = {}
        for part in parts:
            # The other methods unpack without bound, whatever size the archive states.
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("The archive is packed in an unusual way. Unpack it first.")
            if not part.filename.startswith("__MACOSX/"):
                with archive.open(part) as file:
                    files[part.filename] = file.read(part.file_size + 1)
        return files


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        OSError,
        EOFError,
        RuntimeError,
        ValueError,
        OverflowError,
    ):
        raise InputError(
            "The file cannot be unpacked: it is damaged, cut short or locked with a password."
        ) from None
