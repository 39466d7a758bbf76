"""This module draws a Plot in a box of the canvas."""

import numpy as np

from flightcam.figures.plot import Plot, PlotDot
from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import IN_FRONT, Box, Canvas, Point
from flightcam.render.flat.inks import colour_of

DASHES = 9  # in a dashed line, whatever its length


def draw_plot(canvas: Canvas, plot: Plot, box: Box) -> None:
    """Draw the plot's lines, and then its dots. The dots' labels are left to the caller, who knows what is near."""
    for line in plot.lines:
        points = canvas_points(plot, box, line.points)
        if line.dashed:
            dash_ends = np.linspace(points[0], points[-1], 2 * DASHES)
            starts, ends = dash_ends[0::2], dash_ends[1::2]
        else:
            starts, ends = points[:-1], points[1:]
        canvas.segments(starts, ends, np.array(colour_of(line.ink, canvas.theme)), line.width)
    for dot in plot.dots:
        canvas.circle(dot_position(plot, box, dot), dot.radius, colour_of(dot.ink, canvas.theme))


def dot_position(plot: Plot, box: Box, dot: PlotDot) -> Point:
    """Return where on the canvas a dot is drawn."""
    [[x, y, _]] = canvas_points(plot, box, np.array([[dot.x, dot.y]])).tolist()
    return x, y


def canvas_points(plot: Plot, box: Box, points: Array) -> Array:
    """Turn rows of the plot's (x, y) into rows of the canvas's (x, y, depth). The canvas's y runs downward."""
    left, right = plot.x_range
    bottom, top = plot.y_range
    x = box.x + box.width * (points[:, 0] - left) / (right - left)
    y = box.bottom - box.height * (points[:, 1] - bottom) / (top - bottom)
    return np.column_stack([x, y, np.full(len(points), IN_FRONT)])
