"""This module lists the four tasks by name, and says which of them a scheme can do."""

from flightcam.controls.schemes.scheme import Scheme
from flightcam.trials.study import TaskName
from flightcam.trials.tasks.acquire import AcquireTask
from flightcam.trials.tasks.course import CourseTask
from flightcam.trials.tasks.recover import RecoverTask
from flightcam.trials.tasks.task import Task
from flightcam.trials.tasks.track import TrackTask

TASK_CLASSES: dict[str, type[Task]] = {
    "acquire": AcquireTask,
    "track": TrackTask,
    "recover": RecoverTask,
    "course": CourseTask,
}


def can_do(scheme: Scheme, task: TaskName) -> bool:
    """Tell whether the scheme can make the turns that the task needs at all."""
    if scheme.steers_by_python:  # Its function can make any turn of any key.
        return True
    if not _can_turn(scheme, "pitch"):
        return False
    if task == "recover":
        return _can_turn(scheme, "roll")
    # Under the Euler law, a bank changes the direction only through the assist.
    banking_steers = scheme.turns_about_body or scheme.assists.bank_turn > 0
    return _can_turn(scheme, "direction") or (_can_turn(scheme, "roll") and banking_steers)


def _can_turn(scheme: Scheme, axis_name: str) -> bool:
    axis = scheme.axis(axis_name)
    is_bound = bool(axis.analog) or all(scheme.keys(axis_name))
    low, high = axis.limits
    return axis.rate != 0 and is_bound and low < high
