"""One rotation in every form, with the working: the homework checker."""

from collections.abc import Sequence
from math import cos, degrees, hypot, radians, sin
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle, rodrigues_matrix_terms
from flightcam.geometry.checks import TYPED, Array, as_rotation, as_unit_axis
from flightcam.geometry.euler import (
    ANGLE_ABOUT,
    LOCKED,
    PLACES,
    ROTATION_ABOUT,
    Euler,
    euler_from_matrix,
    euler_solutions,
    matrix_from_euler,
    wrap,
)
from flightcam.geometry.notation import aviation, compass
from flightcam.geometry.quaternion import matrix_from_quaternion, quaternion_from_matrix
from flightcam.geometry.view import homogeneous

FORMS = {"euler": 3, "axis-angle": 4, "matrix": 9, "axes": 9, "quaternion": 4}  # and how many numbers each takes


def matrix_of(form: str, values: Sequence[float], order: str) -> tuple[Array, list[str], list[str]]:
    """The rotation, any notes on how the numbers were taken, and the working. Angles are degrees."""
    if form == "euler":
        roll, pitch, direction = map(radians, values)
        about = {"y": roll, "x": pitch, "z": direction}
        first, middle, last = (ROTATION_ABOUT[axis](about[axis]) for axis in order)
        working = [f"M = {' '.join('R' + axis for axis in reversed(order))}: the turn on the right acts first."]
        for axis, single in zip(order, (first, middle, last), strict=True):
            working += _block(f"R{axis}({degrees(about[axis]):z.12g}°), {ANGLE_ABOUT[axis]}", single)
        return (
            matrix_from_euler(roll, pitch, direction, order),
            [],
            working + _block(f"R{order[1]} R{order[0]}", middle @ first),
        )
    if form == "axis-angle":
        return (
            matrix_from_axis_angle(values[:3], radians(values[3])),
            [],
            _rodrigues_working(values[:3], radians(values[3])),
        )
    if form == "quaternion":
        m, length = matrix_from_quaternion(values), hypot(*values)
        notes = [f"The quaternion has length {length:.6g}; it was scaled to 1."] if abs(length - 1) > 1e-5 else []
        return (
            m,
            notes,
            [
                "q = (cos t/2, n sin t/2), so t = 2 atan2(|x, y, z|, w).",
                *_rodrigues_working(*axis_angle_from_matrix(m)),
            ],
        )
    given = np.reshape(values, (3, 3)) if form == "matrix" else np.reshape(values, (3, 3)).T
    try:
        m = as_rotation(given, "the matrix" if form == "matrix" else "the matrix with these axes as columns")
    except ValueError as error:
        nearly = np.abs(given).max() < 2 and TYPED < np.abs(given.T @ given - np.eye(3)).max() < 0.03
        raise ValueError(f"{error}{'. It is close: give three decimals or more' * bool(nearly)}") from None
    moved = float(np.abs(m - given).max())
    notes = [f"Taken as the nearest rotation; no entry moved by more than {moved:.1g}."] if moved > 1e-6 else []
    return m, notes, _block("MᵀM, which is I for a rotation", given.T @ given)


def _rodrigues_working(axis: ArrayLike, t: float) -> list[str]:
    n, (along, shrunk, across) = as_unit_axis(axis), rodrigues_matrix_terms(axis, t)
    return [
        f"n = {_tuple(n)}, t = {degrees(t):z.12g}°, c = cos t = {cos(t):z.6f}, s = sin t = {sin(t):z.6f}",
        "M = (1 - c) n nᵀ + c I + s [n]×",
        *_block("(1 - c) n nᵀ", along),
        *_block("c I", shrunk),
        *_block("s [n]×", across),
    ]


def lock_family(m: Array, order: str) -> str | None:
    """At gimbal lock, the one sum or difference that fixes the rotation."""
    about = dict(zip("yxz", euler_from_matrix(m, order), strict=True))
    first, middle, last = tuple(order)
    if cos(about[middle]) > LOCKED:
        return None
    # The middle turn has laid the first axis along the last one, or against it.
    along = ROTATION_ABOUT[middle](about[middle])["xyz".index(last), "xyz".index(first)] > 0
    total = wrap(about[last] + (about[first] if along else -about[first]))
    return (
        f"{ANGLE_ABOUT[middle]} = {degrees(about[middle]):.0f}°, and any angles with {ANGLE_ABOUT[last]} "
        f"{'+' if along else '-'} {ANGLE_ABOUT[first]} = {_number(degrees(total))}°"
    )


def all_forms(m: Array, order: str) -> dict[str, Any]:
    solutions = [dict(zip(Euler._fields, map(degrees, angles), strict=True)) for angles in euler_solutions(m, order)]
    axis, angle = axis_angle_from_matrix(m)
    return {
        "order": order,
        "euler": solutions[0],
        "euler_solutions": solutions,
        "gimbal_lock": lock_family(m, order),
        "aviation": aviation(euler_from_matrix(m)),
        "matrix": (m + 0.0).tolist(),
        "matrix4": (homogeneous(m) + 0.0).tolist(),
        "axis": (axis + 0.0).tolist(),
        "angle": degrees(angle),
        "quaternion": (quaternion_from_matrix(m) + 0.0).tolist(),
    }


def way_back(m: Array, order: str) -> list[str]:
    """The working from the matrix to the other forms."""
    forms, (i, j, k, sign) = all_forms(m, order), PLACES[order]

    def line(axis: str, function: str, *entries: tuple[int, int, int]) -> str:
        names = ", ".join(f"{'-' * (s < 0)}{'XYZ'[column]}{'xyz'[row]}" for s, row, column in entries)
        values = ", ".join(f"{s * m[row, column]:z.6f}" for s, row, column in entries)
        name = ANGLE_ABOUT[axis]
        return f"{name} = {function}({names}) = {function}({values}) = {_number(forms['euler'][name])}°"

    lines = ["With X, Y, Z the columns of M:", line(order[1], "asin", (sign, k, i))]
    if forms["gimbal_lock"]:
        lines.append("Its cosine is 0, so both atan2 formulas see only zeros: gimbal lock.")
    else:
        lines += [line(order[0], "atan2", (-sign, k, j), (1, k, k)), line(order[2], "atan2", (-sign, j, i), (1, i, i))]
    return [
        *lines,
        f"cos t = (trace M - 1) / 2 = {(np.trace(m) - 1) / 2:z.6f}",
        "n sin t = (Yz - Zy, Zx - Xz, Xy - Yx) / 2 = "
        + _tuple([(m[a, b] - m[b, a]) / 2 for a, b in ((2, 1), (0, 2), (1, 0))]),
    ]


def report(forms: dict[str, Any]) -> list[str]:
    def angles(named: dict[str, float]) -> str:
        return "  " + "   ".join(f"{name} {_number(value)}°" for name, value in named.items())

    euler = (
        [f"  Gimbal lock: {forms['gimbal_lock']}. For example:", angles(forms["euler"])]
        if forms["gimbal_lock"]
        else [angles(solution) for solution in forms["euler_solutions"]]
    )
    free = (
        " (any axis serves)"
        if forms["angle"] < 1e-9
        else " (or about its opposite)"
        if forms["angle"] > 180 - 1e-9
        else ""
    )
    return [
        f"Euler angles (order {'-'.join(forms['order'])}, clockwise positive)",
        *euler,
        "Pilots' angles (right wing down and nose up positive)",
        angles(forms["aviation"] | {"heading": compass(forms["aviation"]["heading"], 6)}),
        *_block("Matrix (its columns are the right wing, the nose and up)", forms["matrix"]),
        *_block("4x4", forms["matrix4"]),
        "Axis and angle (counter-clockwise positive)",
        f"  {_number(forms['angle'])}° about {_tuple(forms['axis'])}{free}",
        "Quaternion (w, x, y, z)",
        "  " + _tuple(forms["quaternion"]),
    ]


def _number(value: float) -> str:
    return f"{value:z.6f}".rstrip("0").rstrip(".")


def _tuple(values: Sequence[float]) -> str:
    return "(" + ", ".join(f"{value:z.6f}" for value in values) + ")"


def _block(title: str, matrix: ArrayLike) -> list[str]:
    return [
        title,
        *("  [" + " ".join(f"{value:z10.6f}" for value in row) + "  ]" for row in np.asarray(matrix).tolist()),
    ]
