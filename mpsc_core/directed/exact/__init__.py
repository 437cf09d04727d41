"""The proven optimum of the directed problems. docs/problems.md describes the method."""

from mpsc_core.directed.exact.search import directed_optimum

__all__ = ["directed_optimum"]
