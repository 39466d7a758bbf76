"""This module draws pictures and saves them to files. It needs no visible window, and on Linux no display at all."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from PIL import Image

from flightcam.render.picture import Picture
from flightcam.render.quality import MEDIUM_WITH_MSAA, QUALITIES, QualityName
from flightcam.storage.atomic import writing


class Offscreen:
    """An Offscreen draws pictures in the OpenGL context of a window, without showing them there."""

    def __init__(self, window: Any, quality: QualityName = "auto") -> None:
        # These imports load OpenGL, so they must wait until pyglet has been set up for the window.
        from flightcam.render.gl.target import RenderTarget
        from flightcam.render.renderer import Renderer

        self.window = window
        self.renderer = Renderer(QUALITIES.get(quality, MEDIUM_WITH_MSAA))
        self._target = RenderTarget()

    def render(self, picture: Picture) -> Image.Image:
        """Draw a picture, and return its pixels as an RGB image of its canvas's size."""
        from flightcam.render.gl.target import read_pixels

        self._target.bind(*picture.canvas.size)
        self.renderer.draw_views(picture, self._target.framebuffer)
        self.renderer.draw_canvas(picture.canvas)
        return Image.fromarray(read_pixels(*picture.canvas.size))


def save_picture(image: Image.Image, path: Path, *, replace: bool) -> None:
    """Save an image as a PNG. A file that exists already is overwritten only with `replace`."""
    with writing(path, replace=replace) as file:
        image.save(file, "PNG", compress_level=3)


def save_animation(frames: Iterable[Image.Image], path: Path, rate: int, *, replace: bool, hold: float = 0) -> None:
    """Save a looping GIF of `rate` frames a second, whose last frame stays for `hold` seconds more."""
    # Lessons are the animations that hold, and the quick choice of palette suits their few flat colours.
    method = Image.Quantize.FASTOCTREE if hold else Image.Quantize.MEDIANCUT
    paletted = [frame.quantize(255, method, dither=Image.Dither.NONE) for frame in frames]
    first, *rest = paletted

    milliseconds = [1000 / rate] * len(paletted)
    milliseconds[-1] += 1000 * hold
    duration = milliseconds if rest else 100  # For a lone frame, Pillow wants one number and not a list.
    with writing(path, replace=replace) as file:
        first.save(file, "GIF", save_all=True, append_images=rest, duration=duration, loop=0)
