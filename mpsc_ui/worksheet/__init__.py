"""A small run as an exam poses it: a page to fill in, and a page of answers."""

from mpsc_ui.worksheet.pages import worksheet_html, worksheet_refusal

__all__ = ["worksheet_html", "worksheet_refusal"]
