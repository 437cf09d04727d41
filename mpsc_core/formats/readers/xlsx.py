"""Excel workbooks. Formulas are never run: a cell counts by the value that was saved with it."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import repeat
from typing import Any

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers import delimited
from mpsc_core.formats.readers.xml_text import check_limits
from mpsc_core.formats.tables.header_row import table_of
from mpsc_core.formats.tables.headings import names_roles
from mpsc_core.formats.tables.numerals import StoredNumber
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.formats.writers.spreadsheet import plain_cell

_LAST_ROW = 1_048_576
_MAX_CELLS = 5_000_000
"""Empty cells count too: they take no room in the file, but time to read."""

_MAX_SHEETS = 20
_UNSAVED_VALUE = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")

# Its warnings are about styles and extensions that it would not write back.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


def read(data: bytes, parts: dict[str, bytes]) -> Table:
    """Return the first visible sheet whose header names a network, or else the first with data."""
    check_limits(b"".join(parts.values()))
    books = [_guarded(_open, data, True)]
    if any(_UNSAVED_VALUE.search(part) for part in parts.values()):
        books.append(_guarded(_open, data, False))
    tables = {}
    visible = [sheet.title for sheet in books[0].worksheets if sheet.sheet_state == "visible"]
    for title in visible[:_MAX_SHEETS]:
        if table := _table([book[title] for book in books]):
            tables[title] = table
            if table.head and names_roles(table.header):
                break
    if not tables:
        raise InputError("The workbook is empty.")
    title = max(tables, key=lambda title: _promise(tables[title]))
    if len(books[0].worksheets) > 1:
        tables[title].notes.insert(0, f"Only the sheet {quoted(title)} was read.")
    tables[title].format = "Workbook"
    return tables[title]


def _promise(table: Table) -> tuple[bool, bool]:
    has_numbers = any(map(table.is_numeric, range(min(table.width, 50))))
    return bool(table.head) and names_roles(table.header), has_numbers and table.width > 1


def _table(views: list[Any]) -> Table | None:
    rows = _rows(views)
    top = [row for _, row in zip(range(50), rows, strict=False)]
    if not top:
        return None
    if all(len(row.cells) == 1 for row in top):
        # Lines of text were pasted into the first column.
        lines = {row.number: row.cells[0].replace("\n", " ") for row in (*top, *rows)}
        return delimited.read("\n".join(lines.get(i, "") for i in range(1, max(lines) + 1)))
    # A sheet leaves out the empty cells at the end of a row.
    width = max(len(row.cells) for row in top)
    whole = (row for part in (top, rows) for row in part)
    padded = (row._replace(cells=row.cells + [""] * (width - len(row.cells))) for row in whole)
    return table_of(padded, "row")


def _rows(views: list[Any]) -> Iterator[Row]:
    """Yield a sheet's filled rows. A second view of it gives the formulas that have no value."""
    for view in views:
        view.reset_dimensions()  # The size that a sheet states for itself is often wrong.
    sources = [view.iter_rows() for view in views]
    seen = 0
    for number in range(1, _LAST_ROW + 1):
        cells, *formulas = (_guarded(next, source, None) for source in sources)
        if cells is None:
            return
        seen += len(cells)
        if seen > _MAX_CELLS:
            raise InputError(f"The sheet has more than {_MAX_CELLS:,} cells. Save it as CSV.")
        pairs = zip(cells, formulas[0] if formulas else repeat(None), strict=False)
        texts = [
            "" if cell.value is None and spare is None else _guarded(_text, cell, spare)
            for cell, spare in pairs
        ]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            yield Row(number, texts, comment=texts[0].startswith("# "))
    raise InputError(f"The sheet goes beyond row {_LAST_ROW:,}, so it is damaged.")


def _text(cell: Any, formula: Any) -> str:
    value = formula.value if cell.value is None else cell.value
    if isinstance(value, float):
        if not value.is_integer() or abs(value) >= 1e15:
            return StoredNumber(repr(value))
        value = int(value)
    if type(value) is int and re.fullmatch("0{2,20}", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else plain_cell(str(value))


def _open(data: bytes, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)


def _guarded(function: Any, *arguments: Any) -> Any:
    """Call into openpyxl, which meets a damaged workbook with every kind of exception."""
    try:
        return function(*arguments)
    except Exception as error:
        raise InputError(f"The workbook is damaged: {quoted(error)}.") from None
