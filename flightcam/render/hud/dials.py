"""The compass tape, the bank scale and the marks for the nose, the aim and the yoke."""

from math import atan2, cos, degrees, hypot, radians, sin

from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import CENTRE, Canvas, Point
from flightcam.render.hud.ladder import RADIUS
from flightcam.render.picture import View
from flightcam.render.theme import BODY, SMALL, Colour, faded

TAPE, UNITS_A_DEGREE = 165.0, 4.6  # half the tape's width, and its scale
POINTS = {0: "N", 90: "E", 180: "S", 270: "W"}
YOKE_REACH = 0.38  # full deflection, as a share of the window's shorter side


def draw_compass(canvas: Canvas, orientation: Array) -> None:
    east, north, _ = orientation[:, 1].tolist()
    if hypot(east, north) < 1e-6:  # a vertical nose has no heading; the wings still give one
        east, north = -orientation[1, 0], orientation[0, 0]
    heading, middle, reach = degrees(atan2(east, north)), canvas.width / 2, TAPE / UNITS_A_DEGREE
    for mark in range(int((heading - reach) // 5) * 5 + 5, int(heading + reach) + 1, 5):
        offset = (mark - heading) * UNITS_A_DEGREE
        colour = faded(canvas.theme.ink, max(0.0, min(1.0, (TAPE - abs(offset)) / 40)))
        canvas.line((middle + offset, 44), (middle + offset, 39 if mark % 10 else 35), colour, 1.2)
        if mark % 90 == 0:
            canvas.text(POINTS[mark % 360], middle + offset, 22, BODY, colour, CENTRE, "bold")
        elif mark % 10 == 0:
            canvas.text(str(mark % 360), middle + offset, 23, SMALL, colour, CENTRE)
    canvas.line((middle, 56), (middle, 47), canvas.theme.accent, 11, tip=0)


def draw_bank(canvas: Canvas, orientation: Array) -> None:
    """A fixed scale, and a pointer that leans toward the sky."""
    canvas.remember(_draw_bank_scale)
    roll = atan2(orientation[2, 0], orientation[2, 2])
    canvas.line(_on_scale(canvas, roll, -12), _on_scale(canvas, roll, -2), canvas.theme.accent, 11, tip=0)


def _draw_bank_scale(canvas: Canvas) -> None:
    for mark in (-60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60):
        ends = (_on_scale(canvas, radians(mark), out) for out in (0, 6 if mark % 30 else 11))
        canvas.line(next(ends), next(ends), faded(canvas.theme.ink, 0.9), 1.3)


def _on_scale(canvas: Canvas, angle: float, out: float) -> Point:
    radius = RADIUS + 22 + out
    return canvas.width / 2 + radius * sin(angle), canvas.height / 2 - radius * cos(angle)


def draw_nose(canvas: Canvas, view: View, orientation: Array) -> None:
    """Where the nose points, with arms along the wings: true in any camera and in free look."""
    spot = view.toward(orientation[:, 1])
    if spot and view.box.holds(spot):
        right, _, up = (orientation[:, 0] @ view.camera.orientation).tolist()
        (x, y), tilt = spot, atan2(-up, right)
        for side in (-1, 1):
            c, s = side * cos(tilt), side * sin(tilt)
            canvas.line((x + 7 * c, y + 7 * s), (x + 19 * c, y + 19 * s), canvas.theme.accent, 2.2)
        canvas.circle(spot, 2, canvas.theme.accent)


def draw_target(canvas: Canvas, view: View, direction: Array, colour: Colour, radius: float) -> Point | None:
    """A circle on a direction, whose place is returned; or an arrow toward it when it is out of view."""
    spot, (x, y) = view.toward(direction), view.box.centre
    if spot and abs(spot[0] - x) < x - 12 and abs(spot[1] - y) < y - 12:
        if radius:
            canvas.circle(spot, radius, colour, outline=2)
        return spot
    right, _, up = (direction @ view.camera.orientation).tolist()
    c, s = cos(atan2(-up, right)), sin(atan2(-up, right))
    out = 1 / hypot(c / (x - 50), s / (y - 110))  # on an ellipse that keeps off the corners' readouts
    canvas.line((x + (out - 2) * c, y + (out - 2) * s), (x + (out + 28) * c, y + (out + 28) * s), colour, 28, tip=0)
    return None


def draw_yoke(canvas: Canvas, cursor: Point) -> None:
    (x, y), reach = (canvas.width / 2, canvas.height / 2), YOKE_REACH * min(canvas.width, canvas.height)
    stick = x + cursor[0] * reach, y - cursor[1] * reach
    canvas.line((x, y), stick, faded(canvas.theme.good, 0.6), 1.5)
    canvas.circle(stick, 9, canvas.theme.good, outline=2)
    for across in (-reach, reach):
        for down in (-reach, reach):
            corner = x + across, y + down
            canvas.path(
                [(x + across * 0.93, corner[1]), corner, (corner[0], y + down * 0.93)], faded(canvas.theme.good, 0.7)
            )
