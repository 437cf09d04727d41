"""What the tests of the readers share."""

import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from mpsc_core import InputError
from mpsc_core.formats import read_bytes

SAMPLES = Path(__file__).parent / "samples"


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_bytes(data, "lab.txt", **options).network


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    return str(caught.value)


def notes(network):
    return " ".join(network.notes)


def weights(network):
    """The upper triangle, row by row."""
    n = len(network)
    return [network.weight(u, v) for u in range(n) for v in range(u + 1, n)]


def workbook(rows, change=lambda book: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    change(book)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return out.getvalue()
