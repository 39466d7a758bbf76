"""Flies a course through the same Input as a player."""

from math import atan2, hypot

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.response import clamp
from flightcam.controls.steering import steer
from flightcam.flight.flight import Flight
from flightcam.flight.hands import Hands
from flightcam.flight.referee import Referee
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, other_solution, pitch_and_direction, wrap
from flightcam.sim.state import State

GAIN = 2.2  # per second
THROTTLE = 0.75  # so that a brave player can beat it
GATE_SECONDS = 1.8  # before a gate, the wings are set for it


def line_through(referee: Referee, state: State) -> tuple[Array, Array | None]:
    """The direction to fly, and where the right wing should point if that matters."""
    ring, passed = referee.next_ring, len(referee.splits)
    to_ring = ring.centre - state.position
    away = hypot(*to_ring)
    nose = ring.orientation[:, 1]
    # Aim a little before the ring while far off, to meet it squarely; and through it at the last.
    target = to_ring - nose * (0.12 * away - 25 * (away < 90))
    wing = ring.orientation[:, 0]
    held = passed and referee.rings[passed - 1].gate and referee.rings[passed - 1].orientation[:, 0].dot(wing) > 0.95
    return target / (hypot(*target) or 1), wing if ring.gate and (held or away < GATE_SECONDS * state.speed) else None


def rates_toward(flight: Flight, state: State, target: Array, wing: Array | None, gain: float) -> list[float]:
    """The roll, pitch and direction rates, in the terms of the scheme's law, that bring the nose to `target`."""
    top_rates = [channel.top_rate for channel in flight.controller.channels]
    if flight.scheme.law != "euler":
        up = None
        if wing is not None:
            (a, b, c), (d, e, f) = wing.tolist(), state.orientation[:, 1].tolist()
            up = np.array([b * f - c * e, c * d - a * f, a * e - b * d])
        return steer(state.orientation, target, top_rates, gain, up)
    pitch, direction = pitch_and_direction(target)
    roll = 0.0
    if wing is not None:
        (x, y, z), (a, b, c) = target.tolist(), wing.tolist()
        roll = atan2(c * (x * x + y * y) - z * (a * x + b * y), a * y - b * x)
    elif abs(state.angles.pitch) < 1:
        roll = clamp(-2.5 * wrap(direction - state.angles.direction), -0.9, 0.9)  # bank into the turn, for the look
    upright = Euler(roll, pitch, direction)
    choices = [upright, other_solution(upright)] if flight.scheme.pitch.limits[0] < -90 else [upright]
    errors = min(
        ([wrap(new - old) for new, old in zip(angles, state.angles, strict=True)] for angles in choices),
        key=lambda e: max(abs(e[i]) / (top_rates[i] or 1) for i in range(3)),
    )
    return [gain * error for error in errors]


class Autopilot:
    def __init__(self, flight: Flight, referee: Referee) -> None:
        self._flight, self._referee = flight, referee
        self._hands = Hands(flight, ("pad", "stick", "cursor", "keys", "mouse"))

    def input(self) -> Input:
        state = self._flight.state
        target, wing = line_through(self._referee, state)
        gain = GAIN / (1 + self._flight.scheme.delay_ms / 250)
        return self._hands.ask(rates_toward(self._flight, state, target, wing, gain), THROTTLE)
