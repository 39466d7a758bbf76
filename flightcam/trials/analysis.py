"""Paired comparisons, and the verdict in plain words."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations
from math import acos, cos, sqrt
from statistics import fmean, stdev
from typing import NamedTuple

from flightcam.trials.folder import Run
from flightcam.trials.measures import GOAL_WORDS, MEASURES, Tally

ALPHA = 0.05
FEWEST = 3  # pairs, below which nothing is claimed
Quantile = Callable[[float, int], float]  # of Student's t, from a probability and the degrees of freedom


class Comparison(NamedTuple):
    measure: str
    first: str
    second: str
    pairs: int
    difference: float  # first minus second
    interval: tuple[float, float] | None

    @property
    def better(self) -> str | None:
        if not self.interval or self.interval[0] <= 0 <= self.interval[1]:
            return None
        return self.first if (self.difference > 0) == MEASURES[self.measure].higher_is_better else self.second

    def worse(self) -> str | None:
        return {self.first: self.second, self.second: self.first}.get(self.better or "")


class Analysis(NamedTuple):
    schemes: Sequence[str]
    participants: list[str]
    values: dict[str, dict[str, dict[str, float]]]  # by measure, scheme and unit
    impossible: set[tuple[str, str]]  # scheme and task
    comparisons: list[Comparison]
    winner: str | None
    verdict: list[str]
    flown: set[tuple[str, str]]  # scheme and task
    tallies: dict[tuple[str, str], Tally]  # by scheme and task


def t_with_four_degrees(probability: float, degrees: int) -> float:
    """The quick trial's five pairs have a closed form, so that the game needs no SciPy."""
    if degrees != 4:
        return float("inf")
    root = sqrt(4 * probability * (1 - probability))
    return 2 * sqrt(cos(acos(root) / 3) / root - 1)


def analyse(runs: Sequence[Run], schemes: Sequence[str], quantile: Quantile) -> Analysis:
    """The unit is the participant. With only one, it is the repeat, whose content is equal for every scheme.

    Intervals are Bonferroni-corrected: all those of the main measures hold together with 95 % confidence,
    and so do all those of the others.
    """
    participants = sorted({run.participant for run in runs if run.possible})
    values = _unit_values(runs, alone=len(participants) == 1)
    differences = {
        (measure, a, b): [by[a][unit] - by[b][unit] for unit in by[a] if unit in by[b]]
        for measure, by in values.items()
        for a, b in combinations(schemes, 2)
        if a in by and b in by
    }
    comparisons = []
    for (measure, a, b), pairs in differences.items():
        family = sum(
            MEASURES[other].main == MEASURES[measure].main and len(d) >= FEWEST
            for (other, _, _), d in differences.items()
        )
        interval = None
        if len(pairs) >= FEWEST and stdev(pairs) > 1e-9:  # with no spread at all, t says nothing
            half = quantile(1 - ALPHA / 2 / family, len(pairs) - 1) * stdev(pairs) / sqrt(len(pairs))
            interval = fmean(pairs) - half, fmean(pairs) + half
        comparisons += [Comparison(measure, a, b, len(pairs), fmean(pairs), interval)] if pairs else []
    main = [c for c in comparisons if MEASURES[c.measure].main]
    winner = next(
        (
            s
            for s in schemes
            if {c.worse() for c in main if c.better == s} == set(schemes) - {s}
            and not any(c.worse() == s for c in main)
        ),
        None,
    )
    impossible = {(run.scheme, run.task) for run in runs if not run.possible}
    flown = {(run.scheme, run.task) for run in runs if run.possible}
    analysis = Analysis(schemes, participants, values, impossible, comparisons, winner, [], flown, _tallies(runs))
    return analysis._replace(verdict=_verdict(analysis, main, runs))


def _tallies(runs: Sequence[Run]) -> dict[tuple[str, str], Tally]:
    tallies: dict[tuple[str, str], Tally] = {}
    for run in runs:
        if run.goals and run.timeouts is not None and run.task in GOAL_WORDS:
            so_far = tallies.get((run.scheme, run.task), Tally(0, 0))
            tallies[run.scheme, run.task] = Tally(so_far.timeouts + run.timeouts, so_far.goals + run.goals)
    return tallies


def _unit_values(runs: Sequence[Run], alone: bool) -> dict[str, dict[str, dict[str, float]]]:
    """A participant's mean takes only the repeats flown under all of their schemes, so that a trial that is
    half done still compares like with like."""
    flown: dict[tuple[str, str], dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for run in runs:
        if run.possible:
            flown[run.participant, run.task][run.scheme].add(run.repeat)
    values: dict[str, dict[str, dict[str, float]]] = {}
    for measure in MEASURES:
        found: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for run in runs:
            if measure in run.measures and all(
                run.repeat in repeats for repeats in flown[run.participant, run.task].values()
            ):
                found[run.scheme][f"run {run.repeat}" if alone else run.participant].append(run.measures[measure])
        if found:
            values[measure] = {
                scheme: {unit: fmean(each) for unit, each in units.items()} for scheme, units in found.items()
            }
    return values


def _verdict(analysis: Analysis, main: list[Comparison], runs: Sequence[Run]) -> list[str]:
    count, clear = len(analysis.participants), [c for c in main if c.better]
    if all(c.pairs < FEWEST for c in main):
        lines = [
            "There is too little data to name a winner.",
            f"It takes {FEWEST} participants who flew the same schemes, or one alone with {FEWEST} runs of a task.",
        ]
    elif analysis.winner:
        lines = [f"{analysis.winner} did best."]
    elif clear:
        lines = ["No one scheme beat all the others, but there are clear differences."]
    else:
        lines = [
            "No clear difference was found, so no winner is named.",
            "That does not show them equal: more data may find one.",
        ]
    for better, worse in dict.fromkeys((c.better, c.worse()) for c in clear):
        gains = [
            f"{MEASURES[c.measure].label} by {abs(c.difference):.2f} {MEASURES[c.measure].unit}".replace(" °", "°")
            for c in clear
            if (c.better, c.worse()) == (better, worse)
        ]
        lines.append(f"{better} beat {worse} on {', '.join(gains)}.")
    lines += [
        f"{scheme} cannot do the {task} task, and is not scored on it." for scheme, task in sorted(analysis.impossible)
    ]
    if timeouts := sum(tally.timeouts for tally in analysis.tallies.values()):
        goals = sum(tally.goals for tally in analysis.tallies.values())
        lines.append(f"Time ran out on {timeouts} of {goals} tries, so the times marked > are too low.")
    if idle := [run.participant for run in runs if not run.attempted]:
        lines.append(f"There was no input in {len(idle)} of the runs, by {', '.join(dict.fromkeys(idle))}.")
    if count == 1:
        lines.append(
            "With one participant, the result holds for that person only, and practice may favour the later scheme."
        )
    rates = [run.frame_rate for run in runs if run.frame_rate]
    if slow := sum(rate < 30 for rate in rates):
        lines.append(f"{slow} of {len(rates)} runs were flown below 30 frames a second, which adds delay of its own.")
    return lines
