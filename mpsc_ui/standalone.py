"""A run as one HTML file, with the app's own player, that needs no server and no network."""

import json
import posixpath
import re
from base64 import b64encode
from html import escape
from string import Template

from mpsc_core import Optimum
from mpsc_ui.assets import PLAYER, plotly_folder
from mpsc_ui.scene import Json, best_overlay

_IMPORT = re.compile(r'^(import [^;]* from )"(\.[\w./]+)";', re.MULTILINE)
_STYLE = re.compile(r'^@import "([\w./]+)";', re.MULTILINE)


def scene_html(scene: Json, best: Optimum | None = None, step: int | None = 0) -> str:
    """Return the page that plays a scene from this step, or that opens on its result if None."""
    data = {"scene": scene, "best": best and best_overlay(best), "step": step}
    return page_html(scene["title"], "hosts/standalone.js", data)


def page_html(title: str, entry: str, data: Json) -> str:
    """Return a page that runs one of the player's modules, with `data` as JSON in `#data`."""
    return Template(_read("hosts/standalone.html")).substitute(
        title=escape(title),
        entry=entry,
        style=_STYLE.sub(lambda line: _read(line[1]), _read("player.css")),
        plotly=(plotly_folder() / "plotly.min.js").read_text(encoding="utf-8"),
        modules=json.dumps({"imports": _modules(entry, {})}),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _modules(name: str, found: dict[str, str]) -> dict[str, str]:
    """Add a module, and all that it imports, to an import map of data URLs."""
    if name not in found:
        source = _read(name)

        def resolved(path: str) -> str:
            return posixpath.normpath(posixpath.join(posixpath.dirname(name), path))

        # A data URL has no folder for "./" to mean, so imports go by their paths in the player.
        bare = _IMPORT.sub(lambda line: f'{line[1]}"{resolved(line[2])}";', source)
        code = b64encode(bare.encode()).decode()
        found[name] = f"data:text/javascript;base64,{code}"
        for _, imported in _IMPORT.findall(source):
            _modules(resolved(imported), found)
    return found


def _read(name: str) -> str:
    return (PLAYER / name).read_text(encoding="utf-8")
