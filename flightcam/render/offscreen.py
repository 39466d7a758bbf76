"""Pictures for files, drawn with no visible window; on Linux, with no display at all."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from PIL import Image

from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES, SMOOTH, QualityName
from flightcam.storage.atomic import writing


class Offscreen:
    """Draws pictures in the OpenGL context of a window, without showing them there."""

    def __init__(self, window: Any, quality: QualityName = "auto") -> None:
        # Not at the top: these load OpenGL, which must wait until pyglet has been set up for the window.
        from flightcam.render.gl.target import RenderTarget
        from flightcam.render.renderer import Renderer

        self.window = window
        self.renderer = Renderer(QUALITIES.get(quality, SMOOTH))
        self._target = RenderTarget()

    def render(self, picture: Picture) -> Image.Image:
        from flightcam.render.gl.target import read_pixels

        self._target.bind(*picture.canvas.size)
        self.renderer.draw_views(picture, self._target.framebuffer)
        self.renderer.draw_canvas(picture.canvas)
        return Image.fromarray(read_pixels(*picture.canvas.size))


def save_picture(image: Image.Image, path: Path, *, replace: bool) -> None:
    with writing(path, replace=replace) as file:
        image.save(file, "PNG", compress_level=3)


def save_animation(frames: Iterable[Image.Image], path: Path, rate: int, *, replace: bool, hold: float = 0) -> None:
    """A looping GIF, whose last frame stays for `hold` seconds more."""
    # Lessons are the animations that hold, and the quick choice of palette suits their few flat colours.
    method = Image.Quantize.FASTOCTREE if hold else Image.Quantize.MEDIANCUT
    paletted = [frame.quantize(255, method, dither=Image.Dither.NONE) for frame in frames]
    first, *rest = paletted

    milliseconds = [1000 / rate] * len(paletted)
    milliseconds[-1] += 1000 * hold
    duration = milliseconds if rest else 100  # a lone frame takes one number
    with writing(path, replace=replace) as file:
        first.save(file, "GIF", save_all=True, append_images=rest, duration=duration, loop=0)
