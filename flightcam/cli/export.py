"""Write a recording or an attitude table as a pose table (CSV) or an animation (GIF), with no window."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image

from flightcam.app.settings import Settings
from flightcam.app.window import hidden_window
from flightcam.cli import options, track_options
from flightcam.cli.unused_flags import SCENERY_FLAGS, warn_of_unused, warn_of_unused_fov
from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.offscreen import Offscreen, save_animation
from flightcam.render.picture import Picture
from flightcam.storage.atomic import refuse_existing
from flightcam.storage.progress import progress_bar
from flightcam.terminal import warn
from flightcam.tracks.pose_table import write_poses
from flightcam.tracks.track import TIME_ROUNDING, Track

GIF_SIZE = (640, 480)
GIF_RATE = 20  # frames a second
MAX_FRAMES = 600
MAX_PIXELS = 400e6  # a GIF's frames are all held in memory


def add_arguments(parser: ArgumentParser) -> None:
    track_options.add_track(parser)
    parser.add_argument("out", type=Path, metavar="OUT.csv|OUT.gif")
    options.add_force(parser)
    parser.add_argument("--start", type=options.number(0), default=0.0, metavar="S", help="begin here")
    parser.add_argument("--seconds", type=options.number(0), metavar="S", help="write only this much")
    parser.add_argument("--no-hud", action="store_true", help="in a GIF: the world alone")
    options.add_view(parser)


def run(arguments: Namespace) -> None:
    kind = arguments.out.suffix.lower()
    if kind not in (".csv", ".gif"):
        raise InputError(f"{arguments.out}: the name must end in .csv or .gif")
    if arguments.out.resolve() == arguments.file.resolve():
        raise InputError(f"{arguments.out} is the file being read; choose another name")
    if not arguments.force:
        refuse_existing(arguments.out)
    track, again = track_options.tracks_of(arguments)
    _warn_of_unused_flags(track, arguments, is_table=kind == ".csv")
    track = again or track
    if arguments.start > track.duration:
        raise InputError(f"--start {arguments.start:g} is past the end of {track.name}, at {track.duration:.1f} s")
    if kind == ".csv":
        write_poses(_part_of(track, arguments.start, arguments.seconds), arguments.out, replace=arguments.force)
    else:
        save_animation(_frames(track, arguments), arguments.out, GIF_RATE, replace=arguments.force)


def _warn_of_unused_flags(track: Track, arguments: Namespace, is_table: bool) -> None:
    """Warn of flags with no effect. --convention and --terrain count as used by reading or by drawing."""
    if is_table:
        warn_of_unused(arguments, ("no_hud", "angles", *SCENERY_FLAGS), "a CSV file holds poses, and no picture")
        if "terrain" in track.ignored and not arguments.scheme:
            warn_of_unused(arguments, ["terrain"], track.ignored["terrain"])
        not_shown = "the CSV file is always in flightcam's convention"
    elif arguments.no_hud:
        not_shown = "--no-hud leaves the HUD out"
        warn_of_unused(arguments, ["angles"], not_shown)
    elif arguments.angles == "aviation":
        not_shown = "--angles aviation puts pilots' angles on the HUD"
    else:
        return
    if "convention" in track.ignored:
        warn_of_unused(arguments, ["convention"], f"{track.ignored['convention']}; and {not_shown}")


def _part_of(track: Track, start: float, seconds: float | None) -> Array:
    """Return the poses from `start` on, for so many seconds or to the end. Their times count from the first."""
    first = int(np.searchsorted(track.poses[:, 0], start - TIME_ROUNDING))
    last = len(track.poses) - 1 if seconds is None else track.row_at(start + seconds)
    if last < first:
        raise InputError(f"{track.name} has no row from {start:g} to {start + (seconds or 0):g} s; give more --seconds")
    if first == 0:
        return track.poses[: last + 1]
    poses = track.poses[first : last + 1].copy()
    poses[:, 0] = (poses[:, 0] - poses[0, 0]).round(9)
    return poses


def _timing(track: Track, arguments: Namespace, size: tuple[int, int]) -> tuple[int, float]:
    """Return how many frames follow the first, and the seconds of flight between two. A long track is sped up."""
    length = track.duration - arguments.start
    if arguments.seconds is not None:
        length = min(length, arguments.seconds)
    width, height = size
    at_true_speed = round(length * GIF_RATE)
    count = min(at_true_speed, MAX_FRAMES, int(MAX_PIXELS / width / height))
    step = length / max(count, 1)
    if count < at_true_speed:
        speed = step * GIF_RATE
        warn(f"the animation runs {speed:.1f} times as fast, to fit; --start and --seconds pick a part")
    return count, step


def _frames(track: Track, arguments: Namespace) -> Iterator[Image.Image]:
    """Yield the frames of the animation, drawing each when it is asked for."""
    size = arguments.size or GIF_SIZE
    count, step = _timing(track, arguments, size)
    settings = Settings(**options.view_flags(arguments))
    hud = Hud(settings.hud_convention(), throttle=False)
    offscreen = Offscreen(hidden_window(), settings.quality)
    schemes_camera = track.camera_settings_at(arguments.start)
    camera = arguments.camera or schemes_camera.first_camera("chase")
    scene = settings.make_scene(track.world.ground, track.state_at(arguments.start), camera, schemes_camera)
    widest = 0.0
    with progress_bar(count + 1, "Drawing", " frames") as bar:
        for frame in range(count + 1):
            time = arguments.start + frame * step
            scene.rig.settings = track.camera_settings_at(time)
            scene.rig.followed = track.followed_at(time)
            scene.update(track.state_at(time), 1 / GIF_RATE, step if frame else 0.0)
            picture = Picture(Canvas(size, scale_for(size)))
            view = scene.add_to(picture)
            widest = max(widest, scene.camera.fov_y)
            if not arguments.no_hud:
                draw_hud(picture.canvas, view, scene, hud)
            yield offscreen.render(picture)
            bar.update()
    warn_of_unused_fov(arguments, scene.rig.name, widest / scene.rig.fov_y)
