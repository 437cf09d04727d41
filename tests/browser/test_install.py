"""The product as users install it: outside the checkout, from a wheel and from git."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Drawn, press
from tests.support import ROOT
from tools.driving import free_port, serving


def run(*command, folder=None):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(folder, requirement):
    """Install into a new environment that borrows only the dependencies from this one."""
    venv.create(folder, with_pip=False)
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    scripts = Path(paths["scripts"])
    python = shutil.which("python", path=scripts)
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", requirement)
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    where = run(python, "-c", "import mpsc_ui; print(mpsc_ui.__file__)", folder=folder)
    assert Path(where.strip()).resolve().is_relative_to(folder.resolve())
    return shutil.which("mpsc", path=scripts)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the project as it is on disk, committed or not."""
    folder = tmp_path_factory.mktemp("git") / "project"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "node_modules")
    )
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Test"]):
        run("git", *command, folder=folder)
    return f"git+{folder.as_uri()}"


def test_the_wheel_installs_only_our_two_packages(wheel):
    tops = {name.partition("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"mpsc_core", "mpsc_ui"}


@pytest.mark.parametrize("source", ["wheel", "repository"])
def test_an_installed_copy_solves_and_serves_every_page(request, source, visit, tmp_path):
    mpsc = install(tmp_path / "env", request.getfixturevalue(source))
    (tmp_path / "three.csv").write_text("x,y\n0,0\n3,4\n6,0\n")
    assert json.loads(run(mpsc, "solve", "three.csv", "--json", folder=tmp_path))["cost"] == 75
    run(mpsc, "solve", "three.csv", "--output", "run.html", folder=tmp_path)
    assert len(Drawn(visit((tmp_path / "run.html").as_uri(), offline=True)).points) == 3

    port = free_port()
    with serving([mpsc, "app", "--port", str(port)], port, tmp_path) as url:
        page = visit(f"{url}/theory")  # A server's first visit may be a deep link.
        assert len(Drawn(page).points) == 5
        for name, text in (
            ("Compare", "Saving over MST"),
            ("Experiments", "paper"),
            ("Practice", "Which link"),
            ("Explore", "finds a total of 295"),
        ):
            press(page, name, "link")
            expect(page.get_by_test_id("stMain")).to_contain_text(text)
        expect(page.get_by_role("button", name="Play")).to_have_css(
            "background-color", "rgb(11, 99, 182)"
        )
        page.close()
