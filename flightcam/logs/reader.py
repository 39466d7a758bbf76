"""The one reader of tracks: our own recordings, and any other table of attitudes."""

from pathlib import Path

from flightcam.logs.attitude_table import read_attitude_table
from flightcam.logs.columns import header_score
from flightcam.logs.layout import Hints
from flightcam.storage.header import open_table
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.track import Track


def read_track(path: Path, hints: Hints = Hints()) -> Track:  # noqa: B008 (a tuple)
    named = {name.lower() for _, name in hints.columns}
    table = open_table(path, lambda names: header_score(names) + sum(name.lower() in named for name in names))
    return read_recording(table) if is_recording(table) else read_attitude_table(table, hints)
