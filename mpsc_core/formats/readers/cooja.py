"""Simulations of Cooja, Contiki's simulator (.csc). Only the motes' positions are read."""

from xml.etree.ElementTree import Element

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.tables.table import Row, Table


def read(root: Element) -> Table:
    """List the motes, which sit under the simulation or, in newer files, under their types."""
    simulation = next(root.iter("simulation"), None)
    if simulation is None:
        raise InputError(
            f"The XML holds {quoted(root.tag.rpartition('}')[2])}, not a Cooja simulation or "
            "KML, which are the kinds of XML that can be read."
        )
    motes = (mote for mote in simulation.iter("mote") if len(mote))
    rows = [Row(number, _cells(mote)) for number, mote in enumerate(motes, 1)]
    roles = {"name": 0, "x": 1, "y": 2, "z": 3}
    return Table(["id", "x (m)", "y (m)", "z (m)"], rows, noun="mote", roles=roles, format="Cooja")


def _cells(mote: Element) -> list[str]:
    name, position = "", ["", "", ""]
    for config in mote.findall("interface_config"):
        if (config.text or "").strip().endswith("Position"):
            if (pos := config.find("pos")) is not None:
                position = [pos.get(axis, "") for axis in "xyz"]
            else:
                position = [config.findtext(axis, "") for axis in "xyz"]
            position[2] = position[2] or "0"
        name = config.findtext("id", name)
    return [cell.strip() for cell in (name, *position)]
