"""This module stores the best run for each course and scheme: its time, splits and ghost, in one JSON file."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import msgspec
import numpy as np
from msgspec import Meta, Struct

from flightcam.errors import AccessError, InputError
from flightcam.races.course import Course
from flightcam.sim.state import State
from flightcam.storage.atomic import folder_lock, set_aside
from flightcam.storage.paths import safe_name, user_path
from flightcam.storage.rewriting import OwnFiles
from flightcam.storage.text import read_text
from flightcam.terrain.maps.cache import misread_checksum
from flightcam.tracks.track import Track, row_of

Pose = tuple[float, float, float, float, float, float, float, float]  # as in a recording
GHOST_EVERY = 6  # steps between its poses
OVER = ", over the map "  # between a run's title and its map's name
_LARGEST = 1e9  # no sound value in a ghost is anywhere near this


class Best(Struct, frozen=True):
    """A best run holds the time at each ring, and the poses that its ghost flies."""

    version: Annotated[int, Meta(ge=1, le=1)]
    course: str
    scheme: str
    splits: Annotated[list[Annotated[float, Meta(gt=0)]], Meta(min_length=1)]
    ghost: Annotated[list[Pose], Meta(min_length=1)]

    @property
    def time(self) -> float:
        return self.splits[-1]

    def track(self, course: Course) -> Track:
        """Return the ghost as a track to play."""
        return Track("best", np.array(self.ghost), course.world, jumps=True)


def pose_of(time: float, state: State) -> Pose:
    """Return a row of a ghost, rounded to keep the file small."""
    time, x, y, z, roll, pitch, direction, speed = (round(value, 3) for value in row_of(time, state))
    return time, x, y, z, roll, pitch, direction, speed


def best_path(course: Course, scheme: str) -> Path:
    """Return the file of a best run. Its name comes from the rings, so rewording a course keeps its times."""
    path = _path_over(course.world.key, course, scheme)
    if course.world.map and not path.exists() and (checksum := misread_checksum(course.world.map)):
        # The same rings may have been flown in release 1.4, when the map under them had another checksum.
        earlier = _path_over((checksum, 1), course, scheme)
        return earlier if earlier.exists() else path
    return path


def _path_over(world_key: tuple[str, int], course: Course, scheme: str) -> Path:
    rings = [(ring.at, ring.radius or course.radius, ring.roll) for ring in course.ring]
    layout = [*world_key, course.start, rings]
    digest = hashlib.sha256(msgspec.json.encode(layout)).hexdigest()
    return user_path("bests", f"{digest[:12]}-{safe_name(scheme)}.json")


def load_best(course: Course, scheme: str) -> Best | None:
    """Return the best run, if there is one. A damaged file is set aside, and reported once with an InputError."""
    path = best_path(course, scheme)
    if not path.exists():
        return None
    try:
        best = read_best(path)
        if len(best.splits) != len(course.ring):
            raise msgspec.ValidationError("it does not fit the course")
    except AccessError:
        raise
    except (msgspec.MsgspecError, InputError) as error:
        aside = set_aside(path)
        raise InputError(f"{path} is damaged ({error}); it was set aside as {aside.name}") from None
    return best


def read_best(path: Path) -> Best:
    """Read a best run's file. A bad file raises InputError or MsgspecError."""
    best = msgspec.json.decode(read_text(path, limit_mb=50), type=Best)
    if np.abs(best.ghost).max() > _LARGEST or best.time > _LARGEST:
        raise msgspec.ValidationError("its numbers are too large for a flight")
    return best


def save_if_best(
    course: Course, scheme: str, splits: list[float], ghost: list[Pose], notify: Callable[[str], object] = print
) -> bool:
    """Save the run if it is the best, and tell whether it was.

    The run is compared with the file as it now is, which another running copy may have bettered. `notify` is given a
    sentence about any file that had to be kept under another name.
    """
    with folder_lock(user_path()):
        stored = None
        try:
            stored = load_best(course, scheme)
        except AccessError:
            raise  # the time to beat is not known
        except InputError as error:
            notify(str(error))
        if stored and stored.time <= splits[-1]:
            return False
        title = f"{course.title}{OVER}{course.world.map.name}" if course.world.map else course.title
        best = Best(version=1, course=title, scheme=scheme, splits=splits, ghost=ghost)
        files = OwnFiles(user_path())
        path = best_path(course, scheme)
        notice = files.rewrite(path, msgspec.json.encode(best), presumed=msgspec.json.encode(stored))
        if notice:
            notify(notice)
    return True
