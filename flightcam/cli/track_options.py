"""`replay`, `export` and `live` share these flags: the file, how to read it, and the scheme to fly it again with."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from msgspec import MsgspecError

from flightcam.cli.options import add_terrain, map_of, number, scheme_named
from flightcam.cli.unused_flags import warn_of_unused
from flightcam.conventions.files import read_frame
from flightcam.errors import InputError
from flightcam.geometry import frames
from flightcam.logs.ignored import FLAGS
from flightcam.logs.profile import Profile
from flightcam.logs.profile_files import load_profile
from flightcam.logs.reader import read_track
from flightcam.logs.recognition import overridden
from flightcam.storage.typed_files import FieldError
from flightcam.terminal import tell, warn
from flightcam.tracks.bests import read_best
from flightcam.tracks.flying_again import fly_again
from flightcam.tracks.track import Track


def add_track(parser: ArgumentParser) -> None:
    """Add the file's argument, --scheme, and the flags that say how a table is read."""
    parser.add_argument("file", type=Path, metavar="FILE", help="a recording, a log (.ulg, .bin, .tlog), or any table")
    parser.add_argument(
        "--scheme",
        metavar="NAME|FILE",
        help="fly a recording's input again under this scheme; 'recorded' means its own",
    )
    add_terrain(parser, "a height map to show it over")
    add_profile(parser)


def add_profile(parser: ArgumentParser) -> None:
    """Add --profile, and the flags that set single fields of a profile. --convention is among the view's."""
    group = parser.add_argument_group("settling how a table is read")
    group.add_argument("--profile", metavar="NAME|FILE", help="the tool that wrote it, if that is not recognised")
    group.add_argument("--columns", type=_columns, metavar="ROLE=NAME,...", help="as in roll=R,pitch=-P,yaw=5")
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
    group.add_argument("--body", type=_body, metavar="AXES", help="where the sensor's x, y and z point, as in RDF")
    group.add_argument("--inverse", action="store_true", help="the attitude takes the world to the body")
    group.add_argument("--rate", type=number(0.001, 1e6), metavar="HZ", help="rows a second, in place of a time column")
    group.add_argument("--speed", type=number(0, 480), metavar="M/S", help="where there is no position (100)")


def _columns(text: str) -> dict[str, str]:
    """Parse the argument of --columns into each role's column name."""
    columns = {}
    for part in text.split(","):
        role, _, name = map(str.strip, part.partition("="))
        if not role or not name:
            raise ArgumentTypeError(f"'{text}' is not a list such as roll=R,pitch=P,yaw=Y")
        columns[role] = name
    return columns


def _body(text: str) -> str:
    try:
        return read_frame("", text, frames.BODY)
    except FieldError as error:
        raise ArgumentTypeError(str(error)) from None


def profile_of(arguments: Namespace) -> Profile:
    """Turn the flags into one profile. Nothing that reads a table looks at the flags themselves."""
    flags = Profile(**{name: value for name in FLAGS if (value := getattr(arguments, name)) is not None})
    return overridden(load_profile(arguments.profile), flags) if arguments.profile else flags


def tracks_of(arguments: Namespace) -> tuple[Track, Track | None]:
    """Return the file's track, and its input flown again if that was asked for."""
    if _is_a_run(arguments.file):
        raise InputError(f"{arguments.file} is a shared run; race against it with: flightcam race COURSE --ghost FILE")
    scheme = scheme_named(arguments.scheme) if arguments.scheme not in (None, "recorded") else None
    track = read_track(arguments.file, profile_of(arguments), map_of(arguments))
    tell(f"{arguments.file}: " + "\n  ".join(track.taken))
    for warning in track.warnings:
        warn(f"{arguments.file}: {warning}")
    for flag, reason in track.ignored.items():
        if flag not in ("convention", "terrain"):  # the picture may use those, and only the command knows
            warn_of_unused(arguments, [flag], reason)
    again = fly_again(track, scheme) if arguments.scheme else None
    for warning in again.warnings if again else ():
        warn(f"{arguments.file}: {warning}")
    return track, again


def _is_a_run(path: Path) -> bool:
    try:
        return path.suffix.lower() == ".json" and bool(read_best(path))
    except (InputError, MsgspecError):
        return False
