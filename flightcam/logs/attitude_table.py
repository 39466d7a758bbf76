"""Reading any table of attitudes: a student's spreadsheet or a flight log. docs/tables.md has the rules."""

import numpy as np

from flightcam.errors import InputError
from flightcam.logs.attitudes import read_attitudes
from flightcam.logs.layout import Hints, UnclearError, find_layout
from flightcam.logs.lift import lift_for
from flightcam.logs.positions import read_positions, read_speeds
from flightcam.logs.rows import read_rows
from flightcam.logs.summary import likely_slips, what_was_taken
from flightcam.logs.times import read_times
from flightcam.sim.state import World
from flightcam.storage.table import Table
from flightcam.tracks.track import Track


def read_attitude_table(table: Table, hints: Hints) -> Track:
    """The table as a track, with an account of how it was understood."""
    layout = find_layout(table, hints)
    rows = read_rows(table, layout, hints)
    try:
        times = read_times(table, layout, rows, hints)
        attitudes = read_attitudes(layout, rows, hints)
        positions = read_positions(layout, rows, times.seconds, attitudes, hints)
    except UnclearError as error:
        raise InputError(f"{table.path}: {error}") from None
    speeds = read_speeds(layout, rows, times.seconds, positions, hints)
    warnings = rows.warnings + likely_slips(layout, rows, attitudes, hints)
    del rows  # so that a long table's columns are not in memory beside its poses

    poses = np.column_stack([times.seconds, positions.metres, attitudes.degrees, speeds])
    track = Track(table.path.name, poses, World(), steady=not positions.from_table, warnings=warnings)
    track.lift = lift_for(track, track.world.ground)
    track.taken = what_was_taken(track, layout, times, attitudes, positions)
    return track
