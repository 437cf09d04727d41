"""Numbers as people write them: either decimal mark, digits in groups, units, and angles."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence

import numpy as np

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.network.budget import METRES
from mpsc_core.types import Floats

_BLANKS = {
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "?",
    "na",
    "n/a",
    "#n/a",
    "n.a.",
    "null",
    "none",
    "nan",
    "\\n",
}
_INFINITY = re.compile(r"\+?(inf|infinity|∞)", re.IGNORECASE)
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,'’])(?:\d\d\1)*\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_UNIT = "|".join([*METRES, "dBm", "dB"])
_WITH_UNIT = re.compile(rf"(.*\d) ?({_UNIT})")
_NUMBER = re.compile(
    rf"(?:{_GROUPED.pattern}|{_PLAIN.pattern})(?: ?(?:{_UNIT}))?|(?i:{_INFINITY.pattern})"
)
_DEGREE_SIGN = re.compile(r"\d ?[°o]|\.\d+ ?[NSEW]$")
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"""([+-]?)([NSEWO]?)\ ?{_PART}
         (?:(?:\ ?[°od:]\ ?|\ ){_PART} (?:(?:\ ?['’′m:]\ ?|\ ){_PART})?)?
         [ °'’′"”]{{0,4}} ([NSEWO]?) (?:(?<=[NSEWO])[°o])?""",
    re.VERBOSE,
)
_LONGEST = 400
_NOT_SIMPLE = re.compile(r"[^0-9.eE+\-\n]")


class StoredNumber(str):
    """A cell that a file holds as a number, so that the point in 1.125 is a decimal mark."""


def is_blank(cell: str) -> bool:
    """Return whether the cell says that there is no value."""
    return cell.lower() in _BLANKS


def is_number(cell: str) -> bool:
    """Return whether the cell is a number in some notation.

    >>> [is_number(cell) for cell in ("1.234,5", "−3e2", "inf", "40°25'N", "N1", "1,2,3")]
    [True, True, True, True, False, False]
    """
    cell = _tidy(cell)
    return bool(_NUMBER.fullmatch(cell) or (_DEGREE_SIGN.search(cell) and _ANGLE.fullmatch(cell)))


def without_unit(cells: Sequence[str]) -> tuple[Sequence[str], str]:
    """Take off a unit of length, or decibels, that every filled cell ends in, and return it too."""
    matches = {cell: _WITH_UNIT.fullmatch(_tidy(cell)) for cell in cells if not is_blank(cell)}
    units = {match[2] if match else "" for match in matches.values()}
    if len(units) != 1 or units == {""}:
        return cells, ""
    return [match[1] if (match := matches.get(cell)) else cell for cell in cells], units.pop()


def numbers(
    cells: Sequence[str], place: Callable[[int], str], usual_mark: str = "."
) -> tuple[Floats, list[str]]:
    """Read cells that belong together. A blank becomes NaN.

    A cell such as 1,250 can be read in two ways. The others settle which, or else the mark that is
    usual in this kind of file does. Where those disagree, the cell is refused.

    Parameters
    ----------
    place
        Says where the cell of that index stands, as the start of a sentence.
    """
    if usual_mark == "." and (values := _simple(cells)) is not None:
        return values, []
    found: dict[str, float] = {}
    unsure: dict[str, str] = {}
    decimal_marks, group_marks, has_whole = set(), set(), False
    for cell in dict.fromkeys(cells):
        text = _tidy(cell)
        if is_blank(text) or _INFINITY.fullmatch(text):
            found[cell] = math.nan if is_blank(text) else math.inf
        elif _TWO_WAYS.fullmatch(text) and not isinstance(cell, StoredNumber):
            unsure[cell] = text
        elif _PLAIN.fullmatch(text):
            found[cell] = _finite(text.replace(",", "."))
            marks = {",", "."}.intersection(text)
            decimal_marks |= marks
            has_whole |= not marks and found[cell] != 0
        elif match := _GROUPED.fullmatch(text):
            found[cell] = _finite(text.replace(match[1], "").replace(",", "."))
            group_marks.add(match[1])
        else:
            raise InputError(f"{place(cells.index(cell))}: {quoted(cell)} is not a number.")
        if found.get(cell) == -math.inf:
            raise InputError(f"{place(cells.index(cell))}: {quoted(cell)} is too large.")

    notes: list[str] = []
    unsure_marks = {text[-4] for text in unsure.values()}
    for cell, text in unsure.items():
        mark = text[-4]
        sure = mark in decimal_marks
        grouping = mark in group_marks
        doubtful = decimal_marks or len(unsure_marks) > 1 or (has_whole and mark != usual_mark)
        if sure == grouping and (sure or doubtful):
            raise InputError(
                f"{place(cells.index(cell))}: {quoted(cell)} could be {text.replace(mark, '')} or "
                f"{text.replace(mark, ' point ')}. Save the numbers with one decimal mark and "
                "no thousands separators."
            )
        found[cell] = float(text.replace(mark, "" if grouping else "."))
        if (has_whole or mark != usual_mark) and not (sure or grouping or notes):
            notes.append(f"The mark in numbers such as {quoted(cell)} was taken as a decimal mark.")
    if " " in group_marks:
        notes.append("Spaces inside numbers were taken as thousands separators.")
    return np.array([found[cell] for cell in cells]), notes


def angles(cells: Sequence[str], place: Callable[[int], str]) -> Floats:
    """Read degrees, as decimals or with minutes and seconds. A blank becomes NaN.

    A compass letter is passed over: `compass_letter` gives it.

    >>> angles(["-3,5", "40°30'36'' S", "W 1 15.0"], str).tolist()
    [-3.5, 40.51, 1.25]
    """
    values = []
    for i, cell in enumerate(cells):
        text = _tidy(cell)
        if is_blank(text) or _PLAIN.fullmatch(text):
            values.append(math.nan if is_blank(text) else float(text.replace(",", ".")))
            continue
        match = _ANGLE.fullmatch(text)
        parts = [part.replace(",", ".") for part in match.groups()[2:5] if part] if match else []
        if not match or "." in "".join(parts[:-1]) or any(float(p) > 60 for p in parts[1:]):
            raise InputError(f"{place(i)}: {quoted(cell)} is not a number of degrees.")
        size = sum(float(part) / 60**k for k, part in enumerate(parts))
        values.append(-size if match[1] == "-" else size)
    return np.array(values)


def compass_letter(cell: str) -> str:
    """Return the letter that gives an angle its hemisphere, if it has one.

    >>> [compass_letter(cell) for cell in ("40°30' S", "W 1.5", "1E5", "NaN")]
    ['S', 'W', '', '']
    """
    match = _ANGLE.fullmatch(_tidy(cell))
    return match[2] or match[6] if match else ""


def _simple(cells: Sequence[str]) -> Floats | None:
    """Read cells as programs write them, which is quick enough for a large matrix."""
    text = "\n".join(cell for cell in cells if cell != "inf")
    if _NOT_SIMPLE.search(text):
        return None
    if "." in text and all(_TWO_WAYS.fullmatch(cell) for cell in cells if "." in cell):
        return None
    try:
        values = np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return None
    return values if np.isinf(values).sum() == cells.count("inf") else None


def _finite(text: str) -> float:
    """Return minus infinity, which no cell can spell, for a number beyond a float's range."""
    return value if math.isfinite(value := float(text)) else -math.inf


def _tidy(cell: str) -> str:
    if len(cell) > _LONGEST:
        return "…"
    if cell.isascii():
        return cell
    # Superscripts would otherwise turn into digits: 10³ is not 103.
    plain = (
        c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in cell
    )
    visible = "".join(c for c in "".join(plain) if unicodedata.category(c) != "Cf").strip()
    return re.sub(r"^[−–‐](?=.)|(?<=[eE])−", "-", visible)
