"""Joining the frames that the player drew into an animated GIF."""

from base64 import b64decode
from collections.abc import Sequence
from io import BytesIO

from PIL import Image

_SHORTEST_MS, _LAST_MS = 60, 3_000
_PALETTE_SAMPLES = 6


def gif(frames: Sequence[str], steps_per_second: float) -> bytes:
    """Return a looping GIF of PNG data URLs, which rests on the last."""
    pngs = [b64decode(frame.partition(",")[2]) for frame in frames]
    # One palette for the whole film keeps colours from flickering, and lets frames store changes.
    samples = [_opened(png) for png in pngs[:: -max(1, len(pngs) // _PALETTE_SAMPLES)]]
    width, height = samples[0].size
    strip = Image.new("RGB", (width, height * len(samples)))
    for place, sample in enumerate(samples):
        strip.paste(sample, (0, height * place))
    palette = strip.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=0)
    first, *rest = (
        _opened(png).quantize(palette=palette, dither=Image.Dither.NONE) for png in pngs
    )
    pause = max(_SHORTEST_MS, round(1000 / steps_per_second))
    durations = [pause] * len(rest) + [_LAST_MS]
    film = BytesIO()
    first.save(film, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return film.getvalue()


def _opened(png: bytes) -> Image.Image:
    return Image.open(BytesIO(png), formats=["PNG"]).convert("RGB")
