"""This module draws the compass tape, the bank scale, and the marks for the nose, the aim and the yoke."""

from math import atan2, cos, degrees, hypot, radians, sin

from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import CENTRE, Canvas, Point
from flightcam.render.hud.ladder import RADIUS
from flightcam.render.picture import View
from flightcam.render.theme import BODY, SMALL, Colour, faded

TAPE = 165.0  # half the compass tape's width
UNITS_A_DEGREE = 4.6  # along it
TAPE_FADE = 40  # units over which it fades out at each end
TAPE_STEP = 5  # degrees between its marks
POINTS = {0: "N", 90: "E", 180: "S", 270: "W"}

BANK_RADIUS = RADIUS + 22  # just outside the ladder
BANK_MARKS = (-60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60)  # degrees

YOKE_REACH = 0.38  # full deflection, as a share of the window's shorter side
STICK_REACH = 0.21  # the same for a stick that the captured mouse pushes


def draw_compass(canvas: Canvas, orientation: Array) -> None:
    """Draw a tape that slides under a fixed pointer."""
    heading = _heading(orientation)
    middle = canvas.width / 2
    reach = TAPE / UNITS_A_DEGREE
    first = int((heading - reach) // TAPE_STEP) * TAPE_STEP + TAPE_STEP
    for mark in range(first, int(heading + reach) + 1, TAPE_STEP):
        offset = (mark - heading) * UNITS_A_DEGREE
        x = middle + offset
        opacity = max(0.0, min(1.0, (TAPE - abs(offset)) / TAPE_FADE))
        colour = faded(canvas.theme.ink, opacity)
        is_major = mark % 10 == 0
        top = 35 if is_major else 39
        canvas.line((x, 44), (x, top), colour, 1.2)
        if mark % 90 == 0:
            canvas.text(POINTS[mark % 360], x, 22, BODY, colour, CENTRE, "bold")
        elif is_major:
            canvas.text(str(mark % 360), x, 23, SMALL, colour, CENTRE)
    canvas.line((middle, 56), (middle, 47), canvas.theme.accent, 11, tip=0)


def _heading(orientation: Array) -> float:
    """Return the heading, in degrees clockwise from north."""
    east, north, _ = orientation[:, 1].tolist()
    if hypot(east, north) < 1e-6:  # a vertical nose has no heading; the wings still give one
        wing_east, wing_north, _ = orientation[:, 0].tolist()
        east, north = -wing_north, wing_east
    return degrees(atan2(east, north))


def draw_bank(canvas: Canvas, orientation: Array) -> None:
    """Draw a fixed scale, and a pointer that leans toward the sky."""
    canvas.draw_cached(_draw_bank_scale)
    roll = atan2(orientation[2, 0], orientation[2, 2])
    canvas.line(_on_scale(canvas, roll, -12), _on_scale(canvas, roll, -2), canvas.theme.accent, 11, tip=0)


def _draw_bank_scale(canvas: Canvas) -> None:
    colour = faded(canvas.theme.ink, 0.9)
    for mark in BANK_MARKS:
        angle = radians(mark)
        length = 11 if mark % 30 == 0 else 6
        canvas.line(_on_scale(canvas, angle, 0), _on_scale(canvas, angle, length), colour, 1.3)


def _on_scale(canvas: Canvas, angle: float, out: float) -> Point:
    """Return the point `out` units outside the bank scale, at `angle` clockwise from its top."""
    radius = BANK_RADIUS + out
    return canvas.width / 2 + radius * sin(angle), canvas.height / 2 - radius * cos(angle)


def draw_nose(canvas: Canvas, view: View, orientation: Array) -> None:
    """Mark where the nose points, with arms along the wings. The mark is true in any camera and in free look."""
    spot = view.toward(orientation[:, 1])
    if spot and view.box.holds(spot):
        x, y = spot
        c, s = _way_on_canvas(view, orientation[:, 0])
        colour = canvas.theme.accent
        canvas.line((x - 7 * c, y - 7 * s), (x - 19 * c, y - 19 * s), colour, 2.2)
        canvas.line((x + 7 * c, y + 7 * s), (x + 19 * c, y + 19 * s), colour, 2.2)
        canvas.circle(spot, 2, colour)


def draw_target(canvas: Canvas, view: View, direction: Array, colour: Colour, radius: float) -> Point | None:
    """Draw a circle on a direction and return its place. If it is out of view, draw an arrow toward it instead."""
    spot = view.toward(direction)
    if spot and _well_in_view(view, spot):
        if radius:
            canvas.circle(spot, radius, colour, outline=2)
        return spot
    x, y = view.box.centre
    c, s = _way_on_canvas(view, direction)
    out = 1 / hypot(c / (x - 50), s / (y - 110))  # on an ellipse that keeps off the corners' readouts
    base = (x + (out - 2) * c, y + (out - 2) * s)
    tip = (x + (out + 28) * c, y + (out + 28) * s)
    canvas.line(base, tip, colour, 28, tip=0)
    return None


def _well_in_view(view: View, spot: Point) -> bool:
    """Return whether a spot keeps 12 units from the edges of a view that fills the canvas."""
    x, y = spot
    half_width, half_height = view.box.centre
    return abs(x - half_width) < half_width - 12 and abs(y - half_height) < half_height - 12


def _way_on_canvas(view: View, direction: Array) -> Point:
    """Return which way a direction in the world runs across the canvas, as a unit vector with y down."""
    right, up, _ = view.right_up_ahead(direction)
    angle = atan2(-up, right)
    return cos(angle), sin(angle)


def draw_yoke(canvas: Canvas, cursor: Point, share: float = YOKE_REACH) -> None:
    """Draw the cursor as a stick, and the corners of its travel. `cursor` runs from -1 to 1, with y up."""
    colour = canvas.theme.good
    x, y = canvas.width / 2, canvas.height / 2
    reach = share * min(canvas.width, canvas.height)
    right, up = cursor
    stick = (x + right * reach, y - up * reach)
    canvas.line((x, y), stick, faded(colour, 0.6), 1.5)
    canvas.circle(stick, 9, colour, outline=2)
    for across in (-reach, reach):
        for down in (-reach, reach):
            corner = [(x + across * 0.93, y + down), (x + across, y + down), (x + across, y + down * 0.93)]
            canvas.path(corner, faded(colour, 0.7))
