"""Joining the frames that the player drew into an animated GIF."""

from base64 import b64decode
from collections.abc import Sequence
from io import BytesIO

from PIL import Image

_SHORTEST_MS, _LAST_MS = 60, 3_000


def gif(frames: Sequence[str], steps_per_second: float) -> bytes:
    """Return a looping GIF of PNG data URLs, which rests on the last."""
    first, *rest = map(_quantized, frames)
    pause = max(_SHORTEST_MS, round(1000 / steps_per_second))
    durations = [pause] * len(rest) + [_LAST_MS]
    film = BytesIO()
    first.save(film, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return film.getvalue()


def _quantized(url: str) -> Image.Image:
    image = Image.open(BytesIO(b64decode(url.partition(",")[2])), formats=["PNG"])
    # Median cut keeps large flat areas at their own colour, so they do not flicker.
    return image.convert("RGB").quantize(255, Image.Quantize.MEDIANCUT)
