"""Flies a course through the same Input as a player."""

from math import atan2, hypot
from typing import NamedTuple

import numpy as np

from flightcam.controls.aiming import steer
from flightcam.controls.input import Input
from flightcam.controls.response import clamp
from flightcam.flight.flight import Flight
from flightcam.flight.inverse_controls import InverseControls
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, other_solution, pitch_and_direction, wrap
from flightcam.races.rules import Referee
from flightcam.sim.state import State

DEVICES = ("pad", "stick", "cursor", "keyboard", "mouse")  # in the order that it prefers them
GAIN = 2.2  # per second
HALVING_DELAY_MS = 250  # a scheme's delay makes a bold pilot overshoot; this much of it halves the gain
THROTTLE = 0.75  # so that a brave player can beat it

AIM_SHORT = 0.12  # it aims before a ring by this share of the distance, to meet it squarely
CLOSE = 90  # metres from a ring, within which it aims through it
AIM_THROUGH = 25  # metres further on that it then aims
GATE_SECONDS = 1.8  # before a gate, the wings are set for it
SAME_BANK = 0.95  # the cosine between the wings of two gates, above which the bank is held from one to the next

BANK_GAIN = 2.5  # radians of bank for each radian that is left to turn
STEEPEST_BANK = 0.9  # radians
STEEP_PITCH = 1  # radians, beyond which it does not bank


class Goal(NamedTuple):
    """Where a pilot wants the aircraft to point, as unit vectors in the world's frame."""

    nose: Array
    wing: Array | None = None  # the right one, or None if the bank does not matter


def line_through(referee: Referee, state: State) -> Goal:
    """The way to fly toward the next ring."""
    ring = referee.next_ring
    to_ring = ring.centre - state.position
    away = hypot(*to_ring)
    short_by = AIM_SHORT * away
    if away < CLOSE:
        short_by -= AIM_THROUGH
    to_aim = to_ring - ring.orientation[:, 1] * short_by
    nose = to_aim / (hypot(*to_aim) or 1)

    if ring.gate:
        wing = ring.orientation[:, 0]
        if away < GATE_SECONDS * state.speed or _last_gate_had(referee, wing):
            return Goal(nose, wing)
    return Goal(nose)


def _last_gate_had(referee: Referee, wing: Array) -> bool:
    """Whether the ring just passed was a gate that wanted much the same wing."""
    passed = len(referee.splits)
    if passed == 0:
        return False
    last = referee.rings[passed - 1]
    return last.gate and last.orientation[:, 0].dot(wing) > SAME_BANK


def rates_toward(flight: Flight, state: State, goal: Goal, gain: float) -> list[float]:
    """The roll, pitch and direction rates, in the terms of the scheme's law, that bring the aircraft to `goal`."""
    top_rates = [channel.top_rate for channel in flight.controller.channels]
    if flight.scheme.law != "euler":
        up = None if goal.wing is None else _cross(goal.wing, state.orientation[:, 1])
        return steer(state.orientation, goal.nose, top_rates, gain, up)

    wanted = _angles_for(goal, state)
    errors = _errors(wanted, state.angles)
    lowest_pitch, _ = flight.scheme.pitch.limits
    if lowest_pitch < -90:  # the nose can go over the top, so the attitude's other angles may be nearer
        other_errors = _errors(other_solution(wanted), state.angles)
        if _seconds_to_turn(other_errors, top_rates) < _seconds_to_turn(errors, top_rates):
            errors = other_errors
    return [gain * error for error in errors]


def _cross(left: Array, right: Array) -> Array:
    """The cross product, written out because numpy's is slow for a single pair."""
    a, b, c = left.tolist()
    d, e, f = right.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _angles_for(goal: Goal, state: State) -> Euler:
    """The goal's angles, with the pitch within ±90°."""
    pitch, direction = pitch_and_direction(goal.nose)
    if goal.wing is not None:
        roll = _roll_of(goal.nose, goal.wing)
    elif abs(state.angles.pitch) < STEEP_PITCH:  # bank into the turn, for the look
        left_to_turn = wrap(direction - state.angles.direction)
        roll = clamp(-BANK_GAIN * left_to_turn, -STEEPEST_BANK, STEEPEST_BANK)
    else:
        roll = 0.0
    return Euler(roll, pitch, direction)


def _roll_of(nose: Array, wing: Array) -> float:
    """The roll about `nose` that brings the right wing nearest to `wing`."""
    x, y, z = nose.tolist()
    a, b, c = wing.tolist()
    # With no roll, the wing is along (y, -x, 0) and up is along (-zx, -zy, x² + y²). The two are equally long.
    along_wing = a * y - b * x
    along_up = c * (x * x + y * y) - z * (a * x + b * y)
    return atan2(along_up, along_wing)


def _errors(wanted: Euler, present: Euler) -> list[float]:
    """How far each angle has to turn, the short way round."""
    return [wrap(new - old) for new, old in zip(wanted, present, strict=True)]


def _seconds_to_turn(errors: list[float], top_rates: list[float]) -> float:
    """The three angles turn at once, so the slowest decides."""
    return max(abs(error) / (top_rates[axis] or 1) for axis, error in enumerate(errors))


class Autopilot:
    """A pilot with no reaction time and steady hands, who flies toward the referee's next ring."""

    def __init__(self, flight: Flight, referee: Referee) -> None:
        self._flight = flight
        self._referee = referee
        self._hands = InverseControls(flight, DEVICES)

    def input(self) -> Input:
        state = self._flight.state
        goal = line_through(self._referee, state)
        gain = GAIN / (1 + self._flight.scheme.delay_ms / HALVING_DELAY_MS)
        rates = rates_toward(self._flight, state, goal, gain)
        return self._hands.ask(rates, THROTTLE)
