"""A smooth turn that passes close by the lock, with its three angles and its quaternion drawn as graphs."""

from functools import lru_cache
from math import pi, radians
from typing import NamedTuple

import numpy as np

from flightcam.classroom.figure import Aircraft, Curve, Figure, Ink, Moment, Pane, Scene, flat, flat_pane
from flightcam.classroom.gimbal_rings import rings_of
from flightcam.classroom.scenes.shared_drawing import AS_THEY_ACT, INK_OF, turn_ink, world_pane
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import rotation_x, rotation_z

SWEEP = (radians(-150), radians(-10))  # of the game's pitch: over the top
HEADING = radians(-50)  # so that all four parts of the quaternion change
MISS = radians(3)  # by which it passes the lock
FRACTIONS = np.linspace(0, 1, 161)
HALF_WIDTH = 0.85  # of a graph, whose values run from -1 to 1
LEFT = -1.0


class SampledTurn(NamedTuple):
    """The turn at each of FRACTIONS."""

    angles: Array
    quaternions: Array  # in the convention's order


def build(moment: Moment) -> Figure:
    """The aircraft, and both graphs as far as it has got."""
    convention = moment.convention
    fraction = moment.values["fraction"]
    record = _record(convention)
    passed = int(fraction * (len(FRACTIONS) - 1)) + 1

    flying = world_pane(convention, "one smooth turn")
    flying.aircraft.append(Aircraft(_orientation(convention, fraction)))
    angles = _graph("its three angles", f"from {moment.angle(-pi)} to {moment.angle(pi)}")
    for place in AS_THEY_ACT:
        _plot(angles, record.angles[:passed, place] / pi, turn_ink(convention, place), convention.turns[place].symbol)
    parts = _graph("its quaternion", "from −1 to 1")
    for place, part in enumerate(convention.quaternion_order):
        _plot(parts, record.quaternions[:passed, place], INK_OF.get(part, "accent"), "q" + part)
    return Figure([flying, angles, parts])


def _orientation(convention: Convention, fraction: float) -> Array:
    """A steady turn about one axis, which is worked out in the game's rings and carried over to the convention's."""
    start, end = SWEEP
    pitch = start + (end - start) * fraction
    return rings_of(convention).carried(rotation_z(HEADING) @ rotation_x(pitch) @ rotation_z(MISS))


@lru_cache(maxsize=4)
def _record(convention: Convention) -> SampledTurn:
    matrices = [convention.from_orientation(_orientation(convention, fraction)) for fraction in FRACTIONS]
    quaternions = [convention.quaternion(m) for m in matrices]
    for i in range(1, len(quaternions)):
        if quaternions[i] @ quaternions[i - 1] < 0:  # of q and -q, keep to the nearer
            quaternions[i] = -quaternions[i]
    return SampledTurn(np.array([convention.angles(m) for m in matrices]), np.array(quaternions))


def _graph(*caption: str) -> Pane:
    pane = flat_pane(*caption, reach=1.15)
    right = LEFT + 2 * HALF_WIDTH
    for level in (-1, 0, 1):
        pane.line(flat(LEFT, level), flat(right, level), "faint", width=1.5)
    start, end = SWEEP
    at_lock = LEFT + 2 * HALF_WIDTH * (-pi / 2 - start) / (end - start)
    pane.line(flat(at_lock, -1), flat(at_lock, 1), "soft", width=1.5, dashed=True)
    pane.line(flat(LEFT, -1), flat(LEFT, 1), "soft", width=1.5)
    return pane


def _plot(pane: Pane, values: Array, ink: Ink, name: str) -> None:
    """A line from the left edge, with its name at its end."""
    points = np.array([flat(LEFT + 2 * HALF_WIDTH * at, value) for at, value in zip(FRACTIONS, values, strict=False)])
    if len(points) > 1:
        pane.curves.append(Curve(points, ink, width=3.5))
    pane.dot(points[-1], ink, name)


SCENE = Scene(build, sliders=("fraction",), shows=(), view=(-75.0, 32.0))
