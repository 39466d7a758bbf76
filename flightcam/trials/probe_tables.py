"""This module writes what the probe found: a table for the terminal, and a trace to test a port against."""

import csv
import io
from collections.abc import Mapping
from math import degrees

from flightcam.controls.input import FIELDS, IDLE, Input
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.sim.state import RATE
from flightcam.trials.probe import ATTITUDES, Response
from flightcam.trials.probe_flight import ProbeFlight
from flightcam.trials.report import aligned

Probes = Mapping[str, list[Response]]  # by the scheme's label

# Each column of figures has three lines of heading.
_FIGURE_HEADINGS = (
    ("", "rise", "ms"),
    ("", "overshoot", "%"),
    ("", "settling", "ms"),
    ("", "coupling", "%"),
    ("camera", "lag", "ms"),
    ("camera", "overshoot", "%"),
    ("fastest", "view", "°/s"),
    ("aircraft", "strays", "°"),
)
_LEGEND = """\
Rise is from 10 to 90 %; settling is to within 5 %, delay included; - means no lasting response.
Coupling is the turning about the other two axes, as a share of that about the one asked for.
Lag is the time by which the view turns behind the aircraft; fastest view is its fastest turn about any axis.
The aircraft strays this far from the middle of the picture, whose top edge is usually 30° from it."""


def inputs_in(probes: Probes) -> list[str]:
    """Return the inputs that any of the schemes was given, axis by axis."""
    responses = [response for responses in probes.values() for response in responses]
    in_order = sorted(responses, key=lambda response: (response.axis, "mouse" in response.input))
    return list(dict.fromkeys(response.input for response in in_order))


def probe_table(probes: Probes) -> str:
    """Return a row for each input and attitude. With several schemes, each of those has a row for every scheme."""
    words = ["input", "attitude", "scheme", "response"] if len(probes) > 1 else ["input", "attitude", "response"]
    columns = [*(("", "", word) for word in words), *_FIGURE_HEADINGS]
    rows = [list(line) for line in zip(*columns, strict=True)]
    for given in inputs_in(probes):
        for attitude in ATTITUDES:
            for label, responses in probes.items():
                found = [each for each in responses if (each.input, each.attitude) == (given, attitude)]
                cells = _cells(found[0]) if found else ["unbound", *["-"] * len(_FIGURE_HEADINGS)]
                rows.append([given, attitude, label, *cells] if len(probes) > 1 else [given, attitude, *cells])
    return "\n".join([*aligned(rows, left=len(words)), _LEGEND])


def _cells(response: Response) -> list[str]:
    camera = response.camera
    figures = (
        *(response.rise_ms, response.overshoot_pct, response.settling_ms, response.coupling_pct),
        *(camera.lag_ms, camera.overshoot_pct, camera.fastest_turn),
    )
    cells = ["-" if figure is None else f"{figure:z.0f}" for figure in figures]
    stray = "-" if camera.furthest_stray is None else f"{camera.furthest_stray:.1f}"
    return ["rate" if response.of_rate else "angle", *cells, stray]


def trace_text(responses: list[Response], swept: ProbeFlight, convention: Convention) -> str:
    """Return a CSV table of every step of every one of the probe's flights. docs/porting.md has its columns."""
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(_trace_headings(convention))
    flights = [(response.input, response.attitude, response.flown) for response in responses]
    for name, attitude, flown in (*flights, ("sticks swept", "level", swept)):
        inputs = [IDLE, *flown.inputs]  # Step 0 is the start.
        deflections = [[0.0, 0.0, 0.0], *flown.deflections]
        for step, (state, camera) in enumerate(zip(flown.states, flown.cameras, strict=True)):
            given = inputs[step]
            words = [name, attitude, step, step / RATE, _held_in(given)]
            numbers = [
                *deflections[step],
                *(given.mouse_x, given.mouse_y),
                *_pose(state.orientation, state.position, convention),
                *(state.speed, state.throttle),
                *_pose(camera.orientation, camera.position, convention),
                degrees(camera.fov_y),
            ]
            writer.writerow([*words, *(number + 0.0 for number in numbers)])  # Adding 0.0 turns -0.0 into 0.0.
    return file.getvalue()


def _trace_headings(convention: Convention) -> list[str]:
    pose = ["x", "y", "z", *(f"q{part}" for part in convention.quaternion_order)]
    return [
        *("input", "attitude", "step", "time", "held"),
        *("stick_roll", "stick_pitch", "stick_direction", "mouse_x", "mouse_y"),
        *(f"aircraft_{name}" for name in pose),
        *("speed", "throttle"),
        *(f"camera_{name}" for name in pose),
        "camera_fov",
    ]


def _held_in(given: Input) -> str:
    """Return the keys that are down, and each analog input but the mouse that is not at 0, as in "a cursor_y=1"."""
    analog = [(name, given.at(name)) for name in FIELDS if not name.startswith("mouse")] + list(given.others)
    return " ".join([*given.keys, *(f"{name}={value:g}" for name, value in analog if value)])


def _pose(orientation: Array, position: Array | tuple[float, ...], convention: Convention) -> list[float]:
    """Return a position and a quaternion, in the convention's axes and order."""
    quaternion = convention.quaternion(convention.from_orientation(orientation))
    return [*convention.world_axes.dot(position).tolist(), *quaternion.tolist()]
