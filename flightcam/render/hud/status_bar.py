"""This module draws the bar along the foot that says what is wrong with a user's file, in `--code` or a scheme."""

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.theme import BODY, Colour

_LINE = 22
_PADDING = 6
_MOST_LINES = 3


def status_bar_height(canvas: Canvas, text: str) -> float:
    return _LINE * len(_lines(canvas, text)) + 2 * _PADDING


def draw_status_bar(canvas: Canvas, text: str, colour: Colour, floor: float = 0.0) -> None:
    """Draw a text along the foot of the canvas, above the `floor` units that another bar takes."""
    height = status_bar_height(canvas, text)
    top = canvas.height - floor - height
    canvas.halo = 0
    red, green, blue, _ = canvas.theme.panel  # The bar is opaque, since it may lie over a menu's text.
    canvas.box(Box(-1, top, canvas.width + 2, height + 1), (red, green, blue, 1.0), radius=0)
    for place, line in enumerate(_lines(canvas, text)):
        canvas.text(line, MARGIN, top + _PADDING + _LINE * (place + 0.5), BODY, colour)


def _lines(canvas: Canvas, text: str) -> list[str]:
    return widgets.wrap(canvas, text, canvas.width - 2 * MARGIN)[:_MOST_LINES]
