"""This module has the assists, which a scheme adds to the pilot's own turns.

Each assist changes `turn` in place. That list holds the roll, pitch and direction of one step, in radians.
"""

from math import asin, atan2, cos, hypot, pi, radians, sin

from flightcam.controls.response import clamp
from flightcam.controls.schemes.scheme import DIRECTION, PITCH, ROLL
from flightcam.geometry.euler import wrap
from flightcam.sim.state import STEP, State

LEVEL_RATE = radians(150)  # the fastest that any assist turns
SOFT_STOP = 7.0  # per second: how briskly a turn slows as it nears a limit


def change_angle(turn: list[float], state: State, axis: int, change: float, about_body: bool) -> None:
    """Add the turn that changes one of the three angles, and leaves the other two as they are."""
    if not about_body or axis == ROLL:
        turn[axis] += change
        return
    wing, nose, up = state.orientation[2].tolist()  # the vertical, in the aircraft's frame
    if axis == PITCH:  # in a bank, this takes both the elevator and the rudder
        roll = atan2(wing, up)
        turn[PITCH] += change * cos(roll)
        turn[DIRECTION] -= change * sin(roll)
    else:
        turn[ROLL] += change * nose
        turn[PITCH] += change * wing
        turn[DIRECTION] += change * up


def turn_with_bank(turn: list[float], state: State, rate: float, about_body: bool) -> None:
    """Swing about the world's vertical toward the lower wing."""
    wing_rise = float(state.orientation[2, 0])
    change_angle(turn, state, DIRECTION, -wing_rise * rate * STEP, about_body)


def level_angles(turn: list[float], state: State, roll_gain: float, pitch_gain: float) -> None:
    """Bring the Euler roll and pitch toward zero."""
    turn[ROLL] -= _toward_zero(state.angles.roll, roll_gain)
    turn[PITCH] -= _toward_zero(state.angles.pitch, pitch_gain)


def level_about_body(turn: list[float], state: State, roll_gain: float, pitch_gain: float, looping: bool) -> None:
    """Level the aircraft by turns about its own axes. In a loop the wings may level upside down."""
    wing, nose, up = state.orientation[2].tolist()
    roll = atan2(wing, up)
    error = wrap(roll + pi) if looping and up < 0 else roll
    turn[ROLL] -= _toward_zero(error * hypot(wing, up), roll_gain)  # roll means less and less toward the vertical
    lowering = _toward_zero(asin(clamp(nose, -1, 1)), pitch_gain)
    change_angle(turn, state, PITCH, lowering, about_body=True)


def _toward_zero(error: float, gain: float) -> float:
    """Return how much of an angle to take away in one step."""
    return clamp(gain * error, -LEVEL_RATE, LEVEL_RATE) * STEP


def limited(eased: float, direct: float, angle: float, limits: tuple[float, float]) -> float:
    """Return a step's turn, cut to stay within limits in degrees. From outside them it eases back in."""
    to_low = radians(limits[0]) - angle
    to_high = radians(limits[1]) - angle

    # Keys and sticks slow down as they near a limit. The mouse stops dead on it.
    least = min(to_low * SOFT_STOP, LEVEL_RATE) * STEP
    most = max(to_high * SOFT_STOP, -LEVEL_RATE) * STEP
    eased = clamp(eased, least, most)
    return clamp(eased + direct, min(to_low, eased), max(to_high, eased))
