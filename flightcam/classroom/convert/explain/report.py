"""This module writes what `convert` assumed, and its answers."""

from math import degrees, fmod, radians

import numpy as np

from flightcam.classroom.convert.formatting import angle_text, matrix_lines, short_vector_text, vector_text
from flightcam.classroom.convert.forms import Forms
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.conventions import words
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import compass

NEGLIGIBLE = 1e-9  # degrees by which an angle may miss 0° or 180° and still count as it


def assumptions(given: ParsedRotation, target: Convention, inverse: bool) -> list[str]:
    """Return the lines that say how the numbers were read, and what each convention means."""
    source = given.convention
    way = "world to body (the inverse of the attitude)" if inverse else "body to world"
    lines = [f"Read in {source.name}, {way}: {_as_read(given, source)}.", *_meaning(source)]
    if _meaning(target) != _meaning(source):
        lines += _meaning(target)
    return lines


def _as_read(given: ParsedRotation, convention: Convention) -> str:
    values = given.values
    if given.form == "euler":
        named = zip(convention.typed, values, strict=True)
        return ", ".join(f"{name} {_within_a_turn(angle)}" for name, angle in named)
    if given.form == "quaternion":
        return ", ".join(f"{part} {value:zg}" for part, value in zip(convention.quaternion_order, values, strict=True))
    if given.form == "axis-angle":
        return f"{_within_a_turn(values[3])} about {vector_text(values[:3])}"
    if given.form == "rotation-vector":
        return f"the rotation vector ({', '.join(angle_text(degrees(part)) for part in values)})"
    if given.form == "look-at":
        return f"looking along {short_vector_text(values)}, with the wings level"
    return "a matrix that acts on column vectors"


def _within_a_turn(angle: float) -> str:
    return angle_text(fmod(round(degrees(angle), 6), 360))


def _meaning(convention: Convention) -> list[str]:
    lines = [f"{convention.name} is {words.hand(convention)}: {words.frames_in_words(convention)}."]
    return [*lines, convention.assumes] if convention.assumes else lines


def report(forms: Forms, convention: Convention, in_radians: bool) -> list[str]:
    """Return the lines that give each form of an attitude under its heading."""
    *first_parts, last_part = words.body_parts(convention)
    order = f"order {words.told_sequence(convention)}, {words.fixed_or_moving(convention)} axes"
    return [
        f"Euler angles in {convention.name} ({order}, {_signs(convention)})",
        *_euler_lines(forms, in_radians),
        "Pilots' angles (right wing down and nose up positive)",
        _pilots_line(forms.aviation),
        *matrix_lines(f"Matrix (its columns are the {', the '.join(first_parts)} and the {last_part})", forms.matrix),
        *matrix_lines("4x4", forms.matrix4),
        *_unreals_matrix(forms, convention),
        f"Axis and angle ({words.sense(convention, 1)} positive)",
        _axis_angle_line(forms.axis, forms.angle),
        "Rotation vector",
        f"  {vector_text([part * radians(forms.angle) for part in forms.axis])} rad",
        f"Quaternion ({', '.join(convention.quaternion_order)})",
        "  " + vector_text(forms.quaternion),
    ]


def view_lines(view: Array, position: Array, convention: Convention) -> list[str]:
    """Return the view matrix under its heading."""
    rows = ", ".join(words.eye_rows(convention)).replace("−", "-")
    return matrix_lines(f"View matrix from {short_vector_text(position.tolist())} (its rows are {rows})", view)


def _unreals_matrix(forms: Forms, convention: Convention) -> list[str]:
    if convention.name != "unreal":
        return []
    return matrix_lines("As Unreal prints it, for row vectors (its rows are the axes)", np.transpose(forms.matrix4))


def _signs(convention: Convention) -> str:
    """Say which way each angle is positive, as seen from the tip of its axis."""
    senses = {turn.name: words.sense(convention, turn.sign) for turn in convention.as_typed(convention.turns)}
    if len(set(senses.values())) == 1:
        return f"{senses[convention.typed[0]]} positive"
    return ", ".join(f"{name} {sense}" for name, sense in senses.items())


def _euler_lines(forms: Forms, in_radians: bool) -> list[str]:
    """Return a line for each of the two solutions, or at gimbal lock the whole family and one member of it."""
    solutions = [forms.euler] if forms.gimbal_lock else forms.euler_solutions
    lines = [f"  Gimbal lock: {forms.gimbal_lock}. For example:"] if forms.gimbal_lock else []
    for angles in solutions:
        line = _angles_line(angles)
        if in_radians:
            line += f"   = {vector_text([radians(angle) for angle in angles.values()])} rad"
        lines.append(line)
    return lines


def _pilots_line(angles: dict[str, float]) -> str:
    heading = compass(angles["heading"], decimals=6)  # or one just west of north would be printed as 360°
    return _angles_line(angles | {"heading": heading})


def _angles_line(angles: dict[str, float]) -> str:
    return "  " + "   ".join(f"{name} {angle_text(angle)}" for name, angle in angles.items())


def _axis_angle_line(axis: list[float], angle: float) -> str:
    """Write an angle and its axis, with a remark if another axis would serve too."""
    line = f"  {angle_text(angle)} about {vector_text(axis)}"
    if angle < NEGLIGIBLE:
        return line + " (any axis serves)"
    if angle > 180 - NEGLIGIBLE:
        return line + " (or about its opposite)"
    return line
