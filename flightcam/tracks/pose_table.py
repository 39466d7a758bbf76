"""This module writes poses as a plain table of POSE_COLUMNS."""

from pathlib import Path

import msgspec

from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.storage.appending import Appender
from flightcam.storage.atomic import writing
from flightcam.storage.progress import progress_bar
from flightcam.storage.table import MAX_ROWS
from flightcam.tracks.recording_format import POSE_COLUMNS

_HEADER = ",".join(POSE_COLUMNS) + "\n"
_ROWS_AT_ONCE = 8192


def write_poses(poses: Array, path: Path, *, replace: bool) -> None:
    with writing(path, replace=replace) as file, progress_bar(len(poses), "Writing", " rows") as bar:
        file.write(_HEADER.encode())
        for first in range(0, len(poses), _ROWS_AT_ONCE):
            rows = poses[first : first + _ROWS_AT_ONCE]
            file.write(_as_lines(rows))
            bar.update(len(rows))


class PoseStream(Appender):
    """A pose stream writes the same table row by row, as the poses come."""

    def __init__(self, path: Path, *, replace: bool) -> None:
        super().__init__(path, _HEADER, replace=replace)
        self._count = 0

    def add_poses(self, poses: Array) -> None:
        """Append the poses. The file is closed when it has as many rows as can be read again."""
        self._count += len(poses)
        if self._count > MAX_ROWS and self.is_open:
            self.close()
            raise InputError(f"{self.path} is full, at {MAX_ROWS:,} rows; the recording ends here")
        self.add(_as_lines(poses))


def _as_lines(poses: Array) -> bytes:
    """Return the rows as CSV. msgspec writes each float's shortest exact form, as repr does, ten times as fast."""
    nested = msgspec.json.encode((poses + 0.0).tolist())  # as in [[1.0,2.0],[3.0,4.0]]; adding 0.0 turns -0.0 into 0.0
    return nested[2:-2].replace(b"],[", b"\n") + b"\n"
