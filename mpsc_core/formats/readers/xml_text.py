"""XML, within the limits: no entities, and no deep nesting."""

import io
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_DEPTH

MAX_ELEMENTS = 1_500_000


def check_limits(data: bytes) -> None:
    """Refuse XML that is huge, or whose entities could fill the memory or fetch other files."""
    data = data.replace(b"\0", b"")  # Without its zeros, UTF-16 reads as ASCII.
    if b"<!ENTITY" in data:
        raise InputError("The file defines XML entities, which are not allowed.")
    if data.count(b"<") - data.count(b"</") > MAX_ELEMENTS:
        raise InputError(f"The file has more than {MAX_ELEMENTS:,} XML elements.")


def parse(text: str) -> Element:
    """Return the root element."""
    from defusedxml.ElementTree import iterparse

    check_limits(text.encode(errors="replace"))
    body = text.lstrip()
    depth, root = 0, Element("")
    try:
        for event, element in iterparse(io.StringIO(body), ("start", "end")):
            depth, root = depth + (1 if event == "start" else -1), element
            if depth > MAX_DEPTH:
                raise InputError(f"The XML is nested more than {MAX_DEPTH} levels deep.")
    except ParseError as error:
        line = error.position[0] + text.count("\n", 0, len(text) - len(body))
        raise InputError(f"Line {line} is not valid XML: {ErrorString(error.code)}.") from None
    return root
