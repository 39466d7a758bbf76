"""How a scheme answers standard inputs, with no pilot at all."""

from math import radians
from typing import NamedTuple

import numpy as np

from flightcam.controls.input import IDLE, Input
from flightcam.controls.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.axis_angle import axis_angle_from_matrix
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, STEP, Place, World

ATTITUDES = {"level": (0.0, 0.0), "banked": (60.0, 0.0), "near vertical": (0.0, -85.0)}  # roll and pitch
SECONDS, FLICK = 2.0, radians(10)
SETTLED = 0.05


class Response(NamedTuple):
    input: str
    attitude: str
    of_rate: bool  # whether a rate answers the input, or an angle
    times: Array
    curves: Array  # about the aircraft's roll, pitch and yaw axes; the one asked for is positive
    rise_ms: float | None
    overshoot_pct: float | None
    settling_ms: float | None
    coupling_pct: float | None


def step_figures(times: Array, response: Array) -> tuple[float, float, float]:
    """Rise from 10 to 90 %, overshoot, and settling within 5 %, all against the last value."""
    share = np.concatenate([[0.0], response / response[-1]])
    times = np.concatenate([[0.0], times])

    def reaches(level: float) -> float:
        i = int(np.argmax(share >= level))
        return float(np.interp(level, share[i - 1 : i + 1], times[i - 1 : i + 1]))

    settling = times[np.flatnonzero(np.abs(share - 1) > SETTLED)[-1] + 1]
    return 1000 * (reaches(0.9) - reaches(0.1)), 100 * float(share.max() - 1), 1000 * float(settling)


def probe(scheme: Scheme) -> list[Response]:
    """Each axis is held at full deflection, and flicked 10° by the mouse if that is bound to it."""
    steps = round((SECONDS + scheme.delay_ms / 1000) * RATE)
    times, responses = np.arange(1, steps + 1, dtype=np.float64) * STEP, []
    for attitude, (roll, pitch) in ATTITUDES.items():
        start = Place((0.0, 0.0, 10_000.0), roll, pitch)
        drift = _body_rates(scheme, start, [IDLE] * steps)
        for axis, label, inputs, way in _standard_inputs(scheme, start, steps):
            rates = way * (_body_rates(scheme, start, inputs) - drift)
            angles = np.cumsum(rates, axis=0) * STEP
            of_rate = "held" in label and abs(rates[-1, axis]) > 0.3 * np.abs(rates[:, axis]).max()  # or it met a limit
            curves, asked = rates if of_rate else angles, np.abs(rates[:, axis]).sum()
            stays = abs(curves[-1, axis]) > max(0.01, 0.6 * np.abs(curves[:, axis]).max())  # or an assist undid it
            rise, overshoot, settling = step_figures(times, curves[:, axis]) if stays else (None, None, None)
            coupling = (
                100 * float(np.linalg.norm(np.delete(rates, axis, 1), axis=1).sum() / asked) if asked > 1 else None
            )
            responses.append(Response(label, attitude, of_rate, times, curves, rise, overshoot, settling, coupling))
    labels = list(dict.fromkeys(response.input for response in responses))
    return sorted(responses, key=lambda response: labels.index(response.input))


def _standard_inputs(scheme: Scheme, start: Place, steps: int) -> list[tuple[int, str, list[Input], int]]:
    """Roll goes against the starting bank and pitch goes nose down, away from limits and over no pole."""
    found = []
    for axis, (name, way) in enumerate((("roll", -1), ("pitch", 1), ("direction", 1))):
        channel = Flight(World("flat"), start, scheme).controller.channels[axis]
        keys = channel.more if channel.sign == way else channel.less
        held = (
            [Input((min(keys),))]
            if keys
            else [Input((), **{Input._fields[p]: float(way * s)}) for p, _, s in channel.positions]
        )
        found += [(axis, f"{name} held", held[:1] * steps, way)] if held else []
        for place, gain in [source for source in channel.distances if source[1]][:1]:
            flick = Input((), **{Input._fields[place]: way * FLICK / gain})
            found.append((axis, f"{name} by mouse", [flick] + [IDLE] * (steps - 1), way))
    return found


def _body_rates(scheme: Scheme, start: Place, inputs: list[Input]) -> Array:
    """Degrees a second about the aircraft's own axes, clockwise: roll, pitch, yaw."""
    flight, rates = Flight(World("flat"), start, scheme), []
    for given in inputs:
        flight.advance(given)
        axis, angle = axis_angle_from_matrix(flight.previous.orientation.T @ flight.state.orientation)
        rates.append(-np.degrees(angle) * RATE * axis[[1, 0, 2]])
    return np.array(rates)
