"""Imports run one way: pages -> mpsc_ui -> mpsc_core."""

import ast
import subprocess
import sys

import pytest

from tests.support import ROOT

OUTSIDE = {"app", "pages", "tests", "tools", "benchmarks"}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]


@pytest.mark.parametrize(
    ("package", "banned"),
    [("mpsc_core", {"mpsc_ui", "streamlit", "plotly", *OUTSIDE}), ("mpsc_ui", OUTSIDE)],
)
def test_no_package_imports_from_above(package, banned):
    files = list((ROOT / package).rglob("*.py"))
    assert len(files) > 10
    assert [(path, name) for path in files for name in imported(path) if name in banned] == []


def test_importing_the_core_loads_nothing_heavy():
    code = "import sys, mpsc_core; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "numpy" in loaded
    assert not loaded & {"scipy", "pandas", "highspy", "pyproj", "openpyxl", "joblib"}
