"""Fly freely. H shows the keys, and Esc the menu."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.cli import options
from flightcam.cli.unused_flags import warn_of_unused_force
from flightcam.storage.atomic import refuse_existing


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--scheme", metavar="NAME|FILE", help="the control scheme, which may be a .toml or a .py (euler)"
    )
    parser.add_argument("--record", type=Path, metavar="FILE.csv", help="record the flight as it goes")
    options.add_code(parser)
    options.add_force(parser)
    options.add_window(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    """Fly until the player quits. A bad scheme or a taken file name is refused before a window opens."""
    warn_of_unused_force(arguments, "record")
    if arguments.scheme:
        options.scheme_named(arguments.scheme)
    if arguments.record and not arguments.force:
        refuse_existing(arguments.record)
    world = options.world_of(arguments)
    student = options.student_camera_of(arguments)
    flags = options.view_flags(arguments)
    game = open_game(arguments.size, arguments.fullscreen, world, scheme=arguments.scheme, **flags)
    if student:
        student.load()
        game.navigator.student_camera = student
    screen = game.navigator.start_flight(world, options.start_of(arguments, world), arguments.camera)
    if arguments.record:
        screen.recording.recorder.stream_to(arguments.record, replace=arguments.force)
    play(game, arguments.seconds)
