"""Install what is missing, then run the linters, the type checkers and all tests.

`--quick` leaves out the browser, the slow tests and the lowest versions. Other arguments go to
pytest. $CHROMIUM picks the browser. This file needs only Python's own library.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
LEAST_NODE = (20, 19)
NODE = ROOT / ".venv" / "node"

_PIP = ("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")


class Environment:
    """A virtual environment, made if it is missing, in which commands run."""

    def __init__(self, folder: Path) -> None:
        scripts = folder / ("Scripts" if os.name == "nt" else "bin")
        if not scripts.exists():
            venv.create(folder, with_pip=True, symlinks=os.name != "nt")
        node = NODE if os.name == "nt" else NODE / "bin"
        self.path = os.pathsep.join([str(scripts), str(node), os.environ["PATH"]])

    def run(self, program: str, *arguments: str, **variables: str) -> None:
        """Run a command in the project's folder, and exit if it fails."""
        print(">", program, *arguments, flush=True)
        command = [shutil.which(program, path=self.path) or program, *arguments]
        environment = {**os.environ, "PATH": self.path, "PYTHONUTF8": "1", **variables}
        if status := subprocess.call(command, cwd=ROOT, env=environment):
            sys.exit(status)


def lowest_versions() -> list[str]:
    """Return each dependency, pinned to the lowest version that we allow."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [needed.replace(">=", "==", 1) for needed in project["dependencies"]]


def install_node(tools: Environment) -> None:
    """Install the JavaScript checkers, and conda-forge's Node.js if there is no recent one."""
    node = shutil.which("node", path=tools.path)
    printed = subprocess.check_output([node, "--version"], text=True) if node else ""
    found = tuple(map(int, re.findall(r"\d+", printed)))
    if found < LEAST_NODE or not shutil.which("npm", path=tools.path):
        if not shutil.which("micromamba"):
            sys.exit("The checks need Node.js 20.19 or later, with npm: see nodejs.org.")
        tools.run("micromamba", "create", "-y", "-p", str(NODE), "-c", "conda-forge", "nodejs")
    installed, wanted = ROOT / "node_modules/.package-lock.json", ROOT / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < wanted.stat().st_mtime:
        tools.run("npm", "ci", "--no-audit", "--no-fund")


def install_browser(tools: Environment) -> None:
    """Install Chromium if there is none: Debian's own where we can, or else Playwright's."""
    if os.environ.get("CHROMIUM") or any(map(shutil.which, BROWSERS)):
        return
    if sys.platform == "linux" and os.geteuid() == 0 and _is_debian():
        tools.run("apt-get", "update", "-qq")
        packages = ("chromium", "fonts-dejavu-core")
        tools.run("apt-get", "install", "-y", "-qq", *packages, DEBIAN_FRONTEND="noninteractive")
    else:
        tools.run("python", "-m", "playwright", "install", "--with-deps", "chromium")


def check_lowest_versions() -> None:
    """Run the tests that touch every dependency, on the lowest versions that we allow."""
    lowest = Environment(ROOT / ".venv" / "lowest")
    lowest.run(*_PIP, "--no-compile", *lowest_versions(), "pytest", "hypothesis")
    lowest.run("python", "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/test_smoke.py")


def main(arguments: list[str]) -> None:
    """Run the checks, and exit with the status of the first that fails."""
    quick = "--quick" in arguments
    selection = [argument for argument in arguments if argument != "--quick"]
    tools = Environment(ROOT / ".venv")
    with ThreadPoolExecutor(1) as beside:
        lowest = None if quick or selection else beside.submit(check_lowest_versions)
        tools.run(*_PIP, "--editable", ".[dev]")
        install_node(tools)
        if not quick:
            install_browser(tools)
        tools.run("ruff", "check", ".")
        tools.run("ruff", "format", "--check", ".")
        tools.run("mypy")
        tools.run("npm", "run", "--silent", "check")
        if lowest:
            lowest.result()
    if quick:
        selection += ["--ignore", "tests/browser", "-m", "not slow"]
    tools.run("pytest", "--numprocesses", "2", "--dist", "loadfile", *selection)


def _is_debian() -> bool:
    release = Path("/etc/os-release")
    return release.exists() and "ID=debian" in release.read_text(encoding="utf-8").split()


if __name__ == "__main__":
    main(sys.argv[1:])
