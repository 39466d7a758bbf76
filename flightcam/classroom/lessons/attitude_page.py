"""This module shows one attitude as a page of its own, for `convert --picture` and the gimbals of `live`."""

from math import degrees

from flightcam.classroom.lessons.lesson_file import ANY, SCENES, Lesson, Step
from flightcam.classroom.lessons.opening_camera import clear_view
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.classroom.parameters import ANGLES, PARAMETERS
from flightcam.conventions.words import attitude
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

NUMBERS = ("angles", "matrix", "quaternion")


def portrait(orientation: Array, source: Convention, target: Convention, radians: bool) -> LessonPlayback:
    """Return a page with the aircraft and its numbers in one convention, or in two side by side."""
    words = attitude(orientation)
    show = ("frames", *NUMBERS) if target == source else NUMBERS
    playback = one_page("conventions", words[0].upper() + words[1:], show, source, radians)
    playback.beside = None if target == source else target
    pose(playback, orientation)
    playback.view = clear_view(playback.view, playback.figure())
    return playback


def one_page(scene: str, title: str, show: tuple[str, ...], convention: Convention, radians: bool) -> LessonPlayback:
    """Return a lesson of one step, which shows a scene with no sliders."""
    values = {name: parameter.default for name, parameter in PARAMETERS.items()}
    step = Step(title=title, scene=scene, convention=ANY, show=show, sliders=(), values=values)
    playback = LessonPlayback(Lesson((step,)), radians, convention)
    playback.view = SCENES[scene].view
    return playback


def pose(playback: LessonPlayback, orientation: Array) -> None:
    """Set the page's three angles."""
    convention = playback.convention
    angles = convention.angles(convention.from_orientation(orientation))
    playback.moved = dict(zip(ANGLES, map(degrees, angles), strict=True))
