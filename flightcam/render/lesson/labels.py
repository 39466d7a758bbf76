"""This module places each of a pane's labels near its point, and clear of the others and of the paths."""

from itertools import product
from math import dist
from typing import NamedTuple

import numpy as np

from flightcam.figures.inks import Ink
from flightcam.figures.pane import Pane
from flightcam.figures.plot import Plot
from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import CENTRE, Box, Canvas, Point
from flightcam.render.flat.inks import colour_of
from flightcam.render.flat.plots import dot_position, draw_plot
from flightcam.render.picture import View
from flightcam.render.theme import HEADING, Colour, faded

TYPE_SIZE = HEADING - 2
HEIGHT = 26
PADDING = 2  # on each side of the words
DOT_RADIUS = 6
OVERHANG = 20  # by which the tip of an axis may pass the pane's edge and keep its letter
CLEARANCE = 4  # round each labelled point, which no label may cover

# The places to try, best first. A direction on the canvas is a complex number here, since multiplying by
# another one turns it: these turn it by 0°, ±45°, ±90°, ±135° and 180°.
TURNS = (1, 0.7 + 0.7j, 0.7 - 0.7j, 1j, -1j, -0.7 + 0.7j, -0.7 - 0.7j, -1)
GAPS = (8, 24, 44, 70, 100, 135, 175, 220)
NEAR = 30  # a label that is any farther from its point is joined to it by a line
PATH_CLEARANCE = 8  # from the middle of a path that is kept clear
PATH_SPACING = 6  # the most between two points along one
DOWN = 1j

# A plot starts near the left of its pane, and leaves room on the right for the labels at the ends of its lines.
PLOT_LEFT = 0.075  # of the pane's width
PLOT_WIDTH = 0.725
PLOT_TALLEST = 1.18  # times its own width


class PinnedLabel(NamedTuple):
    """A pinned label knows the spot on the canvas that it names."""

    text: str
    spot: Point
    ink: Ink
    dot: bool = False


def draw_labels(canvas: Canvas, view: View, pane: Pane) -> None:
    """Draw those of a pane's labels whose points are in view."""
    x, y, width, height = view.box
    reach = Box(x - OVERHANG, y - OVERHANG, width + 2 * OVERHANG, height + 2 * OVERHANG)
    in_view = []
    for label in pane.labels:
        spot = view.toward(label.at - view.camera.position)
        if spot and reach.holds(spot):
            in_view.append(PinnedLabel(label.text, spot, label.ink, label.dot))
    _draw_apart(canvas, in_view, view.box, kept_clear=_points_along(view, pane.keep_clear))


def draw_labelled_plot(canvas: Canvas, plot: Plot, room: Box) -> None:
    """Draw a plot in the room of a pane, with each dot's label beside it."""
    width = room.width * PLOT_WIDTH
    height = min(room.height - 2 * HEIGHT, width * PLOT_TALLEST)
    box = Box(room.x + room.width * PLOT_LEFT, room.centre[1] - height / 2, width, height)
    draw_plot(canvas, plot, box)
    labels = [PinnedLabel(dot.label, dot_position(plot, box, dot), dot.ink) for dot in plot.dots]
    _draw_apart(canvas, labels, room, kept_clear=np.empty((2, 0)))


def _draw_apart(canvas: Canvas, labels: list[PinnedLabel], within: Box, kept_clear: Array) -> None:
    """Draw each label outward from the middle of the box, or else on the nearest side of its spot that is free."""
    taken = [_box_round(label.spot) for label in labels]
    for text, spot, ink, has_dot in labels:
        colour = colour_of(ink, canvas.theme)
        if has_dot:
            canvas.circle(spot, DOT_RADIUS, colour)
        width = canvas.measure(text, TYPE_SIZE, "bold") + 2 * PADDING
        box = _free_place(spot, width, within, taken, kept_clear)
        taken.append(box)
        _draw_leader(canvas, spot, box, colour)
        canvas.box(box, faded(canvas.theme.paper, 0.6), radius=6)
        canvas.text(text, *box.centre, TYPE_SIZE, colour, CENTRE, "bold")


def _box_round(spot: Point) -> Box:
    x, y = spot
    return Box(x - CLEARANCE, y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE)


def _points_along(view: View, paths: list[Array]) -> Array:
    """Return a row of x and a row of y on the canvas, for points so close that no label fits between two."""
    if not paths:
        return np.empty((2, 0))
    starts, _ = view.project(np.concatenate([path[:-1] for path in paths]))
    ends, _ = view.project(np.concatenate([path[1:] for path in paths]))
    steps = (ends - starts)[:, :2]
    counts = np.ceil(np.hypot(*steps.T) / PATH_SPACING).astype(int) + 1  # of the points on each segment
    segment = np.repeat(np.arange(len(steps)), counts)
    place = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)  # of each, within its segment
    points = starts[segment, :2] + steps[segment] * (place / counts[segment])[:, None]
    return np.ascontiguousarray(points.T)


def _free_place(spot: Point, width: float, within: Box, taken: list[Box], kept_clear: Array) -> Box:
    """Return the best place that covers nothing. If there is none, return the one that covers least."""
    outward = _outward(spot, within)
    tried = []
    for gap, turn in product(GAPS, TURNS):
        box = _place_beside(spot, outward * turn, gap, width, within)
        fault = (_overlaps_any(box, taken), _points_under(box, kept_clear))
        if not any(fault):
            return box
        tried.append((fault, box))
    _, least_bad = min(tried)
    return least_bad


def _points_under(box: Box, points: Array) -> int:
    x, y = points
    between_sides = (x > box.x - PATH_CLEARANCE) & (x < box.right + PATH_CLEARANCE)
    between_ends = (y > box.y - PATH_CLEARANCE) & (y < box.bottom + PATH_CLEARANCE)
    return int(np.count_nonzero(between_sides & between_ends))


def _draw_leader(canvas: Canvas, spot: Point, box: Box, colour: Colour) -> None:
    """Draw a line from the spot to the nearest point of its label, if they are far apart."""
    x, y = spot
    nearest = (max(box.x, min(x, box.right)), max(box.y, min(y, box.bottom)))
    if dist(spot, nearest) > NEAR:
        canvas.line(spot, nearest, colour, 1.5)


def _outward(spot: Point, box: Box) -> complex:
    """Return the unit direction from the middle of the box to the spot, or down at the very middle."""
    offset = complex(*spot) - complex(*box.centre)
    if abs(offset) <= 1:
        return DOWN
    return offset / abs(offset)


def _place_beside(spot: Point, direction: complex, gap: float, width: float, within: Box) -> Box:
    """Return a label's box, `gap` away from the spot in this direction, and moved back inside `within`."""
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
