"""This module runs a student's file in a process of its own, in a scratch folder, with limits on time and memory.

That keeps an accident from harming anyone else's marks. It is not a sandbox: the code has the user's own rights.
"""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

import msgspec
import psutil

import flightcam
from flightcam.classroom.homework.check.attempts import (
    SECONDS,
    SECONDS_AFTER_A_TIME_OUT,
    FileRun,
    FunctionAttempt,
    Job,
    Loaded,
    Started,
)
from flightcam.classroom.homework.check.cases import cases_for
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.errors import MachineError
from flightcam.geometry.convention import Convention
from flightcam.usercode.causes import MAIN_GUARD_ADVICE

MEMORY_MB = 1000
_STARTING_SECONDS = 120.0  # for Python itself, before any of the student's code runs
# The worker stops a loop by itself, and can name the line. It is ended from outside only if it is this much overdue.
_GRACE_SECONDS = 2.0
_BETWEEN_LOOKS = 0.03  # seconds
_LONGEST_REPORT = 10_000_000  # bytes

Record = Started | Loaded | FunctionAttempt


def run_file(path: Path, convention: Convention, shown_as: str = "") -> FileRun:
    """Try each function of a student's file. If one brings its process down, the rest are tried in a new process."""
    shown_as = shown_as or str(path)
    attempts: dict[str, FunctionAttempt] = {}
    waiting = list(FUNCTIONS)
    seconds = SECONDS
    while True:
        with TemporaryDirectory(prefix="flightcam-", ignore_cleanup_errors=True) as scratch:
            job = Job(path.absolute(), shown_as, convention, waiting, seconds, Path(scratch, "report.jsonl"))
            ending = _run_worker(job, Path(scratch))
            records = _records_in(job.report)

        loaded = next((record for record in records if isinstance(record, Loaded)), None)
        if loaded is None:
            return FileRun(Loaded(error=f"{shown_as}: on import, it {ending}. {MAIN_GUARD_ADVICE}"), {})
        attempts |= {record.name: record for record in records if isinstance(record, FunctionAttempt)}
        waiting = [name for name in waiting if name in loaded.attempted and name not in attempts]
        if waiting:
            name = waiting.pop(0)
            attempts[name] = FunctionAttempt(name, [f"{shown_as}: {name} {ending}"] * len(cases_for(name, convention)))
            seconds = SECONDS_AFTER_A_TIME_OUT
        if not waiting:
            return FileRun(loaded, attempts)


def _run_worker(job: Job, scratch: Path) -> str:
    """Run the worker until it ends or passes a limit. Return words for how it ended, in case that was too soon."""
    job_file = scratch / "job.pickle"
    job_file.write_bytes(pickle.dumps(job))
    job.report.touch()
    working_folder = scratch / "work"
    working_folder.mkdir()
    worker = psutil.Popen(
        [sys.executable, "-P", "-m", "flightcam.classroom.homework.check.worker", str(job_file)],
        cwd=working_folder,
        env=_environment(working_folder),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        return _watch(worker, job)
    finally:
        _end(worker)


def _watch(worker: psutil.Popen, job: Job) -> str:
    """Wait for the worker. Each record that it writes starts the clock again, for the next stage of its work."""
    stages = [_STARTING_SECONDS, SECONDS, *[job.seconds] * (2 * len(job.functions)), 0.0]  # Each may be tried twice.
    stage = 0
    stage_began = monotonic()
    while True:
        with suppress(psutil.TimeoutExpired):
            worker.wait(_BETWEEN_LOOKS)
        has_ended = worker.poll() is not None
        records = min(_report_in(job.report).count(b"\n"), len(stages) - 1)
        if records > stage:
            stage, stage_began = records, monotonic()
        is_overdue = monotonic() - stage_began > stages[stage] + _GRACE_SECONDS
        if stage == 0 and (has_ended or is_overdue) and job.report.exists():
            raise MachineError(f"a second Python could not be started to run the code; try: {sys.executable} -m numpy")
        if has_ended:
            return "ended Python abruptly"
        if is_overdue:
            return "ran out of time, perhaps in a loop that never ends or while waiting for a window"
        if _megabytes_used(worker) > MEMORY_MB:
            return f"took more than {MEMORY_MB} MB of memory"


def _environment(working_folder: Path) -> dict[str, str]:
    """Return the worker's environment, in which it finds flightcam and no display."""
    environment = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
    package_folder = str(Path(flightcam.__file__).resolve().parent.parent)
    return environment | {
        "PYTHONPATH": os.pathsep.join(filter(None, [package_folder, environment.get("PYTHONPATH")])),
        "TMPDIR": str(working_folder),
        "OPENBLAS_NUM_THREADS": "1",  # Otherwise each worker would start a thread for every core.
        "PYGLET_SHADOW_WINDOW": "0",  # Merely importing pyglet then needs no display.
    }


def _family_of(worker: psutil.Popen) -> list[psutil.Process]:
    """Return the worker and all the processes that it has started."""
    try:
        return [worker, *worker.children(recursive=True)]
    except psutil.Error:
        return []


def _megabytes_used(worker: psutil.Popen) -> float:
    total = 0
    for process in _family_of(worker):
        with suppress(psutil.Error):  # It may just have ended.
            total += process.memory_info().rss
    return total / 1e6


def _end(worker: psutil.Popen) -> None:
    """End the worker, and whatever it has started."""
    for process in _family_of(worker):
        with suppress(psutil.Error):
            process.kill()
    if sys.platform != "win32":  # Here even the processes whose parent has ended can be found, by their group.
        with suppress(OSError):
            os.killpg(worker.pid, signal.SIGKILL)
    worker.wait()


def _report_in(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_LONGEST_REPORT)
    except OSError:  # The student's code may have deleted it.
        return b""


def _records_in(path: Path) -> list[Record]:
    """Return the worker's records, as far as they are whole."""
    records = []
    with suppress(msgspec.MsgspecError, UnicodeError):
        for line in _report_in(path).splitlines():
            records.append(msgspec.json.decode(line, type=Record))
    return records
