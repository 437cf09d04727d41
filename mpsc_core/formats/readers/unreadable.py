"""Formats that are not read. Each is refused by its name, with the way to convert it."""

import re

from mpsc_core.errors import InputError

_GIS = "Convert it to GeoJSON, with QGIS or with: ogr2ogr -t_srs EPSG:4326 sensors.geojson FILE"
_SHEET = "Save it as xlsx or CSV."
_GRAPH = (
    "Load it with NetworkX's {}, then use Network.from_networkx, or write its links as CSV with "
    "the headings source, target and weight."
)
_SHAPEFILE = f"a shapefile. {_GIS}"

_BY_START = {
    rb"\xd0\xcf\x11\xe0": f"an old or locked Excel file. {_SHEET}",
    rb"\0\0\x27\x0a": _SHAPEFILE,
    rb"MATLAB \d\.\d MAT-file": "a MATLAB .mat file. In MATLAB, write its matrix as CSV with "
    "writematrix.",
    rb"SQLite format 3\0": f"a GeoPackage or another SQLite database. {_GIS}",
    rb"\x93NUMPY": "a NumPy array. Write it as CSV with numpy.savetxt.",
    rb"PAR1\x15": "a Parquet file. Write it as CSV with pandas.",
    rb"%PDF-": "a PDF. Copy its table into a spreadsheet, and save that as CSV.",
}
_BY_TEXT = {
    r"<(\w+:)?gpx\b": f"a GPX file. {_GIS} waypoints",
    r"<graphml\b": f"a GraphML file. {_GRAPH.format('read_graphml')}",
    r"<(?!(\w+:)?kml\b)[^<>]*opengis\.net/gml": f"Geography Markup Language (GML). {_GIS}",
    r"<office:document\b": f"an OpenDocument spreadsheet (.fods). {_SHEET}",
    r"(?m)^\s*+graph\s*+\[": f"a graph in the GML format. {_GRAPH.format('read_gml')}",
}


def refuse_bytes(data: bytes) -> None:
    """Raise InputError if the data starts as a binary format that is not read."""
    for start, what in _BY_START.items():
        if re.match(start, data):
            raise _refusal(what)


def refuse_text(text: str) -> None:
    """Raise InputError if the text starts as a format that is not read."""
    top = text[:2_000].lstrip()
    for sign, what in _BY_TEXT.items():
        if sign.startswith("<") == top.startswith("<") and re.search(sign, top):
            raise _refusal(what)


def refuse_archive(parts: dict[str, bytes]) -> None:
    """Raise InputError if a zip's files make up a format that is not read."""
    if b"opendocument" in parts.get("mimetype", b""):
        raise _refusal(f"an OpenDocument file (.ods). {_SHEET}")
    if b"purl.oclc.org/ooxml" in parts.get("xl/workbook.xml", b""):
        raise _refusal("a Strict Open XML workbook. Save it as an ordinary Excel workbook or CSV.")
    if "xl/workbook.bin" in parts:
        raise _refusal(f"a binary Excel workbook (.xlsb). {_SHEET}")
    if any(name.lower().endswith(".shp") for name in parts):
        raise _refusal(_SHAPEFILE)


def _refusal(what: str) -> InputError:
    return InputError(f"This format is not read: it is {what}")
