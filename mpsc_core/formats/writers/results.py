"""Exports of a result: its sensors, links and trace as CSV or JSON, and the whole as GraphML."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeAlias
from xml.etree import ElementTree

from mpsc_core.formats.writers.spreadsheet import csv_bytes
from mpsc_core.network import Network
from mpsc_core.trace import Run, Step
from mpsc_core.types import Link

Records: TypeAlias = list[dict[str, Any]]


class Result(Protocol):
    """A spanning tree with its powers: a Run or an Optimum."""

    @property
    def network(self) -> Network: ...
    @property
    def cost(self) -> float: ...
    @property
    def powers(self) -> Sequence[float]: ...
    @property
    def edges(self) -> Sequence[Link]: ...


@dataclass(frozen=True)
class Export:
    """One file that can be made from a result."""

    label: str
    filename: str
    mime: str
    to_bytes: Callable[[Result], bytes]


def sensors(result: Result) -> Records:
    """List each sensor's name, position, power and range. Given powers have no range."""
    network = result.network
    records = []
    for u, power in enumerate(result.powers):
        position = [] if network.points is None else network.points[u].tolist()
        reach = None if network.exponent is None else power ** (1 / network.exponent)
        axes = dict(zip("xyz", position, strict=False))
        records.append({"name": network.names[u], **axes, "power": power, "range": reach})
    return records


def links(result: Result) -> Records:
    """List the tree's links by their ends' names."""
    network = result.network
    return [
        {"source": network.names[u], "target": network.names[v], "weight": network.weight(u, v)}
        for u, v in result.edges
    ]


def trace(result: Result) -> Records:
    """List the steps, with links as pairs of names. The optimum is one step that adds its tree."""
    names = result.network.names
    whole = Step("optimum", tuple(result.edges), (), result.cost)
    return [
        {
            "step": number,
            "stage": step.stage,
            "added": [[names[u], names[v]] for u, v in step.added],
            "removed": [[names[u], names[v]] for u, v in step.removed],
            "cost": step.cost,
        }
        for number, step in enumerate(result.steps if isinstance(result, Run) else [whole], 1)
    ]


def _sensors_csv(result: Result) -> bytes:
    records = sensors(result)
    return csv_bytes(list(records[0]), (record.values() for record in records))


def _links_csv(result: Result) -> bytes:
    return csv_bytes(["source", "target", "weight"], (link.values() for link in links(result)))


def _trace_csv(result: Result) -> bytes:
    """Write a row for each link that a step removes or adds, so that each name has its own cell."""
    rows = []
    for step in trace(result):
        changes = [(change, *ends) for change in ("removed", "added") for ends in step[change]]
        for change in changes or [("none", "", "")]:
            rows.append([step["step"], step["stage"], *change, step["cost"]])
    return csv_bytes(["step", "stage", "change", "source", "target", "cost"], rows)


def _json(records: Callable[[Result], Records], result: Result) -> bytes:
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records(result))
    return f"[\n{lines}\n]\n".encode()


def _graphml(result: Result) -> bytes:
    """Write the tree. A node's id is its index, since XML cannot hold every name."""
    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    nodes = sensors(result)
    keys = {"cost": "graph", "weight": "edge"} | dict.fromkeys(nodes[0], "node")
    for key, owner in keys.items():
        kind = "string" if key == "name" else "double"
        attributes = {"id": key, "for": owner, "attr.name": key, "attr.type": kind}
        ElementTree.SubElement(root, "key", attributes)
    graph = ElementTree.SubElement(root, "graph", edgedefault="undirected")
    _add_data(graph, {"cost": result.cost})
    for u, record in enumerate(nodes):
        _add_data(ElementTree.SubElement(graph, "node", id=str(u)), record)
    for u, v in result.edges:
        edge = ElementTree.SubElement(graph, "edge", source=str(u), target=str(v))
        _add_data(edge, {"weight": result.network.weight(u, v)})
    ElementTree.indent(root)
    data: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return data + b"\n"


def _add_data(element: ElementTree.Element, record: dict[str, Any]) -> None:
    for key, value in record.items():
        if value is not None:
            text = re.sub("[\0-\x08\x0b-\x1f\ufffe\uffff]", "\ufffd", str(value))
            ElementTree.SubElement(element, "data", key=key).text = text


EXPORTS: dict[str, Export] = {
    export.filename: export
    for export in (
        Export("Sensors (CSV)", "sensors.csv", "text/csv", _sensors_csv),
        Export("Sensors (JSON)", "sensors.json", "application/json", partial(_json, sensors)),
        Export("Links (CSV)", "links.csv", "text/csv", _links_csv),
        Export("Links (JSON)", "links.json", "application/json", partial(_json, links)),
        Export("Trace (CSV)", "trace.csv", "text/csv", _trace_csv),
        Export("Trace (JSON)", "trace.json", "application/json", partial(_json, trace)),
        Export("Tree (GraphML)", "tree.graphml", "application/graphml+xml", _graphml),
    )
}
"""Every export, by its file name."""
