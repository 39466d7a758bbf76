"""This module draws the pitch ladder. It comes from the camera's matrix, so its rungs lie on the world."""

from collections.abc import Callable
from math import atan2, cos, degrees, radians, sin, tan

from flightcam.render.flat.canvas import CENTRE, Canvas, Point
from flightcam.render.picture import View
from flightcam.render.theme import SMALL, Colour, faded

RADIUS = 150.0  # the ladder keeps within this of the centre
FADE = 30  # and fades out over this much before it

# From the ladder's middle out to where each line starts or ends.
GAP = 26.0
RUNG = 68.0
ZERO_LINE = 128.0
SOLID = ((GAP, RUNG),)
DASHED = ((GAP, GAP + 10), (GAP + 16, GAP + 26), (RUNG - 10, RUNG))

MIN_SPACE = 38  # between rungs

# From (across, above) on the ladder, which leans with the horizon, to the canvas.
ToCanvas = Callable[[float, float], Point]


def draw_ladder(canvas: Canvas, view: View) -> None:
    """Draw a rung for every few degrees above and below the horizon, near the middle of the view."""
    roll, elevation = view.roll_and_elevation()
    x, y = view.box.centre
    c, s = cos(roll), sin(roll)

    def at(across: float, above: float) -> Point:
        return x + across * c + above * s, y + across * s - above * c

    # Angles are degrees up the vertical circle through the nose, so that they run on over the zenith.
    middle = degrees(elevation)
    reach = degrees(atan2(RADIUS, view.focal))
    spacing = _degrees_between_rungs(view.focal)
    first = int((middle - reach) // spacing) + 1
    last = int((middle + reach) // spacing)
    for count in range(first, last + 1):
        angle = count * spacing
        above = view.focal * tan(radians(angle - middle))
        opacity = min(1.0, (RADIUS - abs(above)) / FADE) * 0.92
        colour = faded(canvas.theme.ink, opacity)
        if angle == 0:
            _draw_zero_line(canvas, at, above, colour)
        elif angle == 90:
            _draw_zenith(canvas, at, above, colour)
        elif angle == -90:
            _draw_nadir(canvas, at, above, colour)
        else:
            _draw_rung(canvas, at, above, colour, angle)


def _degrees_between_rungs(focal: float) -> int:
    """Return the finest spacing that does not crowd the rungs at this zoom."""
    for spacing in (1, 2, 5, 10, 15):
        if focal * radians(spacing) > MIN_SPACE:
            return spacing
    return 30


def _draw_rung(canvas: Canvas, at: ToCanvas, above: float, colour: Colour, angle: int) -> None:
    """Draw a rung, solid in the sky and dashed on the ground, with ticks that point to the horizon."""
    strokes = SOLID if angle > 0 else DASHED
    from_horizon = abs(angle)
    tick = -7 if angle > 0 else 7
    if from_horizon > 90:  # past the zenith or the nadir, the nearer horizon is the one behind
        from_horizon = 180 - from_horizon
        tick = -tick
    for side in (-1, 1):
        for start, end in strokes:
            canvas.line(at(side * start, above), at(side * end, above), colour, 1.3)
        canvas.line(at(side * RUNG, above), at(side * RUNG, above + tick), colour, 1.3)
        x, y = at(side * (RUNG + 17), above)
        canvas.text(str(from_horizon), x, y, SMALL, colour, CENTRE)


def _draw_zero_line(canvas: Canvas, at: ToCanvas, above: float, colour: Colour) -> None:
    for side in (-1, 1):
        canvas.line(at(side * GAP, above), at(side * ZERO_LINE, above), colour, 2)


def _draw_zenith(canvas: Canvas, at: ToCanvas, above: float, colour: Colour) -> None:
    """Draw a dot in a circle."""
    canvas.circle(at(0, above), 11, colour, outline=1.5)
    canvas.circle(at(0, above), 2.5, colour)
    canvas.text("zenith", *at(58, above), SMALL, colour, CENTRE)


def _draw_nadir(canvas: Canvas, at: ToCanvas, above: float, colour: Colour) -> None:
    """Draw a cross in a circle."""
    canvas.circle(at(0, above), 11, colour, outline=1.5)
    canvas.line(at(-7, above - 7), at(7, above + 7), colour)
    canvas.line(at(-7, above + 7), at(7, above - 7), colour)
    canvas.text("nadir", *at(58, above), SMALL, colour, CENTRE)
