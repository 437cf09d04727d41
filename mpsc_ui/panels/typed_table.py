"""Tables in which the user types numbers.

Their cells hold text. A column of numbers would drop what it cannot read, without a word.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from mpsc_ui.edits import typed_number

Rows = dict[int, dict[str, str]]
"""The rows that are not empty, by their numbers from 1, each with its cells by column."""


def typed_table(columns: Sequence[str], rows: Iterable[Sequence[object]], **options: Any) -> Rows:
    """Show a table that can be edited, and return what is in it. Options go to the editor."""
    cells = [[exactly(cell) for cell in row] for row in rows]
    table = pd.DataFrame(cells, columns=list(columns), dtype="string")
    return rows_of(st.data_editor(table, num_rows="dynamic", hide_index=True, **options))


def rows_of(table: pd.DataFrame) -> Rows:
    """Return the rows of a table of text."""
    rows = enumerate(table.fillna("").itertuples(index=False), 1)
    return {
        number: dict(zip(map(str, table.columns), row, strict=True))
        for number, row in rows
        if "".join(row).strip()
    }


def numbers_in(rows: Rows, columns: Sequence[str], noun: str) -> list[list[float]]:
    """Return these columns as numbers. Raise InputError, naming the cell, if one is no number."""
    return [
        [typed_number(row[column], f"{noun} {number}, {column}") for column in columns]
        for number, row in rows.items()
    ]


def exactly(cell: object) -> str:
    """Write a cell so that reading it back gives the same value."""
    return repr(float(cell)).removesuffix(".0") if isinstance(cell, float) else str(cell)
