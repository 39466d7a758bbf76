"""The four tasks, and which of them a scheme can do."""

from flightcam.controls.scheme import Scheme
from flightcam.trials.study import TaskName
from flightcam.trials.tasks.acquire import Acquire
from flightcam.trials.tasks.course import RingRun
from flightcam.trials.tasks.recover import Recover
from flightcam.trials.tasks.task import Task
from flightcam.trials.tasks.track import Track

TASK_CLASSES: dict[TaskName, type[Task]] = {"acquire": Acquire, "track": Track, "recover": Recover, "course": RingRun}


def can_do(scheme: Scheme, task: TaskName) -> bool:
    """Whether the scheme can make the turns that the task needs at all."""

    def turns(name: str) -> bool:
        axis = scheme.axis(name)
        return bool(axis.rate and (axis.analog or all(scheme.keys(name))) and axis.limits[0] < axis.limits[1])

    if task == "recover":
        return turns("pitch") and turns("roll")
    return turns("pitch") and (
        turns("direction") or (turns("roll") and (scheme.law != "euler" or scheme.assists.bank_turn > 0))
    )
