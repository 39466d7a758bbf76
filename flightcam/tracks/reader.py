"""The one reader of tracks: our own recordings, and any other table of attitudes."""

from pathlib import Path

from flightcam.tracks.columns import header_score
from flightcam.tracks.layout import Hints
from flightcam.tracks.outside import read_outside
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.table import open_table
from flightcam.tracks.track import Track


def read_track(path: Path, hints: Hints = Hints()) -> Track:  # noqa: B008 (a tuple)
    named = {name.lower() for _, name in hints.columns}
    table = open_table(path, lambda names: header_score(names) + sum(name.lower() in named for name in names))
    return read_recording(table) if is_recording(table) else read_outside(table, hints)
