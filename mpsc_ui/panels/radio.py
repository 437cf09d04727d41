"""Putting a real radio on the network, and reading off the level to set on each sensor."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from mpsc_core import AlgorithmError, InputError, Network, Optimum, Run
from mpsc_core.network.network import revised
from mpsc_core.network.radios import OWN_RADIO, RADIOS, SETTINGS, Radio
from mpsc_core.network.report import LEFT_OUT, radio_report
from mpsc_core.network.wording import figure
from mpsc_core.problem import problem_named
from mpsc_ui.panels.optimum import known_best
from mpsc_ui.panels.typed_table import numbers_in, typed_table
from mpsc_ui.shell.notices import notice
from mpsc_ui.shell.runs import timed_run
from mpsc_ui.shell.widgets import literal
from mpsc_ui.shell.work import Status
from mpsc_ui.workspace import Workspace

LEVEL_COLUMNS = ("dBm", "mA")
_OWN_SETTING = "own"
_TABLE_PIXELS = 250


def radio_button(workspace: Workspace) -> None:
    """Show the button that opens the radio's dialog. It stands out while a radio is in use."""
    in_use = workspace.network and workspace.network.radio
    if st.button("Radio", type="primary" if in_use else "secondary", width="stretch"):
        _radio_dialog(workspace)


@st.dialog("Radio", width="large")
def _radio_dialog(workspace: Workspace) -> None:
    network = workspace.network
    if network is None or network.values == "power":
        notice(
            "A radio needs sensors with positions in metres, or a file of measured losses in dB."
        )
        return
    controls, results = st.columns([2, 3], gap="medium")
    tuned = None
    try:
        with controls:
            tuned = _chosen(network)
    except InputError as error:
        with results:
            notice(str(error), tone="error")
    with controls, st.container(horizontal=True):
        if st.button("Use this radio", type="primary", disabled=tuned is None):
            workspace.edit(tuned)
            st.rerun()
        if network.radio and st.button("Use no radio"):
            workspace.edit(network.with_radio(None))
            st.rerun()
    with results:
        try:
            if tuned:
                run = timed_run(Status(st.empty()), tuned, workspace.recipe).run
                _show_report(run, known_best(tuned, workspace.recipe))
        except (InputError, AlgorithmError) as error:
            notice(str(error), tone="error")
        st.caption(LEFT_OUT)


def _chosen(network: Network) -> Network:
    """Show the controls, and return the network with their radio. Raises InputError."""
    now = network.radio or RADIOS["cc2420"]
    names = [*RADIOS, OWN_RADIO]
    left, right = st.columns(2, gap="small")
    name = left.selectbox(
        "Radio",
        names,
        names.index(now.name if now.name in RADIOS else OWN_RADIO),
        format_func=lambda name: RADIOS[name].title if name in RADIOS else "Own table of levels",
        filter_mode=None,
    )
    margin = right.number_input(
        "Fade margin, dB",
        value=now.margin,
        step=1.0,
        format="%g",
        help="What every link keeps in hand, as signals come and go.",
    )
    exponent, loss_at_1m, measured_at = network.exponent, now.loss_at_1m, now.measured_at
    if exponent is not None:
        exponent, loss_at_1m = _setting(exponent, loss_at_1m, network.radio is None)
        if not network.unit:
            st.caption("Lengths are taken as metres.")
    elif network.values == "gain":
        measured_at = st.number_input(
            "RSSI was measured while sending at, dBm",
            value=measured_at,
            step=1.0,
            format="%g",
            help="Leave it at 0 if the file holds gains in dB.",
        )
    radio = _own_radio(now) if name == OWN_RADIO else now if name == now.name else RADIOS[name]
    radio = replace(radio, margin=margin, loss_at_1m=loss_at_1m, measured_at=measured_at)
    return revised(network, radio=radio, exponent=exponent)


def _setting(exponent: float, loss_at_1m: float, is_new: bool) -> tuple[float, float]:
    """Let the user choose how quickly signals weaken; return the exponent and the loss at 1 m."""
    keys = [*SETTINGS, _OWN_SETTING]
    same = [key for key, known in SETTINGS.items() if known[1:] == (loss_at_1m, exponent)]
    # The paper's exponent of 2 is that of a vacuum; any other was chosen on purpose.
    first = same[0] if same else keys[0] if is_new and exponent == 2 else _OWN_SETTING
    key = st.selectbox(
        "Setting",
        keys,
        keys.index(first),
        format_func=lambda key: SETTINGS[key].title if key in SETTINGS else "Own values",
        filter_mode=None,
    )
    known = SETTINGS.get(key)
    left, right = st.columns(2, gap="small")
    return (
        right.number_input(
            "Path loss exponent",
            value=known.exponent if known else exponent,
            step=0.1,
            format="%g",
            disabled=bool(known),
            key=f"radio_exponent_{key}",
        ),
        left.number_input(
            "Loss at 1 m, dB",
            value=known.loss_at_1m if known else loss_at_1m,
            step=1.0,
            format="%g",
            disabled=bool(known),
            key=f"radio_loss_{key}",
        ),
    )


def _own_radio(start: Radio) -> Radio:
    sensitivity = st.number_input(
        "Sensitivity, dBm", value=start.sensitivity, step=1.0, format="%g"
    )
    rows = typed_table(
        LEVEL_COLUMNS,
        start.levels,
        alt="Each transmit level and its current, lowest first",
        key="radio_levels",
        height=180,
    )
    levels = tuple((dbm, current) for dbm, current in numbers_in(rows, LEVEL_COLUMNS, "Level"))
    return Radio(OWN_RADIO, levels, sensitivity)


def report_tables(
    run: Run, best: Optimum | None = None
) -> tuple[list[tuple[str, float]], pd.DataFrame, pd.DataFrame]:
    """Return the total currents, each sensor's level, and each link's margin, tightest first.

    They are those of the run, unless a search for the optimum has found something cheaper.
    """
    result: Run | Optimum = run
    title = run.title
    if best and best.cost < run.cost:
        result, title = best, "the optimum" if best.proven else "the best found"
    network, names = run.network, run.network.names
    report = radio_report(network, result.powers, result.edges, run.problem, run.root)
    assert report is not None
    levels = ["only listens" if dbm is None else figure(dbm) for dbm in report.dbm]
    sensors = pd.DataFrame({"Sensor": names, "Level, dBm": levels, "mA": result.powers})
    dash = "–" if problem_named(run.problem).two_way else " → "
    labels = [f"{names[u]}{dash}{names[v]}" for u, v in result.edges]
    links = pd.DataFrame({"Link": labels, "Spare, dB": report.spare})
    totals = [(f"Levels of {title}", report.current), *report.totals()[1:]]
    return totals, sensors, links.sort_values("Spare, dB", kind="stable")


def _show_report(run: Run, best: Optimum | None) -> None:
    totals, sensors, links = report_tables(run, best)
    for column, (label, current) in zip(st.columns(len(totals)), totals, strict=True):
        column.metric(literal(label), f"{figure(current)} mA")
    left, right = st.columns(2, gap="small")
    left.dataframe(sensors, hide_index=True, height=_TABLE_PIXELS, alt="Each sensor's level")
    spare = st.column_config.NumberColumn(format="%.1f", help="Beyond the fade margin.")
    right.dataframe(
        links,
        hide_index=True,
        height=_TABLE_PIXELS,
        column_config={"Spare, dB": spare},
        alt="Each link's spare margin, tightest first",
    )
