"""Tap a roll key twice for a barrel roll."""

from math import copysign, cos, exp, radians, sin, tau
from typing import Any

extends = "body"

RATES = (radians(130), radians(65), radians(35))  # of roll, pitch and direction, each second, at full stick
SMOOTHING = 0.13  # seconds
DOUBLE_TAP = 0.3  # seconds within which the second tap must come
ROLL_SECONDS = 1.4
BARREL = radians(12)  # The nose draws a circle of this radius during the roll.

rates = [0.0, 0.0, 0.0]
last_push = 0.0  # which way the stick was pushed in the last step: -1, 0 or 1
last_tap = 0.0  # which way it was last tapped
since_tap = DOUBLE_TAP
rolling = 0.0  # which way the barrel roll goes, or 0 if there is none
progress = 0.0  # through that roll, from 0 to 1


def steer(stick: Any, aircraft: Any, dt: float) -> list[float]:
    """Return the rates of roll, pitch and direction, in radians a second."""
    global rolling, progress
    if is_double_tap(stick, dt) and not rolling:
        rolling, progress = last_tap, 0.0
    wanted = (0.0, 0.0, 0.0) if rolling else (stick.roll, stick.pitch, stick.direction)
    for axis in range(3):
        rates[axis] += (RATES[axis] * wanted[axis] - rates[axis]) * (1 - exp(-dt / SMOOTHING))
    if not rolling:
        return rates

    # The speed rises and falls as 1 - cos, so the roll starts gently, ends gently, and adds up to one whole turn.
    speed = tau / ROLL_SECONDS * (1 - cos(tau * progress))
    # The axis leans from the nose toward the aircraft's top, so the aircraft flies round a barrel.
    roll = rolling * speed * cos(BARREL)
    direction = rolling * speed * sin(BARREL)
    progress += dt / ROLL_SECONDS
    if progress >= 1:
        rolling = 0.0
    return [rates[0] + roll, rates[1], rates[2] + direction]


def is_double_tap(stick: Any, dt: float) -> bool:
    """Tell whether the stick has just been pushed the same way for the second time."""
    global last_push, last_tap, since_tap
    push = copysign(1, stick.roll) if abs(stick.roll) > 0.7 else 0.0
    is_tap = push != 0 and push != last_push
    is_double = is_tap and push == last_tap and since_tap < DOUBLE_TAP
    last_push = push
    since_tap += dt
    if is_tap:
        last_tap, since_tap = push, 0.0
    return is_double
