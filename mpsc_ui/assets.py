"""Where the player's files and plotly.js are on disk."""

from importlib.util import find_spec
from pathlib import Path

PLAYER = Path(__file__).parent / "player"


def plotly_folder() -> Path:
    """Return the folder of the `plotly` package that holds plotly.min.js."""
    spec = find_spec("plotly")
    assert spec is not None
    assert spec.origin is not None
    return Path(spec.origin).parent / "package_data"
