"""This module draws what `--code` adds to the HUD: a frame round the true picture, and a bar that names the slip."""

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.theme import BODY, SMALL, Colour

_INSET_SHARE = 0.28  # of the picture's width and height
_LINE = 22
_PADDING = 6
_MOST_LINES = 3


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


def status_bar_height(canvas: Canvas, text: str) -> float:
    return _LINE * len(_lines(canvas, text)) + 2 * _PADDING


def draw_status_bar(canvas: Canvas, text: str, colour: Colour) -> None:
    """Draw a text along the foot of the canvas."""
    height = status_bar_height(canvas, text)
    top = canvas.height - height
    canvas.halo = 0
    canvas.box(Box(-1, top, canvas.width + 2, height + 1), canvas.theme.panel, radius=0)
    for place, line in enumerate(_lines(canvas, text)):
        canvas.text(line, MARGIN, top + _PADDING + _LINE * (place + 0.5), BODY, colour)


def _lines(canvas: Canvas, text: str) -> list[str]:
    return widgets.wrap(canvas, text, canvas.width - 2 * MARGIN)[:_MOST_LINES]
