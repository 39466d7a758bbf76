"""This module reads the arrays that the library's `check_answer` is given."""

from numpy.typing import ArrayLike

from flightcam.classroom.convert.check.subjects import usual_form
from flightcam.classroom.convert.parse.numbers_in_text import Number
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.classroom.convert.parse.transforms import split_off_translation
from flightcam.geometry.checks import as_array, as_floats
from flightcam.geometry.convention import Convention


def rotation_from_array(values: ArrayLike, name: str, convention: Convention) -> ParsedRotation:
    """Read an array of three angles in radians, a quaternion or a matrix. `name` is what a ValueError calls it."""
    flat = as_floats(values, name).ravel()
    numbers = [Number(value, last_place=_last_place(value)) for value in as_array(flat, flat.shape, name).tolist()]
    form = usual_form(len(numbers))
    translation: list[Number] = []
    if form == "matrix":
        numbers, translation = split_off_translation(numbers, notes=[])
    last_place = min(number.last_place for number in numbers)
    plain = tuple(number.value for number in numbers)
    return ParsedRotation(form, plain, convention, True, last_place, last_place, tuple(translation))


def _last_place(value: float) -> float:
    """Return 0.01 for a number that seems to have been rounded to two decimals. float32 is good to about six."""
    for decimals in range(6):
        if value == round(value, decimals):
            return 10.0**-decimals
    return 1e-6
