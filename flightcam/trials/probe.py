"""This module measures how a scheme answers standard inputs, with no pilot at all."""

from math import radians
from typing import NamedTuple

import numpy as np

from flightcam.controls.input import IDLE, Input, input_of
from flightcam.controls.response import Channel, channels_of
from flightcam.controls.schemes.scheme import Feel, Scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.axis_angle import axis_angle_from_matrix
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, STEP, Place, World

ATTITUDES = {"level": (0.0, 0.0), "banked": (60.0, 0.0), "near vertical": (0.0, -85.0)}  # roll and pitch
# Roll goes against the starting bank and pitch goes nose down, away from limits and over no pole.
SIGNS = {"roll": -1, "pitch": 1, "direction": 1}
WORLD = World("flat")
HIGH_UP = (0.0, 0.0, 10_000.0)
SECONDS = 2.0
FLICK = radians(10)
PUSH = 0.5  # of its travel: a flick of a stick that the mouse moves

SETTLED = 0.05  # of the last value
STILL_TURNING = 0.3  # of its peak: a rate that ends lower has met a limit
LASTING = 0.6  # of its peak: a response that ends lower was undone by an assist
SMALLEST_RESPONSE = 0.01  # degrees, or degrees a second
SMALLEST_TURNING = 1  # degrees a second, summed over the steps; any less gives no coupling


class Stimulus(NamedTuple):
    """A stimulus is a standard input on one axis."""

    label: str
    axis: int  # 0 for roll, 1 for pitch, 2 for direction
    way: int  # the sign of the turn that it asks for
    held: bool  # throughout, rather than given in the first step alone
    given: Input

    def inputs(self, steps: int) -> list[Input]:
        if self.held:
            return [self.given] * steps
        return [self.given] + [IDLE] * (steps - 1)


class Response(NamedTuple):
    """A response is what the aircraft did after one input from one attitude. A meaningless figure is None."""

    input: str
    attitude: str
    of_rate: bool  # whether a rate answers the input, or an angle
    times: Array
    curves: Array  # about the aircraft's roll, pitch and yaw axes; the one asked for is positive
    rise_ms: float | None
    overshoot_pct: float | None
    settling_ms: float | None
    coupling_pct: float | None


def probe(scheme: Scheme) -> list[Response]:
    """Return the responses to holding each axis at full deflection, and to a flick of 10° where it has the mouse."""
    steps = round((SECONDS + scheme.delay_ms / 1000) * RATE)
    starts = {attitude: Place(HIGH_UP, roll, pitch) for attitude, (roll, pitch) in ATTITUDES.items()}
    drifts = {attitude: _body_rates(scheme, start, [IDLE] * steps) for attitude, start in starts.items()}

    responses = []
    for stimulus in _stimuli(scheme):
        for attitude, start in starts.items():
            flown = _body_rates(scheme, start, stimulus.inputs(steps))
            rates = stimulus.way * (flown - drifts[attitude])  # less what it does with no input
            responses.append(_response(stimulus, attitude, rates))
    return responses


def step_figures(times: Array, response: Array) -> tuple[float, float, float]:
    """Return the rise time (10 to 90 %, in ms), the overshoot (%) and the settling time (to 5 %, in ms).

    All three are measured against the response's last value.
    """
    share = np.concatenate([[0.0], response / response[-1]])
    times = np.concatenate([[0.0], times])

    def time_to_reach(level: float) -> float:
        first_above = int(np.argmax(share >= level))
        either_side = slice(first_above - 1, first_above + 1)
        return float(np.interp(level, share[either_side], times[either_side]))

    rise = time_to_reach(0.9) - time_to_reach(0.1)
    overshoot = float(share.max() - 1)
    last_unsettled = np.flatnonzero(np.abs(share - 1) > SETTLED)[-1]
    settling = float(times[last_unsettled + 1])
    return 1000 * rise, 100 * overshoot, 1000 * settling


def _stimuli(scheme: Scheme) -> list[Stimulus]:
    """Return the standard inputs that the scheme has bindings for."""
    channels = channels_of(scheme, Feel())
    stimuli = []
    for axis, (name, way) in enumerate(SIGNS.items()):
        deflection = _full_deflection(channels[axis], way)
        if deflection is not None:
            stimuli.append(Stimulus(f"{name} held", axis, way, held=True, given=deflection))
        flick = _flick(channels[axis], way)
        if flick is not None:
            stimuli.append(Stimulus(f"{name} by mouse", axis, way, held=False, given=flick))
    return stimuli


def _full_deflection(channel: Channel, way: int) -> Input | None:
    """Return an Input that pushes the axis all the way: by a key if it has one, or else by its first stick."""
    keys = channel.more if channel.sign == way else channel.less
    if keys:
        return Input((min(keys),))
    if channel.positions:
        name, _, sign = channel.positions[0]
        return input_of((), {name: float(way * sign)})
    return None


def _flick(channel: Channel, way: int) -> Input | None:
    """Return an Input that flicks the mouse. If the mouse needs a key held, that key is down."""
    keys = sorted(channel.mouse_keys)[:1]
    for distances, size in ((channel.stick_movers, PUSH), (channel.distances, FLICK)):
        for name, gain in distances:
            if gain:
                return input_of(keys, {name: way * size / gain})
    return None


def _body_rates(scheme: Scheme, start: Place, inputs: list[Input]) -> Array:
    """Return a row for each step: the roll, pitch and yaw rates about the body's axes, in degrees a second."""
    flight = Flight(WORLD, start, scheme)
    rates = []
    for given in inputs:
        flight.advance(given)
        turn = flight.previous.orientation.T @ flight.state.orientation  # in the body's frame
        axis, angle = axis_angle_from_matrix(turn)
        about_x, about_y, about_z = -np.degrees(angle) * RATE * axis  # minus, since that angle is anticlockwise
        rates.append((about_y, about_x, about_z))
    return np.array(rates)


def _response(stimulus: Stimulus, attitude: str, rates: Array) -> Response:
    """Measure the rate where a held input keeps the aircraft turning, and otherwise the angle."""
    times = np.arange(1, len(rates) + 1, dtype=np.float64) * STEP
    of_rate = stimulus.held and _ends_above(rates[:, stimulus.axis], STILL_TURNING)
    curves = rates if of_rate else np.cumsum(rates, axis=0) * STEP

    curve = curves[:, stimulus.axis]
    rise = overshoot = settling = None
    if abs(curve[-1]) > SMALLEST_RESPONSE and _ends_above(curve, LASTING):
        rise, overshoot, settling = step_figures(times, curve)
    coupling = _coupling_pct(rates, stimulus.axis)
    return Response(stimulus.label, attitude, of_rate, times, curves, rise, overshoot, settling, coupling)


def _ends_above(curve: Array, share_of_peak: float) -> bool:
    return bool(abs(curve[-1]) > share_of_peak * np.abs(curve).max())


def _coupling_pct(rates: Array, asked_axis: int) -> float | None:
    """Return the turning about the other two axes, as a percentage of that about the one asked for."""
    asked = np.abs(rates[:, asked_axis]).sum()
    if asked <= SMALLEST_TURNING:
        return None
    other_rates = np.delete(rates, asked_axis, axis=1)
    unasked = np.linalg.norm(other_rates, axis=1).sum()
    return 100 * float(unasked / asked)
