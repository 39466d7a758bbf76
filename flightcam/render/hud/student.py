"""This module places and frames the small true picture that `--code` adds to the HUD."""

from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.theme import SMALL

_INSET_SHARE = 0.28  # of the picture's width and height


def inset_box(canvas: Canvas, floor: float) -> Box:
    """Return where the true picture goes: at the bottom right, above the `floor` units that the bar takes."""
    width, height = _INSET_SHARE * canvas.width, _INSET_SHARE * canvas.height
    return Box(canvas.width - 12 - width, canvas.height - floor - 12 - height, width, height)


def draw_inset_frame(canvas: Canvas, box: Box) -> None:
    title = "the true picture"
    canvas.halo = 0
    canvas.box(Box(box.x, box.y, canvas.measure(title, SMALL) + 16, 22), canvas.theme.panel, radius=0)
    canvas.box(Box(box.x - 1, box.y - 1, box.width + 2, box.height + 2), canvas.theme.ink, radius=2, outline=2)
    canvas.text(title, box.x + 8, box.y + 11, SMALL)
