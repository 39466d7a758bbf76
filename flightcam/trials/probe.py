"""This module measures how a scheme's aircraft and camera answer standard inputs, with no pilot at all."""

from math import radians, sin
from typing import NamedTuple

import numpy as np

from flightcam.controls.input import IDLE, Input, input_of
from flightcam.controls.response import Channel, channels_of
from flightcam.controls.schemes.scheme import Feel, Scheme
from flightcam.flight.measured_channels import HIGH_UP, full_deflection, measured_channels
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, STEP, Place
from flightcam.trials.probe_flight import ProbeFlight, TurnRates, fly_probe

ATTITUDES = {"level": (0.0, 0.0), "banked": (60.0, 0.0), "near vertical": (0.0, -85.0)}  # roll and pitch
# Roll goes against the starting bank and pitch goes nose down, away from limits and over no pole.
SIGNS = {"roll": -1, "pitch": 1, "direction": 1}
SECONDS = 2.0
FLICK = radians(10)
SWEEP_FREQUENCIES = (3.0, -4.0, 5.0)  # radians a second, for roll, pitch and direction
PUSH = 0.5  # of its travel: a flick of a stick that the mouse moves

SETTLED = 0.05  # of the last value
STILL_TURNING = 0.3  # of its peak: a rate that ends lower has met a limit
LASTING = 0.6  # of its peak: a response that ends lower was undone by an assist
SMALLEST_RESPONSE = 0.01  # degrees, or degrees a second
SMALLEST_TURNING = 1  # degrees a second, summed over the steps; any less gives no coupling
FOLLOWING = 0.05  # of the aircraft's response: a camera with less does not follow that turn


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


class CameraResponse(NamedTuple):
    """A camera's response is what the view did meanwhile. A meaningless figure is None."""

    rates: Array  # of the view, about the axis asked for, in degrees a second
    strays: Array  # degrees from the middle of the picture to the aircraft, or NaN from on board
    lag_ms: float | None
    overshoot_pct: float | None
    fastest_turn: float  # degrees a second, about any axis
    furthest_stray: float | None


class Response(NamedTuple):
    """A response is what the aircraft did after one input from one attitude. A meaningless figure is None."""

    input: str
    attitude: str
    axis: int  # that was asked for
    of_rate: bool  # whether a rate answers the input, or an angle
    times: Array
    rates: Array  # about the aircraft's roll, pitch and yaw axes, in degrees a second; the one asked for is positive
    rise_ms: float | None
    overshoot_pct: float | None
    settling_ms: float | None
    coupling_pct: float | None
    camera: CameraResponse
    flown: ProbeFlight

    @property
    def curves(self) -> Array:
        return curve_of(self.rates, self.of_rate)


def probe(scheme: Scheme) -> list[Response]:
    """Return the responses to holding each axis at full deflection, and to a flick of 10° where it has the mouse."""
    steps = _steps_for(scheme)
    starts = {attitude: Place(HIGH_UP, roll, pitch) for attitude, (roll, pitch) in ATTITUDES.items()}
    drifts = {attitude: fly_probe(scheme, start, [IDLE] * steps).rates() for attitude, start in starts.items()}

    responses = []
    for stimulus in _stimuli(scheme):
        for attitude, start in starts.items():
            flown = fly_probe(scheme, start, stimulus.inputs(steps))
            responses.append(_response(stimulus, attitude, flown, drifts[attitude]))
    return responses


def sweep(scheme: Scheme) -> ProbeFlight:
    """Fly with a stick swept to and fro on every axis at once. Unlike a key, this tries the curves and dead zones."""
    channels = channels_of(scheme, Feel())[:3]
    # A thumbstick's dead zone is round, and so depends on two axes. Any other stick's is simpler to port.
    sticks = [next((each for each in channel.positions if not each.partner), None) for channel in channels]
    inputs = []
    for step in range(1, _steps_for(scheme) + 1):
        waves = [round(sin(frequency * step * STEP), 4) for frequency in SWEEP_FREQUENCIES]
        inputs.append(input_of((), {stick.name: wave for stick, wave in zip(sticks, waves, strict=True) if stick}))
    return fly_probe(scheme, Place(HIGH_UP), inputs)


def curve_of(rates: Array, of_rate: bool) -> Array:
    """Return the rates as they are, or else the angle that they have turned through."""
    return rates if of_rate else np.cumsum(rates, axis=0) * STEP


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


def _steps_for(scheme: Scheme) -> int:
    """Return the length of a flight. The scheme's delay is added, so that every response has the same time."""
    return round((SECONDS + scheme.delay_ms / 1000) * RATE)


def _stimuli(scheme: Scheme) -> list[Stimulus]:
    """Return the standard inputs that the scheme has bindings for."""
    channels = channels_of(scheme, Feel())
    measured = measured_channels(scheme, Feel())
    stimuli = []
    for axis, (name, way) in enumerate(SIGNS.items()):
        deflection = full_deflection(channels[axis], way)
        if deflection is not None:
            stimuli.append(Stimulus(f"{name} held", axis, way, held=True, given=deflection))
        flick = _flick(measured[axis], way)
        if flick is not None:
            stimuli.append(Stimulus(f"{name} by mouse", axis, way, held=False, given=flick))
    return stimuli


def _flick(channel: Channel, way: int) -> Input | None:
    """Return an Input that flicks the mouse. If the mouse needs a key held, that key is down."""
    keys = sorted(channel.mouse_keys)[:1]
    for distances, size in ((channel.stick_movers, PUSH), (channel.distances, FLICK)):
        for name, gain in distances:
            if gain:
                return input_of(keys, {name: way * size / gain})
    return None


def _response(stimulus: Stimulus, attitude: str, flown: ProbeFlight, drift: TurnRates) -> Response:
    """Measure the rate where a held input keeps the aircraft turning, and otherwise the angle.

    The `drift`, which is what the scheme does with no input, is taken away first.
    """
    turning = flown.rates()
    rates = stimulus.way * (turning.aircraft - drift.aircraft)
    times = np.arange(1, len(rates) + 1, dtype=np.float64) * STEP
    of_rate = stimulus.held and _ends_above(rates[:, stimulus.axis], STILL_TURNING)

    curve = curve_of(rates[:, stimulus.axis], of_rate)
    rise = overshoot = settling = None
    if _is_lasting(curve):
        rise, overshoot, settling = step_figures(times, curve)
    coupling = _coupling_pct(rates, stimulus.axis)

    view_rates = stimulus.way * (turning.camera - drift.camera)[:, stimulus.axis]
    lag, view_overshoot = _lag_and_overshoot(curve, curve_of(view_rates, of_rate))
    fastest = float(np.linalg.norm(turning.camera, axis=1).max())
    strays = flown.strays()
    furthest = None if np.isnan(strays).all() else float(np.nanmax(strays))
    camera = CameraResponse(view_rates, strays, lag, view_overshoot, fastest, furthest)
    figures = (rise, overshoot, settling, coupling)
    return Response(stimulus.label, attitude, stimulus.axis, of_rate, times, rates, *figures, camera, flown)


def _lag_and_overshoot(aircraft: Array, view: Array) -> tuple[float | None, float | None]:
    """Return how far the view's response comes behind the aircraft's, in ms, and how far it overshoots, in per cent.

    The lag is the area between the two curves, when each is scaled to end at 1. If one curve is only a late copy of
    the other, that is exactly the delay.
    """
    if not _is_lasting(aircraft) or not _is_lasting(view) or view[-1] / aircraft[-1] < FOLLOWING:
        return None, None
    view_share = view / view[-1]
    lag = float(np.sum(aircraft / aircraft[-1] - view_share)) * STEP
    return 1000 * lag, 100 * float(view_share.max() - 1)


def _is_lasting(curve: Array) -> bool:
    return abs(curve[-1]) > SMALLEST_RESPONSE and _ends_above(curve, LASTING)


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
