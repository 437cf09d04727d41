"""The proven optimum, by branch and cut. docs/optimum.md describes the method."""

from mpsc_core.exact.record import Optimum
from mpsc_core.exact.search import optimum

__all__ = ["Optimum", "optimum"]
