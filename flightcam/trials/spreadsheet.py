"""This module writes the results as a CSV file, with one row for each run."""

import csv
import io
from collections.abc import Sequence

from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES

CSV_START = "participant,simulated,scheme,order,task,repeat,status,frame_rate,"


def results_csv(runs: Sequence[Run]) -> str:
    """Return the file's text. Each row carries the rating that the participant gave its scheme."""
    ratings = {(run.participant, run.scheme): run.measures for run in runs if run.task == "rating"}
    flights = [run for run in runs if run.task != "rating"]
    flights.sort(key=lambda run: (run.participant, run.place, run.task, run.repeat))

    file = io.StringIO()
    file.write("\ufeff")  # the mark tells Excel that this is UTF-8
    file.write(CSV_START + ",".join([*MEASURES, "timeouts", "goals"]) + "\n")
    writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for run in flights:
        rating = ratings.get((run.participant, run.scheme), {})
        writer.writerow(_row(run, run.measures | rating))
    return file.getvalue()


def _row(run: Run, measures: dict[str, float]) -> list[str | float | None]:
    """Return the cells in the order of the header. None makes an empty cell."""
    return [
        _as_text(run.participant),
        "yes" if run.simulated else "no",
        _as_text(run.scheme),
        run.place,
        _as_text(run.task),
        run.repeat,
        _status(run),
        run.frame_rate,
        *(measures.get(name) for name in MEASURES),
        run.timeouts,
        run.goals,
    ]


def _as_text(text: str) -> str:
    """Put an apostrophe before text that starts like a formula, so that no spreadsheet runs it."""
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")):
        return "'" + text
    return text


def _status(run: Run) -> str:
    if not run.possible:
        return "cannot do"
    return "flown" if run.attempted else "no attempt"
