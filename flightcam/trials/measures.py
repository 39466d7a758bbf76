"""This module lists what a trial measures, and has the formulas. Its angles are in degrees."""

from collections.abc import Sequence
from math import degrees, log2, sqrt
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array

ON_TARGET = 3.0  # degrees
EFFECTIVE_WIDTH = 4.133  # standard deviations, which hold 96 % of a normal spread of end points
NARROWEST = 0.1  # degrees, about one count of a mouse


class Measure(NamedTuple):
    """A measure is one figure that a run is scored by."""

    task: str
    label: str
    unit: str
    higher_is_better: bool = False
    main: bool = False  # the verdict rests on these, one for each task
    needs_attempt: bool = False  # doing nothing would score best, so a run with no input leaves it empty
    timed: bool = False  # a time-out counts as the time allowed, so the true figure is higher

    @property
    def better_is(self) -> str:
        return "higher" if self.higher_is_better else "lower"


MEASURES = {
    "acquire_time_s": Measure("acquire", "time to a target", "s", main=True, timed=True),
    "acquire_overshoot_pct": Measure("acquire", "overshoot", "%", needs_attempt=True),
    "acquire_throughput_bits_s": Measure("acquire", "Fitts throughput", "bits/s", higher_is_better=True),
    "track_rms_deg": Measure("track", "tracking error", "° RMS", main=True),
    "track_on_target_pct": Measure("track", "time on target", "%", higher_is_better=True),
    "track_effort_pct": Measure("track", "control effort", "%", needs_attempt=True),
    "recover_time_s": Measure("recover", "time to recover", "s", main=True, timed=True),
    "recover_wrong_way_pct": Measure("recover", "first moves the wrong way", "%", needs_attempt=True),
    "course_time_s": Measure("course", "course time", "s", main=True, timed=True),
    "course_misses": Measure("course", "rings missed", "a run"),
    "course_crashes": Measure("course", "crashes", "a run", needs_attempt=True),
    "rating": Measure("rating", "rating", "of 10", higher_is_better=True),
}


class Tally(NamedTuple):
    """A tally counts the targets, attitudes or rings, and those at which the time ran out."""

    timeouts: int
    goals: int


GOAL_WORDS = {"acquire": "targets", "recover": "attitudes", "course": "rings"}  # of the tasks that can time out


class AimedMovement(NamedTuple):
    """An aimed movement is the nose's path to one target."""

    distance: float  # from where the nose was to the target's centre
    width: float
    time: float
    end: float  # how far past the centre the nose finished, along the way there
    furthest: float  # the most that it was ever past the centre
    steered: bool = True  # whether the pilot did anything
    timed_out: bool = False


def angle_between(a: Array, b: Array) -> float:
    """Return the angle between two unit vectors. The half-angle form is exact for small angles too."""
    return degrees(2 * np.arctan2(_length(a - b), _length(a + b)))


def past(start: Array, target: Array, nose: Array) -> float:
    """Return how far the nose is beyond the target, along the great circle from `start`."""
    onward = target * start.dot(target) - start  # the circle's tangent at the target
    along = nose.dot(onward) / (_length(onward) or 1)
    return degrees(np.arctan2(along, nose.dot(target)))


def _length(vector: Array) -> float:
    return sqrt(vector.dot(vector))


def acquire_measures(movements: Sequence[AimedMovement]) -> dict[str, float]:
    """Score a run of acquire. Overshoot counts where the pilot arrived, and throughput where they also held on."""
    measures = {"acquire_time_s": fmean(movement.time for movement in movements)}
    arrivals = [movement for movement in movements if _arrived(movement)]
    if arrivals:
        measures["acquire_overshoot_pct"] = 100 * fmean(_overshoot(movement) for movement in arrivals)
    hits = [movement for movement in arrivals if not movement.timed_out]
    throughputs = _throughputs(hits)
    if throughputs:
        measures["acquire_throughput_bits_s"] = fmean(throughputs)
    return measures


def _arrived(movement: AimedMovement) -> bool:
    """Tell whether the pilot steered as far as the target's near edge."""
    return movement.steered and movement.furthest >= -movement.width / 2


def _overshoot(movement: AimedMovement) -> float:
    """Return the overshoot as a share of the distance, or of the width if the target was nearer than that."""
    return max(0.0, movement.furthest) / max(movement.distance, movement.width)


def _throughputs(hits: Sequence[AimedMovement]) -> list[float]:
    """Return each hit's Fitts throughput, which is log2(A / We + 1) / time.

    A is the distance. The effective width We comes from the spread of the end points on targets of the same size, so a
    size that was hit only once gives no throughput.
    """
    throughputs = []
    for hit in hits:
        ends = [other.end for other in hits if other.width == hit.width]
        if len(ends) > 1:
            effective_width = max(NARROWEST, EFFECTIVE_WIDTH * stdev(ends))
            throughputs.append(log2(hit.distance / effective_width + 1) / hit.time)
    return throughputs


def track_measures(errors: Sequence[float], efforts: Sequence[float]) -> dict[str, float]:
    """Score a run of track. An effort is the sum of the three axes' input, each as a share of its top rate."""
    on_target = [error for error in errors if error <= ON_TARGET]
    return {
        "track_rms_deg": fmean(error * error for error in errors) ** 0.5,
        "track_on_target_pct": 100 * (len(on_target) / len(errors)),
        "track_effort_pct": 100 * fmean(efforts),
    }
