"""A result as tables of its sensors, links and steps, and those as CSV, JSON and GraphML."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeAlias
from xml.etree import ElementTree

from mpsc_core.errors import InputError
from mpsc_core.formats.writers.spreadsheet import csv_bytes
from mpsc_core.network import Network
from mpsc_core.network.report import RadioReport, radio_report
from mpsc_core.problem import problem_named
from mpsc_core.trace import Run, Step
from mpsc_core.types import Link

Records: TypeAlias = list[dict[str, Any]]

STEP_COLUMNS = ("step", "stage", "added", "removed", "cost")


class Result(Protocol):
    """A solution with its powers: a Run or an Optimum."""

    @property
    def network(self) -> Network: ...
    @property
    def cost(self) -> float: ...
    @property
    def powers(self) -> Sequence[float]: ...
    @property
    def edges(self) -> Sequence[Link]: ...
    @property
    def problem(self) -> str: ...
    @property
    def root(self) -> int: ...


@dataclass(frozen=True)
class Export:
    """One file that can be made from a result. Some are only for a network with a radio."""

    label: str
    filename: str
    mime: str
    to_bytes: Callable[[Result], bytes]
    needs_radio: bool = False


def sensors(result: Result) -> Records:
    """List each sensor's name, position, power and range, and with a radio its level in dBm.

    The range is None if the weights do not come from distances, and the level if it only listens.
    """
    network, report = result.network, _report(result)
    records = []
    for u, power in enumerate(result.powers):
        position = [] if network.points is None else network.points[u].tolist()
        axes = dict(zip("xyz", position, strict=False))
        record = {"name": network.names[u], **axes, "power": power}
        record["range"] = network.range_of(power)
        records.append(record if report is None else record | {"dbm": report.dbm[u]})
    return records


def link_columns(result: Result) -> list[str]:
    """Return the fields of `links`, which depend on the problem and the network."""
    network = result.network
    back = ["weight_back"] if network.directed and _is_two_way(result) else []
    return [*_ends(result), "weight", *back, *(["spare_db"] if network.radio else [])]


def links(result: Result) -> Records:
    """List the links by their ends' names, with the power that the first needs to reach the other.

    An uneven two-way link has the other direction's too. A radio adds the dB beyond the margin.
    """
    network, report, columns = result.network, _report(result), link_columns(result)
    records = []
    for k, (u, v) in enumerate(result.edges):
        cells = [network.names[u], network.names[v], network.weight(u, v)]
        cells += [network.weight(v, u)] if "weight_back" in columns else []
        cells += [] if report is None else [report.spare[k]]
        records.append(dict(zip(columns, cells, strict=True)))
    return records


def trace(result: Result) -> Records:
    """List the steps, with links as pairs of names. The optimum is one step that adds them all."""
    names = result.network.names
    whole = Step("optimum", tuple(result.edges), (), result.cost)
    records = []
    for number, step in enumerate(result.steps if isinstance(result, Run) else [whole], 1):
        changes = ([[names[u], names[v]] for u, v in own] for own in (step.added, step.removed))
        records.append(
            dict(zip(STEP_COLUMNS, (number, step.stage, *changes, step.cost), strict=True))
        )
    return records


def currents(result: Result) -> Records:
    """List the total transmit current, beside those of two ways to set every sensor alike."""
    if (report := _report(result)) is None:
        raise InputError("The network has no radio, so there are no currents to write.")
    return [
        {"levels": levels, "dbm": dbm, "current_ma": current}
        for levels, dbm, current in (
            ("solution", None, report.current),
            ("lowest common", report.common_dbm, report.common_current),
            ("full power", report.full_dbm, report.full_current),
        )
    ]


def _report(result: Result) -> RadioReport | None:
    return radio_report(result.network, result.powers, result.edges, result.problem, result.root)


def _is_two_way(result: Result) -> bool:
    return problem_named(result.problem).two_way


def _ends(result: Result) -> tuple[str, str]:
    return ("source", "target") if _is_two_way(result) else ("sender", "receiver")


def _csv(table: Callable[[Result], Records], result: Result) -> bytes:
    records = table(result)
    return csv_bytes(list(records[0]), (record.values() for record in records))


def _links_csv(result: Result) -> bytes:
    return csv_bytes(link_columns(result), (link.values() for link in links(result)))


def _trace_csv(result: Result) -> bytes:
    """Write a row for each link that a step removes or adds, so that each name has its own cell."""
    rows = []
    for step in trace(result):
        changes = [(change, *ends) for change in ("removed", "added") for ends in step[change]]
        for change in changes or [("none", "", "")]:
            rows.append([step["step"], step["stage"], *change, step["cost"]])
    return csv_bytes(["step", "stage", "change", *_ends(result), "cost"], rows)


def _json(records: Callable[[Result], Records], result: Result) -> bytes:
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records(result))
    return f"[\n{lines}\n]\n".encode()


def _graphml(result: Result) -> bytes:
    """Write the solution. A node's id is its index, since XML cannot hold every name."""
    whole: dict[str, Any] = {"cost": result.cost, "problem": result.problem}
    if problem_named(result.problem).uses_root:
        whole["root"] = result.network.names[result.root]
    if report := _report(result):
        whole |= {"common_dbm": report.common_dbm, "common_ma": report.common_current}
        whole |= {"full_dbm": report.full_dbm, "full_ma": report.full_current}
    nodes, of_edges = sensors(result), link_columns(result)[2:]

    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for owner, keys in (("graph", whole), ("edge", of_edges), ("node", nodes[0])):
        for key in keys:
            kind = "string" if key in ("name", "problem", "root") else "double"
            attributes = {"id": key, "for": owner, "attr.name": key, "attr.type": kind}
            ElementTree.SubElement(root, "key", attributes)
    direction = "undirected" if _is_two_way(result) else "directed"
    graph = ElementTree.SubElement(root, "graph", edgedefault=direction)
    _add_data(graph, whole)
    for u, record in enumerate(nodes):
        _add_data(ElementTree.SubElement(graph, "node", id=str(u)), record)
    for (u, v), link in zip(result.edges, links(result), strict=True):
        edge = ElementTree.SubElement(graph, "edge", source=str(u), target=str(v))
        _add_data(edge, {key: link[key] for key in of_edges})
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
        Export("Sensors (CSV)", "sensors.csv", "text/csv", partial(_csv, sensors)),
        Export("Sensors (JSON)", "sensors.json", "application/json", partial(_json, sensors)),
        Export("Links (CSV)", "links.csv", "text/csv", _links_csv),
        Export("Links (JSON)", "links.json", "application/json", partial(_json, links)),
        Export("Trace (CSV)", "trace.csv", "text/csv", _trace_csv),
        Export("Trace (JSON)", "trace.json", "application/json", partial(_json, trace)),
        Export("GraphML", "tree.graphml", "application/graphml+xml", _graphml),
        Export("Currents (CSV)", "currents.csv", "text/csv", partial(_csv, currents), True),
    )
}
"""Every export, by its file name."""
