"""Scenario files of ns-2, as setdest and BonnMotion write them. The Tcl is never run."""

import re

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers.text import line_at
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.network.network import MAX_SENSORS

_START = re.compile(
    r"(?:^|;)[ \t]*+\$(\w{1,40}?)_?(?:\([ \t]*([^()\s]{1,40})[ \t]*\))?"
    r"[ \t]+set[ \t]+([XYZ])_(?!\w)([^;\n]*)",
    re.MULTILINE,
)
_COMMENT = re.compile(r"(?:^|;)[ \t]*+#.*", re.MULTILINE)
_ANY_START = re.compile(r'"[^"\n]*+"|\bset[ \t]+[XYZ]_(?!\w)')


def is_scenario(text: str) -> bool:
    """Return whether the text places a node."""
    return "$" in text and _START.search(text) is not None


def read(text: str) -> Table:
    """List the nodes' starting positions, in the order of their numbers."""
    text = _COMMENT.sub("", text)
    _check_nothing_is_missed(text)
    nodes: dict[tuple[str, str], Row] = {}
    again, line, offset = [], 1, 0
    for match in _START.finditer(text):
        line, offset = line + text.count("\n", offset, match.start()), match.start()
        variable, index, axis, value = match.groups("")
        value = value.strip().strip('"')
        try:
            float(value)
        except ValueError:
            raise InputError(f"Line {line}: {axis}_ is {quoted(value)}, not a number.") from None
        row = nodes.setdefault((variable, index), Row(line, [index or variable, "", "", ""]))
        if row.cells[column := "XYZ".index(axis) + 1]:
            again.append(line)
        row.cells[column] = value
        if len(nodes) > MAX_SENSORS:
            break
    for (variable, index), row in nodes.items():
        if not (row.cells[1] and row.cells[2]) and len(nodes) <= MAX_SENSORS:
            raise InputError(f"Line {row.number}: node {quoted(row.cells[0])} lacks X_ or Y_.")
        row.cells[3] = row.cells[3] or "0"
        if index and variable != next(iter(nodes))[0]:
            row.cells[0] = f"{variable}({index})"
    rows = sorted(nodes.values(), key=lambda row: (len(row.cells[0]), row.cells[0]))
    table = Table(["node", "X_ (m)", "Y_ (m)", "Z_ (m)"], rows, format="ns-2")
    table.roles = {"name": 0, "x": 1, "y": 2, "z": 3}
    if again:
        table.notes.append(f"Line {again[0]} places a node again; its last position is used.")
    if "setdest" in text:
        table.notes.append("The nodes' starting positions are used; later movement is left out.")
    return table


def _check_nothing_is_missed(text: str) -> None:
    """Refuse a position that is set in a loop or a condition. One in quotes is a later move."""
    rest = _START.sub("", text)
    for match in _ANY_START.finditer(rest):
        if not match[0].startswith('"'):
            raise InputError(
                f"Line {line_at(rest, match.start())} sets a position in a way that only running "
                "the script could tell. Write each as: $node_(0) set X_ 12.5"
            )
