"""The results as a CSV file, with one row a run."""

import csv
import io
from collections.abc import Sequence

from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES

CSV_START = "participant,simulated,scheme,order,task,repeat,status,frame_rate,"


def results_csv(runs: Sequence[Run]) -> str:
    """A rating has no row of its own: each row carries the one that the participant gave its scheme."""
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
    """The cells, in the order of the header. None makes an empty one."""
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
    """A spreadsheet would run a cell that starts like a formula; an apostrophe before it keeps it text."""
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")):
        return "'" + text
    return text


def _status(run: Run) -> str:
    if not run.possible:
        return "cannot do"
    return "flown" if run.attempted else "no attempt"
