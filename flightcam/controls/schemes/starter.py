"""This module writes the short Python scheme that `scheme copy NAME FILE.py` gives to start from."""

import json

from flightcam.controls.schemes.scheme import Scheme, mouse_gain

_STARTER = '''\
"""My own scheme."""

# Save this file in flight to feel the change. Both functions are optional; docs/python-schemes.md describes them.

from math import exp, radians

import numpy as np

import flightcam

extends = {extends}  # for its keys, devices and dead zones

RATES = np.radians([{rates}])  # of roll, pitch and direction, each second, at full stick
MOUSE = radians({mouse_gain:.3g})  # for each count
SMOOTHING = 0.13  # seconds
SEAT = np.array([0, -17, 4.6])  # metres right of, ahead of and above the aircraft
CAMERA_LAG = 0.14  # seconds

# The game runs this file afresh at each start, so these begin again too.
rates = np.zeros(3)
trailing = None


def steer(stick, aircraft, dt):
    """Return the rates of roll, pitch and direction about the aircraft's own axes, in radians a second."""
    global rates
    wanted = RATES * (stick.roll, stick.pitch, stick.direction)
    rates += (wanted - rates) * (1 - exp(-dt / SMOOTHING))
    roll, pitch, direction = rates
    right, up = stick.mouse
    return roll, pitch - MOUSE * up / dt, direction + MOUSE * right / dt  # Positive pitch lowers the nose.


def follow(aircraft, dt):
    """Return the camera's orientation and position. Like the aircraft, it looks along its own y, with z up."""
    global trailing
    if trailing is None:
        trailing = aircraft.orientation
    axis, angle = flightcam.axis_angle_from_matrix(aircraft.orientation @ trailing.T)
    trailing = flightcam.matrix_from_axis_angle(axis, angle * (1 - exp(-dt / CAMERA_LAG))) @ trailing
    return trailing @ flightcam.rotation_x(radians(4)), aircraft.position + trailing @ SEAT
'''


def starter_text(scheme: Scheme, extends: str) -> str:
    """Return a Python scheme with this scheme's rates. `extends` is how the new file must name it."""
    rates = ", ".join(f"{axis.rate:g}" for axis in (scheme.roll, scheme.pitch, scheme.direction))
    pushes_a_stick = scheme.pitch.mouse_travel > 0  # The stick then holds the mouse's movement already.
    gain = 0.0 if pushes_a_stick else mouse_gain(scheme.pitch, scheme.mouse_dpi)
    return _STARTER.format(extends=json.dumps(extends, ensure_ascii=False), rates=rates, mouse_gain=gain)
