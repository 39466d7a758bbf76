"""Checking a table's attitudes against its own track. docs/tables.md has the rule.

An aeroplane's nose points along its path, and its top along the force that bends that path. So the track alone
gives an attitude for each row, and a reading of the table can be judged by how near it comes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.errors import InputError
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs.attitudes import read_attitudes
from flightcam.logs.hints import Answer, Hints, Question
from flightcam.logs.layout import Layout
from flightcam.logs.positions import Positions
from flightcam.logs.readings import other_readings
from flightcam.logs.rows import Rows
from flightcam.logs.vocabulary import ANGLES
from flightcam.storage.table import Table

GRAVITY = np.array([0, 0, 9.81])
SPAN = 1.5  # seconds before and after a row, over which its velocity and acceleration are taken
SLOWEST = 8.0  # metres a second: slower things need not fly as aeroplanes do
FAST = 35.0  # and faster ones are no multirotors
_LONGEST_SPAN = 6.0  # seconds
_MOST_ROWS, _FEWEST_ROWS = 600, 8
_SLACK = np.array([1.5, 1.0, 3.0])  # how far an aeroplane strays in pitch, bank and heading: attack and drift add
_DIFFERENT = 6.0  # degrees between two readings, in a row that can tell them apart
_GOOD_FIT = 9.0  # degrees
_FAR_BETTER = 0.45  # of the other's misfit


class Doubt(NamedTuple):
    """Another reading fits the track far better."""

    warning: str
    question: Question


class _Motion(NamedTuple):
    """The path around some rows."""

    rows: NDArray[np.int64]
    velocity: Array
    acceleration: Array

    def turned(self, turn: Array) -> "_Motion":
        return _Motion(self.rows, self.velocity @ turn, self.acceleration @ turn)

    def attitudes(self) -> Array:
        """Roll, pitch and direction in radians, of an aeroplane that flies it."""
        east, north, up = self.velocity.T
        pitch, direction = np.arctan2(-up, np.hypot(east, north)), np.arctan2(east, north)
        level_wing = np.column_stack([np.cos(direction), -np.sin(direction), np.zeros(len(up))])
        level_top = np.cross(level_wing, series.noses(np.column_stack([pitch * 0, pitch, direction])))
        lift = self.acceleration + GRAVITY
        roll = np.arctan2(-(lift * level_wing).sum(axis=1), (lift * level_top).sum(axis=1))
        return np.column_stack([roll, pitch, direction])


class _Fit(NamedTuple):
    """One reading, beside what its track asks for. Angles are radians, and misfits degrees."""

    read: Array
    wanted: Array
    misfits: Array

    def goes_with(self, angle: str, least: float) -> bool:
        """Whether the track's bank or climb varies by `least` degrees, and the reading's with it."""
        read, wanted = (angles[:, ANGLES.index(angle)] for angles in (self.read, self.wanted))
        varies = min(read.std(), wanted.std()) > np.radians(least)
        return bool(varies and np.corrcoef(read, wanted)[0, 1] > 0.8)


def check_against_track(
    table: Table, layout: Layout, rows: Rows, times: Array, positions: Positions, hints: Hints
) -> Doubt | None:
    motion = _motion_of(times, positions.metres)
    if len(motion.rows) < _FEWEST_ROWS:
        return None
    some = rows.only(motion.rows)
    speed = float(np.median(np.linalg.norm(motion.velocity, axis=1)))
    ours = _fit(layout, some, motion, positions, hints)
    if not ours or np.percentile(ours.misfits, 98) < _DIFFERENT / 2:
        return None

    better = []
    for answer, reverses, rise in other_readings(table, layout, hints):
        its_rows = some._replace(numbers=some.numbers | {role: -some.numbers[role] for role in reverses})
        theirs = _fit(layout, its_rows, motion.turned(np.diag([1, 1, rise])), positions, answer.hints)
        if theirs and _is_far_better(theirs, ours) and _flies_as_an_aeroplane(theirs, ours, speed, answer.hints, hints):
            better.append((float(theirs.misfits.mean()), answer))
    if not better:
        return None
    least = min(misfit for misfit, _ in better)
    misfit, answer = next(one for one in better if one[0] < 1.2 * least + 0.2)  # the simplest of those that fit best
    warning = (
        f"the attitude is {ours.misfits.mean():.0f}° from what its track asks of an aeroplane, but {misfit:.0f}° "
        f"if {answer.note}; it was probably meant to be read with: {answer.hints.flags}"
    )
    answers = [answer._replace(note=f"It fits if {answer.note}"), Answer("As it is written", hints)]
    return Doubt(
        warning, Question("As it is written, it does not fly along its own track. Which looks right?", answers)
    )


def _motion_of(times: Array, path: Array) -> _Motion:
    """At rows that are spread evenly, wherever it flies fast enough and has near neighbours."""
    rows = np.unique(np.linspace(0, len(times) - 1, 20 * _MOST_ROWS).astype(np.int64))
    before = np.searchsorted(times, times[rows] - SPAN, "right") - 1
    after = np.searchsorted(times, times[rows] + SPAN)
    inside = (before >= 0) & (after < len(times))
    rows, before, after = rows[inside], before[inside], after[inside]
    earlier, later = (times[rows] - times[before])[:, None], (times[after] - times[rows])[:, None]
    coming, going = (path[rows] - path[before]) / earlier, (path[after] - path[rows]) / later
    velocity = (coming * later + going * earlier) / (earlier + later)
    acceleration = 2 * (going - coming) / (earlier + later)
    is_flying = (np.linalg.norm(velocity, axis=1) > SLOWEST) & (np.maximum(earlier, later)[:, 0] < _LONGEST_SPAN)
    chosen = np.flatnonzero(is_flying)[:: 1 + int(is_flying.sum()) // _MOST_ROWS]
    return _Motion(rows[chosen], velocity[chosen], acceleration[chosen])


def _fit(layout: Layout, rows: Rows, motion: _Motion, positions: Positions, hints: Hints) -> _Fit | None:
    """None for a reading that the table does not allow."""
    try:
        attitudes = read_attitudes(layout.under(hints).in_degrees_by_default(), rows, hints)
    except InputError:
        return None
    if positions.axes and attitudes.axes:  # its x, y and z would point elsewhere too
        motion = motion.turned(positions.axes.world_axes.T @ attitudes.axes.world_axes)
    read, wanted = np.radians(attitudes.degrees), motion.attitudes()
    return _Fit(read, wanted, np.linalg.norm(_errors(wanted, read) / _SLACK, axis=1))


def _errors(start: Array, end: Array) -> Array:
    """Degrees about the wing, the nose and the top, from one row of angles to the other."""
    world_to_body = (1, -1, -1, -1)
    axes, turns = series.turns_between(*(series.quaternions_from_euler(one) * world_to_body for one in (start, end)))
    return axes * np.degrees(turns)[:, None]


def _is_far_better(theirs: _Fit, ours: _Fit) -> bool:
    """In nearly all of the rows that tell the two apart."""
    telling = np.abs(ours.misfits - theirs.misfits) > _DIFFERENT / 2
    if telling.sum() < _FEWEST_ROWS or np.median(theirs.misfits) > _GOOD_FIT:
        return False
    wins = theirs.misfits[telling] < ours.misfits[telling]
    return bool(wins.mean() > 0.85 and theirs.misfits[telling].mean() < _FAR_BETTER * ours.misfits[telling].mean())


def _flies_as_an_aeroplane(theirs: _Fit, ours: _Fit, speed: float, its_hints: Hints, hints: Hints) -> bool:
    """A multirotor may fly sideways, or climb with its nose down. Some reading would fit that by chance."""
    banks_with_turns = theirs.goes_with("roll", least=3)
    climbs_with_pitch = theirs.goes_with("pitch", least=1)
    _, bank, heading = np.percentile(np.abs(_errors(ours.read, theirs.read)), 90, axis=0)
    if its_hints.body != hints.body:
        return banks_with_turns and speed > 20 and (speed > FAST or climbs_with_pitch)
    if heading > 3 * _DIFFERENT:
        return speed > FAST or (banks_with_turns and climbs_with_pitch)
    return speed > FAST or (banks_with_turns if bank > _DIFFERENT else climbs_with_pitch)
