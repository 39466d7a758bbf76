"""This module scores results of format 1 afresh from their recordings, and leaves their folder as it is.

That format counts no time-outs, and gives a pilot who did nothing the best of some scores.
"""

from pathlib import Path
from typing import Any

import numpy as np
from msgspec.structs import replace

from flightcam.errors import InputError
from flightcam.logs.reader import read_track
from flightcam.storage.progress import progress_bar
from flightcam.trials.folder import Run, TrialResults
from flightcam.trials.study import Study
from flightcam.trials.tasks.catalogue import TASK_CLASSES
from flightcam.trials.tasks.task import Task


def outcome_of(task: Task) -> dict[str, Any]:
    """Return the fields of a Run that a finished task decides."""
    timeouts, goals = task.tally()
    return {"measures": task.scores(), "attempted": task.attempted, "timeouts": timeouts, "goals": goals}


def rescored(results: TrialResults) -> TrialResults:
    """Return the results scored afresh. A run whose recording is gone or changed keeps its scores, with a warning."""
    runs = list(results.runs)
    outdated = [i for i, run in enumerate(runs) if _needs_rescoring(run)]
    unscored = []
    with progress_bar(len(outdated), "Scoring", " runs") as bar:
        for i in outdated:
            recording = results.files[i].with_suffix(".csv")
            task = _flown_again(runs[i], results.design.study, recording)
            if task:
                runs[i] = replace(runs[i], **outcome_of(task))
            else:
                unscored.append(results.files[i])
            bar.update()

    warnings = list(results.warnings)
    if unscored:
        warnings.append(
            f"Time-outs are not known for {len(unscored)} of the runs, whose recordings are missing or changed "
            f"(first, {unscored[0]}). Their scores are as they were stored."
        )
    return results._replace(runs=runs, warnings=warnings)


def _needs_rescoring(run: Run) -> bool:
    return run.version == 1 and run.possible and run.task in TASK_CLASSES


def _flown_again(run: Run, study: Study, recording: Path) -> Task | None:
    """Return the finished task, if the recording's input flies the very run that was stored."""
    try:
        controls = read_track(recording).controls
    except InputError:
        return None
    if not controls:
        return None
    task = TASK_CLASSES[run.task](study, run.repeat, controls.setup.scheme)
    for given in controls.inputs():
        if not task.done:
            task.advance(given)
    if task.done and _flew_alike(task, run):
        return task
    return None


def _flew_alike(task: Task, run: Run) -> bool:
    """Tell whether the traces agree. A trace is stored to two decimals, so the last may be rounded differently."""
    return len(task.trace) == len(run.trace) and np.allclose(task.trace, run.trace, rtol=0, atol=0.011)
