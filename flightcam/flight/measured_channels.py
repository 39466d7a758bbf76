"""This module finds how strongly a scheme answers each control, for the autopilot, simulated pilots and the probe.

A TOML scheme states its rates. A Python scheme's `steer` does not, so they are measured, as a pilot would try them.
"""

from functools import lru_cache

from flightcam.controls.input import IDLE, Input, input_of
from flightcam.controls.response import Channel, Distance, channels_of
from flightcam.controls.schemes.scheme import DIRECTION, PITCH, ROLL, Feel, Scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import RATE, STEP, Place, World

HIGH_UP = (0.0, 0.0, 10_000.0)
_STEPS = RATE // 2  # for which each control is tried
_COUNTS = 10.0  # by which the mouse is moved
_LEAST_TURN = 1e-6  # radians; a control that turns the aircraft less does nothing


@lru_cache(maxsize=16)
def measured_channels(scheme: Scheme, feel: Feel) -> list[Channel]:
    """Return a channel for each axis, whose top rate and mouse gains are those that the aircraft really has."""
    channels = channels_of(scheme, feel)
    if not scheme.steers_by_python:
        return channels
    for axis in (ROLL, PITCH, DIRECTION):
        channel = channels[axis]
        drift = _turns(scheme, feel, axis, [IDLE] * _STEPS)
        if deflection := full_deflection(channel, 1):
            held = _turns(scheme, feel, axis, [deflection] * _STEPS)
            fastest = max(abs(turn - idle) for turn, idle in zip(held, drift, strict=True))
            if fastest > _LEAST_TURN:
                channel.top_rate = fastest / STEP
            else:  # The function ignores the keys and sticks, but it may follow the mouse.
                channel.less = channel.more = frozenset()
                channel.positions = []

        tried = []
        for name, _ in channel.distances:
            flick = input_of(sorted(channel.mouse_keys)[:1], {name: _COUNTS})
            turned = sum(_turns(scheme, feel, axis, [flick] + [IDLE] * (_STEPS - 1))) - sum(drift)
            if abs(turned) > _LEAST_TURN:
                tried.append(Distance(name, turned / _COUNTS))
        channel.distances = tried
    return channels


def full_deflection(channel: Channel, way: int) -> Input | None:
    """Return an Input that pushes the axis all the way: by a key if it has one, or else by its first stick."""
    keys = channel.more if channel.sign == way else channel.less
    if keys:
        return Input((min(keys),))
    if channel.positions:
        name, _, sign = channel.positions[0]
        return input_of((), {name: float(way * sign)})
    return None


def _turns(scheme: Scheme, feel: Feel, axis: int, inputs: list[Input]) -> list[float]:
    """Fly the inputs from level flight, and return each step's turn about one axis, in radians."""
    flight = Flight(World("flat"), Place(HIGH_UP), scheme, feel)
    turns = []
    for given in inputs:
        flight.advance(given)
        command = flight.command
        turns.append((command.roll, command.pitch, command.direction)[axis])
    return turns
