"""This module works out the rates that turn an aircraft toward a goal. The autopilot and simulated pilots use it."""

from math import atan2
from typing import NamedTuple

import numpy as np

from flightcam.controls.aiming import steer
from flightcam.controls.response import clamp
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, other_solution, pitch_and_direction, wrap
from flightcam.sim.state import State

BANK_GAIN = 2.5  # radians of bank for each radian that is left to turn
STEEPEST_BANK = 0.9  # radians
STEEP_PITCH = 1  # radians, beyond which it does not bank


class Goal(NamedTuple):
    """A goal says where a pilot wants the aircraft to point, as unit vectors in the world's frame."""

    nose: Array
    wing: Array | None = None  # the right one, or None if the bank does not matter


def rates_toward(flight: Flight, top_rates: list[float], goal: Goal, gain: float) -> list[float]:
    """Return the roll, pitch and direction rates that bring the aircraft to `goal` under the scheme's law."""
    state = flight.state
    if flight.scheme.turns_about_body:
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
    """Return the cross product. It is written out because numpy's is slow for a single pair."""
    a, b, c = left.tolist()
    d, e, f = right.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _angles_for(goal: Goal, state: State) -> Euler:
    """Return the goal's angles, with the pitch within ±90°."""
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
    """Return the roll about `nose` that brings the right wing nearest to `wing`."""
    x, y, z = nose.tolist()
    a, b, c = wing.tolist()
    # With no roll, the wing is along (y, -x, 0) and up is along (-zx, -zy, x² + y²). The two are equally long.
    along_wing = a * y - b * x
    along_up = c * (x * x + y * y) - z * (a * x + b * y)
    return atan2(along_up, along_wing)


def _errors(wanted: Euler, present: Euler) -> list[float]:
    """Return how far each angle has to turn, the short way round."""
    return [wrap(new - old) for new, old in zip(wanted, present, strict=True)]


def _seconds_to_turn(errors: list[float], top_rates: list[float]) -> float:
    """Return the time that a turn takes. The three angles turn at once, so the slowest decides."""
    return max(abs(error) / (top_rates[axis] or 1) for axis, error in enumerate(errors))
