"""This module turns a matrix into every other form."""

from math import degrees
from typing import NamedTuple

from flightcam.classroom.convert.formatting import angle_text
from flightcam.conventions.files import shipped
from flightcam.geometry.axis_angle import axis_angle_from_matrix
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import compass
from flightcam.geometry.view import homogeneous


class Forms(NamedTuple):
    """Forms holds one attitude in every form of a convention, with angles in degrees.

    For flightcam's own convention, the fields are the first keys of `convert --json`.
    """

    order: str
    euler: dict[str, float]
    euler_solutions: list[dict[str, float]]
    gimbal_lock: str | None
    aviation: dict[str, float]
    matrix: list[list[float]]
    matrix4: list[list[float]]
    axis: list[float]
    angle: float
    quaternion: list[float]


def all_forms(orientation: Array, convention: Convention) -> Forms:
    """Return every form of an orientation in a convention. Only the pilots' angles are the same in all of them."""
    m = convention.from_orientation(orientation)
    solutions = _named_solutions(orientation, convention)
    pilots, _ = _named_solutions(orientation, shipped("aviation"))
    axis, angle = axis_angle_from_matrix(m)
    return Forms(
        order=convention.sequence,
        euler=solutions[0],
        euler_solutions=solutions,
        gimbal_lock=lock_family(m, convention),
        aviation=pilots | {"heading": compass(pilots["heading"], decimals=10)},
        matrix=(m + 0.0).tolist(),  # adding 0.0 turns -0.0 into 0.0
        matrix4=(homogeneous(m) + 0.0).tolist(),
        axis=(axis + 0.0).tolist(),
        angle=degrees(angle),
        quaternion=(convention.quaternion(m) + 0.0).tolist(),
    )


def lock_family(m: Array, convention: Convention) -> str | None:
    """At gimbal lock, name the one sum or difference of angles that fixes the rotation. Elsewhere return None."""
    angles = convention.angles(m)
    if not convention.is_locked(angles):
        return None
    inner, middle, outer = convention.turns
    _, middle_angle, _ = angles
    combination = f"{outer.name} {'+' if convention.lock_sign(middle_angle) > 0 else '-'} {inner.name}"
    total = angle_text(degrees(convention.lock_total(angles)))
    return f"{middle.name} = {degrees(middle_angle):z.0f}°, and any angles with {combination} = {total}"


def _named_solutions(orientation: Array, convention: Convention) -> list[dict[str, float]]:
    """Return both Euler solutions in degrees, by the names of their angles and in the order of typing."""
    named = []
    for angles in convention.solutions(convention.from_orientation(orientation)):
        named.append(dict(zip(convention.typed, map(degrees, convention.as_typed(angles)), strict=True)))
    return named
