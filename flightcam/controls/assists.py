"""Help that a scheme adds to the pilot's own turns. Each function changes `turn`, a step's three angles."""

from math import asin, atan2, cos, hypot, pi, radians, sin

from flightcam.controls.response import clamp
from flightcam.geometry.euler import wrap
from flightcam.sim.state import STEP, State

LEVEL_RATE = radians(150)  # the fastest that any assist turns
SOFT_STOP = 7.0  # per second: how briskly a turn slows as it nears a limit


def turn_with_bank(turn: list[float], state: State, rate: float, about_body: bool) -> None:
    """Swing about the world's vertical toward the lower wing."""
    wing, nose, up = state.orientation[2].tolist()  # the vertical, in the aircraft's frame
    swing = -wing * rate * STEP
    if about_body:
        turn[0] += swing * nose
        turn[1] += swing * wing
    turn[2] += swing * up if about_body else swing


def level(turn: list[float], state: State, gains: tuple[float, float], about_body: bool, looping: bool = False) -> None:
    """Bring roll and pitch toward zero. In a loop the wings may level upside down."""
    roll, pitch, _ = state.angles
    if not about_body:
        turn[0] -= _toward_zero(roll, gains[0])
        turn[1] -= _toward_zero(pitch, gains[1])
        return
    wing, nose, up = state.orientation[2].tolist()
    roll = atan2(wing, up)
    error = wrap(roll + pi) if looping and up < 0 else roll
    turn[0] -= _toward_zero(error * hypot(wing, up), gains[0])  # roll means less and less toward the vertical
    lowering = _toward_zero(asin(clamp(nose, -1, 1)), gains[1])
    turn[1] += lowering * cos(roll)
    turn[2] -= lowering * sin(roll)


def _toward_zero(error: float, gain: float) -> float:
    return clamp(gain * error, -LEVEL_RATE, LEVEL_RATE) * STEP


def limited(eased: float, direct: float, angle: float, limits: tuple[float, float]) -> float:
    """A step's turn that stays within limits (degrees). From outside them it eases back in."""
    low, high = radians(limits[0]) - angle, radians(limits[1]) - angle
    eased = clamp(eased, min(low * SOFT_STOP, LEVEL_RATE) * STEP, max(high * SOFT_STOP, -LEVEL_RATE) * STEP)
    return clamp(eased + direct, min(low, eased), max(high, eased))
