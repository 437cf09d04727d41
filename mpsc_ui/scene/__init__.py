"""What the browser needs to draw a run: the sensors once, then only what each step changes.

The browser compares no weights and counts no links. `player/types.js` describes the result.
"""

from mpsc_ui.scene.ground import Json, labelled_links
from mpsc_ui.scene.scenes import best_overlay, blank_scene, run_scene, still_scene

__all__ = ["Json", "best_overlay", "blank_scene", "labelled_links", "run_scene", "still_scene"]
