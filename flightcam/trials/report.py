"""This module makes the report's tables as rows of text, and the whole report for the terminal."""

from collections.abc import Sequence
from statistics import fmean

from flightcam.trials.analysis import Analysis
from flightcam.trials.comparisons import Comparison
from flightcam.trials.conditions import Conditions
from flightcam.trials.measures import GOAL_WORDS, MEASURES

SIMULATED = "SIMULATED: flown by a pilot model, not by people."
COMPARISON_HEADINGS = ("comparison", "pairs", "difference", "95 % interval, corrected", "better")


def mean_text(analysis: Analysis, measure: str, scheme: str) -> str:
    """Return the scheme's mean, or the reason that it has none. A time that includes time-outs is marked >."""
    key = scheme, MEASURES[measure].task
    if key in analysis.impossible:
        return "cannot do"
    by_unit = analysis.values.get(measure, {}).get(scheme)
    if not by_unit:
        return "no attempt" if key in analysis.flown else "not flown"
    mean = f"{fmean(by_unit.values()):z.2f}"
    tally = analysis.tallies.get(key)
    if MEASURES[measure].timed and tally and tally.timeouts:
        return f">{mean}"
    return mean


def means_table(analysis: Analysis) -> list[list[str]]:
    """Return a row for each measure of each task that was flown, with the task's time-outs under its time."""
    tasks = {task for _, task in analysis.flown}
    rows = [["measure", "better is", *analysis.schemes]]
    for name, measure in MEASURES.items():
        if measure.task not in tasks:
            continue
        label = f"{measure.label} ({measure.unit})"
        if measure.main:
            label += " *"
        means = [mean_text(analysis, name, scheme) for scheme in analysis.schemes]
        rows.append([label, measure.better_is, *means])
        if measure.timed:
            rows.append(_timeouts_row(analysis, measure.task))
    return rows


def _timeouts_row(analysis: Analysis, task: str) -> list[str]:
    row = [f"{GOAL_WORDS[task]} timed out", "lower"]
    for scheme in analysis.schemes:
        tally = analysis.tallies.get((scheme, task))
        row.append(f"{tally.timeouts} of {tally.goals}" if tally else "-")
    return row


def comparison_cells(comparison: Comparison) -> list[str]:
    """Return a cell for each of COMPARISON_HEADINGS."""
    interval = "none"
    if comparison.interval:
        low, high = comparison.interval
        interval = f"{low:z.2f} to {high:z.2f}"
    return [
        f"{comparison.first} minus {comparison.second}",
        str(comparison.pairs),
        f"{comparison.difference:+z.2f}",
        interval,
        comparison.better or "unclear",
    ]


def aligned(rows: Sequence[Sequence[str]], left: int = 1) -> list[str]:
    """Return the rows as aligned lines. The first `left` columns hold words, and the rest numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = []
        for column, cell in enumerate(row):
            width = widths[column]
            cells.append(cell.ljust(width) if column < left else cell.rjust(width))
        lines.append("  ".join(cells).rstrip())
    return lines


def terminal_report(analysis: Analysis, conditions: Conditions, simulated: bool) -> str:
    """Return the verdict, what was compared, the means, and the comparisons on the main measures, as text."""
    lines = []
    if simulated:
        lines.append(SIMULATED)
    lines += [*analysis.verdict, "", *conditions.sentences]
    if conditions.table:
        lines += aligned(conditions.table, left=1 + len(analysis.schemes))
    if analysis.values:
        lines += ["", *aligned(means_table(analysis), left=2), "* The verdict rests on these."]

    main = [comparison for comparison in analysis.comparisons if comparison.main]
    if main:
        rows = [["measure", *COMPARISON_HEADINGS]]
        for comparison in main:
            rows.append([MEASURES[comparison.measure].label, *comparison_cells(comparison)])
        lines += ["", *aligned(rows, left=2)]
    return "\n".join(lines)
