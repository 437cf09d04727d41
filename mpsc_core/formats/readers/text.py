"""Bytes to text, in any usual encoding and with any line ends."""

import codecs
import re
from collections.abc import Iterator

from mpsc_core.errors import InputError

MAX_LINE = 1_000_000
"""Characters. A row of the widest matrix that fits in a file is far shorter."""

MAX_LINES = 2_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LEGACY = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_LEGACY += ["cp932", "gb18030", "big5", "cp949", "koi8_r", "mac_roman", "cp850"]
_SAMPLE = 200_000
_STRAY = re.compile(r"[\udc80-\udcff]")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]{1,30})["']""")
_NOT_WESTERN = re.compile(r"[^\0-\x7f]{3}|[a-z][^\0-\x7fÀ-öø-ÿºª°´’–—·\xa0][a-z]|\ufffd")


def decode(data: bytes) -> tuple[str, list[str]]:
    """Return the text, with every line ended by a line feed, and a note if it took a guess."""
    notes: list[str] = []
    if encoding := _marked(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(
                f"Line {line} is not valid {encoding.upper()}, in which the file begins."
            ) from None
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text, notes = _legacy(data)
    text = text.rstrip("\x1a\0")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n")  # Joined files keep their marks.
    if "\0" in text:
        raise InputError(
            f"Line {line_at(text, text.index(chr(0)))} holds binary data, so this is neither a "
            "text file nor an xlsx workbook."
        )
    if text.count("\n") > MAX_LINES:
        raise InputError(f"The file has more than {MAX_LINES:,} lines.")
    return text, notes


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not empty, with their numbers from 1, as they are asked for."""
    number = 1
    for match in re.finditer(r"((?: *+\n)*+)(.+)?", text):
        number += match[1].count("\n")
        if line := match[2]:
            if len(line) > MAX_LINE:
                raise InputError(f"Line {number} is longer than {MAX_LINE:,} characters.")
            yield number, line


def line_at(text: str, offset: int) -> int:
    """Return the number of the line that holds a character."""
    return text.count("\n", 0, offset) + 1


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the zero half of each digit and separator.
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 3 + 4 * others.count(0):
            return encoding
    return None


def _legacy(data: bytes) -> tuple[str, list[str]]:
    if declared := _DECLARED.match(data):
        try:
            return data.decode(declared[1].decode()), []
        except (LookupError, ValueError):
            pass  # Editors change a file's encoding and leave its declaration.
    mended = data.decode(errors="surrogateescape")
    strays = len(_STRAY.findall(mended, 0, _SAMPLE))
    if len(re.findall(r"[^\0-\x7f]", mended[:_SAMPLE])) > 3 * strays > 0:
        table = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
        return mended.translate(table), ["A few bytes are not UTF-8; they were read as Western."]
    # A few accents are too little for statistics to go on, and are most often Western.
    encoding = "cp1252"
    sample = b"\n".join(line for line in data[:_SAMPLE].splitlines() if not line.isascii())
    if _NOT_WESTERN.search(sample.decode(encoding, "replace")):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"(?<![^\s,;])[^\s,;\x80-\xff]*+[\x80-\xff][^\s,;]*", sample))
        if best := from_bytes(words, cp_isolation=_LEGACY, preemptive_behaviour=False).best():
            encoding = best.encoding
    note = (
        f"The text is not UTF-8, and was read as {encoding.replace('cp125', 'Windows-125')}. "
        "If names look wrong, save the file as UTF-8."
    )
    return data.decode(encoding, "replace"), [note]
