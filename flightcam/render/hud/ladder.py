"""The pitch ladder. It comes from the camera's matrix, so its rungs lie on the world."""

from math import atan2, cos, degrees, hypot, radians, sin, tan

from flightcam.render.flat.canvas import CENTRE, Canvas, Point
from flightcam.render.picture import View
from flightcam.render.theme import SMALL, faded

RADIUS = 150.0  # the ladder keeps within this of the centre
GAP, RUNG, ZERO_LINE = 26.0, 68.0, 128.0  # half widths


def draw_ladder(canvas: Canvas, view: View) -> None:
    wing, nose, up = view.camera.orientation[2].tolist()  # the world's vertical, in the camera's frame
    roll, elevation = atan2(wing, up), degrees(atan2(nose, hypot(wing, up)))
    (x, y), c, s = view.box.centre, cos(roll), sin(roll)

    def at(across: float, above: float) -> Point:
        return x + across * c + above * s, y + across * s - above * c

    spacing = next((step for step in (1, 2, 5, 10, 15) if view.focal * radians(step) > 38), 30)
    reach = degrees(atan2(RADIUS, view.focal))
    for count in range(int((elevation - reach) // spacing) + 1, int((elevation + reach) // spacing) + 1):
        # Measured along the vertical circle through the nose, so that it runs on over the zenith.
        around = count * spacing
        above = view.focal * tan(radians(around - elevation))
        colour = faded(canvas.theme.ink, min(1.0, (RADIUS - abs(above)) / 30) * 0.92)
        if abs(around) == 90:
            canvas.circle(at(0, above), 11, colour, outline=1.5)
            for tilt in (1, -1) if around < 0 else ():
                canvas.line(at(-7, above - 7 * tilt), at(7, above + 7 * tilt), colour)
            if around > 0:
                canvas.circle(at(0, above), 2.5, colour)
            canvas.text("zenith" if around > 0 else "nadir", *at(58, above), SMALL, colour, CENTRE)
            continue
        if around == 0:
            for side in (-1, 1):
                canvas.line(at(side * GAP, above), at(side * ZERO_LINE, above), colour, 2)
            continue
        toward_horizon = -7 if (around > 0) == (abs(around) < 90) else 7
        for side in (-1, 1):
            for start, end in (
                ((GAP, RUNG),) if around > 0 else ((GAP, GAP + 10), (GAP + 16, GAP + 26), (RUNG - 10, RUNG))
            ):
                canvas.line(at(side * start, above), at(side * end, above), colour, 1.3)
            canvas.line(at(side * RUNG, above), at(side * RUNG, above + toward_horizon), colour, 1.3)
            canvas.text(str(90 - abs(90 - abs(around))), *at(side * (RUNG + 17), above), SMALL, colour, CENTRE)
