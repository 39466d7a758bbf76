"""This module turns a trial's runs into its result: each unit's means, the comparisons, and the verdict."""

from collections import defaultdict
from collections.abc import Sequence
from math import acos, cos, sqrt
from statistics import fmean
from typing import NamedTuple

from flightcam.trials.comparisons import Comparison, Quantile, Values, compare, winner_of
from flightcam.trials.folder import Run
from flightcam.trials.measures import GOAL_WORDS, MEASURES, Tally
from flightcam.trials.verdict import caveats, findings


class Analysis(NamedTuple):
    """An analysis holds all that a report says about a trial."""

    schemes: Sequence[str]
    participants: list[str]
    values: dict[str, Values]  # by measure, scheme and unit
    impossible: set[tuple[str, str]]  # scheme and task
    comparisons: list[Comparison]
    winner: str | None
    verdict: list[str]  # sentences, of which the first is the headline
    flown: set[tuple[str, str]]  # scheme and task
    tallies: dict[tuple[str, str], Tally]  # by scheme and task


def t_with_four_degrees(probability: float, degrees: int) -> float:
    """Return a quantile of Student's t for the quick trial's five pairs. This closed form needs no SciPy."""
    if degrees != 4:
        return float("inf")
    root = sqrt(4 * probability * (1 - probability))
    return 2 * sqrt(cos(acos(root) / 3) / root - 1)


def analyse(runs: Sequence[Run], schemes: Sequence[str], quantile: Quantile) -> Analysis:
    """Compare the schemes. The unit of comparison is the participant, or the repeat if only one took part."""
    participants = sorted({run.participant for run in runs if run.possible})
    flown = {(run.scheme, run.task) for run in runs if run.possible}
    impossible = {(run.scheme, run.task) for run in runs if not run.possible}
    tallies = _tallies(runs)

    values = _unit_values(_matched(runs), alone=len(participants) == 1)
    comparisons = compare(values, schemes, quantile)
    main = [comparison for comparison in comparisons if comparison.main]
    winner = winner_of(main, schemes)
    verdict = findings(main, winner) + caveats(runs, participants, impossible, tallies.values())
    return Analysis(schemes, participants, values, impossible, comparisons, winner, verdict, flown, tallies)


def _tallies(runs: Sequence[Run]) -> dict[tuple[str, str], Tally]:
    """Return the time-outs under each scheme in each task, summed over the runs that counted them."""
    tallies: dict[tuple[str, str], Tally] = {}
    for run in runs:
        if run.goals and run.timeouts is not None and run.task in GOAL_WORDS:
            so_far = tallies.get((run.scheme, run.task), Tally(0, 0))
            tallies[run.scheme, run.task] = Tally(so_far.timeouts + run.timeouts, so_far.goals + run.goals)
    return tallies


def _matched(runs: Sequence[Run]) -> list[Run]:
    """Return the repeats that a participant has flown under all of their schemes.

    A trial that is half done then still compares like with like.
    """
    repeats_flown: dict[tuple[str, str], dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for run in runs:
        if run.possible:
            repeats_flown[run.participant, run.task][run.scheme].add(run.repeat)

    matched = []
    for run in runs:
        by_scheme = repeats_flown[run.participant, run.task]
        if all(run.repeat in repeats for repeats in by_scheme.values()):
            matched.append(run)
    return matched


def _unit_values(runs: Sequence[Run], alone: bool) -> dict[str, Values]:
    values = {}
    for measure in MEASURES:
        scored = [run for run in runs if measure in run.measures]
        if scored:
            values[measure] = _unit_means(scored, measure, alone)
    return values


def _unit_means(runs: Sequence[Run], measure: str, alone: bool) -> Values:
    """Return the measure's mean in each unit, under each scheme."""
    scores: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for run in runs:
        unit = f"run {run.repeat}" if alone else run.participant
        scores[run.scheme][unit].append(run.measures[measure])

    means = {}
    for scheme, by_unit in scores.items():
        means[scheme] = {unit: fmean(unit_scores) for unit, unit_scores in by_unit.items()}
    return means
