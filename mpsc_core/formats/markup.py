"""XML, within the limits: no entities, and no deep nesting."""

import io
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from mpsc_core.errors import InputError
from mpsc_core.formats.document import MAX_DEPTH

MAX_ELEMENTS = 1_000_000


def check_no_entities(data: bytes) -> None:
    """Refuse XML that defines entities, which could fill the memory or fetch other files."""
    if b"<!ENTITY" in data.replace(b"\0", b""):  # Without its zeros, UTF-16 reads as ASCII.
        raise InputError("The file defines XML entities, which are not allowed.")


def parse(text: str) -> Element:
    """Return the root element."""
    from defusedxml.ElementTree import iterparse

    check_no_entities(text.encode(errors="replace"))
    if text.count("<") - text.count("</") > MAX_ELEMENTS:
        raise InputError(f"The XML has more than {MAX_ELEMENTS:,} elements.")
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
