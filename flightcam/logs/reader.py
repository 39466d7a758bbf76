"""The one reader of tracks: our own recordings, and any other table of attitudes."""

from pathlib import Path

from flightcam.logs.attitude_table import read_attitude_table
from flightcam.logs.columns import header_score
from flightcam.logs.layout import Hints
from flightcam.storage.header import open_table
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.track import Track


def read_track(path: Path, hints: Hints = Hints()) -> Track:  # noqa: B008 (a tuple)
    """A recording is told by its first lines. Anything else is read as a table, and only there do hints apply."""
    named = {name.lower() for _, name in hints.columns}

    def score(names: list[str]) -> int:
        named_by_flag = [name for name in names if name.lower() in named]
        return header_score(names) + len(named_by_flag)

    table = open_table(path, score)
    if is_recording(table):
        return read_recording(table)
    return read_attitude_table(table, hints)
