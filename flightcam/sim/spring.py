"""This module has the damped spring by which the chase camera trails the aircraft.

The spring pulls a follower toward a target. With x the follower's offset from the target, v its velocity and w the
target's velocity:

    dx/dt = v - w
    dv/dt = -ω² x - 2ζω v

ζ is the damping ratio, and ω = 2ζ / lag. So a target that moves steadily is followed exactly `lag` seconds behind,
whatever the damping. Below ζ = 1 the follower overshoots. As ζ grows, the spring becomes a plain exponential lag.
"""

import cmath

import numpy as np

from flightcam.geometry.checks import Array

RIGID = 1e-4  # seconds; a shorter lag is none


class Spring:
    """A spring holds a follower's offset and velocity. They are vectors, of a position or of a turn."""

    def __init__(self, target_velocity: Array, lag: float) -> None:
        """Start as if the target had always moved at this velocity."""
        self.offset: Array = -lag * target_velocity
        self.velocity = target_velocity

    def advance(self, target_velocity: Array, lag: float, damping: float, dt: float) -> None:
        """Move on by `dt` seconds. The equations are solved exactly, so one long frame equals many short ones."""
        if lag < RIGID:
            self.offset = np.zeros(3)
            self.velocity = target_velocity
            return
        frequency = 2 * damping / lag  # ω, in radians a second
        decay = damping * frequency
        c, s = _free_motion(frequency, damping, dt)

        # Measured from where it would settle, the follower moves as a free spring does.
        settled_offset = -lag * target_velocity
        x = self.offset - settled_offset
        v = self.velocity - target_velocity
        self.offset = settled_offset + (c + decay * s) * x + s * v
        self.velocity = target_velocity + (c - decay * s) * v - frequency**2 * s * x


def _free_motion(frequency: float, damping: float, dt: float) -> tuple[float, float]:
    """Return e^(-ζωt) cosh(qt) and e^(-ζωt) sinh(qt) / q at the time t = `dt`, where q = ω √(ζ² - 1).

    Below ζ = 1, q is imaginary, and the same formulas give a cosine and a sine.
    """
    q = frequency * cmath.sqrt(damping**2 - 1)
    slow = cmath.exp((-damping * frequency + q) * dt)
    fast = cmath.exp((-damping * frequency - q) * dt)
    c = (slow + fast) / 2
    s = (slow - fast) / (2 * q) if q else slow * dt
    return c.real, s.real
