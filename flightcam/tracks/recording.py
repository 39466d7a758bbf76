"""This module reads a recording."""

import re
from pathlib import Path

from msgspec.structs import replace

from flightcam.controls.schemes.files import as_recorded
from flightcam.errors import InputError
from flightcam.sim.state import World
from flightcam.sim.step import CLEARANCE
from flightcam.storage.table import Table, split
from flightcam.storage.typed_files import from_json
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps import cache
from flightcam.tracks.recording_format import MARK, VERSION, Setup
from flightcam.tracks.recording_rows import read_steps
from flightcam.tracks.track import Track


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
    scheme = setup.scheme.python.file if setup.scheme.python else setup.scheme.name
    track.taken.append(f"a flightcam recording under {scheme}: {steps:,} steps, {track.duration:.1f} s")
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
