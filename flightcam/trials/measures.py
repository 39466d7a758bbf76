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


MEASURES = {
    "acquire_time_s": Measure("acquire", "time to a target", "s", main=True),
    "acquire_overshoot_pct": Measure("acquire", "overshoot", "%"),
    "acquire_throughput_bits_s": Measure("acquire", "Fitts throughput", "bits/s", higher_is_better=True),
    "track_rms_deg": Measure("track", "tracking error", "° RMS", main=True),
    "track_on_target_pct": Measure("track", "time on target", "%", higher_is_better=True),
    "track_effort_pct": Measure("track", "control effort", "%"),
    "recover_time_s": Measure("recover", "time to recover", "s", main=True),
    "recover_wrong_way_pct": Measure("recover", "first moves the wrong way", "%"),
    "course_time_s": Measure("course", "course time", "s", main=True),
    "course_misses": Measure("course", "rings missed", "a run"),
    "course_crashes": Measure("course", "crashes", "a run"),
    "rating": Measure("rating", "rating", "of 10", higher_is_better=True),
}


class Movement(NamedTuple):
    distance: float  # from where the nose was to the target's centre
    width: float
    time: float
    end: float  # how far past the centre the nose finished, along the way there
    furthest: float  # the most that it was ever past the centre


def angle_between(a: Array, b: Array) -> float:
    """For unit vectors; exact for small angles too."""
    return degrees(2 * np.arctan2(np.sqrt((a - b).dot(a - b)), np.sqrt((a + b).dot(a + b))))


def past(start: Array, target: Array, nose: Array) -> float:
    """How far the nose is beyond the target, along the great circle from `start`."""
    onward = target * start.dot(target) - start
    return degrees(np.arctan2(nose.dot(onward) / (np.sqrt(onward.dot(onward)) or 1), nose.dot(target)))


def acquire_measures(movements: Sequence[Movement]) -> dict[str, float]:
    """Throughput is the mean of log2(A / We + 1) / time. We is 4.133 times the standard deviation of the end
    points on targets of the same size, and at least 0.1°, about one count of a mouse."""
    effective = {
        width: max(0.1, 4.133 * stdev(m.end for m in movements if m.width == width))
        for width in {m.width for m in movements}
    }
    return {
        "acquire_time_s": fmean(m.time for m in movements),
        "acquire_overshoot_pct": fmean(100 * max(0.0, m.furthest) / max(m.distance, m.width) for m in movements),
        "acquire_throughput_bits_s": fmean(log2(m.distance / effective[m.width] + 1) / m.time for m in movements),
    }


def track_measures(errors: Sequence[float], efforts: Sequence[float]) -> dict[str, float]:
    """An effort is the sum of the three axes' input in a step, each as a share of its top rate."""
    return {
        "track_rms_deg": fmean(error * error for error in errors) ** 0.5,
        "track_on_target_pct": 100 * fmean(error <= ON_TARGET for error in errors),
        "track_effort_pct": 100 * fmean(efforts),
    }
