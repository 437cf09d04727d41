import json
import socket
import subprocess
import sys
import tomllib

import pytest

from mpsc_ui.cli import app, main
from tests.support import ROOT

# Streamlit's own start-up runs, up to the server itself. The look-ups are mocks that only count.
START = """
import json, sys
from unittest import mock
from streamlit import config, net_util
from streamlit.web import bootstrap
from streamlit.web.server.server_util import is_url_from_allowed_origins
from mpsc_ui.cli import app, main

lookups = mock.Mock(return_value=None)
net_util.get_external_ip = net_util.get_internal_ip = lookups
app._check_address = mock.Mock()

def instead_of_serving(script, *_):
    bootstrap._print_url(False)
    allowed = is_url_from_allowed_origins("http://elsewhere.invalid")
    options = {key: config.get_option(key) for key in config._config_options}
    facts = {"script": script, "lookups": lookups.call_count, "allowed": allowed}
    print(json.dumps(options | facts, default=str))

bootstrap.run = instead_of_serving
main()
"""


def started(folder, *arguments):
    command = [sys.executable, "-c", f"import sys; sys.path[0] = {str(ROOT)!r}\n{START}"]
    done = subprocess.run(
        [*command, "app", *arguments],
        cwd=folder,
        capture_output=True,
        text=True,
        check=True,
        stdin=subprocess.DEVNULL,
    )
    return json.loads(done.stdout.splitlines()[-1])


def test_our_settings_hold_in_a_folder_that_has_its_own(tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit/config.toml").write_text("[browser]\ngatherUsageStats = true")
    ours = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    options = started(tmp_path)
    assert options["script"] == str(ROOT / "app.py")
    assert options["server.address"] == "localhost"
    assert options["browser.gatherUsageStats"] is False
    assert options["theme.light.primaryColor"] == ours["theme"]["light"]["primaryColor"]


def test_serving_a_room_looks_up_no_address(tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_HEADLESS", "true")
    options = started(tmp_path, "--host", "0.0.0.0", "--port", "8765")
    assert (options["server.address"], options["server.port"]) == ("0.0.0.0", 8765)
    assert (options["lookups"], options["allowed"]) == (0, False)


def test_an_installed_copy_runs_its_own_script(tmp_path, monkeypatch):
    script = tmp_path / "mpsc_ui/site/app.py"
    script.parent.mkdir(parents=True)
    script.touch()
    monkeypatch.setattr(app, "__file__", str(tmp_path / "mpsc_ui/cli/app.py"))
    assert app.script() == script.resolve()


def test_a_busy_port_gets_a_message_and_status_2(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(SystemExit) as stop:
        main(["app", "--host", "127.0.0.1", "--port", str(busy.getsockname()[1])])
    assert stop.value.code == 2
    assert "Cannot listen on 127.0.0.1" in capsys.readouterr().err
