"""This module leads one participant through a trial. What is left is read from the folder, so a trial can resume."""

from pathlib import Path
from typing import Any, Literal, NamedTuple

from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import AccessError, InputError
from flightcam.storage.atomic import folder_lock, set_aside
from flightcam.storage.paths import safe_name
from flightcam.storage.rewriting import keep_copy
from flightcam.trials.enrolment import check_names, enrol, open_design
from flightcam.trials.folder import RUN_VERSION, Run, group_folder, read_json, write_json
from flightcam.trials.frame_rates import FrameRates
from flightcam.trials.rescoring import outcome_of
from flightcam.trials.simulated_pilot import fly_task
from flightcam.trials.study import PRACTICE, Study, TaskName
from flightcam.trials.tasks.catalogue import TASK_CLASSES, can_do
from flightcam.trials.tasks.task import Task


class Activity(NamedTuple):
    """An activity is one thing that a participant does: a run of a task, or the rating of a scheme."""

    scheme: str
    task: TaskName | Literal["rating"]
    repeat: int


class Session:
    """A session gives a participant their activities in order, and saves the result of each."""

    def __init__(
        self,
        folder: Path,
        participant: str,
        schemes: list[Scheme],
        *,
        simulated: bool = False,
        hide_names: bool = False,
        study: Study | None = None,
    ) -> None:
        check_names(participant, schemes)
        self.notices: list[str] = []  # about files that were set aside, and schemes that have changed
        with folder_lock(folder):
            design, schemes = open_design(folder, schemes, self.notices, study)
            self._path, self.participant = enrol(group_folder(folder, simulated), participant, design)
        self.folder = folder
        self.simulated = simulated
        self.study = design.study
        self.schemes = {scheme.name: scheme for scheme in schemes}
        self._hide_names = hide_names or design.study.hide_names

        self.activities: list[Activity] = []
        for scheme in self.participant.order:
            self._plan(scheme)
        self.left = [activity for activity in self.activities if not self._is_done(activity)]

    def place(self, scheme: str) -> int:
        """Return where the scheme comes in this participant's order, counted from 1."""
        return self.participant.order.index(scheme) + 1

    def label(self, scheme: str) -> str:
        """Return the name to show. Hidden names run A, B, C in the order flown, so they give nothing away."""
        if not self._hide_names:
            return scheme
        letter = chr(ord("A") + self.place(scheme) - 1)
        return f"Scheme {letter}"

    def task(self, activity: Activity) -> Task:
        """Return a fresh run of the activity's task, ready to fly."""
        assert activity.task != "rating"
        return TASK_CLASSES[activity.task](self.study, activity.repeat, self.schemes[activity.scheme])

    def save(self, activity: Activity, task: Task, frames: FrameRates | None = None) -> None:
        """Save a run's recording and then its result. A run counts once its result is there."""
        if not self._is_done(activity):
            recording = self._file(activity, ".csv")
            if recording.exists():  # left by a run whose result was lost or damaged
                self.notices.append(f"The earlier recording of this run is kept as {keep_copy(recording)}")
            task.recorder.save(recording, note="simulated" if self.simulated else "")
            rates = frames._asdict() if frames else {}
            self._write(activity, trace=tuple(task.trace), **rates, **outcome_of(task))
        self.left.remove(activity)

    def rate(self, activity: Activity, rating: int) -> None:
        self._write(activity, measures={"rating": float(rating)})
        self.left.remove(activity)

    def simulate_next(self) -> None:
        """Let the simulated pilot fly the next activity."""
        activity = self.left[0]
        task = self.task(activity)
        fly_task(task, self.participant.id, run=f"{activity.scheme} {activity.task} {activity.repeat}")
        self.save(activity, task)

    def _plan(self, scheme: str) -> None:
        """Add the scheme's activities. A task that it cannot do gets only a result that says so."""
        first_repeat = 1 if self.simulated else PRACTICE  # a simulated pilot learns nothing from practice
        repeats = range(first_repeat, self.study.repeats + 1)
        for task in self.study.tasks:
            if can_do(self.schemes[scheme], task):
                self.activities += [Activity(scheme, task, repeat) for repeat in repeats]
            elif not self._is_done(Activity(scheme, task, 1)):
                self._write(Activity(scheme, task, 1), possible=False)
        if not self.simulated:
            self.activities.append(Activity(scheme, "rating", 1))

    def _file(self, activity: Activity, suffix: str) -> Path:
        return self._path / f"{safe_name(activity.scheme)}-{activity.task}-{activity.repeat}{suffix}"

    def _write(self, activity: Activity, **outcome: Any) -> None:
        """Write the activity's result. `outcome` holds the fields of a Run that the activity alone does not decide."""
        run = Run(
            version=RUN_VERSION,
            participant=self.participant.id,
            simulated=self.simulated,
            scheme=activity.scheme,
            place=self.place(activity.scheme),
            task=activity.task,
            repeat=activity.repeat,
            **outcome,
        )
        write_json(self._file(activity, ".json"), run)

    def _is_done(self, activity: Activity) -> bool:
        """Tell whether the activity has a result. A damaged result is set aside, so that its run is flown again."""
        path = self._file(activity, ".json")
        if not path.exists():
            return False
        try:
            read_json(path, Run)
        except AccessError:
            raise
        except InputError as error:
            kept = set_aside(path)
            self.notices.append(f"{error}; it is kept as {kept.name}, and that run is flown again")
            return False
        return True
