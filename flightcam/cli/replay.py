"""Play a recording, a flight log or an attitude table. With --scheme, the input flown again shows as a ghost."""

from argparse import ArgumentParser, Namespace

from flightcam.app.launch import open_game, play
from flightcam.app.screens.replay import ReplayScreen
from flightcam.cli import options, track_options
from flightcam.controls.schemes.python_files import is_python


def add_arguments(parser: ArgumentParser) -> None:
    track_options.add_track(parser)
    options.add_window(parser)
    options.add_view(parser)


def run(arguments: Namespace) -> None:
    track, ghost = track_options.tracks_of(arguments)
    to_take_over = arguments.scheme if arguments.scheme and is_python(arguments.scheme) else None
    game = open_game(
        arguments.size, arguments.fullscreen, track.world, scheme=to_take_over, **options.view_flags(arguments)
    )
    game.stack.show(ReplayScreen(game, track, ghost, arguments.camera))
    play(game, arguments.seconds)
