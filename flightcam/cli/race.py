"""Race a ring course: first-flight, valley, slalom, gates, fjord, loop, daily, random-SEED, or one of your own."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.parts.scheme_switcher import RACING_SCHEME
from flightcam.app.screens.race import RaceScreen
from flightcam.cli import options
from flightcam.cli.unused_flags import HUD_FLAGS, SCENERY_FLAGS, WINDOW_FLAGS, warn_of_unused, warn_of_unused_force
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.races.course import Course, course_text
from flightcam.races.race import fly_course, medal_for
from flightcam.races.random.generator import find_course
from flightcam.races.rules import Referee
from flightcam.storage.atomic import write_text
from flightcam.terminal import show, warn
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.rivals import Rival, load_rival, map_under


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "course", metavar="COURSE", help="a name or a file; daily and random-SEED may end in -easy or -hard"
    )
    parser.add_argument(
        "--scheme", metavar="NAME|FILE", help="the control scheme, which may be a .toml or a .py (arcade)"
    )
    parser.add_argument("--autopilot", action="store_true", help="let the autopilot fly")
    parser.add_argument("--no-window", action="store_true", help="with --autopilot: only print the result")
    parser.add_argument("--json", action="store_true", help="print the result as JSON; a window closes at the finish")
    parser.add_argument("--ghost", type=Path, metavar="FILE", help="a shared run or a recording, to race against")
    parser.add_argument("--save", type=Path, metavar="FILE.toml", help="only write the course as a file")
    options.add_terrain(parser, "a height map to lay a made course through, or a course's own map")
    options.add_force(parser)
    options.add_window(parser)
    options.add_view(parser)


def run(arguments: Namespace) -> None:
    given_map = options.map_of(arguments)
    raced_map = _ghosts_own_map(arguments.ghost, given_map)
    course = find_course(arguments.course, raced_map)
    _warn_of_unused_flags(arguments, ghost_chose_the_ground=raced_map != given_map)
    if arguments.save:
        write_text(arguments.save, course_text(course), replace=arguments.force)
        show(f"Saved {course.title} as {arguments.save}")
        return
    rival = load_rival(arguments.ghost, course) if arguments.ghost else None
    scheme = options.scheme_named(arguments.scheme or RACING_SCHEME)
    if not arguments.no_window:
        referee, scheme = _race_in_a_window(course, rival, arguments)
    elif arguments.autopilot:
        referee = fly_course(course, scheme)
    else:
        raise InputError("with --no-window nobody can fly; add --autopilot")

    if arguments.json:
        show(json.dumps(_figures(referee, scheme)))
    elif referee.finished or arguments.no_window:
        show(_sentence(referee, scheme))


def _ghosts_own_map(ghost: Path | None, given: MapFile | None) -> MapFile | None:
    """Return the map to race over. A ghost from release 1.4 keeps the ground that it was flown over."""
    if not ghost or not given or not given.checksum:
        return given
    its_own = map_under(ghost, given)
    if its_own != given:
        warn(f"{ghost} was flown over {given.name} as flightcam 1.4 misread it, and so is this race")
    return its_own


def _warn_of_unused_flags(arguments: Namespace, ghost_chose_the_ground: bool) -> None:
    for_a_window = [*WINDOW_FLAGS, *HUD_FLAGS, *SCENERY_FLAGS]
    if not ghost_chose_the_ground:
        for_a_window.append("ghost")
    warn_of_unused_force(arguments, "save")
    if arguments.save:
        for_a_race = ("scheme", "autopilot", "no_window", "json", *for_a_window)
        warn_of_unused(arguments, for_a_race, "--save only writes the course")
    elif arguments.no_window and arguments.autopilot:
        warn_of_unused(arguments, for_a_window, "--no-window only prints the result")


def _race_in_a_window(course: Course, rival: Rival | None, arguments: Namespace) -> tuple[Referee, Scheme]:
    """Race until the window closes, and return the last attempt's referee and scheme."""
    flags = options.view_flags(arguments)
    game = open_game(arguments.size, arguments.fullscreen, course.world, scheme=arguments.scheme, **flags)
    race = RaceScreen(game, course, arguments.camera, arguments.autopilot, rival)
    race.scene.light = arguments.light or race.scene.light
    game.stack.show(race)
    play(game, arguments.seconds, until=lambda: arguments.json and race.referee.finished)
    return race.referee, race.scheme


def _medal(referee: Referee) -> str | None:
    return medal_for(referee.course, referee.time) if referee.finished else None


def _figures(referee: Referee, scheme: Scheme) -> dict[str, object]:
    return {
        "course": referee.course.title,
        "scheme": scheme.name,
        "finished": referee.finished,
        "time_s": round(referee.time, 3),
        "crashes": referee.crashes,
        "misses": referee.misses,
        "medal": _medal(referee),
        "splits_s": [round(split, 3) for split in referee.splits],
    }


def _sentence(referee: Referee, scheme: Scheme) -> str:
    ending = "finished in" if referee.finished else "gave up after"
    return (
        f"{referee.course.title} with {scheme.name}: {ending} {referee.time:.2f} s, "
        f"{referee.misses} misses, {referee.crashes} crashes, {_medal(referee) or 'no'} medal"
    )
