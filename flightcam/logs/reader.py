"""This module reads every kind of track: our own recordings, autopilots' logs, and any other table of attitudes."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from flightcam.logs.columns.layout import find_layout
from flightcam.logs.formats.readers import open_rows
from flightcam.logs.ignored import all_ignored, ignored_by_layout
from flightcam.logs.placing import place_on
from flightcam.logs.poses import read_poses
from flightcam.logs.profile import PLAIN, Profile, Signature
from flightcam.logs.profile_files import known_profiles
from flightcam.logs.questions import Question, UnclearError
from flightcam.logs.recognition import ProfileChoice, choose_profile, header_scorer
from flightcam.logs.summary import summarise
from flightcam.logs.track_check import check_against_track
from flightcam.sim.state import World
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.recording import is_recording, read_recording
from flightcam.tracks.track import Track


class LoadedTrack(NamedTuple):
    """A loaded track comes with what the window needs to know of how it was read."""

    track: Track
    profile: Profile = PLAIN  # It would recognise the next table with these columns, and read it in the same way.
    doubt: Question | None = None  # This is to be asked if the attitudes run against the track.


def read_track(path: Path, given: Profile = PLAIN, on: MapFile | None = None) -> Track:
    """Read any file of attitudes. `given` holds the user's flags or answers, and `on` is a map to put it on."""
    return read_file(path, given, on).track


def read_file(
    path: Path, given: Profile, on: MapFile | None = None, *, start_only: bool = False, is_offer: bool = False
) -> LoadedTrack:
    """Read a file as `read_track` does, or only its first rows. If the map `is_offer`, a recording keeps its own."""
    try:
        reading = _read(path, given, on, start_only, is_offer)
    except UnclearError as error:
        place = f"{path}, line {error.line}" if error.line else path
        raise UnclearError(f"{place}: {error}", error.question) from None
    reading.track.read_again = partial(read_track, path, given)
    return reading


def _read(path: Path, given: Profile, on: MapFile | None, start_only: bool, is_offer: bool) -> LoadedTrack:
    # file → rows
    known, warnings = known_profiles()
    table, of_the_format, is_settled = open_rows(path, header_scorer(given, known))
    if is_recording(table):
        track = read_recording(table, None if is_offer else on)
        track.ignored |= all_ignored("a recording is read as it was written, in flightcam's convention")
        track.ignored["terrain"] = "a recording's poses are stored, and only --scheme flies it again"
        return LoadedTrack(track)
    table.start_only = start_only

    # rows → profile → layout
    if is_settled:
        choice = ProfileChoice(replace(of_the_format, speed=given.speed))
    else:
        choice = choose_profile(table, given, known, of_the_format)
    layout = find_layout(table, choice.profile, choice.unconfirmed)

    # layout → poses → Track
    poses = read_poses(table, layout)
    taken, surprises = summarise(table, choice, layout, poses)
    warnings += poses.warnings + surprises
    track = Track(path.name, poses.rows, World(map=on), steady=not poses.has_positions, taken=taken, warnings=warnings)
    if is_settled:
        track.ignored = all_ignored("an autopilot's log says how it is to be read", but=["speed"] * track.steady)
    else:
        track.ignored = ignored_by_layout(layout, choice.profile, given, poses.has_positions)
    place_on(track, poses.fixes)

    doubt = None
    if poses.has_positions and not choice.profile.trusted:
        its_warnings, doubt = check_against_track(poses.rows, layout.signs)
        track.warnings += its_warnings
    return LoadedTrack(track, replace(choice.profile, recognise=(Signature(tuple(table.names), only=True),)), doubt)
