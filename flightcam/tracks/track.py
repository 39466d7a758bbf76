"""A table of poses through time, whatever file it came from."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import dist, radians
from pathlib import Path

import msgspec
import numpy as np

from flightcam.controls.input import IDLE, Input
from flightcam.controls.scheme import Scheme
from flightcam.flight.flight import Change
from flightcam.geometry.axis_angle import turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, euler_from_matrix, matrix_from_euler, wrap
from flightcam.geometry.series import mean_noses
from flightcam.sim.state import CRUISE, State, World, between
from flightcam.storage.atomic import writing
from flightcam.storage.progress import progress_bar
from flightcam.tracks.recorder import POSE_COLUMNS, Setup

_ROWS_AT_ONCE = 8192


@dataclass
class Controls:
    """What a recording holds besides its poses. Row 0 is the start, and has no input."""

    setup: Setup
    keys: list[tuple[str, ...]]
    analog: Array
    changes: dict[int, Change]  # by row

    def inputs(self) -> Iterator[Input]:
        for first in range(1, len(self.keys), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            for keys, analog in zip(self.keys[rows], self.analog[rows].tolist(), strict=True):
                yield Input(keys, *analog) if keys or any(analog) else IDLE

    def scheme_at(self, row: int) -> Scheme:
        switches = [change.scheme for at, change in self.changes.items() if at <= row and change.scheme]
        return switches[-1] if switches else self.setup.scheme


@dataclass
class Track:
    name: str
    poses: Array  # rows of POSE_COLUMNS: seconds from 0, metres and degrees
    world: World
    controls: Controls | None = None
    jumps: bool = False  # whether a long way between two rows is a restart, not to be flown
    steady: bool = False  # whether it flies along its nose between rows, rather than straight
    lift: float = 0.0  # metres added on screen, to clear the ground
    taken: list[str] = field(default_factory=list)  # what the reader understood
    warnings: list[str] = field(default_factory=list)

    @property
    def duration(self) -> float:
        return float(self.poses[-1, 0])

    def row_at(self, time: float) -> int:
        return max(0, bisect_right(self.poses[:, 0], time + 1e-9) - 1)

    def state_at(self, time: float) -> State:
        """Between two rows it turns by the shortest axis-angle path."""
        row = self.row_at(time)
        if row == len(self.poses) - 1:
            return self._state(row)
        before, after = self._state(row), self._state(row + 1)
        start, end = self.poses[row : row + 2, 0].tolist()
        fraction = (time - start) / (end - start) if end > start else 0.0
        if self.jumps:
            return (
                before
                if dist(after.position, before.position) > 500 * (end - start)
                else between(before, after, fraction)
            )
        state = between(before, after, fraction)
        if self.steady:
            axis, angle = turn_between(before.orientation, after.orientation)
            [nose] = mean_noses(before.orientation.T[1:2], axis[None], np.array([angle * fraction]))
            x, y, z = (before.position + nose * before.speed * (time - start)).tolist()
            state = state._replace(position=(x, y, z))
        angles = euler_from_matrix(state.orientation, near=state.angles if abs(state.angles.pitch) > 1.57 else None)
        return state._replace(angles=Euler(*map(wrap, angles)))

    def _state(self, row: int) -> State:
        _, x, y, z, roll, pitch, direction, speed = self.poses[row].tolist()
        angles = Euler(wrap(radians(roll)), wrap(radians(pitch)), wrap(radians(direction)))
        return State((x, y, z + self.lift), matrix_from_euler(*angles), angles, speed, CRUISE)


def write_poses(track: Track, path: Path, *, replace: bool) -> None:
    with writing(path, replace=replace) as file, progress_bar(len(track.poses), "Writing", " rows") as bar:
        file.write(",".join(POSE_COLUMNS).encode() + b"\n")
        for first in range(0, len(track.poses), _ROWS_AT_ONCE):
            rows = (track.poses[first : first + _ROWS_AT_ONCE] + 0.0).tolist()  # adding 0.0 turns -0.0 into 0.0
            # msgspec writes each float's shortest exact form, as repr does, ten times as fast.
            file.write(msgspec.json.encode(rows)[2:-2].replace(b"],[", b"\n") + b"\n")
            bar.update(len(rows))
