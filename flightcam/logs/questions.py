"""This module has the questions about a table that can be read in more than one way. Each answer is a profile."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.errors import InputError
from flightcam.logs.profile import Profile


class Answer(NamedTuple):
    """An answer to a question holds the settings that it adds to the table's profile."""

    label: str
    profile: Profile
    note: str = ""


class Question(NamedTuple):
    """A question is what the window asks, where a command would name flags."""

    text: str
    answers: Sequence[Answer]


class UnclearError(InputError):
    """This error says that the table cannot be read as it stands. The reader adds the file's name to it."""

    def __init__(self, message: str, question: Question | None = None, line: int = 0) -> None:
        super().__init__(message)
        self.question = question
        self.line = line


RATES = [
    Answer(f"{rate} {'row' if rate == 1 else 'rows'} a second", Profile(rate=rate))
    for rate in (10, 1, 2, 5, 20, 25, 30, 50, 60, 100, 200, 1000)
]
ANGLE_UNIT = Question(
    "What are its angles in?",
    [Answer("Degrees", Profile(angle_unit="deg")), Answer("Radians", Profile(angle_unit="rad"))],
)
TIME_UNIT = Question(
    "What is its time in?",
    [
        Answer("Milliseconds", Profile(time_unit="ms")),
        Answer("Microseconds", Profile(time_unit="us")),
        Answer("Seconds", Profile(time_unit="s")),
        Answer("Nanoseconds", Profile(time_unit="ns")),
    ],
)
DECIMAL = Question(
    "What would 1,234 be in this file?",
    [Answer("A little over one", Profile(decimal="comma")), Answer("Over a thousand", Profile(decimal="point"))],
)
QUATERNION_ORDER = Question(
    "Where is its quaternion's w?",
    [
        Answer("First: w, x, y, z", Profile(quaternion_order="wxyz")),
        Answer("Last: x, y, z, w", Profile(quaternion_order="xyzw")),
    ],
)
_INVERSE = "The turn takes the world to the body"
CONVENTION = Question(
    "What wrote it? Pick the one that flies rightly.",
    [
        Answer("An autopilot", Profile(convention="aerospace"), "x forward, y right, z down, in north-east-down"),
        Answer("A robot or a sensor", Profile(convention="ros"), "x forward, y left, z up, in east-north-up"),
        Answer("A phone, or flightcam", Profile(convention="flightcam"), "x right, y forward, z up, in east-north-up"),
        Answer("A robot's camera", Profile(convention="ros", body="RDF"), "x right, y down, z forward"),
        Answer("An autopilot, inverse", Profile(convention="aerospace", inverse=True), _INVERSE),
        Answer("A robot or a sensor, inverse", Profile(convention="ros", inverse=True), _INVERSE),
        Answer("Unity", Profile(convention="unity"), "x right, y up, z forward"),
        Answer("Unreal", Profile(convention="unreal"), "x forward, y right, z up"),
        Answer("three.js", Profile(convention="threejs"), "x right, y up, z back"),
        Answer("Godot", Profile(convention="godot"), "x right, y up, z back"),
        Answer("Blender", Profile(convention="blender"), "x right, y forward, z up"),
    ],
)
POSITION_FRAME = Question(
    "Where do its x, y and z point?",
    [Answer("North, east, down", Profile(frame="ned")), Answer("East, north, up", Profile(frame="enu"))],
)
ANGLES_OR_QUATERNION = Question(
    "Its angles and its quaternion disagree. Which is right?",
    [Answer("The angles", Profile(use="angles")), Answer("The quaternion", Profile(use="quaternion"))],
)
