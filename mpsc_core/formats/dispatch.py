"""Telling a file's format from its content, and handing it to the module that reads it."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from mpsc_core.errors import InputError
from mpsc_core.formats import saved
from mpsc_core.formats.document import Document, Options, check_bytes, noted
from mpsc_core.formats.readers import (
    archive,
    cooja,
    delimited,
    geojson,
    json_records,
    json_text,
    ns2,
    tsplib,
    xlsx,
    xml_text,
)
from mpsc_core.formats.readers.text import decode
from mpsc_core.formats.tables import column_roles, link_list, link_matrix, positions
from mpsc_core.formats.tables.table import Table
from mpsc_core.network import Network

Content: TypeAlias = Table | Callable[[], Document]
"""Most formats come down to a table. The others are read whole, when that is asked for."""

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_XML = re.compile(r"\s*+<(?:[?!]|simconf\b|simulation\b|[\w:]++(?:\s[^<>]*+)?>\s*+<)")


def read(data: bytes, options: Options) -> Document:
    """Read a file of any format."""
    content, notes = _open(data, options)
    if isinstance(content, Table):
        network = _network(content, options)
        document = Document(noted(network, content.notes))
    else:
        document = content()
        if options.columns:
            notes.append("This format has no columns to pick, so the choice was not used.")
    return replace(document, network=noted(document.network, notes))


def table_in(data: bytes) -> Table | None:
    """Return the file as a table, if it is one."""
    content, _ = _open(data, Options(coordinates="planar"))
    return content if isinstance(content, Table) else None


def _open(data: bytes, options: Options) -> tuple[Content, list[str]]:
    check_bytes(len(data))
    if data.startswith(archive.GZIP):
        data = archive.gunzip(data)
    elif data.startswith(archive.ZIP):
        parts = archive.unzip(data)
        if "[Content_Types].xml" in parts:
            return xlsx.read(data, parts), []
        if len(parts) != 1:
            raise InputError(
                "A zip archive must hold exactly one file. If this is a spreadsheet, save it as "
                "xlsx or CSV."
            )
        (data,) = parts.values()
    if data.startswith((archive.GZIP, archive.ZIP)):
        raise InputError("The archive holds another packed file. Unpack it first.")
    if data.startswith(_OLD_EXCEL):
        raise InputError("This is an old or locked Excel file. Save it as xlsx or CSV.")
    text, notes = decode(data)
    return _open_text(text, options), notes


def _open_text(text: str, options: Options) -> Content:
    if "```" in text:  # Text that was copied with its Markdown fence.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if json_text.is_json(text):
        if saved.is_mentioned(text):
            fields = json_text.parse(text, numbers_as_text=False)
            if saved.is_saved(fields):
                return partial(saved.read, fields, options)
        content = json_text.parse(text, numbers_as_text=True)
        return (
            geojson.read(content, options)
            if geojson.is_geojson(content)
            else json_records.read(content)
        )
    if _XML.match(text):
        return cooja.read(xml_text.parse(text))
    spaced = text.replace("\xa0", " ")
    if tsplib.is_tsplib(spaced):
        return lambda: Document(tsplib.read(spaced, options))
    return ns2.read(spaced) if ns2.is_scenario(spaced) else delimited.read(text)


def _network(table: Table, options: Options) -> Network:
    if not table.head:
        raise InputError("There are no sensors: the table has no rows of data.")
    shape = None if options.columns else link_matrix.shape_of(table)
    # Asking for a kind of coordinates settles that a small bare table holds positions.
    if shape and (options.coordinates == "auto" or shape.size > 4 or table.header):
        return link_matrix.read(table, shape, options)
    columns = column_roles.assign(table, options)
    read_rows = positions.read if "x" in columns else link_list.read
    return read_rows(table, columns, options)
