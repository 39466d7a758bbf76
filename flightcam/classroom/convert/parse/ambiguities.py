"""Some numbers can be read in two ways, and nothing in the text says which. The user is then told of both."""

from typing import NamedTuple

import numpy as np

from flightcam.classroom.convert.parse.rotation_text import Assumptions, ParsedRotation
from flightcam.conventions.files import shipped
from flightcam.conventions.words import attitude


class Ambiguity(NamedTuple):
    """An Ambiguity is a second way to read the same numbers."""

    given: ParsedRotation
    condition: str  # completes "If the numbers are..."
    remedy: str  # what the user does to have them read so


def notes_on_other_readings(given: ParsedRotation, assumed: Assumptions, inverse: bool) -> list[str]:
    """Return a sentence for each other reading that would give another attitude."""
    taken = attitude(given.orientation(inverse))
    notes = []
    for other in unreal_readings(given) + _other_readings(given, assumed):
        words = attitude(other.given.orientation(inverse))
        is_followed = inverse and "--inverse" in other.remedy
        if words != taken and not is_followed:
            notes.append(f"If the numbers are {other.condition}, the attitude is {words}. For that, {other.remedy}.")
    return notes


def unreal_readings(given: ParsedRotation) -> list[Ambiguity]:
    """Return the other reading of Unreal's bare numbers: it has two orders of angles, and transposes matrices."""
    if given.convention.name != "unreal" or not given.is_bare:
        return []
    if given.form == "euler":
        roll, pitch, yaw = given.values
        as_in_the_editor = given.but(values=(pitch, yaw, roll))
        condition = "roll, pitch and yaw, as Unreal's editor shows them"
        return [Ambiguity(as_in_the_editor, condition, "label them X=, Y= and Z=, as it does")]
    if _may_be_transposed(given):
        condition = "a matrix for row vectors, as Unreal's own are"
        return [Ambiguity(_transposed(given), condition, "give --inverse")]
    return []


def _other_readings(given: ParsedRotation, assumed: Assumptions) -> list[Ambiguity]:
    name = given.convention.name
    program = given.printout.convention if given.printout else ""
    if program and not assumed.is_chosen and program != name.partition(":")[0]:
        in_its_own_axes = _in_convention(given, program)
        return [Ambiguity(in_its_own_axes, f"in the axes of {program}", f"give --convention {program}")]
    if given.form == "quaternion" and given.is_bare and not assumed.is_chosen:
        with_w_last = given.but(convention=shipped("scipy"))
        return [Ambiguity(with_w_last, "x, y, z and w, as SciPy has them", "give --convention scipy")]
    if _may_be_transposed(given) and name != "unreal" and (given.translation or name == "threejs"):
        return [Ambiguity(_transposed(given), "stored by columns, as in OpenGL and three.js", "give --inverse")]
    return []


def _in_convention(given: ParsedRotation, name: str) -> ParsedRotation:
    """Return the same matrix or quaternion, taken to be in another convention's axes."""
    other = shipped(name)
    if given.form != "quaternion":
        return given.but(convention=other)
    parts = dict(zip(given.convention.quaternion_order, given.values, strict=True))
    return given.but(convention=other, values=tuple(parts[part] for part in other.quaternion_order))


def _may_be_transposed(given: ParsedRotation) -> bool:
    """Say whether a matrix could be written either way round. A translation would show which way it is."""
    return given.form == "matrix" and given.is_bare and not any(number.value for number in given.translation)


def _transposed(given: ParsedRotation) -> ParsedRotation:
    return given.but(values=tuple(np.reshape(given.values, (3, 3)).T.ravel().tolist()))
