"""What `replay` and `export` share: the file, how to read it, and the scheme to fly it again."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.cli.options import warn
from flightcam.controls.scheme_file import load_scheme
from flightcam.tracks.reader import read_track
from flightcam.tracks.recording import fly_again
from flightcam.tracks.track import Track


def add_track(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a recording, or any table of attitudes")
    parser.add_argument("--scheme", metavar="NAME|FILE",
                        help="fly a recording's input again under this scheme; 'recorded' means its own")


def tracks_of(arguments: Namespace) -> tuple[Track, Track | None]:
    """The file's track, and its input flown again if that was asked for."""
    scheme = load_scheme(arguments.scheme) if arguments.scheme not in (None, "recorded") else None
    track = read_track(arguments.file)
    print(f"{arguments.file}: " + "\n  ".join(track.taken), file=sys.stderr)
    for warning in track.warnings:
        warn(f"{arguments.file}: {warning}")
    return track, fly_again(track, scheme) if arguments.scheme else None
