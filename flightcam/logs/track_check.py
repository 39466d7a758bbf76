"""This module checks a table's signs against its own track.

An aeroplane banks into its turns, lifts its nose to climb, and turns its nose the way that its path turns.
An angle that steadily does the opposite has probably been read with the wrong sign.
"""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.profile import Profile
from flightcam.logs.questions import Answer, Question

GRAVITY = 9.81  # metres a second, each second
SLOWEST = 8.0  # metres a second; slower things need not fly as aeroplanes do
_MAX_SAMPLES, _MIN_SAMPLES = 20_000, 8
_LONGEST_STEP = 3.0  # seconds between rows; a sparser table does not show how its path bends
_POSITIVE = {"matrix": "nose down and left bank", "aviation": "nose up and right bank"}  # by the value of --signs


def check_against_track(poses: Array, signs: str | None) -> tuple[list[str], Question | None]:
    """Return a warning and a question if some angles run against the track. `signs` are those that were assumed."""
    contrary = contrary_angles(poses)
    if not contrary:
        return [], None
    warning = f"its track shows the opposite of its {' and its '.join(contrary)}; "
    if not signs or contrary != ["roll", "pitch"]:
        remedy = "check its signs and frame, which --signs, --convention, --inverse and a minus in --columns set"
        return [warning + remedy], None
    other = Profile(signs="aviation" if signs == "matrix" else "matrix")
    positive = _POSITIVE[str(other.signs)]
    answers = [
        Answer("As its track suggests", other, f"{positive.capitalize()} are positive"),
        Answer("As it is written", Profile(trusted=True)),
    ]
    question = Question("As it is written, it banks out of its own turns. Which looks right?", answers)
    return [f"{warning}if {positive} are positive in it, give --signs {other.signs}"], question


def contrary_angles(poses: Array) -> list[str]:
    """Return the names of the angles that move opposite to what the track asks of an aeroplane."""
    row_times = poses[:, 0]
    step = max(1.0, row_times[-1] / _MAX_SAMPLES)
    times = np.arange(0, row_times[-1], step)
    if len(times) < _MIN_SAMPLES or np.median(np.diff(row_times)) > _LONGEST_STEP:
        return []
    roll, pitch, direction = np.radians(poses[np.searchsorted(row_times, times), 4:7]).T
    east, north, up = (np.gradient(np.interp(times, row_times, poses[:, axis]), step) for axis in (1, 2, 3))

    # These are the angles of an aeroplane on that path, in flightcam's signs.
    speed = np.hypot(east, north)
    course = np.unwrap(np.arctan2(east, north))
    turn = np.gradient(course, step)
    bank = -np.arctan(speed * turn / GRAVITY)
    dive = np.arctan2(-up, speed)

    is_flying = speed > SLOWEST
    is_nose_first = is_flying & (np.cos(direction - course) > 0.7)  # a multirotor may also fly sideways
    pairs = {
        "roll": (roll[is_nose_first], bank[is_nose_first]),
        "pitch": (pitch[is_nose_first], dive[is_nose_first]),
        "heading": (np.gradient(np.unwrap(direction), step)[is_flying], turn[is_flying]),
    }
    return [name for name, (read, wanted) in pairs.items() if _are_opposite(read, wanted)]


def _are_opposite(read: Array, wanted: Array) -> bool:
    """Say whether both vary by over half a degree, by a like amount, and in opposite senses."""
    if len(read) < _MIN_SAMPLES or min(read.std(), wanted.std()) < np.radians(0.5):
        return False
    return bool(0.5 < read.std() / wanted.std() < 2 and np.corrcoef(read, wanted)[0, 1] < -0.8)
