"""This module flies a recording's input again, under its own scheme or another."""

from array import array
from math import nan

import numpy as np

from flightcam.controls.schemes.files import flies_alike
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.flight.flight import Change, Flight
from flightcam.sim.state import RATE
from flightcam.storage.progress import progress_bar
from flightcam.tracks.recording_format import POSE_COLUMNS
from flightcam.tracks.track import FOLLOWED_COLUMNS, Controls, Track, row_of

_STEPS_A_TICK = 1024  # of the progress bar


def fly_again(track: Track, scheme: Scheme | None = None) -> Track:
    """Fly a recording's input again, and return the new track.

    With no scheme, or with the one that it began with, every switch and reload happens as recorded. Any other scheme
    flies the whole of the input. The only Python that runs is that of `scheme`.
    """
    controls = track.controls
    if not controls:
        raise InputError(f"{track.name} holds poses but no input, so it cannot be flown again; leave out --scheme")
    if track.world.key != controls.setup.world.key:
        raise InputError(f"{track.name} can be flown again only over its own ground; give its map with --terrain")
    named = scheme.python if scheme else None
    not_named = [each.python for each in controls.schemes() if each.python and each.python != named]
    if not_named and not scheme:
        file = not_named[0].file
        raise InputError(f"{track.name} was flown under {file}, which runs only if you name it: --scheme {file}")

    as_recorded = not scheme or (flies_alike(scheme, controls.setup.scheme) and not not_named)
    again = _flown(track, controls, None if as_recorded else scheme)
    if named and any(python.file.lower() == named.file.lower() for python in not_named):
        was_recorded = any(each.python == named for each in controls.schemes())
        when = "while" if was_recorded else "since"
        again.warnings.append(
            f"{named.file} has changed {when} this was recorded; as it now is, it flies all the input"
        )
    if as_recorded and controls.setup.resume and controls.setup.scheme.steers_by_python:
        again.warnings.append("it begins in mid-flight, without what the Python file remembered, so it may differ")
    return again


def _flown(track: Track, controls: Controls, scheme: Scheme | None) -> Track:
    """Return the track of the input. A `scheme` takes the place of every one that was recorded."""
    flight = controls.setup.flight()
    flight.change(Change(scheme))
    schemes = [scheme] if scheme else controls.schemes()
    has_follow = any(each.follows_by_python for each in schemes)
    poses = array("d")
    followed = array("d")

    def keep_row() -> None:
        poses.extend(row_of(flight.steps / RATE, flight.state))
        if has_follow:
            followed.extend(_camera_row(flight))

    keep_row()
    with progress_bar(len(controls.keys), "Flying", " steps") as bar:
        for row, given in enumerate(controls.inputs(), 1):
            if change := controls.changes.get(row):
                flight.change(Change(None if scheme else change.scheme, change.feel, change.place))
            flight.advance(given)
            keep_row()
            if row % _STEPS_A_TICK == 0:
                bar.update(_STEPS_A_TICK)

    name = scheme.name if scheme else "flown again"
    table = np.frombuffer(poses).reshape(-1, len(POSE_COLUMNS))
    cameras = np.frombuffer(followed).reshape(-1, FOLLOWED_COLUMNS) if has_follow else None
    return Track(name, table, track.world, controls, jumps=True, flown_under=scheme, followed=cameras)


def _camera_row(flight: Flight) -> list[float]:
    pose = flight.followed()
    if pose is None:
        return [nan] * FOLLOWED_COLUMNS
    return [*pose.orientation.ravel().tolist(), *pose.offset.tolist()]
