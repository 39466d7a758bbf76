"""Run one participant through a comparison of schemes. After any stop, the same command resumes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.trial import TrialScreen
from flightcam.cli import options
from flightcam.controls.scheme_file import load_scheme
from flightcam.storage.progress import progress_bar
from flightcam.trials.session import Session


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="holds the results, and an optional study.toml")
    parser.add_argument("--participant", required=True, metavar="ID")
    parser.add_argument("--schemes", required=True, metavar="A,B,...", help="names or files")
    parser.add_argument("--hide-names", action="store_true", help="show the schemes as A, B, C")
    parser.add_argument("--simulated", action="store_true", help="let a pilot model fly, with no window")
    parser.add_argument("--size", type=options.size, metavar="WxH", help="in pixels")
    options.add_window(parser)


def run(arguments: Namespace) -> None:
    schemes = [load_scheme(name.strip()) for name in arguments.schemes.split(",") if name.strip()]
    session = Session(
        arguments.folder, arguments.participant, schemes, simulated=arguments.simulated, hide_names=arguments.hide_names
    )
    if arguments.simulated:
        with progress_bar(len(session.left), "Simulating", " runs") as bar:
            while session.left:
                session.simulate_next()
                bar.update()
    elif session.left:
        game = open_game(arguments.size, arguments.fullscreen)
        play(game, TrialScreen(game, session), arguments.seconds)
    for notice in session.notices:
        options.warn(notice)
    who = session.participant.id + " (simulated)" * arguments.simulated
    print(
        f"{who} has {len(session.left)} of {len(session.jobs)} parts left; the same command goes on from there"
        if session.left
        else f"{who} has finished. For the results: flightcam report {arguments.folder}"
    )
