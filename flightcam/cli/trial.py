"""Run one participant through a comparison of schemes. After any stop, the same command resumes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.trial import TrialScreen
from flightcam.cli import options
from flightcam.cli.unused_flags import WINDOW_FLAGS, warn_of_unused
from flightcam.storage.progress import progress_bar
from flightcam.terminal import show, warn
from flightcam.trials.conditions import cautions
from flightcam.trials.session import Session


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="holds the results, and an optional study.toml")
    parser.add_argument("--participant", required=True, metavar="ID")
    parser.add_argument("--schemes", required=True, metavar="A,B,...", help="names, or .toml or .py files")
    parser.add_argument("--hide-names", action="store_true", help="show the schemes as A, B, C")
    parser.add_argument("--simulated", action="store_true", help="let a pilot model fly, with no window")
    parser.add_argument("--size", type=options.size, metavar="WxH", help="in pixels")
    options.add_window(parser)


def run(arguments: Namespace) -> None:
    names = [name.strip() for name in arguments.schemes.split(",")]
    schemes = [options.scheme_named(name) for name in names if name]
    session = Session(
        arguments.folder, arguments.participant, schemes, simulated=arguments.simulated, hide_names=arguments.hide_names
    )
    for caution in cautions(list(session.schemes.values()), arguments.simulated):
        warn(caution)
    if arguments.simulated:
        warn_of_unused(arguments, ("hide_names", "size", *WINDOW_FLAGS), "--simulated opens no window")
        _simulate(session)
    elif session.left:
        game = open_game(arguments.size, arguments.fullscreen)
        game.stack.show(TrialScreen(game, session))
        play(game, arguments.seconds)
    for notice in session.notices:
        warn(notice)
    show(_progress_message(session))


def _simulate(session: Session) -> None:
    with progress_bar(len(session.left), "Simulating", " runs") as bar:
        while session.left:
            session.simulate_next()
            bar.update()


def _progress_message(session: Session) -> str:
    who = session.participant.id
    if session.simulated:
        who += " (simulated)"
    if session.left:
        parts = f"{len(session.left)} of {len(session.activities)} parts"
        return f"{who} has {parts} left; the same command goes on from there"
    return f"{who} has finished. For the results: flightcam report {session.folder}"
