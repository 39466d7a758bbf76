"""One attitude as a page of its own, for `convert --picture`."""

from math import degrees

from flightcam.classroom.dials import ANGLES, DIALS
from flightcam.classroom.lecture import Lecture
from flightcam.classroom.lesson import ANY, SCENES, Lesson, Step
from flightcam.conventions.words import attitude
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

NUMBERS = ("angles", "matrix", "quaternion")


def portrait(orientation: Array, source: Convention, target: Convention, radians: bool) -> Lecture:
    """The aircraft among the axes of one convention, or of two side by side, with its numbers in each."""
    words = attitude(orientation)
    step = Step(
        title=words[0].upper() + words[1:],
        scene="conventions",
        convention=ANY,
        show=("frames", *NUMBERS) if target == source else NUMBERS,
        sliders=(),
        values={name: dial.default for name, dial in DIALS.items()},
    )
    lecture = Lecture(Lesson((step,)), radians, source)
    lecture.view = SCENES[step.scene].view
    lecture.beside = None if target == source else target
    angles = source.angles(source.from_orientation(orientation))
    lecture.moved = dict(zip(ANGLES, map(degrees, angles), strict=True))
    return lecture
