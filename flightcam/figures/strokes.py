"""This module thins a curve of any length to a few hundred straight strokes, and loses no spike.

The plot is cut into narrow columns. Where a column holds several points, one stroke runs from the least of them to the
greatest. So the work of drawing depends on the plot's width, and not on the length of the flight.

A stroke is a row of four numbers: the x and y of its start, and then of its end.
"""

from math import ceil, floor, log10

import numpy as np

from flightcam.geometry.checks import Array

Span = tuple[float, float]
SHORTEST_SPAN = 0.05  # seconds along a time axis
HALF_TURN = 180.0
_ANGLE_STEPS = (5, 10, 15, 30, 45, 90)  # degrees between the marks of an angle's scale
_LEAST_RANGE = 10.0  # of a scale, so that rounding errors are not blown up to fill it


def strokes_of(times: Array, values: Array, span: Span, columns: int) -> Array:
    """Return the strokes of each row of `values` within a span of time, as a (rows, strokes, 4) array."""
    start, end = span
    first, last = np.searchsorted(times, start, "left"), np.searchsorted(times, end, "right")
    if first > 0:  # The curve comes in from the left edge.
        first -= 1
    times, values = times[first : last + 1], values[:, first : last + 1]
    width = (end - start) / columns
    if len(times) == 0:
        return np.empty((len(values), 0, 4))
    if len(times) == 1:  # A lone point is drawn as a short dash.
        times, values = times + np.array([-width, width]), values.repeat(2, axis=1)

    # Each column's stroke starts at its first point, and ends at the next column's. The columns' edges are at whole
    # multiples of their width, so that a curve which scrolls does not shimmer.
    edges = width * np.arange(floor(start / width), ceil(end / width) + 1)
    firsts = np.searchsorted(times, edges)
    is_after_a_gap = np.diff(firsts, append=-1) == 0  # The column is empty, so a long stroke crosses it.
    begins = np.unique(np.concatenate([[0], firsts, firsts[is_after_a_gap] - 1]))
    begins = begins[(begins >= 0) & (begins < len(times) - 1)]
    ends = np.append(begins[1:], len(times) - 1)

    least = np.minimum(np.minimum.reduceat(values, begins, axis=1), values[:, ends])
    greatest = np.maximum(np.maximum.reduceat(values, begins, axis=1), values[:, ends])
    is_rising = values[:, ends] >= values[:, begins]
    from_y, to_y = np.where(is_rising, least, greatest), np.where(is_rising, greatest, least)
    strokes = np.stack(np.broadcast_arrays(times[begins], from_y, times[ends], to_y), axis=-1)
    return _cut_to(span, strokes)


def _cut_to(span: Span, strokes: Array) -> Array:
    """Shorten the strokes that reach beyond the span."""
    x0, y0, x1, y1 = np.moveaxis(strokes, -1, 0)
    slope = (y1 - y0) / np.maximum(x1 - x0, 1e-12)
    left, right = np.clip(x0, *span), np.clip(x1, *span)
    return np.stack([left, y0 + slope * (left - x0), right, y1 + slope * (right - x1)], axis=-1)


def wrapped(strokes: Array) -> Array:
    """Bring an angle's strokes within ±180°. One that passes 180° stops there, and goes on from -180° after a break."""
    x0, y0, x1, y1 = strokes.T
    lower, upper = np.minimum(y0, y1), np.maximum(y0, y1)
    shift = 360 * np.floor((lower + HALF_TURN) / 360)
    shift -= 360 * ((upper - shift == -HALF_TURN) & (shift > 0))  # A level line at 180° stays at the top.
    y0, y1 = y0 - shift, y1 - shift

    passes = upper - shift > HALF_TURN
    is_rising = y1 > y0
    at_edge = x0 + (x1 - x0) * (HALF_TURN - y0) / np.where(passes, y1 - y0, 1)
    x_below, y_below = np.where(is_rising, x0, x1), np.where(is_rising, y0, y1)
    x_above, y_above = np.where(is_rising, x1, x0), np.where(is_rising, y1, y0)
    edge = np.full(len(strokes), HALF_TURN)
    whole = np.column_stack([x0, y0, x1, y1])[~passes]
    up_to_the_edge = np.column_stack([x_below, y_below, at_edge, edge])[passes]
    on_from_the_other = np.column_stack([at_edge, -edge, x_above, np.minimum(y_above - 360, edge)])[passes]
    return np.concatenate([whole, up_to_the_edge, on_from_the_other])


def scale_marks(strokes: Array, is_angle: bool, most_steps: int) -> Array:
    """Return round numbers, evenly spaced, of which the first and the last take in all the strokes."""
    heights = strokes[:, 1::2].round(6)
    low, high = (float(heights.min()), float(heights.max())) if heights.size else (0.0, 0.0)
    padding = max(0.0, _LEAST_RANGE - (high - low)) / 2
    is_never_negative = low >= 0 and not is_angle
    low, high = low - padding, high + padding
    if is_angle:
        low, high = max(low, -HALF_TURN), min(high, HALF_TURN)
        steps: tuple[float, ...] = _ANGLE_STEPS
    else:
        low = max(low, 0.0) if is_never_negative else low
        steps = tuple(digit * 10.0 ** floor(log10((high - low) / most_steps)) for digit in (1, 2, 5, 10, 20))
    for step in steps:
        if ceil(high / step) - floor(low / step) <= most_steps:
            break
    return step * np.arange(floor(low / step), ceil(high / step) + 1, dtype=np.float64)
