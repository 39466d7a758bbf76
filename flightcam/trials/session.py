"""One participant's way through a trial. What is left to do is read from the folder, so any stop can be resumed."""

from pathlib import Path
from typing import Any, Literal, NamedTuple

from flightcam.controls.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.atomic import set_aside, taking_turns
from flightcam.storage.places import safe_name
from flightcam.storage.rewriting import keep_copy
from flightcam.trials.folder import (
    RUN_VERSION,
    Run,
    check_names,
    enrol,
    group_folder,
    open_design,
    read_json,
    write_json,
)
from flightcam.trials.pilot import fly_task
from flightcam.trials.rescoring import outcome_of
from flightcam.trials.study import Study, TaskName
from flightcam.trials.tasks import TASK_CLASSES, can_do
from flightcam.trials.tasks.task import Task


class Job(NamedTuple):
    scheme: str
    task: TaskName | Literal["rating"]
    repeat: int


class Session:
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
        self.notices: list[str] = []  # about files that were set aside
        with taking_turns(folder):
            design = open_design(folder, schemes, study)
            self._path, self.participant = enrol(group_folder(folder, simulated), participant, design)
        self.folder, self.simulated, self.study = folder, simulated, design.study
        self.schemes, self._hide_names = (
            {scheme.name: scheme for scheme in schemes},
            hide_names or design.study.hide_names,
        )
        self.jobs: list[Job] = []
        for name in self.participant.order:
            for task in self.study.tasks:
                if can_do(self.schemes[name], task):  # a simulated pilot learns nothing from practice
                    self.jobs += [Job(name, task, repeat) for repeat in range(int(simulated), self.study.repeats + 1)]
                elif not self._is_done(Job(name, task, 1)):
                    self._write(Job(name, task, 1), possible=False)
            self.jobs += [] if simulated else [Job(name, "rating", 1)]
        self.left = [job for job in self.jobs if not self._is_done(job)]

    def place(self, scheme: str) -> int:
        return self.participant.order.index(scheme) + 1

    def label(self, scheme: str) -> str:
        """Hidden names run A, B, C in the order flown, so that they tell one participant nothing about another's."""
        return "Scheme " + chr(ord("A") + self.place(scheme) - 1) if self._hide_names else scheme

    def task(self, job: Job) -> Task:
        assert job.task != "rating"
        return TASK_CLASSES[job.task](self.study, job.repeat, self.schemes[job.scheme])

    def save(self, job: Job, task: Task, frame_rate: float | None = None) -> None:
        """The result goes last: a run counts once its file is there."""
        if not self._is_done(job):
            recording = self._file(job, ".csv")
            if recording.exists():  # left by a run whose result was lost or damaged
                self.notices.append(f"The earlier recording of this run is kept as {keep_copy(recording)}")
            task.recorder.save(recording, note="simulated" if self.simulated else "")
            self._write(job, frame_rate=frame_rate, trace=tuple(task.trace), **outcome_of(task))
        self.left.remove(job)

    def rate(self, job: Job, rating: int) -> None:
        self._write(job, measures={"rating": float(rating)})
        self.left.remove(job)

    def simulate_next(self) -> None:
        job = self.left[0]
        task = self.task(job)
        fly_task(task, self.participant.id, " ".join(map(str, job)))
        self.save(job, task)

    def _file(self, job: Job, suffix: str) -> Path:
        return self._path / f"{safe_name(job.scheme)}-{job.task}-{job.repeat}{suffix}"

    def _write(self, job: Job, **outcome: Any) -> None:
        run = Run(
            RUN_VERSION,
            self.participant.id,
            self.simulated,
            job.scheme,
            self.place(job.scheme),
            job.task,
            job.repeat,
            **outcome,
        )
        write_json(self._file(job, ".json"), run)

    def _is_done(self, job: Job) -> bool:
        """A damaged result is set aside, and its run is flown again."""
        path = self._file(job, ".json")
        if path.exists():
            try:
                return bool(read_json(path, Run))
            except InputError as error:
                self.notices.append(f"{error}; it is kept as {set_aside(path).name}, and that run is flown again")
        return False
