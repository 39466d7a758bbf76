"""This module draws the window's icon, which is an attitude indicator in a bank."""

from functools import cache

from PIL import Image, ImageDraw

_SIDE = 256
_SKY = "#4f94dc"
_GROUND = "#3f6234"
_HORIZON = "#ffffff"
_WINGS = "#ffd75e"


@cache
def draw_icons() -> list[Image.Image]:
    """Return the icon in each size that desktops ask for."""
    picture = Image.new("RGBA", (_SIDE, _SIDE), _SKY)
    pen = ImageDraw.Draw(picture)
    horizon = [(-10, 190), (_SIDE + 10, 90)]
    pen.polygon([*horizon, (_SIDE, _SIDE), (0, _SIDE)], _GROUND)
    pen.line(horizon, _HORIZON, 9)
    pen.line([(34, 118), (94, 118), (128, 154), (162, 118), (222, 118)], _WINGS, 24, joint="curve")

    outline = Image.new("L", picture.size)
    ImageDraw.Draw(outline).rounded_rectangle((6, 6, _SIDE - 7, _SIDE - 7), 54, 255)
    picture.putalpha(outline)
    return [picture.reduce(_SIDE // side) for side in (128, 32, 16)]
