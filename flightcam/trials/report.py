"""The report as a table in the terminal, and as a CSV file with one row a run."""

import csv
import io
from collections.abc import Sequence
from statistics import fmean

from flightcam.trials.analysis import Analysis, Comparison
from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES

CSV_START = "participant,simulated,scheme,order,task,repeat,status,frame_rate,"
SIMULATED = "SIMULATED: flown by a pilot model, not by people."


def mean_text(analysis: Analysis, measure: str, scheme: str) -> str:
    if (scheme, MEASURES[measure].task) in analysis.impossible:
        return "cannot do"
    units = analysis.values[measure].get(scheme)
    return f"{fmean(units.values()):z.2f}" if units else "not flown"


def means_table(analysis: Analysis) -> list[list[str]]:
    return [
        ["measure", "better is", *analysis.schemes],
        *(
            [
                f"{MEASURES[name].label} ({MEASURES[name].unit}){' *' * MEASURES[name].main}",
                "higher" if MEASURES[name].higher_is_better else "lower",
                *(mean_text(analysis, name, s) for s in analysis.schemes),
            ]
            for name in analysis.values
        ),
    ]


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


def results_csv(runs: Sequence[Run]) -> str:
    """Each row carries the rating that the participant gave its scheme."""
    ratings = {(run.participant, run.scheme): run.measures for run in runs if run.task == "rating"}
    file = io.StringIO()
    file.write("\ufeff" + CSV_START + ",".join(MEASURES) + "\n")  # the mark tells Excel that this is UTF-8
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
                    "flown" if run.possible else "cannot do",
                    run.frame_rate,
                    *map(measures.get, MEASURES),
                ]
            )
    return file.getvalue()
