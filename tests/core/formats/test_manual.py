"""The examples in the manual run as they are written."""

import doctest
import re
from pathlib import Path

import pytest

from mpsc_ui.cli import main
from tests.support import ROOT

SAVED_FILE = re.compile(r"Save\s+this\s+as\s+`(\S+)`:\n\n```\w+\n(.*?)```", re.DOTALL)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)


@pytest.fixture
def page(request, tmp_path, monkeypatch):
    """The page's text, in a folder that holds the files that it says to save."""
    text = (ROOT / "docs" / request.param).read_text(encoding="utf-8")
    for name, content in SAVED_FILE.findall(text):
        (tmp_path / name).write_text(content, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return text


@pytest.mark.parametrize(
    "page", ["formats.md", "library.md", "radios.md", "own-algorithms.md"], indirect=True
)
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest(page, {}, "page", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted) == (0, page.count("\n>>> "))
    assert attempted > 0


@pytest.mark.parametrize("page", ["library.md"], indirect=True)
def test_command_examples(page, capsys):
    commands = COMMAND.findall(page)
    assert commands
    for command, expected in commands:
        program, *arguments = command.split()
        if program == "cat":
            printed = Path(*arguments).read_text(encoding="utf-8")
        else:
            with pytest.raises(SystemExit, match=r"^0$"):
                main(arguments)
            printed = capsys.readouterr().out
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, printed, flags), printed
