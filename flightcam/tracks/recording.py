"""This module reads a recording, and flies its input again."""

import re
from array import array
from math import degrees
from pathlib import Path

import numpy as np
from msgspec.structs import replace

from flightcam.controls.schemes.files import as_recorded, flies_alike
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.flight.flight import Change
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, World
from flightcam.sim.step import CLEARANCE
from flightcam.storage.progress import progress_bar
from flightcam.storage.table import Table, split
from flightcam.storage.typed_files import from_json
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps import cache
from flightcam.tracks.recording_format import MARK, POSE_COLUMNS, VERSION, Setup
from flightcam.tracks.recording_rows import read_steps
from flightcam.tracks.track import Controls, Track

_STEPS_A_TICK = 1024  # of the progress bar


def is_recording(table: Table) -> bool:
    return any(line.lstrip('" \t').lower().startswith(MARK) for line in table.preamble)


def read_recording(table: Table, on: MapFile | None = None) -> Track:
    """Return the stored poses as a track, with their input. `on` says where its map now is, if it was moved."""
    head = _named_lines(table)
    version = _version_in(table, head)
    setup = _read_setup(table, head)
    poses, controls = read_steps(table, setup, version)

    track = Track(table.path.name, poses, setup.world, controls, jumps=True)
    _find_ground(track, table.path.parent, on)
    steps = len(poses) - 1  # row 0 is the start
    track.taken.append(f"a flightcam recording under {setup.scheme.name}: {steps:,} steps, {track.duration:.1f} s")
    if note := head.get("note"):
        track.taken.append(note)
    if table.cut_short:
        track.warnings.append(f"1 row was left out: line {table.cut_short} is cut short")
    return track


def _find_ground(track: Track, folder: Path, on: MapFile | None) -> None:
    """Give the track its ground. Without its own map, it plays over the given one or over level ground."""
    named = track.world.map
    if on:
        on = cache.in_place_of(named, on)
        if not named or on.checksum != named.checksum:
            track.warnings.append(f"it was not flown over {on.name} as that is now")
        track.world = World(map=on)
    elif named:
        try:
            track.world = World(map=cache.find_map(named, folder))
        except InputError as error:
            track.warnings.append(f"{error}, so it plays over level ground")
            track.world = World("flat")
            track.lift = max(0.0, 10 * CLEARANCE - float(track.poses[:, 3].min()))
    if track.world.map and cache.ground_of(track.world.map).source.is_misread:
        name = track.world.map.name
        track.warnings.append(f"it was flown over {name} as flightcam 1.4 misread it, and is shown over that ground")


def _version_in(table: Table, head: dict[str, str]) -> int:
    version = head.get(MARK.strip("# "), "")
    if not re.fullmatch(rf"[1-{VERSION}]([.,]0*)?", version):  # a spreadsheet may give it decimals
        raise table.fault(
            1,
            f"recording format '{version[:20]}' is not known; this flightcam reads up to {VERSION}, "
            "and a later format needs a newer flightcam",
        )
    return int(version[0])


def _read_setup(table: Table, head: dict[str, str]) -> Setup:
    """Read the setup from the `#` lines, each of which holds the JSON of the field that it is named after."""
    parts = ",".join(f'"{name}":{head[name]}' for name in Setup.__struct_fields__ if name in head)
    try:
        setup = from_json("{" + parts + "}", Setup)
        return replace(setup, scheme=as_recorded(setup.scheme))
    except ValueError as error:
        raise InputError(f"{table.path}, lines 1 to {table.header_line - 1}: {error}") from None


def _named_lines(table: Table) -> dict[str, str]:
    """Return what each `#` line holds, by its name.

    A program that saved the file again may have changed the separator of the rows and not of these lines, or taken away
    the quotes around their JSON.
    """
    named = {}
    for line in table.preamble:
        separator = re.search(r"[,;\t|]", line)
        cells = split(line, separator[0]) if separator else []
        if len(cells) < 2:
            continue
        name = cells[0].strip("# ").lower()
        value = cells[1].strip()
        lost_its_quotes = value.startswith("{") and not value.endswith("}") and "}" in line
        if lost_its_quotes:
            value = line[line.index("{") : line.rindex("}") + 1]
        named[name] = value
    return named


def fly_again(track: Track, scheme: Scheme | None = None) -> Track:
    """Fly a recording's input again, and return the new track.

    With no scheme, or with the one that it began with, every switch and reload happens as recorded. Any other scheme
    flies the whole of the input.
    """
    controls = track.controls
    if not controls:
        raise InputError(f"{track.name} holds poses but no input, so it cannot be flown again; leave out --scheme")
    if track.world.key != controls.setup.world.key:
        raise InputError(f"{track.name} can be flown again only over its own ground; give its map with --terrain")
    if scheme and flies_alike(scheme, controls.setup.scheme):
        scheme = None
    name = scheme.name if scheme else "flown again"
    return Track(name, _fly(controls, scheme), track.world, controls, jumps=True)


def _fly(controls: Controls, scheme: Scheme | None) -> Array:
    """Return the pose after each step. A `scheme` takes the place of every one that was recorded."""
    flight = controls.setup.flight()
    flight.change(Change(scheme))
    state = flight.state
    poses = array("d", (0.0, *state.position, *map(degrees, state.angles), state.speed))
    with progress_bar(len(controls.keys), "Flying", " steps") as bar:
        for row, given in enumerate(controls.inputs(), 1):
            if change := controls.changes.get(row):
                flight.change(Change(scheme or change.scheme, change.feel, change.place))
            state = flight.advance(given).state
            poses.extend((row / RATE, *state.position, *map(degrees, state.angles), state.speed))
            if row % _STEPS_A_TICK == 0:
                bar.update(_STEPS_A_TICK)
    return np.frombuffer(poses).reshape(-1, len(POSE_COLUMNS))
