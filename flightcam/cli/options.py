"""This module has the types of arguments, and the flags that several commands share."""

import math
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ArgumentGroup
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from msgspec.structs import replace

from flightcam.app.settings import NARROWEST, WIDEST
from flightcam.cli.unused_flags import warn_of_unused
from flightcam.controls.schemes import python_files
from flightcam.controls.schemes.files import load_scheme
from flightcam.controls.schemes.scheme import Scheme
from flightcam.conventions.files import SHIPPED, load_convention
from flightcam.errors import InputError
from flightcam.render.quality import QualityName
from flightcam.sim.cameras import CAMERAS
from flightcam.sim.state import MAX_SEED, REACH, Place, World, opening
from flightcam.sim.step import CLEARANCE
from flightcam.storage.atomic import refuse_existing
from flightcam.storage.numbers import written_number
from flightcam.terminal import tell, warn
from flightcam.terrain.kinds import MapFile, kind_named

if TYPE_CHECKING:  # only named here, and slow to load
    from flightcam.classroom.homework.student_camera import StudentCamera

MAX_SIDE = 8192  # pixels along a side
_SCALE_FLAGS = ("map_cell", "map_heights")


def number(low: float = -math.inf, high: float = math.inf) -> Callable[[str], float]:
    """Return a parser of arguments that are numbers within these bounds, written as people write them."""

    def parse(text: str) -> float:
        try:
            value, unit = written_number(text)
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None
        if unit == "rad":
            raise ArgumentTypeError(f"'{text.strip()}' looks like radians; flags take degrees")
        if not low <= value <= high:
            raise ArgumentTypeError(f"{value:g} is not from {low:g} to {high:g}")
        return value

    return parse


def whole(low: int, high: int) -> Callable[[str], int]:
    """Return a parser of arguments that are whole numbers within these bounds."""

    def parse(text: str) -> int:
        if not re.fullmatch(r"\s*-?[0-9]{1,18}", text) or not low <= int(text) <= high:
            raise ArgumentTypeError(f"'{text.strip()}' is not a whole number from {low} to {high}")
        return int(text)

    return parse


def size(text: str) -> tuple[int, int]:
    """Parse an argument such as 1280x720 into a width and a height."""
    found = re.fullmatch(r"([0-9]{1,5})[x×]([0-9]{1,5})", text.lower())
    if not found or not all(1 <= int(side) <= MAX_SIDE for side in found.groups()):
        raise ArgumentTypeError(f"'{text}' is not a size such as 1280x720, with sides from 1 to {MAX_SIDE}")
    return int(found[1]), int(found[2])


def add_force(parser: ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace files that already exist")


def refuse_bad_picture(path: Path, force: bool) -> None:
    """Refuse a picture's path if it is no PNG or is taken. Call this before drawing the picture."""
    if path.suffix.lower() != ".png":
        raise InputError(f"{path}: the picture's name must end in .png")
    if not force:
        refuse_existing(path)


def add_convention(parser: ArgumentParser | _ArgumentGroup, purpose: str) -> None:
    names = ", ".join(SHIPPED)
    parser.add_argument("--convention", metavar="NAME|FILE", help=f"{purpose}: {names}:SEQ, or a file")


def add_view(parser: ArgumentParser) -> None:
    """Add the flags that say how the world is seen."""
    group = parser.add_argument_group("view")
    group.add_argument("--camera", choices=CAMERAS, type=str.lower, metavar="NAME", help=", ".join(CAMERAS))
    group.add_argument("--fov", type=number(NARROWEST, WIDEST), metavar="DEG", help="vertical field of view (60)")
    group.add_argument("--size", type=size, metavar="WxH", help="in pixels")
    add_convention(group, "of the HUD, and of a table")
    group.add_argument("--angles", choices=("matrix", "aviation"), type=str.lower, help="aviation shows pilots' signs")
    group.add_argument("--light", choices=("day", "dusk"), type=str.lower, help="the time of day")
    group.add_argument("--quality", choices=get_args(QualityName), type=str.lower, help="of the picture")


def add_window(parser: ArgumentParser) -> None:
    parser.add_argument("--fullscreen", action="store_true", help="start in full screen")
    parser.add_argument("--seconds", type=number(0, 1e9), metavar="S", help="quit after this long")


def scheme_named(name_or_file: str) -> Scheme:
    """Load a scheme that is named on the command line. That is the one place from which a Python scheme may run."""
    if python_files.is_python(name_or_file):
        python_files.allow(Path(name_or_file))
    return load_scheme(name_or_file)


def add_code(parser: ArgumentParser) -> None:
    parser.add_argument("--code", type=Path, metavar="FILE.py", help="see the world through your own camera code")


def student_camera_of(arguments: Namespace) -> "StudentCamera | None":
    """Begin to check the file that --code names. Its convention becomes that of the HUD, as if it had been given."""
    if not arguments.code:
        return None
    from flightcam.classroom.homework.heading import convention_of_code
    from flightcam.classroom.homework.student_camera import StudentCamera

    convention = convention_of_code(arguments.code, arguments.convention)
    arguments.convention = arguments.convention or convention.name
    return StudentCamera(arguments.code, convention)


def view_flags(arguments: Namespace) -> dict[str, Any]:
    """Return the settings that flags override. A bad convention is refused here, before any window opens."""
    flags = {"fov": arguments.fov, "angles": arguments.angles, "light": arguments.light, "quality": arguments.quality}
    if arguments.convention:
        load_convention(arguments.convention)
        flags["convention"] = arguments.convention
        flags["angles"] = arguments.angles or "matrix"  # or stored pilots' signs would hide it
    return {name: value for name, value in flags.items() if value is not None}


def add_scene(parser: ArgumentParser) -> None:
    """Add the flags that say where the flight starts, and those of the view."""
    group = parser.add_argument_group("scene")
    for name, meaning in (("roll", "lifts the right wing"), ("pitch", "lowers the nose"), ("direction", "turns right")):
        group.add_argument("--" + name, type=number(-1e6, 1e6), default=0.0, metavar="DEG", help="positive " + meaning)
    group.add_argument(
        "--position",
        type=number(-REACH / 10, REACH / 10),
        nargs=3,
        metavar=("X", "Y", "Z"),
        help="metres east, north and up",
    )
    add_terrain(group, "hills (the default), flat, or a height map")
    group.add_argument("--seed", type=whole(0, MAX_SEED), metavar="N", help="of the hills (1)")
    add_view(parser)


def add_terrain(parser: ArgumentParser | _ArgumentGroup, purpose: str) -> None:
    parser.add_argument("--terrain", metavar="FILE", help=f"{purpose}: .hgt, .asc, GeoTIFF or grey PNG")
    parser.add_argument("--map-cell", type=number(0.01, 10_000), metavar="M", help="metres across a pixel of a PNG map")
    parser.add_argument(
        "--map-heights", type=number(-1e5, 1e5), nargs=2, metavar=("LOW", "HIGH"), help="metres at its black and white"
    )


def map_of(arguments: Namespace) -> MapFile | None:
    """Read the map that --terrain names, describe it to the user, and return it.

    A picture with no scale is left unread, since a course or a recording may have the scale.
    """
    if not arguments.terrain:
        warn_of_unused(arguments, _SCALE_FLAGS, "no height map is given with --terrain")
        return None
    from flightcam.terrain.maps import cache
    from flightcam.terrain.maps.scale import NoScaleError, Scale

    path = Path(arguments.terrain)
    if not path.suffix and not os.path.lexists(path):
        kinds = "hills, flat or " * hasattr(arguments, "seed")
        raise InputError(f"--terrain: '{arguments.terrain}' is not {kinds}the file of a height map")
    heights = tuple(arguments.map_heights) if arguments.map_heights else None
    try:
        opened = cache.open_map(path, Scale(arguments.map_cell, heights))
    except NoScaleError:
        warn_of_unused(arguments, _SCALE_FLAGS, f"{path.name} needs --map-cell and --map-heights together")
        return MapFile(str(path), checksum="")
    tell(cache.summary(opened))
    for warning in cache.ground_of(opened).source.warnings:
        warn(f"{path.name}: {warning}")
    return opened


def world_of(arguments: Namespace) -> World:
    """Return the world that --terrain and --seed describe."""
    kind = kind_named(arguments.terrain or "hills")
    if kind != "hills":
        warn_of_unused(arguments, ["seed"], f"it shapes only the hills, and the terrain is {arguments.terrain}")
    if not kind:
        return World(map=map_of(arguments))
    warn_of_unused(arguments, _SCALE_FLAGS, "no height map is given with --terrain")
    return World(kind) if arguments.seed is None else World(kind, arguments.seed)


def start_of(arguments: Namespace, world: World) -> Place:
    """Return the starting pose that --position, --roll, --pitch and --direction describe."""
    start = Place(tuple(arguments.position)) if arguments.position else opening(world)
    x, y, z = start.position
    ground = world.ground.height(x, y)
    if z < ground + CLEARANCE:
        warn(f"the ground there is at {ground:.0f} m, so the flight starts higher")
    return replace(start, roll=arguments.roll, pitch=arguments.pitch, direction=arguments.direction)
