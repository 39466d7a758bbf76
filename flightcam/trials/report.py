"""The report as a table in the terminal, and as a CSV file with one row a run."""

import csv
import io
from collections.abc import Sequence
from statistics import fmean

from flightcam.trials.analysis import Analysis, Comparison
from flightcam.trials.folder import Run
from flightcam.trials.measures import GOAL_WORDS, MEASURES

CSV_START = "participant,simulated,scheme,order,task,repeat,status,frame_rate,"
SIMULATED = "SIMULATED: flown by a pilot model, not by people."


def mean_text(analysis: Analysis, measure: str, scheme: str) -> str:
    key = scheme, MEASURES[measure].task
    if key in analysis.impossible:
        return "cannot do"
    units = analysis.values.get(measure, {}).get(scheme)
    if not units:
        return "no attempt" if key in analysis.flown else "not flown"
    mean = f"{fmean(units.values()):z.2f}"
    cut_short = MEASURES[measure].timed and key in analysis.tallies and analysis.tallies[key].timeouts
    return f">{mean}" if cut_short else mean


def means_table(analysis: Analysis) -> list[list[str]]:
    """A row for each measure of each task that was flown, with the task's time-outs under its time."""
    tasks = {task for _, task in analysis.flown}
    rows = [["measure", "better is", *analysis.schemes]]
    for name, measure in MEASURES.items():
        if measure.task not in tasks:
            continue
        label = f"{measure.label} ({measure.unit})" + (" *" if measure.main else "")
        better = "higher" if measure.higher_is_better else "lower"
        rows.append([label, better, *(mean_text(analysis, name, scheme) for scheme in analysis.schemes)])
        if measure.timed:
            tallies = [analysis.tallies.get((scheme, measure.task)) for scheme in analysis.schemes]
            counts = [f"{tally.timeouts} of {tally.goals}" if tally else "-" for tally in tallies]
            rows.append([f"{GOAL_WORDS[measure.task]} timed out", "lower", *counts])
    return rows


def comparison_cells(comparison: Comparison) -> list[str]:
    interval = "{:z.2f} to {:z.2f}".format(*comparison.interval) if comparison.interval else "none"
    return [
        f"{comparison.first} minus {comparison.second}",
        str(comparison.pairs),
        f"{comparison.difference:+z.2f}",
        interval,
        comparison.better or "unclear",
    ]


def aligned(rows: Sequence[Sequence[str]], left: int = 1) -> list[str]:
    """The first `left` columns hold words, and the rest numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(w) if i < left else cell.rjust(w) for i, (cell, w) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def terminal_report(analysis: Analysis, simulated: bool) -> str:
    lines = [SIMULATED] * simulated + analysis.verdict
    if analysis.values:
        lines += ["", *aligned(means_table(analysis), 2), "* The verdict rests on these."]
    if main := [
        [MEASURES[c.measure].label, *comparison_cells(c)] for c in analysis.comparisons if MEASURES[c.measure].main
    ]:
        lines += [
            "",
            *aligned(
                [["measure", "comparison", "pairs", "difference", "95 % interval, corrected", "better"], *main], 2
            ),
        ]
    return "\n".join(lines)


def _as_text(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula; an apostrophe before it keeps it text."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")) else text


def _status(run: Run) -> str:
    if not run.possible:
        return "cannot do"
    return "flown" if run.attempted else "no attempt"


def results_csv(runs: Sequence[Run]) -> str:
    """Each row carries the rating that the participant gave its scheme."""
    ratings = {(run.participant, run.scheme): run.measures for run in runs if run.task == "rating"}
    file = io.StringIO()
    file.write("\ufeff")  # the mark tells Excel that this is UTF-8
    file.write(CSV_START + ",".join([*MEASURES, "timeouts", "goals"]) + "\n")
    writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for run in sorted(runs, key=lambda run: (run.participant, run.place, run.task, run.repeat)):
        if run.task != "rating":
            measures = run.measures | ratings.get((run.participant, run.scheme), {})
            writer.writerow(
                [
                    _as_text(run.participant),
                    "yes" if run.simulated else "no",
                    _as_text(run.scheme),
                    run.place,
                    _as_text(run.task),
                    run.repeat,
                    _status(run),
                    run.frame_rate,
                    *map(measures.get, MEASURES),
                    run.timeouts,
                    run.goals,
                ]
            )
    return file.getvalue()
