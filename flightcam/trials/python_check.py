"""This module checks a Python scheme by flying it, since most mistakes in Python show only when their line runs."""

import ast
from collections.abc import Iterator
from difflib import get_close_matches

import numpy as np

from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.python_files import PARAMETERS, Source, source_of
from flightcam.controls.schemes.scheme import AXES, Scheme
from flightcam.flight.measured_channels import HIGH_UP
from flightcam.sim.state import RATE, Place
from flightcam.trials.probe import ATTITUDES
from flightcam.trials.probe_flight import ProbeFlight, fly_probe

_TAP = RATE // 15  # steps for which a key is tapped, and then let go
_HOLD = RATE // 2
_BEYOND_FLICKS = 90  # the percentile of the rates that is judged, since a flick of the mouse may be very fast
_LIKE_DEGREES = 1500  # degrees a second. A rate of 30, given in degrees by mistake, is over 1700.
_OUT_OF_VIEW = 50  # degrees from the middle of the picture
_STARTS = [Place(HIGH_UP, roll, pitch) for roll, pitch in ATTITUDES.values()]
_HOVERING = Place(HIGH_UP, pitch=-90, speed=0, throttle=0)  # where a division by the speed or a cosine would fail


def warnings_from_flying(scheme: Scheme) -> list[str]:
    """Fly every control of the scheme from several attitudes. A failure raises UserCodeError."""
    assert scheme.python
    inputs = _every_control(scheme)
    flights = [fly_probe(scheme, start, inputs) for start in (*_STARTS, _HOVERING)]
    source = source_of(scheme.python)
    warnings = [*_misspelt_names(source), *_doubts_about(flights[0], scheme)]
    for path in list(source.imported)[source.checked :]:
        warnings.append(f"{path.name} is imported only in flight, so the checksum misses it. Import it at the top")
    if not _are_equal(flights[0], fly_probe(scheme, _STARTS[0], inputs)):
        warnings.append(
            "the same input flew differently a second time, so a recording cannot be flown again. "
            "Count time by dt, and not by the clock, and give random numbers a seed"
        )
    return [f"{scheme.python.file}: {warning}" for warning in warnings]


def _misspelt_names(source: Source) -> Iterator[str]:
    """Yield a warning for each name that the file defines and never uses, if it is nearly one that it lacks."""
    defined = set()
    used: set[str] = set()
    for node in ast.walk(source.tree):
        if isinstance(node, ast.FunctionDef):
            defined.add(node.name)
        elif isinstance(node, ast.Name):
            (used if isinstance(node.ctx, ast.Load) else defined).add(node.id)
    lacking = [name for name in ("extends", *PARAMETERS) if name not in defined]
    for name in sorted(defined - used):
        for meant in get_close_matches(name.lower(), lacking, n=1, cutoff=0.75):
            yield f"nothing uses '{name}'; did you mean '{meant}'?"


def _doubts_about(flight: ProbeFlight, scheme: Scheme) -> Iterator[str]:
    """Yield a warning for each thing that is allowed, but is more often a slip."""
    fastest = np.percentile(np.abs(flight.rates().aircraft).max(axis=1), _BEYOND_FLICKS)
    if scheme.steers_by_python and fastest > _LIKE_DEGREES:
        yield f"it turns at {fastest:,.0f} degrees a second. Does steer return degrees, and not radians?"
    strays = flight.strays()
    if scheme.follows_by_python and np.mean(strays > _OUT_OF_VIEW) > 0.5:
        yield "the aircraft is mostly out of the picture. Is follow's position in the world, and does it look along y?"


def _every_control(scheme: Scheme) -> list[Input]:
    """Return inputs that tap and then hold one key for each way of each axis, and then move the mouse."""
    inputs = [IDLE] * _TAP
    for axis in AXES:
        for keys in scheme.keys(axis):
            if keys:
                pressed = Input(keys[:1])
                inputs += [pressed] * _TAP + [IDLE] * _TAP + [pressed] * _HOLD + [IDLE] * _TAP
    for right, up in ((5.0, 0.0), (0.0, 5.0), (-5.0, -5.0)):
        inputs += [Input(mouse_x=right, mouse_y=up)] * _TAP
    return inputs


def _are_equal(a: ProbeFlight, b: ProbeFlight) -> bool:
    """Tell whether two flights end with the aircraft and the camera in the very same places."""
    camera, other = a.cameras[-1], b.cameras[-1]
    return (
        a.states[-1].position == b.states[-1].position
        and np.array_equal(camera.position, other.position)
        and np.array_equal(camera.orientation, other.orientation)
    )
