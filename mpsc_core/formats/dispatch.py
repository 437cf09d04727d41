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
    castalia,
    cooja,
    delimited,
    geojson,
    json_records,
    json_text,
    k7,
    kml,
    ns2,
    omnet,
    tossim,
    tsplib,
    unreadable,
    xlsx,
    xml_text,
)
from mpsc_core.formats.readers.text import decode
from mpsc_core.formats.tables import column_roles, link_list, link_matrix, positions
from mpsc_core.formats.tables.table import Table

Content: TypeAlias = Table | Callable[[], Document]
"""Most formats come down to a table. The others are read whole, when that is asked for."""

_XML = re.compile(r"\s*+<(?:[?!]|simconf\b|simulation\b|[\w:]++(?:\s[^<>]*+)?>\s*+<)")
_TEXT_FORMATS = (
    (ns2.is_scenario, ns2.read),
    (omnet.is_ini, omnet.read),
    (tossim.is_gains, tossim.read),
    (castalia.is_map, castalia.read),
)


def read(data: bytes, options: Options) -> Document:
    """Read a file of any format."""
    content, notes = _open(data, options)
    if isinstance(content, Table):
        document = _read_table(content, options)
    else:
        document = content()
        if options.columns:
            notes.append("This format has no columns to pick, so the choice was not used.")
    network = document.network
    if document.format == saved.TITLE:
        if options.values not in (None, network.values) or options.directed > network.directed:
            notes.append("A saved network keeps its own values and directions.")
    elif options.values and not document.lists_links:
        notes.append("The file holds positions, so the choice of values was not used.")
    return replace(document, network=noted(network, notes))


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
        unreadable.refuse_archive(parts)
        if "[Content_Types].xml" in parts:
            return xlsx.read(data, parts), []
        maps = [name for name in parts if name.lower().endswith(".kml")]
        files = ["doc.kml"] if "doc.kml" in maps else maps or list(parts)
        if len(files) != 1:
            raise InputError("A zip archive must hold exactly one file, or be a KMZ or a workbook.")
        data = parts[files[0]]
    if data.startswith((archive.GZIP, archive.ZIP)):
        raise InputError("The archive holds another packed file. Unpack it first.")
    unreadable.refuse_bytes(data)
    text, notes = decode(data)
    return _open_text(text, options), notes


def _open_text(text: str, options: Options) -> Content:
    if "```" in text:  # Text that was copied with its Markdown fence.
        text = re.sub(r"(?m)^```\w*$", "", text)
    unreadable.refuse_text(text)
    if k7.is_trace(text):
        return k7.read(text)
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
        root = xml_text.parse(text)
        return kml.read(root) if root.tag.rpartition("}")[2] == "kml" else cooja.read(root)
    spaced = text.replace("\xa0", " ")
    if tsplib.is_tsplib(spaced):
        return partial(tsplib.read, spaced, options)
    for is_format, read_table in _TEXT_FORMATS:
        if is_format(spaced):
            return read_table(spaced)
    return delimited.read(text)


def _read_table(table: Table, options: Options) -> Document:
    if not table.head:
        raise InputError("There are no sensors: the table has no rows of data.")
    shape = None if options.columns else link_matrix.shape_of(table)
    lists_links = True
    # Asking for a kind of coordinates settles that a small bare table holds positions.
    if shape and (options.coordinates == "auto" or shape.size > 4 or table.header):
        network = link_matrix.read(table, shape, options)
    else:
        columns = column_roles.assign(table, options)
        lists_links = "x" not in columns
        network = (link_list if lists_links else positions).read(table, columns, options)
    return Document(
        noted(network, table.notes),
        format=table.format,
        lists_links=lists_links,
        values_assumed=table.values_assumed,
    )
