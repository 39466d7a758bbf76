"""Reading any table of attitudes: a student's spreadsheet or a flight log. docs/tables.md has the rules."""

from array import array

import numpy as np

from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.logs.attitudes import UnclearError, read_attitudes
from flightcam.logs.columns import UNITS
from flightcam.logs.layout import ANGLES, POSITIONS, Hints, Layout, find_layout
from flightcam.logs.positions import along_the_nose, lift_for, read_positions, speeds_of
from flightcam.logs.times import UNIT_WORDS, clock_seconds, guess_unit, over_midnight
from flightcam.sim.state import REACH, World
from flightcam.storage.cells import CellError, decimal_mark, to_numbers
from flightcam.storage.table import SHORT, Table
from flightcam.tracks.recorder import POSE_COLUMNS
from flightcam.tracks.track import Track

LONGEST = 1e7  # seconds
TYPED_ROWS = 30  # a table no longer than this was probably typed
UNUSED_WORTH_NAMING = {"speed", *(role for roles in POSITIONS for role in roles)}


def read_attitude_table(table: Table, hints: Hints) -> Track:
    layout, names = find_layout(table, hints), [name.lower() for name in table.names]
    ours, px4 = names[: len(POSE_COLUMNS)] == list(POSE_COLUMNS), {"timestamp", "q[0]"} <= set(names)
    known = (
        Hints(angle_unit="deg", time_unit="s")
        if ours
        else Hints(quaternion_order="wxyz", frame="ned")
        if px4
        else Hints()
    )
    timed = ("time",) * (not hints.rate)
    clock = bool(timed) and any(
        ":" in cell for cell in _first_cells(table, layout, ("time",))[1:] or _first_cells(table, layout, timed)
    )
    data, warnings = _read_rows(
        table,
        layout,
        (*timed, *layout.angles, *layout.quaternion),
        (*layout.position, *("speed",) * ours),
        clock,
        hints,
    )
    try:
        times, time_words = _times(table, layout, data, hints, known, clock, px4)
        angles, attitude_words, frame = read_attitudes(layout, data, hints, known)
        placed = read_positions(layout, data, times, angles, frame)
    except UnclearError as error:
        raise InputError(f"{table.path}: {error}") from None
    positions = placed[0] if placed else along_the_nose(times, angles, hints.speed)
    if placed and np.abs(positions).max() > REACH:
        raise InputError(f"{table.path}: a position is more than {REACH / 1000:,.0f} km out; check its units")
    speeds = np.full(len(times), hints.speed) if not placed else speeds_of(times, positions)
    speeds = np.where(np.isnan(data["speed"]), speeds, data["speed"]) if ours else speeds
    lines = data["line"]
    data.clear()
    track = Track(
        table.path.name,
        np.column_stack([times, positions, angles, speeds]),
        World(),
        steady=not placed,
        warnings=warnings,
    )
    track.lift = lift_for(track, track.world.ground)

    def listed(roles: tuple[str, ...]) -> str:
        return ", ".join(table.names[layout.found[role][0]] for role in roles)

    track.taken = [
        f"{len(times):,} row{'s' * (len(times) > 1)}, {track.duration:.1f} s",
        f"time: {listed(timed) + ', ' if timed else ''}{time_words}",
        f"attitude: {listed(layout.angles or layout.quaternion)}; {attitude_words}",
        (
            f"position: {listed(layout.position)}; {placed[1]}"
            if placed
            else f"no position: along the nose at {hints.speed:zg} m/s"
        )
        + f"; shown {track.lift:.0f} m higher, to clear the ground" * (track.lift > 0),
    ]
    used = {*layout.position, *layout.quaternion, "speed" * ours} if placed else set(layout.quaternion)
    if spare := tuple(role for role in layout.found if role in UNUSED_WORTH_NAMING and role not in used):
        track.taken.append(f"not used: {listed(spare)}")
    if layout.angles:
        track.warnings += _likely_slips(layout, hints, angles, lines)
    return track


def _likely_slips(layout: Layout, hints: Hints, angles: Array, lines: Array) -> list[str]:
    """Tables that are read by the rules, but perhaps not as their writer meant."""
    slips = []
    if (layout.found["roll"][1].word, layout.found["direction"][1].word, hints.signs) == ("bank", "direction", None):
        slips.append(
            "beside 'direction', a positive 'bank' lifts the right wing; for pilots' signs give --signs aviation"
        )
    if len(angles) <= TYPED_ROWS:
        steps = np.abs(np.diff(angles, axis=0))
        for row, axis in np.argwhere((steps > 180.5) & ((steps < 300) | (steps > 359.9)))[:1].tolist():
            slips.append(
                f"line {lines[row + 1]:.0f}: {ANGLES[axis]} changes by {steps[row, axis]:.0f}°, "
                "and is flown the short way round; "
                "for the long way, add rows less than 180° apart"
            )
    return slips


def _first_cells(table: Table, layout: Layout, roles: tuple[str, ...]) -> list[str]:
    rows = table.below[layout.first_line - table.header_line - 1 :]
    return [
        row[place]
        for row in rows
        for place in (layout.found[role][0] for role in roles)
        if place < len(row) and not row[0].lstrip().startswith("#") and any(map(str.isdigit, row[place]))
    ]


def _read_rows(
    table: Table, layout: Layout, needed: tuple[str, ...], optional: tuple[str, ...], clock: bool, hints: Hints
) -> tuple[dict[str, Array], list[str]]:
    """The usable rows' numbers by role, with their line numbers; and a warning about the other rows."""
    roles = (*needed, *optional)
    mark = {"point": ".", "comma": ","}.get(hints.decimal or "") or decimal_mark(
        _first_cells(table, layout, roles), table.separator
    )
    kept, left_out, first, count = {role: array("d") for role in (*roles, "line", "row")}, 0, "", 0
    for lines, columns in table.blocks([layout.found[role][0] for role in roles], layout.first_line):
        bad: dict[int, str] = {}
        try:
            values = {
                role: clock_seconds(cells, bad) if clock and role == "time" else to_numbers(cells, mark, bad)
                for role, cells in zip(roles, columns, strict=True)
            }
        except CellError as error:
            raise table.fault(lines[error.row], str(error)) from None
        usable = np.all([np.abs(values[role]) < (1e20 if role == "time" else 1e9) for role in needed], axis=0)
        if layout.quaternion:
            usable &= np.any([np.abs(values[role]) > 1e-9 for role in layout.quaternion], axis=0)
        usable[list(bad)] = False
        filled = usable.copy()
        for row in np.flatnonzero(~usable).tolist():
            if any(cells[row].strip() for cells in columns):  # a row with nothing in it is no row at all
                empty = next((role for role in needed if not np.isfinite(values[role][row])), None)
                cause = (
                    "the row has too few cells" * (columns[0][row] == SHORT)
                    or bad.get(row)
                    or (f"{table.names[layout.found[empty][0]]} has no value" if empty else "it holds no attitude")
                )
                left_out, first, filled[row] = left_out + 1, first or f"line {lines[row]}: {cause}", True
        values |= {"line": np.array(lines, float), "row": count + np.cumsum(filled, dtype=float)}
        count += int(filled.sum())
        for role, column in values.items():
            kept[role].frombytes(np.where(np.abs(column) < 1e20, column, np.nan)[usable].tobytes())
    if table.cut_short:
        left_out, first = left_out + 1, first or f"line {table.cut_short} is cut short"
    if not kept["line"]:
        raise InputError(f"{table.path}: the table has no usable rows" + f" ({first})" * bool(first))
    warnings = [
        f"{left_out:,} {'rows were' if left_out > 1 else 'row was'} left out ({'first, ' * (left_out > 1)}{first})"
    ] * bool(left_out)
    return {role: np.frombuffer(column) for role, column in kept.items()}, warnings


def _times(
    table: Table, layout: Layout, data: dict[str, Array], hints: Hints, known: Hints, clock: bool, px4: bool
) -> tuple[Array, str]:
    if hints.rate:
        return (data["row"] - data["row"][0]) / hints.rate, f"{hints.rate:g} rows a second"
    values = over_midnight(data["time"]) if clock else data["time"]
    named = hints.time_unit or layout.found["time"][1].unit or known.time_unit
    for row in np.flatnonzero(np.diff(values) < 0)[:1].tolist():
        raise table.fault(
            int(data["line"][row + 1]),
            f"time runs backwards, after line {data['line'][row]:.0f}; sort the rows by time, or split the file there",
        )
    unit = 1.0 if clock else UNITS["time"][named] if named else guess_unit(values, px4)
    if unit is None:
        raise UnclearError(
            f"the time has no unit and moves by about {np.median(np.diff(values)):g} a row, so it may not be "
            "seconds; give --time-unit s, ms, us or ns"
        )
    times = (values - values[0]) * unit
    if (len(times) > 1 and times[-1] == 0) or times[-1] > LONGEST:
        raise UnclearError(f"the time spans {times[-1]:g} s; give --time-unit, or the rows a second with --rate")
    # A date as a float is only good to a microsecond, and scaling leaves dust in the last digit.
    times = times if unit == 1 and values[0] == 0 else times.round(6 if abs(values[0]) * unit > 1e6 else 9)
    return times, "clock time" if clock else UNIT_WORDS[unit] + (
        "" if named else " (as PX4 writes it)" if px4 else " (going by its values)"
    )
