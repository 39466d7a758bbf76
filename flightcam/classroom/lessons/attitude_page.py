"""One attitude as a page of its own, for `convert --picture` and the gimbals of `live`."""

from math import degrees

from flightcam.classroom.lessons.lesson_file import ANY, SCENES, Lesson, Step
from flightcam.classroom.lessons.opening_camera import clear_view
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.classroom.parameters import ANGLES, DIALS
from flightcam.conventions.words import attitude
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

NUMBERS = ("angles", "matrix", "quaternion")


def portrait(orientation: Array, source: Convention, target: Convention, radians: bool) -> LessonPlayback:
    """The aircraft among the axes of one convention, or of two side by side, with its numbers in each."""
    words = attitude(orientation)
    show = ("frames", *NUMBERS) if target == source else NUMBERS
    lecture = one_page("conventions", words[0].upper() + words[1:], show, source, radians)
    lecture.beside = None if target == source else target
    pose(lecture, orientation)
    lecture.view = clear_view(lecture.view, lecture.figure())
    return lecture


def one_page(scene: str, title: str, show: tuple[str, ...], convention: Convention, radians: bool) -> LessonPlayback:
    """A scene with no sliders."""
    values = {name: dial.default for name, dial in DIALS.items()}
    step = Step(title=title, scene=scene, convention=ANY, show=show, sliders=(), values=values)
    lecture = LessonPlayback(Lesson((step,)), radians, convention)
    lecture.view = SCENES[scene].view
    return lecture


def pose(lecture: LessonPlayback, orientation: Array) -> None:
    """Set the page's three angles."""
    convention = lecture.convention
    angles = convention.angles(convention.from_orientation(orientation))
    lecture.moved = dict(zip(ANGLES, map(degrees, angles), strict=True))
