"""CSV whose text stays text when a spreadsheet opens it."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_KEPT_AS_IT_IS = re.compile(r"0|[1-9][0-9]{0,10}")
_CONVERTED = re.compile(
    rf"""[=+\-@\#＝＋－＠].*                          # a formula, an error value or a comment
      | \s.* | .*\s                                # spaces that would be trimmed
      | [$€£(.,]*\d[\d\s.,:/%)+\-e]*+(?:[ap]m)?    # a number, a date or a time
      | (?:\d++[\s/-]?)?{_MONTH}[\s/-]?\d++ | \d++[\s/-]?{_MONTH}
      | true | false""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


def safe_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run or rewrite.

    >>> [safe_cell(name) for name in ("=1+1", "007", "1e59", "7", "Ana")]
    ["'=1+1", "'007", "'1e59", '7', 'Ana']
    """
    return f"'{text}" if _at_risk(text) else text


def plain_cell(cell: str) -> str:
    """Undo `safe_cell`, or the ="007" that other programs write for it. Trim any other cell."""
    if wrapped := re.fullmatch(r'="(\w+)"', cell):
        return wrapped[1]
    return cell[1:] if cell.startswith("'") and _at_risk(cell) else cell.strip()


def csv_bytes(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """Write a table in UTF-8, with the byte-order mark that Excel needs beyond ASCII."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(header)
    writer.writerows([safe_cell(c) if isinstance(c, str) else c for c in row] for row in rows)
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _at_risk(text: str) -> bool:
    bare = text.lstrip("'")
    return bool(_CONVERTED.fullmatch(bare)) and not _KEPT_AS_IT_IS.fullmatch(bare)
