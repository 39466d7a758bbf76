"""This module draws a flight's five plots, one under another, for the window and for a figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from flightcam.figures.flight_curves import FlightCurves, Quantity
from flightcam.figures.plot import Plot
from flightcam.figures.strokes import Span, scale_marks, strokes_of, wrapped
from flightcam.geometry.checks import Array
from flightcam.geometry.notation import compass, fixed
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas, Point
from flightcam.render.flat.inks import colour_of
from flightcam.render.flat.plots import canvas_points
from flightcam.render.hud.indicators import POINTS
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.hud.timeline import clock
from flightcam.render.scene.aircraft_scene import GHOST
from flightcam.render.theme import BODY, DARK, SMALL, Colour, Theme, faded

AXIS_HEIGHT = 22  # canvas units under the plots, for the times
_OVERLAP = 0.4  # by which a steep stroke is lengthened at each end, so that no crack shows at a bend
_GAP = 10  # between one plot and the next
_PIXELS_A_COLUMN = 2
_MARK_ROOM = 18  # that a mark's number needs, from the plot's top and bottom
_TALL = 70  # A plot that is taller has room for all the marks of its scale.
_UNITS_A_TIME = 90  # at least, between two marks of the time axis
_TIME_STEPS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)  # seconds


class Lane(NamedTuple):
    """A lane is one plot, laid out on the canvas."""

    quantity: Quantity
    box: Box
    marks: Array  # of its scale, from the bottom to the top
    strokes: list[tuple[Array, Array]]  # for each flight: rows of the canvas's (x, y, depth) at their starts and ends


@dataclass(frozen=True, eq=False)  # Each layout is only itself, so its drawing can be cached.
class PlotLayout:
    """A layout is all that stays the same while the cursor moves. Only making one looks at every row."""

    box: Box  # that the lanes fill
    span: Span
    lanes: list[Lane]
    names: list[str]  # of the flights

    def x_at(self, time: float) -> float:
        start, end = self.span
        return self.box.x + self.box.width * (time - start) / (end - start)

    def time_at(self, x: float) -> float:
        """Return the time at a place, or at the nearer edge if that lies beside the plots."""
        start, end = self.span
        return start + (end - start) * min(max((x - self.box.x) / self.box.width, 0.0), 1.0)


def lay_out(
    flights: Sequence[FlightCurves], quantities: list[Quantity], span: Span, box: Box, scale: float
) -> PlotLayout:
    """Fit the flights' curves into a box. `scale` is the canvas's pixels to a unit."""
    columns = max(1, round(box.width * min(scale, 1.5) / _PIXELS_A_COLUMN))
    of_each_flight = [strokes_of(flight.times, flight.values, span, columns) for flight in flights]
    pitch = box.height / len(quantities)
    lanes = []
    for row, quantity in enumerate(quantities):
        lane_box = Box(box.x, box.y + row * pitch + _GAP, box.width, pitch - _GAP)
        strokes = [wrapped(each[row]) if quantity.axis else each[row] for each in of_each_flight]
        marks = scale_marks(np.concatenate(strokes), bool(quantity.axis), most_steps=4 if pitch > _TALL else 6)
        placed = [_on_canvas(each, span, (marks[0], marks[-1]), lane_box) for each in strokes]
        lanes.append(Lane(quantity, lane_box, marks, placed))
    return PlotLayout(box, span, lanes, [flight.name for flight in flights])


def _on_canvas(strokes: Array, span: Span, y_range: Span, box: Box) -> tuple[Array, Array]:
    points = canvas_points(Plot(span, y_range), box, strokes.reshape(-1, 2))
    starts, ends = points[0::2], points[1::2]
    along = ends - starts
    along /= np.maximum(np.linalg.norm(along, axis=1, keepdims=True), 1e-9)
    overlap = _OVERLAP * np.abs(along[:, 1:2]) * along  # On a level line, an overlap would show as beads.
    return starts - overlap, ends + overlap


def draw_plots(canvas: Canvas, layout: PlotLayout) -> None:
    """Draw the times, and each lane's scale and curves."""
    canvas.halo = 0
    _draw_time_axis(canvas, layout)
    for lane in layout.lanes:
        _draw_scale(canvas, lane)
        for flight, (starts, ends) in enumerate(lane.strokes):
            colour = _colour_of(flight, lane, canvas.theme)
            is_beneath = flight < len(lane.strokes) - 1  # It is wider, so that it shows where the two agree.
            canvas.segments(starts, ends, np.array(colour), 3.0 if is_beneath else 1.6)


def draw_names(canvas: Canvas, layout: PlotLayout, values: Sequence[Sequence[float]] = ()) -> None:
    """Write each lane's name on its left. Under it goes the first flight's value; the second's goes on the right."""
    theme = canvas.theme
    for row, lane in enumerate(layout.lanes):
        quantity = lane.quantity
        _, middle = lane.box.centre
        name_y = middle - 9 if values else middle
        canvas.text(quantity.axis, MARGIN, name_y, SMALL, colour_of(quantity.ink, theme), face="bold")
        if quantity.name != quantity.axis:
            canvas.text(widgets.shortened(canvas, quantity.name, 96, SMALL), MARGIN + 16, name_y, SMALL, theme.soft)
        places = ((lane.box.x - 16, middle + 9), (canvas.width - MARGIN, middle))
        for flight, ((x, y), of_flight) in enumerate(zip(places, values, strict=False)):
            colour = _colour_of(flight, lane, theme) if len(lane.strokes) > 1 else theme.ink
            text = _written(of_flight[row], quantity, decimals=1 if quantity.axis else 0)
            canvas.text(text, x, y, SMALL if flight else BODY, colour, RIGHT, "mono")


def draw_cursor(canvas: Canvas, layout: PlotLayout, time: float) -> None:
    start, end = layout.span
    if start <= time <= end:
        x = layout.x_at(time)
        canvas.line((x, layout.box.y + _GAP / 2), (x, layout.box.bottom + 3), canvas.theme.ink, 1.5)


def draw_legend(canvas: Canvas, layout: PlotLayout, corner: Point) -> float:
    """Name each flight beside a line of its colour, leftward from `corner`. Return the x at which that ends."""
    right, y = corner
    for flight in reversed(range(len(layout.names))):
        colour = _colour_of(flight, layout.lanes[0], canvas.theme)
        right -= canvas.text(widgets.shortened(canvas, layout.names[flight], 200), right, y, BODY, align=RIGHT) + 8
        canvas.line((right - 26, y), (right, y), colour, 3)
        right -= 26 + 20
    return right


def _colour_of(flight: int, lane: Lane, theme: Theme) -> Colour:
    """Return a curve's colour. One flight has its axes' colours, and two have the colours of their trails."""
    if len(lane.strokes) == 1:
        return colour_of(lane.quantity.ink, theme)
    if flight == 0:
        return theme.accent
    return GHOST if theme == DARK else theme.ink


def _draw_scale(canvas: Canvas, lane: Lane) -> None:
    """Draw the lane's background and its marks. A low lane has only the two at its ends, and a line at zero."""
    theme, box, marks = canvas.theme, lane.box, lane.marks.tolist()
    low, high = marks[0], marks[-1]
    is_tall = box.height + _GAP > _TALL
    canvas.box(box, faded(theme.faint, 0.33), radius=2)
    for mark in marks:
        y = box.bottom - box.height * (mark - low) / (high - low)
        is_end = mark in (low, high)
        if not is_end and (is_tall or mark == 0):
            canvas.line((box.x, y), (box.right, y), faded(theme.faint, 0.7), 1, joined=True)
        is_roomy_zero = mark == 0 and min(y - box.y, box.bottom - y) > _MARK_ROOM
        if is_tall or is_end or is_roomy_zero:
            y = min(max(y, box.y + 5), box.bottom - 5)  # The marks at the ends keep clear of the next lane's.
            point = POINTS.get(round(mark) % 360, "") if lane.quantity.is_compass else ""
            canvas.text(
                f"{_written(mark, lane.quantity, 0)} {point}".strip(), box.right + 8, y, SMALL, faded(theme.soft, 0.8)
            )


def _written(value: float, quantity: Quantity, decimals: int) -> str:
    if quantity.is_compass:
        value = compass(value, decimals)
    elif quantity.axis and abs(value) > 180:
        value = (value + 180) % 360 - 180
    return fixed(value, decimals) + quantity.unit


def _draw_time_axis(canvas: Canvas, layout: PlotLayout) -> None:
    start, end = layout.span
    least_step = (end - start) * _UNITS_A_TIME / layout.box.width
    step = next((step for step in _TIME_STEPS if step >= least_step), 3600 * ceil(least_step / 3600))
    decimals = 2 if step < 0.1 else 1 if step < 1 else 0
    for count in range(ceil(start / step - 1e-9), floor(end / step + 1e-9) + 1):
        time = count * step
        x = layout.x_at(time)
        canvas.line((x, layout.box.y + _GAP), (x, layout.box.bottom), faded(canvas.theme.faint, 0.5), 1, joined=True)
        text = f"{fixed(time, decimals)} s" if end < 60 else clock(time, decimals)
        canvas.text(text, x, layout.box.bottom + 13, SMALL, faded(canvas.theme.soft, 0.8), CENTRE)
