"""The app, its figures and exports, and the command line. Only `show` is a public interface."""

from mpsc_ui.notebook import show

__all__ = ["show"]
