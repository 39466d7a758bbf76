"""The tuning overlay: each axis's response curve, and a few seconds of input and resulting rate."""

from collections import deque
from math import degrees

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.response import clamp, curve, past_dead_zone
from flightcam.controls.schemes.scheme import Axis
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.geometry.notation import fixed
from flightcam.render.flat.canvas import IN_FRONT, RIGHT, Box, Canvas
from flightcam.render.theme import SMALL, Colour
from flightcam.sim.state import RATE, STEP

SECONDS = 4
_BIN = 4  # steps averaged into one point of a trace
_DEFLECTIONS = np.linspace(-1, 1, 41).tolist()  # at which a response curve is plotted
_TURNS = (("roll", "y"), ("pitch", "x"), ("direction", "z"))  # each with the axis that it is about
_FULL_SCALE = 20  # units from the middle of a plot up to the value 1


class TuningOverlay:
    """Keeps the last few seconds of steering, and plots them."""

    def __init__(self) -> None:
        at_rest = [0.0] * 9  # three numbers for each of three axes
        self._steps: deque[list[float]] = deque([at_rest] * (SECONDS * RATE), maxlen=SECONDS * RATE)
        self._count = 0

    def note(self, flight: Flight, given: Input) -> None:
        """For each axis: the deflection, all input as a share of the top rate, and the rate flown."""
        command = flight.command
        turns = (command.roll, command.pitch, command.direction)
        row: list[float] = []
        for axis, turn in enumerate(turns):
            raw, _, direct = flight.controller.read(axis, given)
            share = raw + direct / STEP / (flight.controller.channels[axis].top_rate or 1)
            row += (clamp(raw, -1, 1), share, turn / STEP)
        self._steps.append(row)
        self._count += 1

    def draw(self, canvas: Canvas, flight: Flight, leftmost: float = 0) -> None:
        """A panel with a row for each axis: its response curve on the left, and its traces on the right."""
        theme = canvas.theme
        width = min(380, canvas.width - 14 - leftmost)
        panel = Box(canvas.width - 14 - width, canvas.height - 264, width, 250)
        canvas.panel(panel)
        canvas.text("response", panel.x + 14, panel.y + 16, SMALL, theme.soft)
        canvas.text(f"last {SECONDS} s: input (white), rate", panel.x + 118, panel.y + 16, SMALL, theme.soft)

        steps = np.array(self._steps).reshape(-1, 3, 3)  # [step, axis, number]
        history = self._averaged(steps)
        for i, (name, letter) in enumerate(_TURNS):
            channel = flight.controller.channels[i]
            colour = theme.axes["xyz".index(letter)]
            deflection = steps[-1, i, 0]
            inputs = history[:, i, 1]
            rates = history[:, i, 2]

            top = panel.y + 50 + 74 * i
            rate_words = f"{fixed(degrees(rates[-1]), 0)} of {degrees(channel.top_rate):.0f} °/s"
            canvas.text(f"{letter}  {name}", panel.x + 14, top - 11, SMALL, colour, face="bold")
            canvas.text(rate_words, panel.right - 14, top - 11, SMALL, align=RIGHT)

            response_box = Box(panel.x + 14, top, 92, 46)
            trace_box = Box(panel.x + 118, top, width - 132, 46)
            _draw_frame(canvas, response_box)
            _draw_frame(canvas, trace_box)
            _draw_response(canvas, response_box, channel.axis, deflection, colour)
            _plot(canvas, trace_box, inputs, theme.ink, 1.2)
            _plot(canvas, trace_box, rates / (channel.top_rate or 1), colour, 2)

    def _averaged(self, steps: Array) -> Array:
        """The mean of each bin. A step stays in one bin as time passes, so that a trace scrolls without flicker."""
        unbinned = self._count % _BIN  # the newest steps, which do not fill one yet
        binned = steps[_BIN - unbinned : len(steps) - unbinned]
        means: Array = binned.reshape(-1, _BIN, 3, 3).mean(axis=1)
        return means


def _draw_frame(canvas: Canvas, box: Box) -> None:
    """An outline, and the line of zero."""
    _, middle = box.centre
    canvas.box(box, canvas.theme.faint, radius=3, outline=1)
    canvas.line((box.x, middle), (box.right, middle), canvas.theme.faint, 1)


def _draw_response(canvas: Canvas, box: Box, axis: Axis, deflection: float, colour: Colour) -> None:
    """The share of the top rate that each deflection asks for, with a dot at the present one."""
    shares = [curve(past_dead_zone(each, axis.dead_zone), axis) for each in _DEFLECTIONS]
    _plot(canvas, box, np.array(shares), colour, 2)

    share = curve(past_dead_zone(deflection, axis.dead_zone), axis)
    x, y = box.centre
    canvas.circle((x + box.width / 2 * deflection, y - _FULL_SCALE * share), 4, canvas.theme.ink)


def _plot(canvas: Canvas, box: Box, values: Array, colour: Colour, width: float) -> None:
    """A line through values from -1 to 1, spread evenly across the box."""
    _, middle = box.centre
    x = np.linspace(box.x, box.right, len(values))
    y = middle - _FULL_SCALE * np.clip(values, -1.1, 1.1)
    points = np.column_stack([x, y, np.full(len(values), IN_FRONT)])
    canvas.segments(points[:-1], points[1:], np.array(colour), width)
