"""The compare page."""

from mpsc_ui.shell.navigation import ensure_frame

ensure_frame()
