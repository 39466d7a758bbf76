"""The steps that `convert --steps` shows: from each form to the matrix, and from the matrix back."""

from math import cos, degrees, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.classroom.conversion.forms import Forms
from flightcam.classroom.conversion.writing import angle_text, matrix_lines, vector_text
from flightcam.classroom.symbols import product_name
from flightcam.geometry.axis_angle import axis_angle_from_matrix, rodrigues_matrix_terms
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.euler import ANGLE_ABOUT, PLACES, ROTATION_ABOUT, Euler


class Entry(NamedTuple):
    """An entry of the matrix, with the sign that it has in a formula."""

    row: int
    column: int
    sign: int = 1

    @property
    def name(self) -> str:
        """Such as "-Yz": the z coordinate of column Y, negated."""
        letters = "XYZ"[self.column] + "xyz"[self.row]
        return "-" + letters if self.sign < 0 else letters


def euler_working(angles: Euler, order: str) -> list[str]:
    """Each single rotation, then the product of the two that act first."""
    about = dict(zip("yxz", angles, strict=True))
    single = {axis: ROTATION_ABOUT[axis](about[axis]) for axis in order}
    lines = [f"M = {product_name(order)}: the turn on the right acts first."]
    for axis in order:
        lines += matrix_lines(f"R{axis}({degrees(about[axis]):z.12g}°), {ANGLE_ABOUT[axis]}", single[axis])
    first, middle, _ = tuple(order)
    return lines + matrix_lines(product_name(first + middle), single[middle] @ single[first])


def rodrigues_working(axis: ArrayLike, t: float) -> list[str]:
    """The three matrices that Rodrigues' formula adds up."""
    n = as_unit_axis(axis)
    along, shrunk, across = rodrigues_matrix_terms(axis, t)
    return [
        f"n = {vector_text(n)}, t = {degrees(t):z.12g}°, c = cos t = {cos(t):z.6f}, s = sin t = {sin(t):z.6f}",
        "M = (1 - c) n nᵀ + c I + s [n]×",
        *matrix_lines("(1 - c) n nᵀ", along),
        *matrix_lines("c I", shrunk),
        *matrix_lines("s [n]×", across),
    ]


def quaternion_working(m: Array) -> list[str]:
    """A quaternion is an axis and an angle, so Rodrigues' formula does the rest."""
    axis, angle = axis_angle_from_matrix(m)
    return ["q = (cos t/2, n sin t/2), so t = 2 atan2(|x, y, z|, w).", *rodrigues_working(axis, angle)]


def matrix_working(given: Array) -> list[str]:
    """The check that the given matrix is a rotation."""
    return matrix_lines("MᵀM, which is I for a rotation", given.T @ given)


def way_back(m: Array, forms: Forms) -> list[str]:
    """The working from the matrix to the other forms."""
    return _back_to_euler(m, forms) + _back_to_axis_angle(m)


def _back_to_euler(m: Array, forms: Forms) -> list[str]:
    """For y-x-z: pitch = asin(-Yz), roll = atan2(Xz, Zz) and direction = atan2(Yx, Yy)."""

    def formula(axis: str, function: str, *entries: Entry) -> str:
        name = ANGLE_ABOUT[axis]
        symbols = ", ".join(entry.name for entry in entries)
        values = ", ".join(f"{entry.sign * m[entry.row, entry.column]:z.6f}" for entry in entries)
        return f"{name} = {function}({symbols}) = {function}({values}) = {angle_text(forms.euler[name])}"

    first, middle, last = tuple(forms.order)
    i, j, k, sign = PLACES[forms.order]
    lines = ["With X, Y, Z the columns of M:", formula(middle, "asin", Entry(k, i, sign))]
    if forms.gimbal_lock:
        lines.append("Its cosine is 0, so both atan2 formulas see only zeros: gimbal lock.")
    else:
        lines.append(formula(first, "atan2", Entry(k, j, -sign), Entry(k, k)))
        lines.append(formula(last, "atan2", Entry(j, i, -sign), Entry(i, i)))
    return lines


def _back_to_axis_angle(m: Array) -> list[str]:
    cosine = (np.trace(m) - 1) / 2
    sine_axis = ((m[2, 1] - m[1, 2]) / 2, (m[0, 2] - m[2, 0]) / 2, (m[1, 0] - m[0, 1]) / 2)
    return [
        f"cos t = (trace M - 1) / 2 = {cosine:z.6f}",
        f"n sin t = (Yz - Zy, Zx - Xz, Xy - Yx) / 2 = {vector_text(sine_axis)}",
    ]
