"""What is measured, and the formulas. Angles are degrees."""

from collections.abc import Sequence
from math import degrees, log2
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array

ON_TARGET = 3.0  # degrees


class Measure(NamedTuple):
    task: str
    label: str
    unit: str
    higher_is_better: bool = False
    main: bool = False  # the verdict rests on these, one for each task
    needs_attempt: bool = False  # doing nothing would score best, so a run with no input leaves it empty
    timed: bool = False  # a time-out counts as the time allowed, so the true figure is higher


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
    """How many targets, attitudes or rings there were, and at how many of them the time ran out."""

    timeouts: int
    goals: int


GOAL_WORDS = {"acquire": "targets", "recover": "attitudes", "course": "rings"}  # of the tasks that can time out


class Movement(NamedTuple):
    """The way to one target."""

    distance: float  # from where the nose was to the target's centre
    width: float
    time: float
    end: float  # how far past the centre the nose finished, along the way there
    furthest: float  # the most that it was ever past the centre
    steered: bool = True  # whether the pilot did anything
    timed_out: bool = False


def angle_between(a: Array, b: Array) -> float:
    """For unit vectors; exact for small angles too."""
    return degrees(2 * np.arctan2(np.sqrt((a - b).dot(a - b)), np.sqrt((a + b).dot(a + b))))


def past(start: Array, target: Array, nose: Array) -> float:
    """How far the nose is beyond the target, along the great circle from `start`."""
    onward = target * start.dot(target) - start
    return degrees(np.arctan2(nose.dot(onward) / (np.sqrt(onward.dot(onward)) or 1), nose.dot(target)))


def acquire_measures(movements: Sequence[Movement]) -> dict[str, float]:
    """Overshoot is taken where the pilot came as far as the target, and throughput where they also held it."""
    measures = {"acquire_time_s": fmean(m.time for m in movements)}
    arrived = [m for m in movements if m.steered and m.furthest >= -m.width / 2]
    if arrived:
        overshoots = [max(0.0, m.furthest) / max(m.distance, m.width) for m in arrived]
        measures["acquire_overshoot_pct"] = 100 * fmean(overshoots)
    if throughputs := _throughputs([m for m in arrived if not m.timed_out]):
        measures["acquire_throughput_bits_s"] = fmean(throughputs)
    return measures


def _throughputs(hits: Sequence[Movement]) -> list[float]:
    """log2(A / We + 1) / time for each. We is 4.133 times the standard deviation of the end points on targets of
    the same size, and at least 0.1°, about one count of a mouse. A size that was hit only once has none."""
    throughputs = []
    for hit in hits:
        ends = [other.end for other in hits if other.width == hit.width]
        if len(ends) > 1:
            effective_width = max(0.1, 4.133 * stdev(ends))
            throughputs.append(log2(hit.distance / effective_width + 1) / hit.time)
    return throughputs


def track_measures(errors: Sequence[float], efforts: Sequence[float]) -> dict[str, float]:
    """An effort is the sum of the three axes' input in a step, each as a share of its top rate."""
    return {
        "track_rms_deg": fmean(error * error for error in errors) ** 0.5,
        "track_on_target_pct": 100 * fmean(error <= ON_TARGET for error in errors),
        "track_effort_pct": 100 * fmean(efforts),
    }
