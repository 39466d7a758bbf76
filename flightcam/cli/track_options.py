"""What `replay` and `export` share: the file, how to read it, and the scheme to fly it again."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from flightcam.cli.options import number, warn
from flightcam.controls.scheme_file import load_scheme
from flightcam.logs.layout import Hints
from flightcam.logs.reader import read_track
from flightcam.tracks.recording import fly_again
from flightcam.tracks.track import Track


def add_track(parser: ArgumentParser) -> None:
    """The file, --scheme, and a flag for each of the reader's Hints."""
    parser.add_argument("file", type=Path, metavar="FILE", help="a recording, or any table of attitudes")
    parser.add_argument(
        "--scheme",
        metavar="NAME|FILE",
        help="fly a recording's input again under this scheme; 'recorded' means its own",
    )
    group = parser.add_argument_group("settling how a table is read")
    group.add_argument(
        "--columns", type=_columns, default=(), metavar="ROLE=NAME,...", help="as in roll=R,pitch=P,yaw=Y"
    )
    for flag, choices, text in (
        ("time-unit", ("s", "ms", "us", "ns"), "of the time column"),
        ("angle-unit", ("deg", "rad"), "of the angles"),
        ("signs", ("matrix", "aviation"), "of the angles"),
        ("quaternion-order", ("wxyz", "xyzw"), "of numbered parts"),
        ("frame", ("ned", "enu", "flightcam"), "of a quaternion and of x, y, z"),
        ("use", ("angles", "quaternion"), "where a table has both"),
        ("decimal", ("point", "comma"), "the decimal mark"),
    ):
        group.add_argument("--" + flag, choices=choices, type=str.lower, help=text)
    group.add_argument("--rate", type=number(0.001, 1e6), metavar="HZ", help="rows a second, in place of a time column")
    group.add_argument(
        "--speed", type=number(0, 480), default=Hints().speed, metavar="M/S", help="where there is no position (100)"
    )


def _columns(text: str) -> tuple[tuple[str, str], ...]:
    """The type of --columns: each role, with its column's name."""
    pairs = []
    for part in text.split(","):
        role, _, name = map(str.strip, part.partition("="))
        if not role or not name:
            raise ArgumentTypeError(f"'{text}' is not a list such as roll=R,pitch=P,yaw=Y")
        pairs.append((role, name))
    return tuple(pairs)


def tracks_of(arguments: Namespace) -> tuple[Track, Track | None]:
    """The file's track, and its input flown again if that was asked for."""
    scheme = load_scheme(arguments.scheme) if arguments.scheme not in (None, "recorded") else None
    hints = Hints(**{name: getattr(arguments, name) for name in Hints._fields})
    track = read_track(arguments.file, hints)
    print(f"{arguments.file}: " + "\n  ".join(track.taken), file=sys.stderr)
    for warning in track.warnings:
        warn(f"{arguments.file}: {warning}")
    again = fly_again(track, scheme) if arguments.scheme else None
    return track, again
