"""This module turns a pasted text into one form's numbers, in the convention's order and with angles in radians."""

import re
from dataclasses import dataclass, field, replace
from math import radians
from typing import Any, NamedTuple

from flightcam.classroom.convert.parse.euler_order import QUOTED_ORDER, convention_of_angles
from flightcam.classroom.convert.parse.labels import in_labelled_order
from flightcam.classroom.convert.parse.numbers_in_text import Number, PastedText, last_place_of, read_pasted
from flightcam.classroom.convert.parse.printouts import BY_COLUMNS, Printout, printout_in
from flightcam.classroom.convert.parse.to_matrix import read_form
from flightcam.classroom.convert.parse.transforms import in_rows, split_off_translation, without_scale
from flightcam.classroom.convert.parse.units import with_units
from flightcam.conventions.words import sense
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
MAX_COORDINATE = 1e12

# Words that say nothing of the numbers' order
TYPE_WORDS = {
    "array", "tensor", "matrix", "mat3", "mat4", "basis", "new", "vector", "vector3", "vec3", "vector4", "vec4",
    "quaternion", "quat", "euler", "rotator", "frotator", "fquat", "fvector", "rotation", "orientation",
    "about", "in", "q", "m", "r",
}  # fmt: skip
_COUNTER_CLOCKWISE = ("counter-clockwise", "counterclockwise", "anti-clockwise", "anticlockwise", "ccw")
SENSES = {"clockwise": "clockwise", "cw": "clockwise", **dict.fromkeys(_COUNTER_CLOCKWISE, "counter-clockwise")}
_SIGN_WORDS = ("left", "right", "up", "down", "minus", "negative")


class Assumptions(NamedTuple):
    """Assumptions are what the command line says of a text. They apply wherever the text itself is silent."""

    convention: Convention
    is_chosen: bool  # whether the user named that convention
    in_radians: bool


@dataclass(frozen=True)
class ParsedRotation:
    """A ParsedRotation holds one form's numbers, and the convention that they are meant in."""

    form: str
    values: tuple[float, ...]  # angles are radians, and a matrix is nine numbers, row by row
    convention: Convention
    in_radians: bool = True  # whether any angle was written so
    last_place: float = 0.0  # of the numbers that are not angles: 0.01 for 0.70, 1 if whole, and 0 if exact
    angle_last_place: float = 0.0  # the same of the angles, in radians
    translation: tuple[Number, ...] = ()  # the fourth column of a 3x4 or a 4x4
    is_bare: bool = True  # so that nothing but the convention says in which order the numbers stand
    printout: Printout | None = None
    notes: list[str] = field(default_factory=list)  # on how the text was taken

    def orientation(self, inverse: bool) -> Array:
        """Return flightcam's matrix for these numbers. `inverse` says that they take world to body."""
        m = read_form(self.form, self.values, self.convention).matrix
        return self.convention.to_orientation(m.T if inverse else m)

    def but(self, **changes: Any) -> "ParsedRotation":
        """Return a copy with some fields changed."""
        return replace(self, **changes)


def read_rotation(form: str, text: str, assumed: Assumptions) -> ParsedRotation:
    """Read the text of a flag such as --euler. Raises ValueError."""
    counts = COUNTS[form]
    printout = printout_in(text, assumed.convention.name, "matrix" if form == "axes" else form)
    other = printout_in(text, assumed.convention.name)
    if other and not printout:
        raise ValueError(f"this is how {other.program} writes {other.meaning}; give it to --{other.form}")
    pasted = read_pasted(text, counts, assumed.in_radians)
    if len(pasted.numbers) not in counts:
        also = ", or the 16 of a 4x4" if form == "matrix" else ""
        raise ValueError(f"needs {counts[0]} numbers{also}, not {len(pasted.numbers)}")
    return interpret_numbers(form, text, pasted, printout, assumed, may_be_scaled=True)


def read_point(text: str, assumed: Assumptions) -> ParsedRotation:
    """Read the text of --position or --look-at. Raises ValueError."""
    pasted = read_pasted(text, (3,), assumed.in_radians)
    if len(pasted.numbers) != 3:
        raise ValueError(f"needs 3 numbers, not {len(pasted.numbers)}")
    if any(abs(number.value) > MAX_COORDINATE for number in pasted.numbers):
        raise ValueError(f"a coordinate is too large; the limit is {MAX_COORDINATE:,.0f}")
    return interpret_numbers("point", text, pasted, None, assumed)


def interpret_numbers(
    form: str,
    text: str,
    pasted: PastedText,
    printout: Printout | None,
    assumed: Assumptions,
    may_be_scaled: bool = False,
) -> ParsedRotation:
    """Put as many numbers as a form needs in the convention's order, and give them their units."""
    notes = [f"This is how {printout.program} writes {printout.meaning}."] if printout else []
    convention = written_in = assumed.convention
    if form == "euler":
        convention, written_in = convention_of_angles(text, printout, convention, assumed.is_chosen, notes)
        orders = [order.lower() for order in re.findall(QUOTED_ORDER, text)]
        pasted = pasted._replace(words=[word for word in pasted.words if word not in orders])
    is_reversed = False
    if form in ("axis-angle", "angle"):
        is_reversed, pasted = _counts_the_other_way(pasted, convention)

    ordered = _in_stated_order(form, pasted, printout, written_in, notes)
    numbers = ordered or pasted.numbers
    if form == "euler":
        numbers = convention.as_typed(written_in.from_typed(numbers))
    elif form == "axes" and not ordered:
        numbers = in_rows(numbers, BY_COLUMNS)
    numbers = _with_units(form, numbers, pasted, printout, assumed, notes)
    if is_reversed:
        numbers[-1] = numbers[-1]._replace(value=-numbers[-1].value)
    if form == "axis-angle" and abs(numbers[3].value) <= 1 and abs(numbers[0].value) >= 10:
        notes.append("The first number is large for an axis. The angle goes last.")

    translation: list[Number] = []
    is_bare = not (ordered or printout or form == "axes")
    if form in ("matrix", "axes"):
        form = "matrix"
        numbers, translation = split_off_translation(numbers, notes)
        if may_be_scaled and (translation or printout):  # a bare 3x3 with long columns is more likely a mistake
            numbers = without_scale(numbers, notes)

    angles = [number for number in numbers if number.unit]
    in_radians = any(angle.unit == "rad" for angle in angles)
    return ParsedRotation(
        form=form,
        values=tuple(radians(number.value) if number.unit == "deg" else number.value for number in numbers),
        convention=convention,
        in_radians=in_radians,
        last_place=last_place_of([number for number in numbers if not number.unit]),
        angle_last_place=last_place_of(angles) * (1 if in_radians else radians(1)),
        translation=tuple(translation),
        is_bare=is_bare,
        printout=printout,
        notes=notes,
    )


def _counts_the_other_way(pasted: PastedText, convention: Convention) -> tuple[bool, PastedText]:
    """Return whether a word such as "clockwise" reverses the convention's angle, and the text without that word."""
    said = {SENSES[word] for word in pasted.words if word in SENSES}
    if "counter" in pasted.words or "anti" in pasted.words:  # as in "counter clockwise"
        said = {"counter-clockwise"}
    rest = pasted._replace(words=[word for word in pasted.words if word not in (*SENSES, "counter", "anti")])
    return said == {sense(convention, -1)}, rest


def _in_stated_order(
    form: str, pasted: PastedText, printout: Printout | None, convention: Convention, notes: list[str]
) -> list[Number] | None:
    """Return the numbers in the convention's order, or None if the text does not say what its order is."""
    if printout and printout.form == "matrix":
        return in_rows(pasted.numbers, printout.layout)
    if printout and printout.layout:
        pasted = _labelled_as(printout.layout.split(), pasted)
    ordered = in_labelled_order(form, pasted, convention, notes)
    unused = dict.fromkeys(word for word in pasted.words if word not in TYPE_WORDS)
    signs = [word for word in unused if word in (*SENSES, *_SIGN_WORDS) and form not in ("matrix", "axes")]
    if signs and ordered:
        notes.append(f"Passed over: {', '.join(signs)}. Each number was taken with its own sign.")
    elif unused and not ordered and not printout:
        notes.append(f"Passed over: {', '.join(unused)}. The numbers were taken in the order that they stand.")
    return ordered


def _labelled_as(names: list[str], pasted: PastedText) -> PastedText:
    """Give a printout's numbers their names, unless they carry those already. Its other words are dropped."""
    labels = [number.label for number in pasted.numbers]
    if sorted(labels) != sorted(names):
        labels = names
    numbers = [number._replace(label=label) for number, label in zip(pasted.numbers, labels, strict=True)]
    return pasted._replace(numbers=numbers, words=labels)


def _with_units(
    form: str,
    numbers: list[Number],
    pasted: PastedText,
    printout: Printout | None,
    assumed: Assumptions,
    notes: list[str],
) -> list[Number]:
    """Give each angle its unit. The text's unit wins over its program's usual one, and that wins over --radians."""
    if printout and printout.unit:
        return with_units(form, numbers, pasted.unit or printout.unit, notes=[])  # the printout's note has said it
    return with_units(form, numbers, pasted.unit or ("rad" if assumed.in_radians else ""), notes)
