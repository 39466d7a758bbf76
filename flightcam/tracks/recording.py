"""Reading a recording, and flying its input again."""

import re
from array import array
from functools import cache
from math import degrees

import numpy as np
from numpy.typing import NDArray

from flightcam.controls.input import ANALOG
from flightcam.controls.scheme import Scheme
from flightcam.controls.scheme_file import check_scheme, flies_alike
from flightcam.errors import InputError
from flightcam.flight.flight import Change
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE
from flightcam.storage.cells import decimal_mark, to_numbers
from flightcam.storage.progress import progress_bar
from flightcam.storage.table import Table, split
from flightcam.storage.typed import from_json
from flightcam.tracks.recorder import COLUMNS, MARK, POSE_COLUMNS, VERSION, Setup
from flightcam.tracks.track import Controls, Track

_NUMBERS = (*POSE_COLUMNS, *ANALOG)
_LARGEST = 1e9  # no sound value is anywhere near this


def is_recording(table: Table) -> bool:
    return any(cells and cells[0].strip().lower().startswith(MARK) for cells in table.above)


def read_recording(table: Table) -> Track:
    setup, names = _read_setup(table), [name.lower() for name in table.names]
    if missing := [name for name in COLUMNS if name not in names]:
        raise table.fault(table.header_line, f"the recording has no column '{missing[0]}'")
    mark = decimal_mark((cell for row in table.below for cell in row), table.separator) or "."
    keys_of = cache(lambda cell: tuple(cell.lower().split()))
    poses, analog, keys, changes = array("d"), array("d"), list[tuple[str, ...]](), dict[int, Change]()
    unfinished: InputError | None = None  # a broken event is forgiven on the last line alone
    for lines, columns in table.blocks([names.index(n) for n in (*_NUMBERS, "keys", "event")], table.header_line + 1):
        if unfinished:
            raise unfinished
        bad: dict[int, str] = {}
        values = np.column_stack([to_numbers(cells, mark, bad) for cells in columns[:-2]])
        if bad:
            raise table.fault(lines[min(bad)], bad[min(bad)])
        used = np.count_nonzero(~np.isnan(values), axis=1) > 0
        for row in (row for row, cell in enumerate(columns[-1]) if cell and cell.strip()):
            try:
                changes[len(keys) + int(used[:row].sum())] = _read_change(columns[-1][row])
            except ValueError as error:
                unfinished, used[row], table.cut_short = table.fault(lines[row], f"event: {error}"), False, lines[row]
                if row < len(lines) - 1:
                    raise unfinished from None
        values, lines = values[used], np.array(lines)[used].tolist()
        for row, column in np.argwhere(~(np.abs(values) < _LARGEST))[:1].tolist():
            raise table.fault(lines[row], f"{_NUMBERS[column]} is empty or out of range")
        times = (len(keys) + np.arange(len(values))) / RATE
        for row in np.flatnonzero(~_same_times(values[:, 0], times))[:1].tolist():
            raise table.fault(
                lines[row],
                f"the time should be {(len(keys) + row) / RATE:.4f}: rows are missing or out "
                "of order. Remove the lines starting with # to play the poses alone",
            )
        values[:, 0] = times
        poses.frombytes(values[:, : len(POSE_COLUMNS)].tobytes())
        analog.frombytes(values[:, len(POSE_COLUMNS) :].tobytes())
        keys += [keys_of(cell) for cell, use in zip(columns[-2], used.tolist(), strict=True) if use]
    if not keys:
        raise InputError(f"{table.path}: the recording has no rows")
    track = Track(
        table.path.name,
        np.frombuffer(poses).reshape(len(keys), -1),
        setup.world,
        Controls(setup, keys, np.frombuffer(analog).reshape(len(keys), -1), changes),
        jumps=True,
    )
    track.taken = [f"a flightcam recording under {setup.scheme.name}: {len(keys) - 1:,} steps, {track.duration:.1f} s"]
    if note := _named_lines(table).get("note"):
        track.taken.append(note)
    if table.cut_short:
        track.warnings.append(f"1 row was left out: line {table.cut_short} is cut short")
    return track


def _same_times(written: Array, exact: Array) -> NDArray[np.bool_]:
    """To within a step. A spreadsheet saves what it shows, which may be two decimals."""
    allowed = np.where(written == written.round(2), 0.0051, 0.45 / RATE)
    same: NDArray[np.bool_] = np.abs(written - exact) <= allowed
    return same


def _read_setup(table: Table) -> Setup:
    lines = _named_lines(table)
    version = lines.get(MARK.strip("# "), "")
    if not re.fullmatch(rf"{VERSION}([.,]0*)?", version):  # a spreadsheet may give it decimals
        raise table.fault(
            1,
            f"recording format '{version[:20]}' is not known; this flightcam reads {VERSION}, "
            "and a later format needs a newer flightcam",
        )
    parts = ",".join(f'"{name}":{lines[name]}' for name in Setup.__struct_fields__ if name in lines)
    try:
        setup = from_json("{" + parts + "}", Setup)
        check_scheme(setup.scheme)
    except ValueError as error:
        raise InputError(f"{table.path}, lines 1 to {table.header_line - 1}: {error}") from None
    return setup


def _named_lines(table: Table) -> dict[str, str]:
    """What each `#` line holds, by its name. A program that saved the file again may have changed the separator
    of the rows and not of these lines, or taken away the quotes around their JSON."""
    named = {}
    for line in table.preamble:
        separator = re.search(r"[,;\t|]", line)
        cells = split(line, separator[0]) if separator else []
        if len(cells) < 2:
            continue
        value = cells[1].strip()
        if value.startswith("{") and not value.endswith("}") and "}" in line:
            value = line[line.index("{") : line.rindex("}") + 1]
        named[cells[0].strip("# ").lower()] = value
    return named


def _read_change(cell: str) -> Change:
    change = from_json(cell, Change)
    if change.scheme:
        check_scheme(change.scheme)
    return change


def fly_again(track: Track, scheme: Scheme | None = None) -> Track:
    """Under None, or under the scheme that it began with, every switch and reload happens as recorded.
    Any other scheme flies the whole of the input."""
    controls = track.controls
    if not controls:
        raise InputError(f"{track.name} holds poses but no input, so it cannot be flown again; leave out --scheme")
    if scheme and flies_alike(scheme, controls.setup.scheme):
        scheme = None
    flight = controls.setup.flight()
    flight.change(Change(scheme))
    poses, state = array("d"), flight.state
    poses.extend((0.0, *state.position, *map(degrees, state.angles), state.speed))
    with progress_bar(len(controls.keys), "Flying", " steps") as bar:
        for row, given in enumerate(controls.inputs(), 1):
            if change := controls.changes.get(row):
                flight.change(Change(scheme or change.scheme, change.feel, change.place))
            state = flight.advance(given).state
            poses.extend((row / RATE, *state.position, *map(degrees, state.angles), state.speed))
            if row % 1024 == 0:
                bar.update(1024)
    return Track(
        scheme.name if scheme else "flown again", np.frombuffer(poses).reshape(-1, 8), track.world, controls, jumps=True
    )
