"""This module defines a track, which is a table of poses through time, whatever file it came from."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import degrees, dist, inf, radians

import numpy as np

from flightcam.controls.input import IDLE, Input, Readings
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Change
from flightcam.geometry.axis_angle import turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, euler_from_matrix, matrix_from_euler, wrap
from flightcam.geometry.series import mean_noses
from flightcam.sim.cameras import USUAL_CAMERAS, CameraPose, CameraSettings
from flightcam.sim.flown_path import FlownPath, path_through
from flightcam.sim.state import CRUISE, State, Vector, World, between
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.recording_format import Setup

TIME_ROUNDING = 1e-9  # seconds by which a row may miss a time and still be at it
FOLLOWED_COLUMNS = 12  # a camera's orientation, row by row, and then its offset from the aircraft
_ROWS_AT_ONCE = 8192
_FASTEST = 500  # metres a second; to get further between two rows of a recording takes a restart
_SPARSE_ROWS = 500  # a table with fewer may curve far from the straight lines between its rows
_POINTS_BETWEEN = 600  # added along such a table
_NEARLY_VERTICAL = 1.57  # radians of pitch, just short of gimbal lock


@dataclass
class Controls:
    """The controls are what a recording holds besides its poses. Row 0 is the start, and has no input."""

    setup: Setup
    keys: list[tuple[str, ...]]
    analog: Array
    others: dict[int, Readings]  # by row, for those that have any
    changes: dict[int, Change]  # by row

    def inputs(self) -> Iterator[Input]:
        """Yield the input of each step, from row 1 on."""
        for first in range(1, len(self.keys), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            for row, analog in enumerate(self.analog[rows].tolist(), first):
                keys, others = self.keys[row], self.others.get(row, ())
                yield Input._make((keys, *analog, others)) if keys or others or any(analog) else IDLE

    def scheme_at(self, row: int) -> Scheme:
        """Return the scheme that a row was flown under."""
        switches = [change.scheme for at, change in self.changes.items() if at <= row and change.scheme]
        return switches[-1] if switches else self.setup.scheme

    def schemes(self) -> list[Scheme]:
        """Return every scheme that was flown, in order."""
        return [self.setup.scheme, *(change.scheme for change in self.changes.values() if change.scheme)]


@dataclass
class Track:
    """A track holds poses in order of time, and says how to move from one to the next."""

    name: str
    poses: Array  # rows of POSE_COLUMNS: seconds from 0, metres and degrees
    world: World
    controls: Controls | None = None
    jumps: bool = False  # whether a long way between two rows is a restart, not to be flown
    steady: bool = False  # whether it flies along its nose between rows, rather than straight
    lift: float = 0.0  # metres added on screen, to clear the ground
    read_again: "Callable[[MapFile], Track] | None" = None  # its file, read in the same way and put on a map
    taken: list[str] = field(default_factory=list)  # what the reader understood
    warnings: list[str] = field(default_factory=list)
    ignored: dict[str, str] = field(default_factory=dict)  # why each of the reader's flags could not bear on its poses
    flown_under: Scheme | None = None  # the scheme that took the place of the recorded ones
    followed: Array | None = None  # for each row, the camera that a Python scheme's `follow` gave, or else NaNs

    @property
    def duration(self) -> float:
        return float(self.poses[-1, 0])

    def row_at(self, time: float) -> int:
        """Return the last row at or before a time, allowing for rounding."""
        return max(0, bisect_right(self.poses[:, 0], time + TIME_ROUNDING) - 1)

    def state_at(self, time: float) -> State:
        """Return the state at any time. Between two rows the aircraft turns by the shortest axis-angle path."""
        row = self.row_at(time)
        if row == len(self.poses) - 1:
            return self.state_of_row(row)
        before, after = self.state_of_row(row), self.state_of_row(row + 1)
        start, end = self.poses[row : row + 2, 0].tolist()
        if self.jumps and dist(after.position, before.position) > _FASTEST * (end - start):
            return before
        fraction = (time - start) / (end - start) if end > start else 0.0
        state = between(before, after, fraction)
        if self.jumps:  # a recording, whose rows are so close that the nearer one's angles will do
            return state
        if self.steady:
            state = state._replace(position=_along_the_nose(before, after, fraction, time - start))
        return state._replace(angles=_angles_of(state))

    def camera_settings_at(self, time: float) -> CameraSettings:
        """Return the [camera] table of the scheme that was being flown."""
        if self.flown_under:
            return self.flown_under.camera
        return self.controls.scheme_at(self.row_at(time)).camera if self.controls else USUAL_CAMERAS

    def followed_at(self, time: float) -> CameraPose | None:
        """Return where a Python scheme's `follow` had the camera, in the last row at or before a time."""
        if self.followed is None:
            return None
        row = self.followed[self.row_at(time)]
        return None if np.isnan(row[0]) else CameraPose(row[:9].reshape(3, 3), row[9:])

    def close_poses(self, span: tuple[float, float] | None = None) -> Array:
        """Return poses that are close enough to be joined by straight lines, at least within a span of time.

        They are the track's own, unless it is a table with few rows there.
        """
        start, end = span or (0.0, self.duration)
        rows = self.poses[self.row_at(start) : self.row_at(end) + 1, 0]
        if len(rows) >= _SPARSE_ROWS or self.controls:
            return self.poses
        times = np.union1d(rows, np.linspace(start, min(end, self.duration), _POINTS_BETWEEN))
        return np.array([row_of(time, self.state_at(time), self.lift) for time in times.tolist()])

    def path(self) -> FlownPath:
        """Return the path that the trail is drawn along."""
        return path_through(self.close_poses(), self.lift, _FASTEST if self.jumps else inf)

    def state_of_row(self, row: int) -> State:
        _, x, y, z, roll, pitch, direction, speed = self.poses[row].tolist()
        angles = Euler(wrap(radians(roll)), wrap(radians(pitch)), wrap(radians(direction)))
        return State((x, y, z + self.lift), matrix_from_euler(*angles), angles, speed, CRUISE)


def row_of(time: float, state: State, lift: float = 0.0) -> tuple[float, ...]:
    """Return a state as a row of POSE_COLUMNS. `lift` is taken off its height."""
    x, y, z = state.position
    roll, pitch, direction = state.angles
    return time, x, y, z - lift, degrees(roll), degrees(pitch), degrees(direction), state.speed


def _along_the_nose(before: State, after: State, fraction: float, seconds: float) -> Vector:
    """Return the position some seconds after one row, when this fraction of the turn to the next is made."""
    axis, angle = turn_between(before.orientation, after.orientation)
    nose = before.orientation[:, 1]
    [mean_nose] = mean_noses(nose[None], axis[None], np.array([angle * fraction]))  # a series of one
    x, y, z = (before.position + mean_nose * before.speed * seconds).tolist()
    return x, y, z


def _angles_of(state: State) -> Euler:
    """Return the angles of the state's matrix. At the vertical and beyond, they stay close to the nearer row's."""
    near = state.angles if abs(state.angles.pitch) > _NEARLY_VERTICAL else None
    return Euler(*map(wrap, euler_from_matrix(state.orientation, near=near)))
