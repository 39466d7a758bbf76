"""This module finds an answer's subject, from a word as in "nose 0.866 0 0.5", or from the count of its numbers."""

import re
from typing import NamedTuple

from flightcam.classroom.convert.check.comparison import DIRECTIONS
from flightcam.classroom.convert.parse.numbers_in_text import PastedText, as_vector
from flightcam.classroom.convert.parse.printouts import printout_in
from flightcam.classroom.convert.parse.rotation_text import Assumptions


class Subject(NamedTuple):
    """A Subject is something that an answer can give, such as the three angles or the direction of the nose."""

    form: str
    pattern: str  # of the words that name it; the first choice is the one that messages show
    counts: tuple[int, ...]
    description: str

    @property
    def word(self) -> str:
        return self.pattern.partition("|")[0]


# Where two have the same count, the first is the usual one.
SUBJECTS = (
    Subject("euler", "angles|euler", (3,), "the three angles"),
    Subject("quaternion", "quaternion", (4,), "the quaternion"),
    Subject("matrix", "matrix", (9, 12, 16), "the matrix"),
    Subject("view", "view|view.matrix", (12, 16), "the view matrix"),
    Subject("angle", "angle", (1,), "the angle of the single turn"),
    Subject("nose", "nose|forward", (3,), "the direction of the nose"),
    Subject("right wing", "wing|right.?wing|right", (3,), "the direction of the right wing"),
    Subject("top", "top|up", (3,), "the direction of the top"),
    *(Subject(f"{axis} axis", f"{axis}-axis|{axis} ?axis", (3,), f"where the {axis} axis goes") for axis in "xyz"),
    Subject("tail", "tail|back", (3,), "the direction of the tail"),
    Subject("left wing", "left-wing|left ?wing|left", (3,), "the direction of the left wing"),
    Subject("belly", "belly|down", (3,), "the direction of the belly"),
    Subject("rotation-vector", "rotation-vector|rotation.vector", (3,), "the rotation vector"),
    Subject("axis", "axis", (3,), "the axis of the single turn"),
    Subject("axis-angle", "axis-angle|axis.angle|axis|angle", (4,), "the axis and the angle of the single turn"),
)
ANY_COUNT = {count for subject in SUBJECTS for count in subject.counts}


def named_subject(text: str, pasted: PastedText) -> tuple[Subject | None, PastedText]:
    """Return the subject that the text opens with, if any, and the text's numbers and words without it."""
    openings = [
        (subject, found)
        for subject in SUBJECTS
        if (found := re.match(rf"\s*(?:the )?(?:{subject.pattern})(?=[\s:=])", text.lower()))
    ]
    for subject, found in openings:
        meant = as_vector(pasted) if subject.form in (*DIRECTIONS, "axis") else pasted
        if len(meant.numbers) in subject.counts:
            return subject, meant._replace(words=meant.words[len(found[0].split()) :])
    count = len(pasted.numbers)
    if openings and not (count >= 9 and openings[0][0].form in DIRECTIONS):  # right: ... forward: ... up: ...
        subject, _ = openings[0]
        raise ValueError(f"{subject.description} needs {' or '.join(map(str, subject.counts))} numbers, not {count}")
    return None, pasted


def usual_subject(text: str, pasted: PastedText, assumed: Assumptions, has_position: bool) -> Subject:
    """Return what an answer that names no subject is first taken for. Raises ValueError."""
    count = len(pasted.numbers)
    form = usual_form(count) if count != 1 else "angle"
    printout = printout_in(text, assumed.convention.name)
    if form == "angle" and set(pasted.words) - {"t", "θ", "theta"}:
        raise ValueError("one number is taken for the angle of the single turn; to check Euler angles, give all three")
    if count == 4 and any(number.unit for number in pasted.numbers):
        form = "axis-angle"
    elif count > 9 and has_position:
        form = "view"
    elif printout and printout.form in ("rotation-vector", "axis-angle"):
        form = printout.form
    return next(subject for subject in SUBJECTS if subject.form == form and count in subject.counts)


def usual_form(count: int) -> str:
    """Return the form of a whole rotation that has this many numbers. Raises ValueError if there is none."""
    for subject in SUBJECTS[:3]:
        if count in subject.counts:
            return subject.form
    raise ValueError(f"needs 3 angles, a quaternion's 4 numbers or a matrix's 9, not {count} numbers")
