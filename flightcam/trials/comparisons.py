"""This module compares schemes in pairs, gives each difference a confidence interval, and names the winner."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations
from math import sqrt
from statistics import fmean, stdev
from typing import NamedTuple

from flightcam.trials.measures import MEASURES

ALPHA = 0.05  # the accepted chance that any interval of a family misses the truth
MIN_PAIRS = 3  # pairs, below which nothing is claimed
NO_SPREAD = 1e-9  # a standard deviation that is only rounding

Quantile = Callable[[float, int], float]  # of Student's t, from a probability and the degrees of freedom
Values = dict[str, dict[str, float]]  # one measure's values, by scheme and then by unit: a participant, or a repeat


class Comparison(NamedTuple):
    """A comparison is the difference between two schemes on one measure."""

    measure: str
    first: str
    second: str
    pairs: int
    difference: float  # first minus second
    interval: tuple[float, float] | None

    @property
    def main(self) -> bool:
        return MEASURES[self.measure].main

    @property
    def better(self) -> str | None:
        """Return the scheme that is clearly better, or None if the interval includes 0."""
        if self.interval is None:
            return None
        low, high = self.interval
        if low <= 0 <= high:
            return None
        first_is_higher = self.difference > 0
        if MEASURES[self.measure].higher_is_better:
            return self.first if first_is_higher else self.second
        return self.second if first_is_higher else self.first

    @property
    def worse(self) -> str | None:
        if self.better is None:
            return None
        return self.second if self.better == self.first else self.first


def compare(values: dict[str, Values], schemes: Sequence[str], quantile: Quantile) -> list[Comparison]:
    """Compare each two schemes on each measure.

    Intervals are Bonferroni-corrected: all those of the main measures hold together with 95 % confidence,
    and so do all those of the others. So each of those two families shares out ALPHA among its members.
    """
    paired = _paired_differences(values, schemes)
    family_sizes: Counter[str] = Counter()
    for (measure, _, _), differences in paired.items():
        if len(differences) >= MIN_PAIRS:
            family_sizes[_family_of(measure)] += 1

    comparisons = []
    for (measure, first, second), differences in paired.items():
        interval = _interval(differences, family_sizes[_family_of(measure)], quantile)
        comparisons.append(Comparison(measure, first, second, len(differences), fmean(differences), interval))
    return comparisons


def winner_of(main: Sequence[Comparison], schemes: Sequence[str]) -> str | None:
    """Return the scheme that is clearly better than each other one on some main measure, and worse on none."""
    for scheme in schemes:
        beaten = {comparison.worse for comparison in main if comparison.better == scheme}
        has_lost = any(comparison.worse == scheme for comparison in main)
        if beaten == set(schemes) - {scheme} and not has_lost:
            return scheme
    return None


def _paired_differences(values: dict[str, Values], schemes: Sequence[str]) -> dict[tuple[str, str, str], list[float]]:
    """Return first minus second in each unit that has both, by measure, first scheme and second scheme."""
    paired = {}
    for measure, by_scheme in values.items():
        for first, second in combinations(schemes, 2):
            firsts = by_scheme.get(first, {})
            seconds = by_scheme.get(second, {})
            differences = [firsts[unit] - seconds[unit] for unit in firsts if unit in seconds]
            if differences:
                paired[measure, first, second] = differences
    return paired


def _family_of(measure: str) -> str:
    return "main" if MEASURES[measure].main else "other"


def _interval(differences: list[float], family_size: int, quantile: Quantile) -> tuple[float, float] | None:
    """Return the two-sided t interval for the mean: mean ± t s / √n."""
    count = len(differences)
    if count < MIN_PAIRS:
        return None
    spread = stdev(differences)
    if spread <= NO_SPREAD:  # with no spread at all, t says nothing
        return None
    t = quantile(1 - ALPHA / 2 / family_size, count - 1)
    half_width = t * spread / sqrt(count)
    mean = fmean(differences)
    return mean - half_width, mean + half_width
