"""Nodes' positions in the .ini files of OMNeT++, as INET, FLoRa, Veins and Castalia name them.

As in the simulator, the first line that matches a node counts, and a section comes before those
that it extends and before [General]. Nothing is evaluated: a position must be a plain number.
"""

import re
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import NamedTuple

from mpsc_core.errors import InputError
from mpsc_core.formats.document import quoted
from mpsc_core.formats.readers.text import numbered_lines
from mpsc_core.formats.tables.numerals import StoredNumber
from mpsc_core.formats.tables.table import Row, Table
from mpsc_core.network.budget import METRES
from mpsc_core.network.network import MAX_SENSORS
from mpsc_core.words import counted, listing

_AXIS = r"(?:initial([XYZ])|([xyz])Coor|mobility\.([xyz]))"
_SIGN = re.compile(
    rf"^[ \t]*+(?:\[(?:General|Config [^\]\n]*+)\]\s*+[^\n=]*+=|[^\s=#]{{1,200}}{_AXIS}[ \t]*+=)",
    re.MULTILINE,
)
_SECTION = re.compile(r"\[(?:Config\s+)?([^\]]*)\]")
_POSITION = re.compile(rf"(.{{0,200}}[.*]){_AXIS}")
_COUNT = re.compile(r"num(berOf)?(Nodes|Hosts)$")
_LENGTH = re.compile(
    rf"([-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{{1,2}})?) *({'|'.join(METRES)})?"
)
_RANGE = re.compile(r"\[(\d{0,9})\.\.(\d{0,9})\]")
_MOST_PATTERNS = _MOST_SECTIONS = 100


class _Setting(NamedTuple):
    """One line that sets a coordinate of a node, or of every node that a pattern matches."""

    line: int
    nodes: str
    axis: str
    value: str
    zero_by_default: bool


@dataclass
class _Section:
    extends: list[str] = field(default_factory=list)
    settings: list[_Setting] = field(default_factory=list)
    node_count: int | None = None


def is_ini(text: str) -> bool:
    """Return whether the text has OMNeT++'s sections, or sets a position in its way."""
    return "=" in text and _SIGN.search(text, 0, 200_000) is not None


def read(text: str) -> Table:
    """List the nodes of the first section that places the most."""
    sections = _sections(text)
    placing = [name for name, section in sections.items() if section.settings] or ["General"]
    chosen = max(placing, key=lambda name: len(_nodes(_lineage(sections, name))))
    lineage = _lineage(sections, chosen)
    nodes = _nodes(lineage)
    if not nodes:
        raise InputError(
            "This OMNeT++ file gives no node a position of its own. Write each as: "
            "**.node[0].mobility.initialX = 12m"
        )
    settings = [setting for section in lineage for setting in section.settings]
    rows = _rows(nodes, settings)
    table = Table(["node", "x (m)", "y (m)", "z (m)"], rows, format="OMNeT++ settings")
    table.roles = {"name": 0, "x": 1, "y": 2, "z": 3}

    if len(sections) > 1:
        others = listing([quoted(name) for name in placing if name != chosen])
        unread = f"; not those of {others}" if others else ""
        table.notes.append(f"Read the positions of the section {quoted(chosen)}{unread}.")
    stated = next((each.node_count for each in lineage if each.node_count is not None), 0)
    if stated > len(rows):
        table.notes.append(
            f"The file has {counted(stated, 'node')}, but gives a position to only {len(rows):,}."
        )
    for setting in [each for each in settings if _is_pattern(each.nodes) and each.axis != "z"][:1]:
        table.notes.append(
            f"Line {setting.line} places nodes by a pattern. Any that no line names are left out."
        )
    return table


def _sections(text: str) -> dict[str, _Section]:
    sections = {"General": (section := _Section())}
    for number, line in numbered_lines(text):
        line = line.partition("#")[0].strip()
        key, _, value = (part.strip() for part in line.partition("="))
        if header := _SECTION.fullmatch(line):
            section = sections.setdefault(header[1].strip(), _Section())
        elif key == "extends":
            section.extends = [name.strip() for name in value.split(",")]
        elif _COUNT.search(key) and re.fullmatch("[0-9]{1,9}", value):
            section.node_count = int(value)
        elif match := _POSITION.fullmatch(key):
            axis = (match[2] or match[3] or match[4]).lower()
            section.settings.append(_Setting(number, _node(match[1]), axis, value, bool(match[3])))
        if len(sections) > _MOST_SECTIONS:
            raise InputError(f"The file has more than {_MOST_SECTIONS} sections.")
    return sections


def _node(path: str) -> str:
    """Return the part of a module's path that tells the nodes, without the network's name.

    >>> [_node(path) for path in ("SN.node[3].", "**.host[*].mobility.", "**gw[0].**", "Net.**.")]
    ['node[3]', 'host[*]', 'gw[0]', '*']
    """
    parts = re.findall(r"(?:[^.\[]|\[[^\]]*\])+", re.sub(r"^\*\*(?=\w)", "**.", path))[1:]
    named = [
        part.removesuffix("**") for part in parts if not re.match(r"(?i)\**(mobility|$)", part)
    ]
    return ".".join(named) or "*"


def _is_pattern(nodes: str) -> bool:
    return bool(re.search(r"[*?{]|\[\.\.|\.\.\]", nodes))


def _lineage(sections: dict[str, _Section], name: str) -> list[_Section]:
    """Return a section, then those that it extends, then [General]."""
    names = [name]
    for own in names:
        names += [base for base in sections[own].extends if base in sections and base not in names]
    return [
        sections[own] for own in sorted(dict.fromkeys([*names, "General"]), key="General".__eq__)
    ]


def _nodes(lineage: list[_Section]) -> list[str]:
    """Return the nodes that lines name, in the order of their names and indices."""
    settings = (setting for section in lineage for setting in section.settings)
    nodes: set[str] = set()
    for own in {each.nodes for each in settings if each.axis != "z"}:
        if not _is_pattern(own) and len(nodes) <= MAX_SENSORS:
            nodes.update(_spelled_out(own))
    return sorted(nodes, key=lambda node: re.sub(r"\d+", lambda index: index[0].zfill(9), node))


def _spelled_out(nodes: str) -> list[str]:
    """Return each node of a range such as node[2..4], or else the one node."""
    if not (span := _RANGE.search(nodes)):
        return [nodes]
    indices = range(int(span[1]), int(span[2]) + 1)[: MAX_SENSORS + 1]
    return [nodes.replace(span[0], f"[{index}]", 1) for index in indices]


def _matches(node: str, pattern: str) -> bool:
    if span := _RANGE.search(pattern):
        index = re.search(r"\[(\d{1,9})\]", node)
        if not index or not int(span[1] or 0) <= int(index[1]) <= int(span[2] or index[1]):
            return False
        pattern = pattern.replace(span[0], "[*]", 1)
    return fnmatchcase(node.replace("[", "("), pattern.replace("[", "("))


def _rows(nodes: list[str], settings: list[_Setting]) -> list[Row]:
    exact: dict[tuple[str, str], int] = {}
    patterns = []
    for rank, setting in enumerate(settings):
        if _is_pattern(setting.nodes) or ".." in setting.nodes:
            patterns.append(rank)
        else:
            exact.setdefault((setting.nodes, setting.axis), rank)
    if len(patterns) > _MOST_PATTERNS:
        raise InputError(f"More than {_MOST_PATTERNS} lines place nodes by a pattern.")

    rows = []
    for node in nodes:
        ranks = [rank for rank in patterns if _matches(node, settings[rank].nodes)]
        ranks += [exact[node, axis] for axis in "xyz" if (node, axis) in exact]
        first = {settings[rank].axis: settings[rank] for rank in sorted(ranks, reverse=True)}
        if not first:
            raise InputError(f"The nodes {quoted(node)} cannot be told apart. Name each of them.")
        some = next(iter(first.values()))
        if not {"x", "y"} <= first.keys() and not some.zero_by_default:
            raise InputError(f"Line {some.line}: {quoted(node)} needs both an x and a y.")
        cells = [_metres(first[axis]) if axis in first else "0" for axis in "xyz"]
        rows.append(Row(some.line, [node, *cells]))
    return rows


def _metres(setting: _Setting) -> str:
    if not (length := _LENGTH.fullmatch(setting.value)):
        raise InputError(
            f"Line {setting.line}: {quoted(setting.value)} is not a plain length such as 12.5m, "
            "and only running the simulation could tell it."
        )
    return StoredNumber(float(length[1]) * METRES[length[2] or "m"])
