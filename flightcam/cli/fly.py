"""Fly freely. H shows the keys, and Esc the menu."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.free_flight import FreeFlight
from flightcam.cli import options
from flightcam.controls.scheme_file import load_scheme
from flightcam.sim.state import World
from flightcam.storage.atomic import refuse_existing


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--scheme", metavar="NAME|FILE", help="the control scheme (euler)")
    parser.add_argument("--record", type=Path, metavar="FILE.csv", help="record the flight as it goes")
    options.add_force(parser)
    options.add_window(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    if arguments.scheme:
        load_scheme(arguments.scheme)  # a bad file is refused before a window opens
    if arguments.record and not arguments.force:
        refuse_existing(arguments.record)
    world = World(arguments.terrain, arguments.seed)
    game = open_game(
        arguments.size, arguments.fullscreen, world, scheme=arguments.scheme, **options.view_flags(arguments)
    )
    screen = FreeFlight(game, world, options.start_of(arguments, world), arguments.camera or "cockpit")
    if arguments.record:
        screen.recorder.stream_to(arguments.record, replace=arguments.force)
    play(game, screen, arguments.seconds)
