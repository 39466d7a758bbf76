"""A pane's labels, each placed near its point and clear of the others."""

from flightcam.classroom.figure import Label, Pane
from flightcam.classroom.lecture import Lecture
from flightcam.render.flat.canvas import CENTRE, Box, Canvas, Point
from flightcam.render.lesson.inks import colour_of
from flightcam.render.picture import View
from flightcam.render.theme import HEADING, faded

TYPE_SIZE = HEADING - 2
HEIGHT = 26
PADDING = 2  # on each side of the words
DOT_RADIUS = 6
CLEARANCE = 4  # round each labelled point, which no label may cover

# The places to try, best first. A direction on the canvas is a complex number here, since multiplying by
# another one turns it: these turn it by 0°, ±45°, ±90°, ±135° and 180°.
TURNS = (1, 0.7 + 0.7j, 0.7 - 0.7j, 1j, -1j, -0.7 + 0.7j, -0.7 - 0.7j, -1)
GAPS = (8, 24, 44, 70)
DOWN = 1j


def draw_labels(canvas: Canvas, view: View, pane: Pane, lecture: Lecture) -> None:
    """Each goes outward from the pane's middle, or to the nearest side that is free."""
    in_view = _labels_in_view(view, pane.labels)
    taken = [_box_round(spot) for _, spot in in_view]
    for label, spot in in_view:
        colour = colour_of(label.ink, canvas.theme)
        text = lecture.say(label.text)
        if label.dot:
            canvas.circle(spot, DOT_RADIUS, colour)
        width = canvas.measure(text, TYPE_SIZE, "bold") + 2 * PADDING
        box = _free_place(spot, width, view.box, taken)
        taken.append(box)
        canvas.box(box, faded(canvas.theme.paper, 0.6), radius=6)
        canvas.text(text, *box.centre, TYPE_SIZE, colour, CENTRE, "bold")


def _labels_in_view(view: View, labels: list[Label]) -> list[tuple[Label, Point]]:
    """Each with the spot on the canvas that it names."""
    in_view = []
    for label in labels:
        spot = view.toward(label.at - view.camera.position)
        if spot and view.box.holds(spot):
            in_view.append((label, spot))
    return in_view


def _box_round(spot: Point) -> Box:
    x, y = spot
    return Box(x - CLEARANCE, y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE)


def _free_place(spot: Point, width: float, within: Box, taken: list[Box]) -> Box:
    """The best place that overlaps nothing taken, or failing that the last one tried."""
    outward = _outward(spot, within)
    for gap in GAPS:
        for turn in TURNS:
            box = _place_beside(spot, outward * turn, gap, width, within)
            if not _overlaps_any(box, taken):
                return box
    return box


def _outward(spot: Point, box: Box) -> complex:
    """The unit direction from the middle of the box to the spot. At the very middle there is none, so down serves."""
    offset = complex(*spot) - complex(*box.centre)
    if abs(offset) <= 1:
        return DOWN
    return offset / abs(offset)


def _place_beside(spot: Point, direction: complex, gap: float, width: float, within: Box) -> Box:
    """A label's box, `gap` away from the spot in this direction, then moved back inside `within`."""
    x, y = spot
    left = x + direction.real * (gap + width / 2) - width / 2
    top = y + direction.imag * (gap + HEIGHT / 2) - HEIGHT / 2
    left = max(within.x, min(left, within.right - width))
    top = max(within.y, min(top, within.bottom - HEIGHT))
    return Box(left, top, width, HEIGHT)


def _overlaps_any(box: Box, others: list[Box]) -> bool:
    for other in others:
        share_columns = box.x < other.right and other.x < box.right
        if share_columns and box.y < other.bottom and other.y < box.bottom:
            return True
    return False
