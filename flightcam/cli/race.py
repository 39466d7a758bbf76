"""Race a ring course: first-flight, valley, slalom, gates, loop, or one of your own."""

import json
from argparse import ArgumentParser, Namespace

from flightcam.app.launch import open_game, play
from flightcam.app.screens.race import Race
from flightcam.cli import options
from flightcam.controls.scheme_file import load_scheme
from flightcam.errors import InputError
from flightcam.flight.course import load_course
from flightcam.flight.racing import fly_course, medal_for


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("course", metavar="COURSE", help="a name or a file")
    parser.add_argument("--scheme", metavar="NAME|FILE", help="the control scheme (arcade)")
    parser.add_argument("--autopilot", action="store_true", help="let the autopilot fly")
    parser.add_argument("--no-window", action="store_true", help="with --autopilot: only print the result")
    parser.add_argument("--json", action="store_true", help="print the result as JSON; a window closes at the finish")
    options.add_window(parser)
    options.add_view(parser)


def run(arguments: Namespace) -> None:
    course, scheme = load_course(arguments.course), load_scheme(arguments.scheme or "arcade")
    if arguments.no_window:
        if not arguments.autopilot:
            raise InputError("with --no-window nobody can fly; add --autopilot")
        referee = fly_course(course, scheme)
    else:
        game = open_game(
            arguments.size, arguments.fullscreen, course.world, scheme=arguments.scheme, **options.view_flags(arguments)
        )
        race = Race(game, course, arguments.camera or "chase", arguments.autopilot)
        race.stage.light = arguments.light or race.stage.light
        play(game, race, arguments.seconds, until=lambda: arguments.json and race.referee.finished)
        referee, scheme = race.referee, race.scheme
    medal = medal_for(course, referee.time) if referee.finished else None
    if arguments.json:
        print(
            json.dumps(
                {
                    "course": course.title,
                    "scheme": scheme.name,
                    "finished": referee.finished,
                    "time_s": round(referee.time, 3),
                    "crashes": referee.crashes,
                    "misses": referee.misses,
                    "medal": medal,
                    "splits_s": [round(split, 3) for split in referee.splits],
                }
            )
        )
    elif referee.finished or arguments.no_window:
        print(
            f"{course.title} with {scheme.name}: {'finished in' if referee.finished else 'gave up after'} "
            f"{referee.time:.2f} s, {referee.misses} misses, {referee.crashes} crashes, {medal or 'no'} medal"
        )
