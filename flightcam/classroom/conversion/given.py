"""From a pasted text to one form's numbers, in the convention's order and with their angles in radians."""

import re
from collections.abc import Sequence
from math import degrees, hypot, isfinite, radians, tau
from typing import NamedTuple

import numpy as np

from flightcam.classroom.conversion.labels import in_labelled_order
from flightcam.classroom.conversion.pasting import Number, Pasted, read_pasted
from flightcam.conventions.words import axes_kind, told_sequence
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.storage.numbers import Unit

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
    labelled: bool  # so that their order is in no doubt
    in_radians: bool  # whether any angle was written so
    last_place: float  # the smallest that any was typed to, in the unit of `values`


def read_given(form: str, text: str, convention: Convention, in_radians: bool) -> Given:
    """`in_radians` speaks for angles that show no unit. Raises ValueError."""
    counts = COUNTS[form]
    pasted = read_pasted(text, counts)
    if len(pasted.numbers) not in counts:
        also = ", or the 16 of a 4x4" if form == "matrix" else ""
        raise ValueError(f"needs {counts[0]} numbers{also}, not {len(pasted.numbers)}")
    _refuse_other_order(text, convention)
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
    by_label = in_labelled_order(form, pasted, convention, notes)
    unused = dict.fromkeys(word for word in pasted.words if word not in _TYPE_WORDS)
    if unused and not by_label:
        notes.append(f"Passed over: {', '.join(unused)}. The numbers were taken in the order that they stand.")
    numbers = _with_units(form, by_label or pasted.numbers, pasted.unit or ("rad" if in_radians else ""), notes)

    values = tuple(radians(number.value) if number.unit == "deg" else number.value for number in numbers)
    last_places = [radians(number.last_place) if number.unit == "deg" else number.last_place for number in numbers]
    if form == "axis-angle" and abs(numbers[3].value) <= 1 and abs(values[0]) >= 10:
        notes.append("The first number is large for an axis. The angle goes last.")
    if form == "axes" and not by_label:
        values = tuple(np.reshape(values, (3, 3)).T.ravel().tolist())
    if form in ("matrix", "axes"):
        form = "matrix"
        values = rotation_part(values, notes)
    any_radians = any(number.unit == "rad" for number in numbers)
    return Given(form, values, notes, bool(by_label), any_radians, min(last_places))


def _refuse_other_order(text: str, convention: Convention) -> None:
    """SciPy, three.js and Blender write an order beside their angles. Only to SciPy does its letter case matter."""
    order = re.search(r"""['"]([xyz]{3}|[XYZ]{3})['"]""", text)
    told = told_sequence(convention).replace("-", "")
    is_scipy = convention.name.startswith("scipy")
    if order and (order[1].lower() != told or (is_scipy and order[1].isupper() != convention.moving)):
        raise ValueError(
            f"the order '{order[1]}' is not that of {convention.name} ({told_sequence(convention)} about "
            f"{axes_kind(convention)} axes); give the --convention that has it, such as scipy:{order[1]} for SciPy's"
        )


# Units


def _with_units(form: str, numbers: list[Number], usual: Unit, notes: list[str]) -> list[Number]:
    """Each angle gets one, and no other number has one.

    Its own wins. Bare angles are in the `usual` one; failing that, in radians if another angle is, and else degrees.
    """
    places = ANGLE_PLACES.get(form, ())
    for place, number in enumerate(numbers):
        if number.unit == "deg" and place not in places:
            where = "stands where the axis belongs" if places else f"is an angle, and a {form} has none"
            raise ValueError(f"{number.value:g}° {where}")

    bare = [numbers[place].value for place in places if not numbers[place].unit]
    unit: Unit = usual or ("rad" if any(numbers[place].unit == "rad" for place in places) else "deg")
    if bare and unit == "rad":
        reason = "" if usual else ", since another angle is in radians"
        notes.append(f"Bare numbers ({', '.join(f'{value:zg}' for value in bare)}) were taken as radians{reason}.")
    elif bare and not usual and _look_like_radians(bare):
        notes.append("The angles were taken as degrees, and are small for that. If they are radians, give --radians.")

    united = [number._replace(unit="") for number in numbers]
    for place in places:
        united[place] = numbers[place]._replace(unit=numbers[place].unit or unit)
    if any(number.unit == "rad" and not isfinite(degrees(number.value)) for number in united):
        raise ValueError("an angle is too large")
    return united


def _look_like_radians(angles: list[float]) -> bool:
    return max(map(abs, angles)) <= tau and any(angle % 1 for angle in angles)


# Larger matrices


def rotation_part(values: Sequence[float], notes: list[str]) -> tuple[float, ...]:
    """The upper left 3x3 of a 3x3, a 3x4 or a 4x4."""
    m = np.reshape(values, (3, 3) if len(values) == 9 else (-1, 4))
    if len(m) == 4 and not _is_last_row(m[3]):
        if not _is_last_row(m[:, 3]):
            raise ValueError("a 4x4 that only turns and moves has 0 0 0 1 as its last row, and this one has not")
        notes.append("The 4x4 ends in a translation, so it was read column by column, as OpenGL stores it.")
        m = m.T
    elif len(m) == 4 and not m[:3, 3].any():
        notes.append("The 4x4 was read row by row. If it is stored by columns, as in OpenGL, give --inverse.")
    if m.shape[1] == 4 and m[:3, 3].any():
        notes.append(f"The translation ({', '.join(f'{value:zg}' for value in m[:3, 3])}) was left out.")
    return tuple(m[:3, :3].ravel().tolist())


def _is_last_row(four: Array) -> bool:
    x, y, z, w = four.tolist()
    return hypot(x, y, z, w - 1) < 1e-4
