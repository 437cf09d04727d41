"""CSV, TSV and space-separated text."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from mpsc_core.errors import InputError
from mpsc_core.formats.readers.text import numbered_lines
from mpsc_core.formats.tables import wkt
from mpsc_core.formats.tables.header_row import table_of
from mpsc_core.formats.tables.headings import names_roles
from mpsc_core.formats.tables.numerals import is_blank, is_number
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.formats.writers.spreadsheet import plain_cell

_GAPS, _SPACES = "  ", " "
_SEPARATORS = ("\t", ";", "|", ",", _SPACES, _GAPS)
"""In order of preference, where several would do equally well."""

_DECLARED = re.compile(r'\s*+"?sep=([^\w"\n])"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_COMMENT = re.compile(r"\s*(#+|%+|//)")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+(?:\s+[(\[][^\s()\[\]]{1,12}[)\]](?!\S))?)')
_RULE = re.compile(r"^(?=[-=_─-╿+|: \t]++$).*?[-=_─-╿]{3}.*", re.MULTILINE)
"""A line drawn across a table."""

_SAMPLE_LINES, _SAMPLE_SIZE = 120, 60_000


def read(text: str) -> Table:
    """Split text into rows and cells, by whichever separator makes the most sense of it."""
    text = _RULE.sub("", text)
    if declared := _DECLARED.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
        separator = declared[1]
    else:
        sample = _sample(text)
        if sample and all(re.fullmatch(r'"(?:[^"]|"")*+"', line) for line in sample):
            # A spreadsheet that did not know the separator has saved each line as one cell.
            text = re.sub(r'(?m)^"|"$', "", text).replace('""', '"')
            sample = _sample(text)
        separator = max(_SEPARATORS, key=lambda separator: _sense(sample, separator))
    rows = _rows(numbered_lines(text), separator, _hashes_are_names(text))
    return table_of(rows, "line", "," if separator == ";" else ".", separator in (_SPACES, _GAPS))


def _sample(text: str) -> list[str]:
    lines, size = [], 0
    for _, line in islice(numbered_lines(text), 50 * _SAMPLE_LINES):
        if line.strip() and not (_COMMENT.match(line) and not line.lstrip()[1:2].isalnum()):
            lines.append(line[:_SAMPLE_SIZE])
            size += len(line)
            if len(lines) == _SAMPLE_LINES or size > _SAMPLE_SIZE:
                break
    return lines


def _hashes_are_names(text: str) -> bool:
    """Return whether the sensors are called #1, #2 and so on, rather than commented out."""
    sample = _sample(text)
    marked = sum(bool(re.match(r"\s*#\d", line)) for line in sample)
    return marked > 0 and marked >= len(sample) - 1 - len(sample) // 10


def _sense(sample: list[str], separator: str) -> tuple[bool, int, int, bool]:
    """Score a separator: by a header that it reveals, by numbers in even rows, by little else."""
    rows: list[list[str]] = []
    with suppress(InputError):
        rows.extend(
            [part for cell in row.cells for part in wkt.coordinates(cell) or [cell]]
            for row in _rows(enumerate(sample), separator, True)
        )
    counts = [sum(map(is_number, cells)) for cells in rows]
    widths = Counter(len(cells) for cells, count in zip(rows, counts, strict=True) if count)
    usual = max(widths, key=lambda width: (widths[width], width), default=0)
    ragged = len(widths) == widths.total() > 2
    header = any(len(cells) - usual in (-1, 0, 1) and names_roles(cells) for cells in rows)
    header |= not widths and any(map(names_roles, rows))
    numbers = words = 0
    for cells, count in zip(rows, counts, strict=True):
        if len(cells) > 1 and (len(cells) == usual or ragged):
            numbers += min(count, 2)
        if count:
            words += sum(not is_blank(cell) for cell in cells) - count
    header_fits = any(len(cells) == usual and names_roles(cells) for cells in rows)
    return header, numbers, -words, header_fits


def _rows(lines: Iterator[tuple[int, str]], separator: str, hashes: bool) -> Iterator[Row]:
    for number, line in lines:
        mark = _COMMENT.match(line)
        if mark and not (hashes and line[mark.end() :][:1].isdigit()):
            body = line[mark.end() :].strip(" ").replace('"', "")
            yield Row(number, _split(number, body, iter(()), separator), comment=True)
        else:
            yield Row(number, _split(number, line, lines, separator))


def _split(number: int, line: str, more: Iterator[tuple[int, str]], separator: str) -> list[str]:
    if "#" in line:
        line = re.sub(r'(?<=\d)[ \t]++#\s[^",;\t|]*+$', "", line)
    if separator == _GAPS:
        return re.split(r"\s{2,}|\t", line.strip())
    if separator == _SPACES:
        if not any(sign in line for sign in '"(['):
            return line.split()
        return [word or quoted.replace('""', '"') for quoted, word in _WORD.findall(line)]
    if '"' in line:
        cells = _split_quoted(number, line, more, separator)
    elif "'" in line:
        cells = line.split(separator)
    else:
        return list(map(str.strip, line.split(separator)))
    return [plain_cell(cell) for cell in cells]


def _split_quoted(
    number: int, line: str, more: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    """Split one record, which runs on through further lines while a quote is open."""
    lines = chain([line], (f"\n{text}" for _, text in more))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return next(reader)
    except csv.Error:
        if reader.line_num == 1:
            # Text after a closing quote is untidy, but loses nothing while all quotes close.
            with suppress(csv.Error):
                loose = csv.reader([line, ""], delimiter=separator, skipinitialspace=True)
                cells = next(loose)
                if loose.line_num == 1:
                    return cells
    raise InputError(f"Line {number} opens a quote that is not closed, or has a very long cell.")
