"""The one reader of tracks."""

from pathlib import Path

from flightcam.errors import InputError
from flightcam.tracks.recorder import COLUMNS
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.table import open_table
from flightcam.tracks.track import Track


def read_track(path: Path) -> Track:
    table = open_table(path, lambda names: sum(name.lower() in COLUMNS for name in names))
    if not is_recording(table):
        raise InputError(f"{path}: this is not a flightcam recording")
    return read_recording(table)
