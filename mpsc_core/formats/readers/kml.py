"""KML, as Google Earth writes it. A KMZ is a zip of such a file and its pictures."""

from xml.etree.ElementTree import Element

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.tables.table import Row, Table


def read(root: Element) -> Table:
    """List the placemarks that are points, from every folder. Lines and areas are skipped."""
    rows, skipped = [], []
    for number, placemark in enumerate(root.iterfind(".//{*}Placemark"), 1):
        name = placemark.findtext("{*}name", "").strip()
        points = placemark.findall(".//{*}Point")
        if not points:
            skipped.append(number)
        for point in points:
            written = point.findtext("{*}coordinates", "")
            cells = [cell.strip() for cell in written.split(",")]
            if len(cells) not in (2, 3):
                raise InputError(
                    f"Placemark {number}: {quoted(written)} is not a longitude and a latitude."
                )
            rows.append(Row(number, [name, *cells, ""][:4]))
    if not rows:
        raise InputError("The KML holds no placemark that is a point.")
    table = Table(["name", "longitude", "latitude", "height"], rows, noun="placemark", format="KML")
    table.roles = {"x": 1, "y": 2} | ({"name": 0} if table.filled(0) else {})
    table.skip(skipped, "with no point")
    return table
