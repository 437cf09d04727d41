"""A few costs as a table with bars."""

from collections.abc import Mapping
from html import escape

import streamlit as st

from mpsc_core.words import short


def cost_bars(costs: Mapping[str, float], leads: Mapping[str, str], lit: str, alt: str) -> None:
    """Show a row for each name: its lead, such as a rank, its cost and a bar. One row is lit."""
    widest = max(costs.values()) or 1
    rows = [
        f'<tr class="{"lit" if name == lit else ""}"><td>{escape(leads[name])}</td>'
        f'<th scope="row">{escape(name)}</th><td>{short(cost, 4)}</td>'
        f'<td><span style="width: {cost / widest:.1%}"></span></td></tr>'
        for name, cost in costs.items()
    ]
    st.html(f'<table class="ranking" aria-label="{escape(alt)}">{"".join(rows)}</table>')
