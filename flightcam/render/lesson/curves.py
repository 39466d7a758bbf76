"""This module draws a pane's curves and arrows, as lines on the screen."""

from math import hypot
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.figures.pane import Curve
from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import Point
from flightcam.render.flat.inks import colour_of
from flightcam.render.picture import View
from flightcam.render.theme import Theme

END_ON = 2  # canvas units; an arrow no longer than this on screen points nowhere, and gets no head
SHAFT_CUT = 0.9  # of the head's length: a little less than all of it, so that no gap shows


class Segments(NamedTuple):
    """Segments are straight pieces, as rows of (x, y, depth) on the canvas, with a mark on those to draw."""

    starts: Array
    ends: Array
    shown: NDArray[np.bool_]


class Head(NamedTuple):
    """An arrowhead is a line on the canvas that tapers from its base to nothing at its tip."""

    base: Point
    tip: Point
    depth: float
    curve: Curve


def add_curves(view: View, curves: list[Curve], theme: Theme) -> None:
    """Project and draw all the curves in one go, for speed, and then their arrowheads."""
    segments, counts = _project(view, curves)
    heads = _make_heads(curves, counts, segments)

    colours = np.repeat([colour_of(curve.ink, theme) for curve in curves], counts, axis=0)
    widths = np.repeat([curve.width for curve in curves], counts)
    shown = segments.shown
    view.lines.segments(segments.starts[shown], segments.ends[shown], colours[shown], widths[shown])
    for head in heads:
        colour = colour_of(head.curve.ink, theme)
        view.lines.line(head.base, head.tip, colour, _head_width(head.curve), tip=0, depth=(head.depth, head.depth))


def _project(view: View, curves: list[Curve]) -> tuple[Segments, list[int]]:
    """Return the segments of all the curves in turn, and how many each curve has."""
    world_starts = []
    world_ends = []
    for curve in curves:
        stride = 2 if curve.dashed else 1  # dashes are every other segment
        world_starts.append(curve.points[:-1:stride])
        world_ends.append(curve.points[1::stride])
    counts = [len(starts) for starts in world_starts]

    points, ahead = view.project(np.concatenate(world_starts + world_ends))
    starts, ends = np.split(points, 2)
    start_ahead, end_ahead = np.split(ahead, 2)
    return Segments(starts, ends, shown=start_ahead & end_ahead), counts


def _make_heads(curves: list[Curve], counts: list[int], segments: Segments) -> list[Head]:
    """Return a head for each arrow whose tip is ahead of the camera, and cut its shaft in `segments` to suit."""
    heads = []
    first = 0
    for curve, count in zip(curves, counts, strict=True):
        last = first + count - 1
        if curve.head and segments.shown[last]:
            head = _make_head(curve, segments, first, last)
            if head:
                heads.append(head)
        first += count
    return heads


def _make_head(curve: Curve, segments: Segments, first: int, last: int) -> Head | None:
    """Return the head of the curve whose segments run from `first` to `last`, and stop its shaft under the head."""
    starts, ends, shown = segments
    x, y, depth = ends[last].tolist()
    length = _head_length(curve)

    # A curved arrow has short segments, so go back from the tip to the one that holds the head's base.
    neck = last
    while neck > first and hypot(x - starts[neck, 0], y - starts[neck, 1]) < length:
        neck -= 1
    back_x, back_y = starts[neck, 0] - x, starts[neck, 1] - y
    distance = hypot(back_x, back_y)
    if distance <= END_ON:
        return None
    share = min(length / distance, 1.0)  # of the way back from the tip to that segment's start

    shown[neck + 1 : last + 1] = False
    ends[neck] = ends[last] + (starts[neck] - ends[last]) * share * SHAFT_CUT
    base = (x + back_x * share, y + back_y * share)
    return Head(base, (x, y), depth, curve)


def _head_length(curve: Curve) -> float:
    return 9 + 2.6 * curve.width


def _head_width(curve: Curve) -> float:
    return 6 + 2.2 * curve.width
