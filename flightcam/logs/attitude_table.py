"""Reading any table of attitudes: a student's spreadsheet or a flight log. docs/tables.md has the rules."""

from typing import NamedTuple

import numpy as np

from flightcam.logs.attitudes import read_attitudes
from flightcam.logs.evidence import check_against_track
from flightcam.logs.hints import Hints, Question
from flightcam.logs.ignored import ignored_by_layout
from flightcam.logs.layout import Layout
from flightcam.logs.placing import place_on
from flightcam.logs.positions import read_positions, read_speeds
from flightcam.logs.rows import Rows
from flightcam.logs.summary import heights_left_out, likely_slips, unused_columns, what_was_taken
from flightcam.logs.times import read_times
from flightcam.sim.state import World
from flightcam.storage.table import Table
from flightcam.tracks.track import Track


class Read(NamedTuple):
    """A track, and what to ask if another reading of its file fits far better."""

    track: Track
    doubt: Question | None = None


def track_of(table: Table, layout: Layout, rows: Rows, hints: Hints, world: World) -> Read:
    """The rows as a track, with an account of how they were understood. It uses the rows up."""
    times = read_times(layout, rows, hints)
    attitudes = read_attitudes(layout, rows, hints)
    positions = read_positions(layout, rows, times.seconds, attitudes, hints)
    speeds = read_speeds(layout, rows, times.seconds, positions, hints)
    unused = unused_columns(table, layout, positions)
    warnings = [*rows.warnings, *times.warnings, *attitudes.warnings]
    warnings += likely_slips(layout, rows, attitudes, hints) + heights_left_out(table, layout, unused)
    doubt = None
    if positions.from_table and not layout.source.is_trusted:
        doubt = check_against_track(table, layout, rows, times.seconds, positions, hints)
    rows.numbers.clear()  # so that a long table's columns are not in memory beside its poses

    poses = np.column_stack([times.seconds, positions.metres, attitudes.degrees, speeds])
    track = Track(table.path.name, poses, world, steady=not positions.from_table, warnings=warnings)
    track.taken = what_was_taken(track, layout, times, attitudes, positions)
    track.ignored = ignored_by_layout(layout, hints)
    if rows.has_clock:
        track.ignored["time_unit"] = "the table has clock times"
    if positions.from_table:
        track.ignored["speed"] = "the table has positions"
    place_on(track, positions.fixes)
    if unused:
        track.taken.append("not used: " + ", ".join(table.names[place] for place in unused))
    if doubt:
        track.warnings.append(doubt.warning)
    return Read(track, doubt.question if doubt else None)
