"""This module joins a table's times, attitudes and positions into poses."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.columns.layout import Layout
from flightcam.logs.values.attitudes import read_attitudes
from flightcam.logs.values.positions import along_the_nose, read_positions, read_speeds
from flightcam.logs.values.rows import read_rows
from flightcam.logs.values.times import read_times
from flightcam.storage.table import Table


class Poses(NamedTuple):
    """These are a table's poses in flightcam's own units and signs, with an account of how they were read."""

    rows: Array  # Each row is time, east, north, up, roll, pitch, direction and speed.
    has_positions: bool  # If the table has none, the path is made up: it follows the nose.
    fixes: tuple[Array, Array] | None  # the latitudes and longitudes, if the table has them
    account: list[str]
    warnings: list[str]


def read_poses(table: Table, layout: Layout) -> Poses:
    """Read the columns that the layout names, with one pose for each usable row."""
    rows = read_rows(table, layout, table.blocks(layout.places, layout.first_line))
    times = read_times(layout, rows)
    attitudes = read_attitudes(layout, rows)
    written = read_positions(layout, rows, times.seconds, attitudes.degrees)
    positions = written or along_the_nose(times.seconds, attitudes.degrees, layout.speed)
    speeds = read_speeds(layout, rows, times.seconds, written)
    warnings = [*rows.warnings, *times.warnings, *attitudes.warnings]
    del rows  # so that a long table's columns are not in memory beside its poses
    return Poses(
        np.column_stack([times.seconds, positions.metres, attitudes.degrees, speeds]),
        has_positions=bool(written),
        fixes=positions.fixes,
        account=[f"time: {times.description}", f"attitude: {attitudes.description}", positions.description],
        warnings=warnings,
    )
