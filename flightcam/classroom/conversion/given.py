"""From a pasted text to one form's numbers, in the convention's order and with their angles in radians."""

from collections.abc import Sequence
from math import hypot, radians, tau
from typing import NamedTuple

import numpy as np

from flightcam.classroom.conversion.labels import in_labelled_order
from flightcam.classroom.conversion.pasting import Number, Pasted, read_pasted
from flightcam.conventions.words import told_sequence
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

# How many numbers each form may have. A matrix may be 3x3, 3x4 or 4x4.
COUNTS = {
    "euler": (3,),
    "axis-angle": (4,),
    "rotation-vector": (3,),
    "matrix": (9, 12, 16),
    "axes": (9,),
    "quaternion": (4,),
}
ANGLE_PLACES = {"euler": (0, 1, 2), "axis-angle": (3,), "rotation-vector": (0, 1, 2)}
ANSWER_FORMS = {count: form for form in ("euler", "quaternion", "matrix") for count in COUNTS[form]}

_TYPE_WORDS = {
    "array", "tensor", "matrix", "mat3", "mat4", "basis", "new", "vector", "vector3", "vec3", "vector4", "vec4",
    "quaternion", "quat", "euler", "rotator", "frotator", "fquat", "rotation", "orientation",
    "about", "in", "q", "m", "r",
}  # fmt: skip


class Given(NamedTuple):
    """A form's numbers, and notes on how they were taken. Either form of a matrix has become nine, row by row."""

    form: str
    values: tuple[float, ...]
    notes: list[str]
    labelled: bool = False  # so that their order is in no doubt


def read_given(form: str, text: str, convention: Convention, in_radians: bool) -> Given:
    """`in_radians` speaks for angles that show no unit. Raises ValueError."""
    counts = COUNTS[form]
    pasted = read_pasted(text, counts)
    if len(pasted.numbers) not in counts:
        also = ", or the 16 of a 4x4" if form == "matrix" else ""
        raise ValueError(f"needs {counts[0]} numbers{also}, not {len(pasted.numbers)}")
    return _settled(form, pasted, convention, in_radians)


def read_answer(text: str, convention: Convention, in_radians: bool) -> Given:
    """A student's own angles, quaternion or matrix, told apart by how many numbers there are."""
    pasted = read_pasted(text, ANSWER_FORMS)
    return _settled(answer_form(len(pasted.numbers)), pasted, convention, in_radians)


def answer_form(count: int) -> str:
    if count not in ANSWER_FORMS:
        raise ValueError(f"needs 3 angles, a quaternion's 4 numbers or a matrix's 9, not {count} numbers")
    return ANSWER_FORMS[count]


def _settled(form: str, pasted: Pasted, convention: Convention, in_radians: bool) -> Given:
    notes: list[str] = []
    by_label = in_labelled_order(form, pasted.numbers, convention, notes)
    numbers = by_label or pasted.numbers
    values = _in_radians(form, numbers, in_radians, notes)

    as_columns = form == "axes"
    if form == "matrix" and [number.label for number in numbers] == ["x", "", "", "y", "", "", "z", "", ""]:
        notes.append("The groups are labelled X, Y and Z, so they were taken as the columns.")
        as_columns = True
    elif not by_label and (unused := [word for word in pasted.words if word not in _TYPE_WORDS]):
        notes.append(f"Passed over: {', '.join(dict.fromkeys(unused))}.")
    notes += _other_order(pasted.words, convention) if form == "euler" else []

    if as_columns:
        return Given("matrix", tuple(np.reshape(values, (3, 3)).T.ravel().tolist()), notes)
    if form == "matrix":
        return Given(form, rotation_part(values, notes), notes)
    return Given(form, tuple(values), notes, labelled=bool(by_label))


def _other_order(words: list[str], convention: Convention) -> list[str]:
    """three.js and Blender print an order beside their angles. It changes nothing here, which must be said."""
    told = told_sequence(convention).replace("-", "")
    orders = [word for word in words if sorted(word) == list("xyz") and word != told]
    return [f"The order {order.upper()} was not used: {convention.name} has {told.upper()}." for order in orders[:1]]


# Units


def _in_radians(form: str, numbers: list[Number], in_radians: bool, notes: list[str]) -> list[float]:
    """A number's own unit wins. Bare angles are radians if the flag or another angle says so, and else degrees."""
    places = ANGLE_PLACES.get(form, ())
    for place, number in enumerate(numbers):
        if number.unit == "deg" and places and place not in places:
            raise ValueError(f"{number.value:g}° stands where the axis belongs; give X Y Z and then the angle")
    angles = [numbers[place] for place in places]
    bare = [angle.value for angle in angles if not angle.unit]
    bare_in_radians = in_radians or any(angle.unit == "rad" for angle in angles)
    if bare and bare_in_radians:
        reason = "as --radians asks" if in_radians else "since another angle is in radians"
        notes.append(f"Bare numbers ({', '.join(f'{value:zg}' for value in bare)}) were taken as radians, {reason}.")
    elif bare and _look_like_radians(bare):
        notes.append("The angles were taken as degrees, and are small for that. If they are radians, give --radians.")

    values = [number.value for number in numbers]
    for place, angle in zip(places, angles, strict=True):
        if angle.unit == "deg" or not (angle.unit or bare_in_radians):
            values[place] = radians(angle.value)
    return values


def _look_like_radians(angles: list[float]) -> bool:
    return max(map(abs, angles)) <= tau and any(angle % 0.5 for angle in angles)


# Larger matrices


def rotation_part(values: Sequence[float], notes: list[str]) -> tuple[float, ...]:
    """The upper left 3x3 of a 3x3, a 3x4 or a 4x4."""
    m = np.reshape(values, (3, 3) if len(values) == 9 else (-1, 4))
    if len(m) == 4 and not _is_last_row(m[3]):
        if not _is_last_row(m[:, 3]):
            raise ValueError("a 4x4 that only turns and moves has 0 0 0 1 as its last row, and this one has not")
        notes.append("The 4x4 ends in a translation, so it was read column by column, as OpenGL stores it.")
        m = m.T
    if m.shape[1] == 4 and m[:3, 3].any():
        notes.append(f"The translation ({', '.join(f'{value:zg}' for value in m[:3, 3])}) was left out.")
    return tuple(m[:3, :3].ravel().tolist())


def _is_last_row(four: Array) -> bool:
    x, y, z, w = four.tolist()
    return hypot(x, y, z, w - 1) < 1e-4
