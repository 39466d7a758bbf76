"""This module writes the results as a CSV file, with one row for each run."""

from collections.abc import Sequence

from flightcam.storage.spreadsheets import Cell, csv_text
from flightcam.trials.folder import Run
from flightcam.trials.measures import MEASURES

_FIRST_HEADINGS = ("participant", "simulated", "scheme", "order", "task", "repeat", "status", "frame_rate")
CSV_START = ",".join(_FIRST_HEADINGS)


def results_csv(runs: Sequence[Run]) -> str:
    """Return the file's text. Each row carries the rating that the participant gave its scheme."""
    ratings = {(run.participant, run.scheme): run.measures for run in runs if run.task == "rating"}
    flights = [run for run in runs if run.task != "rating"]
    flights.sort(key=lambda run: (run.participant, run.place, run.task, run.repeat))

    rows = []
    for run in flights:
        rating = ratings.get((run.participant, run.scheme), {})
        rows.append(_row(run, run.measures | rating))
    return csv_text([*_FIRST_HEADINGS, *MEASURES, "timeouts", "goals", "low_frame_rate", "slowest_frame_ms"], rows)


def _row(run: Run, measures: dict[str, float]) -> list[Cell]:
    """Return the cells in the order of the header."""
    return [
        run.participant,
        "yes" if run.simulated else "no",
        run.scheme,
        run.place,
        run.task,
        run.repeat,
        _status(run),
        run.frame_rate,
        *(measures.get(name) for name in MEASURES),
        run.timeouts,
        run.goals,
        run.low_frame_rate,
        run.slowest_frame_ms,
    ]


def _status(run: Run) -> str:
    if not run.possible:
        return "cannot do"
    return "flown" if run.attempted else "no attempt"
