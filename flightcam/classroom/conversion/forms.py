"""From a matrix to every other form."""

from math import cos, degrees
from typing import NamedTuple

from flightcam.classroom.conversion.writing import angle_text
from flightcam.geometry.axis_angle import axis_angle_from_matrix
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import (
    ANGLE_ABOUT,
    LOCKED,
    ROTATION_ABOUT,
    Euler,
    euler_from_matrix,
    euler_solutions,
    wrap,
)
from flightcam.geometry.notation import aviation
from flightcam.geometry.quaternion import quaternion_from_matrix
from flightcam.geometry.view import homogeneous


class Forms(NamedTuple):
    """One rotation in every form, with angles in degrees. The fields are the keys of `convert --json`."""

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


def all_forms(m: Array, order: str) -> Forms:
    """`order` is that of the Euler angles. Pilots' angles are always y-x-z."""
    solutions = [_named_degrees(angles) for angles in euler_solutions(m, order)]
    axis, angle = axis_angle_from_matrix(m)
    return Forms(
        order=order,
        euler=solutions[0],
        euler_solutions=solutions,
        gimbal_lock=lock_family(m, order),
        aviation=aviation(euler_from_matrix(m)),
        matrix=(m + 0.0).tolist(),  # adding 0.0 turns -0.0 into 0.0
        matrix4=(homogeneous(m) + 0.0).tolist(),
        axis=(axis + 0.0).tolist(),
        angle=degrees(angle),
        quaternion=(quaternion_from_matrix(m) + 0.0).tolist(),
    )


def lock_family(m: Array, order: str) -> str | None:
    """At gimbal lock, the one sum or difference that fixes the rotation."""
    about = dict(zip("yxz", euler_from_matrix(m, order), strict=True))
    first, middle, last = tuple(order)
    if cos(about[middle]) > LOCKED:
        return None

    # The middle turn has laid the first axis along the last one, or against it.
    middle_turn = ROTATION_ABOUT[middle](about[middle])
    first_axis = middle_turn[:, "xyz".index(first)]
    if first_axis["xyz".index(last)] > 0:
        combination = f"{ANGLE_ABOUT[last]} + {ANGLE_ABOUT[first]}"
        total = wrap(about[last] + about[first])
    else:
        combination = f"{ANGLE_ABOUT[last]} - {ANGLE_ABOUT[first]}"
        total = wrap(about[last] - about[first])
    lock = f"{ANGLE_ABOUT[middle]} = {degrees(about[middle]):.0f}°"
    return f"{lock}, and any angles with {combination} = {angle_text(degrees(total))}"


def _named_degrees(angles: Euler) -> dict[str, float]:
    return {name: degrees(angle) for name, angle in angles._asdict().items()}
