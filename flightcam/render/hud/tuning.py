"""The tuning overlay: each axis's response curve, and a few seconds of input and resulting rate."""

from collections import deque
from math import degrees

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.response import clamp, curve, past_dead_zone
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.geometry.notation import fixed
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import SMALL, Colour
from flightcam.sim.state import RATE, STEP

SECONDS = 4
_BIN = 4  # steps averaged into one point of a trace
_DEFLECTIONS = np.linspace(-1, 1, 41)


class Tuning:
    def __init__(self) -> None:
        self._steps: deque[list[float]] = deque([[0.0] * 9] * (SECONDS * RATE), maxlen=SECONDS * RATE)
        self._count = 0

    def note(self, flight: Flight, given: Input) -> None:
        """For each axis: the deflection, all input as a share of the top rate, and the rate flown."""
        row: list[float] = []
        for channel, turn in zip(flight.controller.channels, flight.command[:3], strict=False):
            raw, _, direct = channel.read(given)
            row += clamp(raw, -1, 1), raw + direct / STEP / (channel.top_rate or 1), turn / STEP
        self._steps.append(row)
        self._count += 1

    def draw(self, canvas: Canvas, flight: Flight) -> None:
        theme, box = canvas.theme, Box(canvas.width - 394, canvas.height - 264, 380, 250)
        canvas.panel(box)
        canvas.text("response", box.x + 14, box.y + 16, SMALL, theme.soft)
        canvas.text(f"last {SECONDS} s: input (white), rate", box.x + 118, box.y + 16, SMALL, theme.soft)
        steps, spare = np.array(self._steps), self._count % _BIN
        history = steps[_BIN - spare : len(steps) - spare].reshape(-1, _BIN, 9).mean(axis=1)
        for i, (name, letter) in enumerate((("roll", "y"), ("pitch", "x"), ("direction", "z"))):
            channel, colour, top = flight.controller.channels[i], theme.axes["xyz".index(letter)], box.y + 50 + 74 * i
            axis, top_rate = channel.axis, channel.top_rate or 1
            canvas.text(f"{letter}  {name}", box.x + 14, top - 11, SMALL, colour, face="bold")
            canvas.text(
                f"{fixed(degrees(history[-1, 3 * i + 2]), 0)} of {degrees(channel.top_rate):.0f} °/s",
                box.right - 14,
                top - 11,
                SMALL,
                align=RIGHT,
            )
            plot, trace = Box(box.x + 14, top, 92, 46), Box(box.x + 118, top, 248, 46)
            for frame in (plot, trace):
                canvas.box(frame, theme.faint, 3, outline=1)
                canvas.line((frame.x, frame.centre[1]), (frame.right, frame.centre[1]), theme.faint, 1)
            shares = [
                curve(past_dead_zone(x, axis.dead_zone), axis) for x in (*_DEFLECTIONS.tolist(), steps[-1, 3 * i])
            ]
            _plot(canvas, plot, np.array(shares[:-1]), colour, 2)
            canvas.circle((plot.centre[0] + 46 * steps[-1, 3 * i], plot.centre[1] - 20 * shares[-1]), 4, theme.ink)
            _plot(canvas, trace, history[:, 3 * i + 1], theme.ink, 1.2)
            _plot(canvas, trace, history[:, 3 * i + 2] / top_rate, colour, 2)


def _plot(canvas: Canvas, box: Box, values: Array, colour: Colour, width: float) -> None:
    points = np.column_stack(
        [
            np.linspace(box.x, box.right, len(values)),
            box.centre[1] - 20 * np.clip(values, -1.1, 1.1),
            np.full(len(values), -1),
        ]
    )
    canvas.segments(points[:-1], points[1:], np.array(colour), width)
