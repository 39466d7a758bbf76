"""This module plots how a scheme answers the pilot, so that a change to the scheme can be seen at once."""

from collections import deque
from math import degrees

import numpy as np

from flightcam.app.screens.parts.part import Part
from flightcam.controls.input import Input
from flightcam.controls.response import clamp, curve, past_dead_zone
from flightcam.controls.schemes.scheme import Axis
from flightcam.figures.inks import Ink
from flightcam.figures.plot import Plot
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.geometry.notation import fixed
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud.tuning import TuningRow, draw_tuning
from flightcam.sim.state import RATE, STEP

SECONDS = 4
STEPS_A_POINT = 4  # the steps that are averaged into one point of a trace
Y_RANGE = (-1.15, 1.15)  # a little more than a full deflection, or than the top rate
DEFLECTIONS = np.linspace(-1, 1, 41).tolist()  # at which a response curve is plotted
TURNS: tuple[tuple[str, Ink], ...] = (("roll", "y"), ("pitch", "x"), ("direction", "z"))  # each with its axis


class TuningOverlay(Part):
    """The TuningOverlay keeps the last few seconds of steering, and plots them beside each axis's response curve."""

    def __init__(self, flight: Flight) -> None:
        self._flight = flight
        self.is_open = False
        self._clear()

    def do_action(self, action: str | None) -> bool:
        if action != "tuning":
            return False
        self.set_open(not self.is_open)
        return True

    def set_open(self, is_open: bool) -> None:
        """Show or hide the overlay. It always opens with empty plots."""
        self.is_open = is_open
        if not is_open:
            self._clear()

    def _clear(self) -> None:
        at_rest = [0.0] * 9  # three numbers for each of three axes
        self._steps: deque[list[float]] = deque([at_rest] * (SECONDS * RATE), maxlen=SECONDS * RATE)
        self._count = 0

    def note(self, given: Input) -> None:
        """Keep three numbers for each axis: its deflection, all its input as a share of the top rate, and its rate."""
        if not self.is_open:
            return
        flight = self._flight
        command = flight.command
        turns = (command.roll, command.pitch, command.direction)
        row: list[float] = []
        for demand, top_rate, turn in zip(flight.demands(given), flight.top_rates, turns, strict=True):
            share = demand.deflection + demand.mouse_turn / STEP / (top_rate or 1)
            row += (clamp(demand.deflection, -1, 1), share, turn / STEP)
        self._steps.append(row)
        self._count += 1

    def draw(self, canvas: Canvas, leftmost: float = 0, floor: float = 0) -> None:
        steps = np.array(self._steps).reshape(-1, 3, 3)  # [step, axis, number]
        history = self._averaged(steps)
        rows = []
        for axis, (name, ink) in enumerate(TURNS):
            channel = self._flight.channels[axis]
            deflection = steps[-1, axis, 0]
            inputs = history[:, axis, 1]
            rates = history[:, axis, 2]
            rate = f"{fixed(degrees(rates[-1]), 0)} of {degrees(channel.top_rate):.0f} °/s"
            top_rate = channel.top_rate
            if self._flight.scheme.steers_by_python:  # It has no top rate, so the plot is fitted to the fastest.
                rate = f"{fixed(degrees(rates[-1]), 0)} °/s"
                top_rate = max(top_rate, np.abs(rates).max())
            response_plot = _response_plot(channel.axis, deflection, ink)
            history_plot = _history_plot(inputs, rates / (top_rate or 1), ink)
            rows.append(TuningRow(f"{ink}  {name}", ink, rate, response_plot, history_plot))
        draw_tuning(canvas, rows, SECONDS, leftmost, floor)

    def _averaged(self, steps: Array) -> Array:
        """Return the mean of each few steps. A step stays in one group, so that a trace scrolls without flicker."""
        newest = self._count % STEPS_A_POINT  # the steps that do not fill a group yet
        grouped = steps[STEPS_A_POINT - newest : len(steps) - newest]
        means: Array = grouped.reshape(-1, STEPS_A_POINT, 3, 3).mean(axis=1)
        return means


def _response_plot(axis: Axis, deflection: float, ink: Ink) -> Plot:
    """Plot the share of the top rate that each deflection asks for, with a dot at the present deflection."""

    def share_at(deflection: float) -> float:
        return curve(past_dead_zone(deflection, axis.dead_zone), axis)

    plot = Plot((-1, 1), Y_RANGE)
    plot.add_horizontal(0, "faint", width=1)
    plot.add_trace(DEFLECTIONS, [share_at(each) for each in DEFLECTIONS], ink, width=2)
    plot.add_dot(deflection, share_at(deflection), "ink", radius=4)
    return plot


def _history_plot(inputs: Array, rates: Array, ink: Ink) -> Plot:
    """Plot the input and the rate that it gave, both as shares of the top rate."""
    times = np.linspace(-SECONDS, 0, len(inputs))
    plot = Plot((-SECONDS, 0), Y_RANGE)
    plot.add_horizontal(0, "faint", width=1)
    plot.add_trace(times, inputs, "ink", width=1.2)
    plot.add_trace(times, rates, ink, width=2)
    return plot
