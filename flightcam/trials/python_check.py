"""This module checks a Python scheme by flying it, since most mistakes in Python show only when their line runs."""

import numpy as np

from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.scheme import AXES, Scheme
from flightcam.flight.measured_channels import HIGH_UP
from flightcam.sim.state import RATE, Place
from flightcam.trials.probe import ATTITUDES
from flightcam.trials.probe_flight import ProbeFlight, fly_probe

_TAP = RATE // 15  # steps for which a key is tapped, and then let go
_HOLD = RATE // 2
_STARTS = [Place(HIGH_UP, roll, pitch) for roll, pitch in ATTITUDES.values()]
_HOVERING = Place(HIGH_UP, pitch=-90, speed=0, throttle=0)  # where a division by the speed or a cosine would fail


def warnings_from_flying(scheme: Scheme) -> list[str]:
    """Fly every control of the scheme from several attitudes. A failure raises UserCodeError."""
    assert scheme.python
    inputs = _every_control(scheme)
    first, *_ = [fly_probe(scheme, start, inputs) for start in (*_STARTS, _HOVERING)]
    if _are_equal(first, fly_probe(scheme, _STARTS[0], inputs)):
        return []
    return [
        f"{scheme.python.file}: the same input flew differently a second time, so a recording cannot be flown again. "
        "Count time by dt, and not by the clock, and give random numbers a seed"
    ]


def _every_control(scheme: Scheme) -> list[Input]:
    """Return inputs that tap and then hold one key for each way of each axis, and then move the mouse."""
    inputs = [IDLE] * _TAP
    for axis in AXES:
        for keys in scheme.keys(axis):
            if keys:
                pressed = Input(keys[:1])
                inputs += [pressed] * _TAP + [IDLE] * _TAP + [pressed] * _HOLD + [IDLE] * _TAP
    for counts in (5.0, -5.0):
        inputs += [Input(mouse_x=counts, mouse_y=counts)] * _TAP
    return inputs


def _are_equal(a: ProbeFlight, b: ProbeFlight) -> bool:
    """Tell whether two flights end with the aircraft and the camera in the very same places."""
    camera, other = a.cameras[-1], b.cameras[-1]
    return (
        a.states[-1].position == b.states[-1].position
        and np.array_equal(camera.position, other.position)
        and np.array_equal(camera.orientation, other.orientation)
    )
