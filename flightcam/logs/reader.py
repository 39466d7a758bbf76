"""The one reader of tracks: our own recordings, autopilots' logs, and any other table of attitudes."""

from functools import partial
from pathlib import Path

from flightcam.errors import InputError
from flightcam.logs.attitude_table import Read, track_of
from flightcam.logs.autopilots import is_autopilot_log, read_autopilot_log
from flightcam.logs.groups import header_score
from flightcam.logs.hints import Hints, Question, UnclearError
from flightcam.logs.ignored import all_ignored
from flightcam.logs.layout import find_layout
from flightcam.logs.rows import read_rows
from flightcam.sim.state import World
from flightcam.storage.header import open_table
from flightcam.storage.table import Score
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.track import Track

_MOST_QUESTIONS = 10  # in a row


def read_track(path: Path, hints: Hints = Hints(), on: MapFile | None = None) -> Track:  # noqa: B008 (a tuple)
    return read_file(path, hints, on).track


def read_file(
    path: Path, hints: Hints, on: MapFile | None = None, start_only: bool = False, is_offer: bool = False
) -> Read:
    """A file is told by how it begins, and not by its name. Hints apply to tables alone.

    `on` is a map to put it on. If that `is_offer`, a recording keeps to its own ground.
    """
    try:
        if is_autopilot_log(path):
            read = read_autopilot_log(path, hints.speed, World(map=on))
            but = ["speed"] if read.track.steady else []  # a log with no positions flies along its nose
            read.track.ignored |= all_ignored("an autopilot's log says how it is to be read", but)
        else:
            table = open_table(path, scoring(hints))
            if is_recording(table):
                read = Read(read_recording(table, None if is_offer else on))
                read.track.ignored |= all_ignored("a recording is read as it was written, in flightcam's convention")
                read.track.ignored["terrain"] = "a recording's poses are stored, and only --scheme flies it again"
            else:
                table.start_only = start_only
                layout = find_layout(table, hints)
                read = track_of(table, layout, read_rows(table, layout, hints), hints, World(map=on))
    except UnclearError as error:
        place = f"{path}, line {error.line}" if error.line else path
        raise UnclearError(f"{place}: {error}", error.question, example=error.wants_example) from None
    read.track.read_again = partial(read_track, path, hints)
    return read


def scoring(hints: Hints) -> Score:
    """How a header is known: by the names that are understood, and those that --columns gives."""
    named = {name.lower().removeprefix("-") for _, name in hints.columns if not name.lstrip("-").isdecimal()}
    return lambda names: header_score(names) + sum(name.lower() in named for name in names)


def try_answers(path: Path, hints: Hints, on: MapFile | None = None) -> tuple[Track, Hints] | None:
    """The file's start, with each open question given its likeliest answer; and those answers."""
    for _ in range(_MOST_QUESTIONS):
        question: Question | None
        try:
            return read_file(path, hints, on, start_only=True).track, hints
        except UnclearError as error:
            question = error.question
        except InputError:
            question = None
        if not question:
            break
        hints = question.answers[0].hints
    return None
