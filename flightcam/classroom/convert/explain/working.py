"""This module writes the steps of `convert --steps`: from each form to the matrix, across conventions, and back."""

from math import cos, degrees, sin

import numpy as np
from numpy.typing import ArrayLike

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.convert.formatting import angle_text, matrix_lines, short_vector_text, vector_text
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.classroom.convert.parse.to_matrix import axis_and_angle
from flightcam.conventions.words import body_ways, eye_rows, factor_name, product_name
from flightcam.geometry.axis_angle import axis_angle_from_matrix, rodrigues_matrix_terms
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.convention import Convention


def working(given: ParsedRotation, read: Array, target: Convention, inverse: bool) -> list[str]:
    """Return the lines of the working, with a blank one after each stage. `read` is the given numbers' matrix."""
    source = given.convention
    stages = [_to_matrix(given, read, source)]
    m = read
    if inverse:
        m = read.T
        stages.append(matrix_lines("That takes world to body. M is its inverse, which is its transpose", m))
    if (source.world, source.body) != (target.world, target.body):
        stages.append(_change_of_frames(source, target))
        m = target.from_orientation(source.to_orientation(m))
    stages.append(_back_to_euler(m, target) + _back_to_axis_angle(m))
    return [line.replace("−", "-") for stage in stages for line in (*stage, "")]


def view_working(view: Array, position: Array, convention: Convention) -> list[str]:
    """Return the steps from the camera's axes and its position to the view matrix."""
    lines = [
        "OpenGL's eye has x right, y up and z back. Each of these gives the view matrix a row: the axis itself,",
        f"and then minus its dot product with the camera's position, e = {vector_text(position.tolist())}.",
    ]
    for way, axis, row in zip(("right", "up", "back"), eye_rows(convention), view[:3].tolist(), strict=True):
        name = axis.replace("−", "-")
        lines.append(f"{way} = {name} = {vector_text(row[:3])}, and -{way}·e = {row[3]:z.6f}")
    return [*lines, ""]


def _to_matrix(given: ParsedRotation, read: Array, convention: Convention) -> list[str]:
    if given.form == "euler":
        return _euler_working(given, convention)
    if given.form == "matrix":
        m = np.reshape(given.values, (3, 3))
        return matrix_lines("MᵀM, which is I for a rotation", m.T @ m)
    if given.form == "look-at":
        return _look_at_working(given, read, convention)
    if given.form == "quaternion":  # an axis and an angle, so Rodrigues' formula does the rest
        parts = "n sin(t/2), cos(t/2)" if convention.quaternion_order == "xyzw" else "cos(t/2), n sin(t/2)"
        return [f"q = ({parts}), so t = 2 atan2(|x, y, z|, w).", *_rodrigues_working(*axis_angle_from_matrix(read))]
    return _rodrigues_working(*axis_and_angle(given.form, given.values))


def _euler_working(given: ParsedRotation, convention: Convention) -> list[str]:
    """Write out each single rotation, and then the product of the two that act first."""
    turns = list(zip(convention.turns, convention.from_typed(given.values), strict=True))
    if convention.moving:
        how = "from the left about the moving axes, which is from the right about the fixed ones"
    else:
        how = "the turn on the right acts first"
    lines = [f"M = {product_name(convention.sequence)}: {how}."]
    for turn, angle in turns:
        factor = factor_name(convention, turn, f"{degrees(angle):z.12g}°")
        lines += matrix_lines(f"{factor}, {turn.name}", turn.matrix(angle))
    first, middle, _ = (turn.matrix(angle) for turn, angle in turns)
    return lines + matrix_lines(product_name(convention.sequence[:2]), middle @ first)


def _look_at_working(given: ParsedRotation, read: Array, convention: Convention) -> list[str]:
    """Write out a look-at. Its forward axis comes from the two points, and the others from cross products."""
    right, forward, up = (read @ convention.body_axes).T.tolist()
    world_up = short_vector_text(convention.world_axes[:, 2].tolist())
    if convention.handedness > 0:
        right_is, up_is = f"forward × {world_up}", "right × forward"
    else:
        right_is, up_is = f"{world_up} × forward", "forward × right"
    return [
        f"forward = the point minus the position = {vector_text(given.values)}, and at length 1 {vector_text(forward)}",
        f"right = {right_is}, at length 1 = {vector_text(right)}",
        f"up = {up_is} = {vector_text(up)}",
        f"The columns of M are {', '.join(body_ways(convention))}.",
    ]


def _rodrigues_working(axis: ArrayLike, t: float) -> list[str]:
    """Write out the three matrices that Rodrigues' formula adds up."""
    n = as_unit_axis(axis)
    along, shrunk, across = rodrigues_matrix_terms(axis, t)
    return [
        f"n = {vector_text(n)}, t = {degrees(t):z.12g}°, c = cos t = {cos(t):z.6f}, s = sin t = {sin(t):z.6f}",
        "M = (1 - c) n nᵀ + c I + s [n]×",
        *matrix_lines("(1 - c) n nᵀ", along),
        *matrix_lines("c I", shrunk),
        *matrix_lines("s [n]×", across),
    ]


def _change_of_frames(source: Convention, target: Convention) -> list[str]:
    """Write out the two matrices that take an attitude from one convention's axes to another's."""
    return [
        f"In {target.name}, M becomes A M Bᵀ. The rows of A and B are its axes, in {source.name}'s coordinates.",
        *matrix_lines(f"A, from {source.world} to {target.world}", target.from_world_of(source)),
        *matrix_lines(f"B, from {source.body} to {target.body}", target.body_axes @ source.body_axes.T),
    ]


def _back_to_euler(m: Array, convention: Convention) -> list[str]:
    """Write out how the angles come from a matrix, with the middle angle first.

    For flightcam, pitch = asin(-Yz), roll = atan2(Xz, Zz) and direction = atan2(Yx, Yy).
    """
    angles = convention.angles(m)
    worked = []
    for turn, formula, angle in zip(convention.turns, symbolic_matrices.formulas(convention), angles, strict=True):
        values = ", ".join(f"{entry.value(m):z.6f}" for entry in formula.entries)
        worked.append(f"{turn.name} = {formula.text} = {formula.function}({values}) = {angle_text(degrees(angle))}")
    inner, middle, outer = worked
    lines = ["With X, Y, Z the columns of M:", middle]
    if convention.is_locked(angles):
        vanishing = "sine" if convention.repeats_an_axis else "cosine"
        return [*lines, f"Its {vanishing} is 0, so both atan2 formulas see only zeros: gimbal lock."]
    return [*lines, inner, outer]


def _back_to_axis_angle(m: Array) -> list[str]:
    cosine = (np.trace(m) - 1) / 2
    sine_axis = ((m[2, 1] - m[1, 2]) / 2, (m[0, 2] - m[2, 0]) / 2, (m[1, 0] - m[0, 1]) / 2)
    return [
        f"cos t = (trace M - 1) / 2 = {cosine:z.6f}",
        f"n sin t = (Yz - Zy, Zx - Xz, Xy - Yx) / 2 = {vector_text(sine_axis)}",
    ]
