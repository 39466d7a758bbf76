"""This module draws the HUD's speed and height."""

from flightcam.render.flat.canvas import RIGHT, Canvas
from flightcam.render.hud.ladder import RADIUS
from flightcam.render.theme import LARGE, SMALL, faded
from flightcam.sim.state import State

MARGIN = 18
_LOW = 60  # metres over the ground, below which that number is lit


def draw_speed_and_height(canvas: Canvas, state: State, ground: float, throttle: bool) -> None:
    """Draw the two readouts on either side of the ladder, and farther from it in a wider window."""
    theme = canvas.theme
    y = canvas.height / 2
    out = RADIUS + 40 + min(60.0, (canvas.width - 800) / 6)
    left, right = canvas.width / 2 - out, canvas.width / 2 + out

    canvas.text("speed", left, y - 22, SMALL, theme.soft, RIGHT)
    canvas.text(f"{state.speed:z.0f} m/s", left, y, LARGE, align=RIGHT)
    if throttle:
        bar_length = 76
        bar_x, bar_y = left - bar_length, y + 21
        canvas.line((bar_x, bar_y), (left, bar_y), faded(theme.ink, 0.35), 3)
        canvas.line((bar_x, bar_y), (bar_x + bar_length * state.throttle, bar_y), theme.accent, 3)

    _, _, height = state.position
    over_ground = height - ground
    colour = theme.accent if over_ground < _LOW else theme.ink
    canvas.text("height", right, y - 22, SMALL, theme.soft)
    canvas.text(f"{height:z.0f} m", right, y, LARGE)
    canvas.text(f"{over_ground:z.0f} m over ground", right, y + 22, SMALL, colour)
