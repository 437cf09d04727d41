"""The proven optimum, by branch and cut. docs/optimum.md describes the method.

The files here serve every problem. `two_way/` holds what is special to two-way trees.
"""

from mpsc_core.exact.result import Optimum
from mpsc_core.exact.search import optimum

__all__ = ["Optimum", "optimum"]
