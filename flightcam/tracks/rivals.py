"""This module reads someone else's run to race against: a shared best, or a recording that was saved in a race."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from math import dist
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from flightcam.errors import AccessError, InputError
from flightcam.races.course import SHIPPED, Course, load_course, rings_of
from flightcam.races.random.generator import make_course
from flightcam.races.random.names import course_id_from_title
from flightcam.races.rules import NEAR_MISS, Referee
from flightcam.sim.state import STEP, TOP_SPEED
from flightcam.storage.header import open_lines, with_header
from flightcam.storage.paths import names_of
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps.cache import misread_twin
from flightcam.tracks.bests import GHOST_EVERY, OVER, Best, pose_of, read_best
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.recording_format import POSE_COLUMNS
from flightcam.tracks.track import Track

_LONGEST_STEP = 2 * TOP_SPEED * STEP  # metres; only a crash moves the aircraft farther
_NAME_LETTERS = 24


class Rival(NamedTuple):
    """A rival is a run that is shown under its file's name."""

    name: str
    run: Best


def load_rival(path: Path, course: Course) -> Rival:
    """Read a rival. A file that holds no finished run of this course raises InputError."""
    if path.suffix.lower() == ".json":
        run = _read_shared(path)
        if not _fits(run, course):
            raise InputError(
                f"{path} is a run of '{run.course[:160]}', which does not go through the rings of '{course.title}'"
            )
    else:
        run = _fastest_in_recording(path, course)
    return Rival(path.stem[-_NAME_LETTERS:], run)


def course_of_run(path: Path, open_now: Course | None, on: MapFile | None = None) -> Course:
    """Return the course that a shared best was flown on: the open one, a random one, or one in the menu.

    If it is none of those, this raises InputError.
    """
    run = _read_shared(path)
    for course in _likely_courses(run.course, open_now, on):
        if _fits(run, course):
            return course
    remedy = "Ask for that course's file too, and put it among your own"
    if OVER in run.course:
        remedy = "Ask for that map too, and drop it on the window first"
    raise InputError(f"{path} is a run of '{run.course[:160]}'. {remedy}")


def map_under(path: Path, given: MapFile) -> MapFile:
    """Return the map to race this run over: the given one, unless the run was flown over 1.4's misreading of it."""
    twin = misread_twin(given)
    if not twin:
        return given
    with suppress(InputError):  # `load_rival` says what is wrong with the file
        if path.suffix.lower() == ".json":
            flown_over = course_of_run(path, None, given).world.map
        else:
            controls = _read_recording(path).controls
            flown_over = controls.setup.world.map if controls else None
        if flown_over and flown_over.checksum == twin.checksum:
            return twin
    return given


def _likely_courses(title: str, open_now: Course | None, on: MapFile | None) -> Iterator[Course]:
    """Yield the courses that a run may belong to. They come one by one, since each may have hills to make."""
    if open_now:
        yield open_now
    title, is_over_a_map, _ = title.partition(OVER)
    if course_id := course_id_from_title(title, on if is_over_a_map else None):
        twin = misread_twin(course_id.map)
        if twin:  # first, since the map at its true size may be too small for a course
            with suppress(InputError):
                yield make_course(course_id._replace(map=twin))
        yield make_course(course_id)
    for name in names_of("course", SHIPPED):
        with suppress(InputError):
            yield load_course(name)


def _read_shared(path: Path) -> Best:
    try:
        run = read_best(path)
    except msgspec.MsgspecError as error:
        raise InputError(f"{path} is not a run that flightcam saved ({error})") from None
    times = [pose[0] for pose in run.ghost]
    if any(later <= earlier for moments in (times, run.splits) for earlier, later in pairwise(moments)):
        raise InputError(f"{path} is not a run that flightcam saved (its times are out of order)")
    return run


def _fits(run: Best, course: Course) -> bool:
    """Tell whether the run sets out from the course's start and comes by each ring."""
    places = np.array(run.ghost)[:, 1:4]
    if len(run.splits) != len(course.ring) or dist(places[0], course.start) > 1:
        return False
    rings = rings_of(course)
    leeways = [ring.radius + GHOST_EVERY * _LONGEST_STEP for ring in rings]
    leeways[-1] += NEAR_MISS  # a miss puts the aircraft in the ring, but after the last one no pose is kept
    nearest = [np.linalg.norm(places - ring.centre, axis=1).min() for ring in rings]
    return bool(np.less(nearest, leeways).all())


def _fastest_in_recording(path: Path, course: Course) -> Best:
    """Return the fastest of a recording's tries. Each try begins at the first row or at a restart."""
    track = _read_recording(path)
    assert track.controls
    places = {row: change.place.position for row, change in track.controls.changes.items() if change.place}
    places.setdefault(1, tuple(track.poses[0, 1:4]))
    starts = sorted(row for row, place in places.items() if dist(place, course.start) < 1)
    if track.controls.setup.world.key != course.world.key:
        starts = []
    tries = [
        _judged(track, course, range(first, end))
        for first, end in zip(starts, [*starts[1:], len(track.poses)], strict=False)
    ]
    finished = [run for run in tries if run]
    if not finished:
        raise InputError(f"{path} holds no whole run of '{course.title}'; save one with F9 just after the finish")
    return min(finished, key=lambda run: run.time)


def _read_recording(path: Path) -> Track:
    neither = InputError(f"{path} is neither a shared run (.json) nor a recording that flightcam saved")
    try:
        table = with_header(open_lines(path), lambda names: len(set(map(str.lower, names)) & set(POSE_COLUMNS)))
    except InputError as error:
        if isinstance(error, AccessError) or not os.path.isfile(path):  # noqa: PTH113 (Path.is_file may raise)
            raise
        raise neither from None
    if not is_recording(table):
        raise neither
    return read_recording(table)


def _judged(track: Track, course: Course, rows: range) -> Best | None:
    """Return the run that the referee sees in these rows, or None if it does not reach the finish."""
    controls = track.controls
    assert controls
    referee = Referee(course)
    state = track.state_of_row(rows.start - 1)
    poses = []
    for row in rows:
        change = controls.changes.get(row)
        before = change.place.state() if change and change.place else state
        if referee.steps % GHOST_EVERY == 0:
            poses.append(pose_of(referee.steps * STEP, before))
        state = track.state_of_row(row)
        referee.judge(before, state, crashed=dist(before.position, state.position) > _LONGEST_STEP)
        if referee.finished:
            return Best(1, course.title, controls.scheme_at(row).name, referee.splits, poses)
    return None
