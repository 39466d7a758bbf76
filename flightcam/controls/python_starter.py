"""This module writes the short Python scheme that `scheme copy NAME FILE.py` gives to start from."""

import json
from collections.abc import Iterable
from math import degrees

from flightcam.controls.response import channels_of
from flightcam.controls.schemes.scheme import Feel, Scheme

_STARTER = '''\
"""My own scheme."""

# Save this file in flight to feel the change. docs/python-schemes.md describes both functions.
# Delete steer to keep the law and the assists of the scheme that it extends, or follow to keep its camera.

from math import exp, radians

import numpy as np

import flightcam

extends = {extends}  # for its keys, devices and dead zones

RATES = np.radians([{rates}])  # of roll, pitch and direction, each second, at full stick
MOUSE = np.radians({mouse})  # the same three, for each count to the right and up
SMOOTHING = 0.13  # seconds
SEAT = np.array([{seat}])  # metres right of, ahead of and above the aircraft
CAMERA_LAG = 0.14  # seconds

# The game runs this file afresh at each start, so these begin again too.
rates = np.zeros(3)
trailing = None


def steer(stick, aircraft, dt):
    """Return the rates of roll, pitch and direction about the aircraft's own axes, in radians a second."""
    global rates
    wanted = RATES * (stick.roll, stick.pitch, stick.direction)
    rates += (wanted - rates) * (1 - exp(-dt / SMOOTHING))
    return rates + stick.mouse @ MOUSE / dt


def follow(aircraft, dt):
    """Return the camera's orientation and position. Like the aircraft, it looks along its own y, with z up."""
    global trailing
    if trailing is None:
        trailing = aircraft.orientation
    axis, angle = flightcam.axis_angle_from_matrix(aircraft.orientation @ trailing.T)
    trailing = flightcam.matrix_from_axis_angle(axis, angle * (1 - exp(-dt / CAMERA_LAG))) @ trailing
    return trailing @ flightcam.rotation_x(radians({tilt:.0f})), aircraft.position + trailing @ SEAT
'''


def starter_text(scheme: Scheme, extends: str) -> str:
    """Return a Python scheme with this scheme's rates, mouse and seat. `extends` is how the new file must name it."""
    turns = channels_of(scheme, Feel())[:3]
    mouse = []
    for name in ("mouse_x", "mouse_y"):
        gains = [degrees(sum(gain for source, gain in channel.distances if source == name)) for channel in turns]
        mouse.append(f"[{_listed(gains)}]")
    return _STARTER.format(
        extends=json.dumps(extends, ensure_ascii=False),
        rates=_listed(channel.axis.rate for channel in turns),
        mouse=f"[{', '.join(mouse)}]",
        seat=_listed(scheme.camera.seat),
        tilt=scheme.camera.tilt,
    )


def _listed(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:.4g}" for number in numbers)
