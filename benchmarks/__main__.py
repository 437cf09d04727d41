"""`python -m benchmarks [NAME...]`: measure, and print the tables of docs/performance.md."""

import os
import platform
import sys
from importlib import import_module

from benchmarks.measure import Row

NAMES = (
    "player",
    "dragging",
    "classroom",
    "construction",
    "one_pass",
    "swaps",
    "walls",
    "exact",
    "gap",
    "quality",
    "directed",
    "command",
    "experiment",
)


def line(row: Row) -> str:
    """Write a row of a Markdown table."""
    verdict = {True: "met", False: "**missed**", None: ""}[row.met]
    target = ": ".join(filter(None, [row.target, verdict]))
    return f"| {row.work} | {row.result} | {row.baseline} | {target} |"


def main(names: list[str]) -> None:
    """Run these benchmarks, or all of them."""
    if unknown := sorted(set(names) - set(NAMES)):
        sys.exit(f"Unknown benchmark {unknown[0]}. Choose from {', '.join(NAMES)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names or NAMES:
        print(f"\n## {name}\n\n| Work | Result | Baseline | Target |\n|---|---|---|---|")
        for row in import_module(f"benchmarks.{name}").rows():
            print(line(row), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
