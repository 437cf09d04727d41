"""`mpsc app`: the Streamlit app, from any folder."""

import socket
from pathlib import Path
from typing import Annotated

import typer

from mpsc_core import InputError
from mpsc_core.driver.plugins import use_plugins
from mpsc_ui.cli.options import Plugins
from mpsc_ui.cli.terminal import say


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 serves the whole room.")
    ] = "localhost",
    port: Annotated[
        int | None,
        typer.Option(
            min=1, max=65535, help="The port.", show_default="the first free one from 8501"
        ),
    ] = None,
    plugins: Plugins = None,
) -> None:
    """Open the app in a browser."""
    _check_address(host, port)
    for failure in use_plugins(plugins or ()):
        say(f"{failure} The app starts without it.")
    from streamlit.web.cli import main as streamlit

    keep_to_this_machine()
    # Streamlit reads the .streamlit/config.toml beside the script, whatever the current folder.
    arguments = ["run", str(script()), f"--server.address={host}"]
    if port is not None:
        arguments.append(f"--server.port={port}")
    streamlit(arguments, prog_name="streamlit")


def script() -> Path:
    """Return app.py, which a wheel holds inside the package and a checkout holds beside it."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "site" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def keep_to_this_machine() -> None:
    """Stop Streamlit from using other hosts to learn this machine's addresses.

    It does so for its greeting and whenever a page of another origin connects, and no setting
    turns both off. The machine's own name serves for the greeting.
    """
    from streamlit import net_util

    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=socket.gethostname)


def _check_address(host: str, port: int | None) -> None:
    if not host.strip():
        raise InputError("The host is empty. Give localhost, or 0.0.0.0 to serve other machines.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, TypeError, ValueError) as error:
        place = host if port is None else f"{host}, port {port}"
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(f"Cannot listen on {place}: {cause}.") from None
