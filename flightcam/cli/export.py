"""Write a flight as a video (MP4), an animation (GIF), a figure of its plots (PNG) or a table (CSV), with no window."""

from argparse import ArgumentParser, Namespace
from collections.abc import Generator
from contextlib import closing
from pathlib import Path

import numpy as np
from PIL import Image

from flightcam.app.settings import Settings
from flightcam.app.track_pictures import Film, Size, figure_of
from flightcam.app.window import hidden_window
from flightcam.cli import options, track_options
from flightcam.cli.unused_flags import SCENERY_FLAGS, warn_of_unused, warn_of_unused_fov
from flightcam.errors import InputError, needing
from flightcam.figures.strokes import SHORTEST_SPAN
from flightcam.geometry.checks import Array
from flightcam.render.offscreen import Offscreen, save_animation, save_picture
from flightcam.storage.atomic import refuse_existing
from flightcam.storage.progress import progress_bar
from flightcam.terminal import warn
from flightcam.tracks.pose_table import write_poses
from flightcam.tracks.track import TIME_ROUNDING, Track

KINDS = (".mp4", ".gif", ".png", ".csv")
VIDEO_SIZE = (1280, 720)
VIDEO_RATES = (30, 60)  # frames a second; the first is the usual one
FIGURE_SIZE = (1600, 1200)
GIF_SIZE = (640, 480)
GIF_RATE = 20  # frames a second
MAX_FRAMES = 600
MAX_PIXELS = 400e6  # a GIF's frames are all held in memory


def add_arguments(parser: ArgumentParser) -> None:
    track_options.add_track(parser)
    parser.add_argument("out", type=Path, metavar="OUT.mp4|OUT.gif|OUT.png|OUT.csv")
    options.add_force(parser)
    parser.add_argument("--start", type=options.number(0), default=0.0, metavar="S", help="begin here")
    parser.add_argument("--seconds", type=options.number(0), metavar="S", help="write only this much")
    parser.add_argument("--fps", type=int, choices=VIDEO_RATES, help="frames a second, in a video (30)")
    parser.add_argument("--no-hud", action="store_true", help="in a video or a GIF: the world alone")
    options.add_view(parser)


def run(arguments: Namespace) -> None:
    kind = arguments.out.suffix.lower()
    if kind not in KINDS:
        raise InputError(f"{arguments.out}: the name must end in .mp4, .gif, .png or .csv")
    for read in (arguments.file, arguments.terrain):
        if read and arguments.out.resolve() == Path(read).resolve():
            raise InputError(f"{arguments.out} is the file being read; choose another name")
    if not arguments.force:
        refuse_existing(arguments.out)
    if kind == ".mp4":
        with needing("av"):
            from flightcam.render import video
        video.refuse_without_an_encoder()

    original, again = track_options.tracks_of(arguments)
    _warn_of_unused_flags(original, arguments, kind)
    track = again or original
    if arguments.start > track.duration:
        raise InputError(f"--start {arguments.start:g} is past the end of {track.name}, at {track.duration:.1f} s")
    if kind == ".csv":
        write_poses(_part_of(track, arguments.start, arguments.seconds), arguments.out, replace=arguments.force)
    elif kind == ".png":
        _write_figure([original, again] if again else [original], arguments)
    elif kind == ".gif":
        _write_animation(track, arguments)
    else:
        _write_video(track, arguments)


def _warn_of_unused_flags(track: Track, arguments: Namespace, kind: str) -> None:
    """Warn of flags with no effect. --convention and --terrain count as used by reading or by drawing."""
    if kind != ".mp4":
        warn_of_unused(arguments, ["fps"], "only a video has a frame rate to choose")
    if kind in (".csv", ".png") and "terrain" in track.ignored and not arguments.scheme:
        warn_of_unused(arguments, ["terrain"], track.ignored["terrain"])
    if kind == ".png":
        warn_of_unused(
            arguments, ("no_hud", "camera", "fov", "light", "quality"), "a PNG file holds plots, and no view"
        )

    if kind == ".csv":
        warn_of_unused(arguments, ("no_hud", "angles", *SCENERY_FLAGS), "a CSV file holds poses, and no picture")
        not_shown = "the CSV file is always in flightcam's convention"
    elif arguments.no_hud and kind != ".png":
        not_shown = "--no-hud leaves the HUD out"
        warn_of_unused(arguments, ["angles"], not_shown)
    elif arguments.angles == "aviation":
        not_shown = "--angles aviation shows pilots' angles"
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


def _length(track: Track, arguments: Namespace) -> float:
    """Return the seconds of flight that --start and --seconds leave."""
    left: float = track.duration - arguments.start
    return left if arguments.seconds is None else min(left, arguments.seconds)


def _write_figure(tracks: list[Track], arguments: Namespace) -> None:
    convention = Settings(**options.view_flags(arguments)).hud_convention()
    end = max(arguments.start + _length(tracks[0], arguments), SHORTEST_SPAN)
    span = (min(arguments.start, end - SHORTEST_SPAN), end)
    offscreen = Offscreen(hidden_window())
    figure = figure_of(tracks, convention, span, arguments.size or FIGURE_SIZE)
    save_picture(offscreen.render(figure), arguments.out, replace=arguments.force)


def _write_animation(track: Track, arguments: Namespace) -> None:
    """Write a GIF, from the first moment to the last. A long track is sped up."""
    width, height = size = arguments.size or GIF_SIZE
    length = _length(track, arguments)
    at_true_speed = round(length * GIF_RATE)
    count = min(at_true_speed, MAX_FRAMES, int(MAX_PIXELS / width / height))  # of the frames after the first
    step = length / max(count, 1)
    if count < at_true_speed:
        warn(f"the animation runs {step * GIF_RATE:.1f} times as fast, to fit; --start and --seconds pick a part")
    with closing(_frames(track, arguments, size, count + 1, step, GIF_RATE)) as frames:
        save_animation(frames, arguments.out, GIF_RATE, replace=arguments.force)


def _write_video(track: Track, arguments: Namespace) -> None:
    """Write an MP4 that lasts as long as the flight."""
    from flightcam.render.video import save_video

    width, height = asked = arguments.size or VIDEO_SIZE
    size = (width + width % 2, height + height % 2)
    if size != asked:
        warn(f"the video is {size[0]}x{size[1]}, because players need an even width and height")
    rate = arguments.fps or VIDEO_RATES[0]
    count = max(1, round(_length(track, arguments) * rate))
    with closing(_frames(track, arguments, size, count, 1 / rate, rate)) as frames:  # That wipes the progress bar.
        save_video(frames, arguments.out, size, rate, replace=arguments.force)


def _frames(
    track: Track, arguments: Namespace, size: Size, count: int, step: float, rate: int
) -> Generator[Image.Image, None, None]:
    """Yield frames that are `step` seconds of flight apart, drawing each when it is asked for."""
    settings = Settings(**options.view_flags(arguments))
    offscreen = Offscreen(hidden_window(), settings.quality)
    film = Film(track, settings, arguments.camera, arguments.start, hud=not arguments.no_hud)
    times = (arguments.start + frame * step for frame in range(count))
    with progress_bar(count, "Drawing", " frames") as bar:
        for frame in film.frames(offscreen, size, times, rate):
            yield frame
            bar.update()
    rig = film.scene.rig
    warn_of_unused_fov(arguments, rig.name, film.widest_view / rig.fov_y)
