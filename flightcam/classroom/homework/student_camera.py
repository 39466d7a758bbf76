"""This module makes a flight's matrices with a student's functions, for `--code`.

The file is first checked in a process of its own. It is loaded into the game only if it ran there, so an endless loop
or a window that it opens cannot take the game down. Each save starts another check, while the flight goes on.
"""

from collections.abc import Sequence
from concurrent.futures import Future
from pathlib import Path
from threading import Thread
from typing import Any, NamedTuple

import numpy as np

from flightcam.classroom.homework.check.attempts import SECONDS
from flightcam.classroom.homework.check.summary import first_slip, tally
from flightcam.classroom.homework.check.verdicts import CALLS_A_WRONG_ONE, NO_CODE, CodeReport, check_file, unloadable
from flightcam.classroom.homework.reference import turn_about
from flightcam.classroom.homework.student_code import StudentCode
from flightcam.errors import MachineError
from flightcam.geometry.axis_angle import axis_angle_from_matrix
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.storage.file_watcher import FileWatcher
from flightcam.usercode.module import UserCodeError

_SECONDS_A_CALL = 1.0
_LARGEST = 1e15  # Three matrices with larger entries would overflow float32 when OpenGL multiplies them.


class Status(NamedTuple):
    """A Status is the one line that the game shows about the student's file."""

    text: str
    is_error: bool = False
    is_right: bool = False


class StudentCamera:
    """A StudentCamera has the student's functions where they work, and ours for the rest."""

    def __init__(self, path: Path, convention: Convention) -> None:
        """Begin to check a file. Call `load` before asking for any matrix."""
        self.convention = convention
        self._path = path.absolute()
        self._code = StudentCode(path, convention, path.name)
        self._report = NO_CODE
        self._errors: list[str] = []  # of the functions that ours have replaced
        self._checking: Future[CodeReport] | None = None
        self._begin_check()

    # Loading

    def load(self) -> None:
        """Wait for the check that has begun, and then take up the file's functions."""
        assert self._checking
        self._report = self._checking.result()
        self._checking = None
        self._errors = []
        self._code = StudentCode(self._path, self.convention, self._path.name)
        if self._report.load_error:
            return
        try:
            self._code.load(SECONDS)
        except UserCodeError as error:
            self._report = unloadable(str(error))
        self._files.add(self._code.module.neighbours.files)
        for name in self._code.attempted:
            verdict = self._report.verdicts[name]
            if verdict.grade == "error" and CALLS_A_WRONG_ONE not in verdict.slips:
                self._replace(name, verdict.cause)

    def reload_if_saved(self, dt: float) -> bool:
        """Let `dt` seconds pass, and say whether the status has changed. This never waits for a check."""
        if self._checking is None and self._files.was_saved(dt):
            self._begin_check()
            return True
        if self._checking and self._checking.done():
            self.load()
            return True
        return False

    def _begin_check(self) -> None:
        self._files = FileWatcher([self._path, *self._code.module.neighbours.files_to_watch()])
        self._checking = Future()
        Thread(target=self._check, args=(self._checking,), daemon=True).start()

    def _check(self, result: Future[CodeReport]) -> None:
        try:
            result.set_result(check_file(self._path, self.convention, self._path.name))
        except (MachineError, OSError) as error:
            result.set_result(unloadable(f"{self._path.name}: {error}"))
        except Exception as error:
            result.set_exception(error)

    @property
    def status(self) -> Status:
        name = self._path.name
        if self._checking:
            return Status(f"{name} was saved, and is being checked…")
        if errors := list(filter(None, [self._report.load_error, *self._errors])):
            return Status(f"{errors[0].removesuffix('.')} — flying on with flightcam's own.", is_error=True)
        if slip := first_slip(self._report):
            return Status(f"{name}: {slip}")
        return Status(f"{name}: {tally(self._report)}", is_right=bool(self._report.right))

    # The matrices. Each is in the convention's own axes.

    def orientation(self, angles: Sequence[float]) -> Array:
        """Return the 3x3 of three angles, by the first way for which the student has written a function.

        The ways are matrix_from_euler, the three single turns, matrix_from_axis_angle, and rotate.
        """
        convention = self.convention
        if self._has("matrix_from_euler"):
            return self._call("matrix_from_euler", *convention.as_typed(angles))
        if any(self._has(f"rotation_{turn.axis}") for turn in convention.turns):
            inner, middle, outer = (
                self._call(f"rotation_{turn.axis}", angle * turn.sign * turn_about(turn.axis, convention).sign)
                for turn, angle in zip(convention.turns, angles, strict=True)
            )
            product: Array = outer @ middle @ inner
            return product
        right = convention.matrix(angles)
        if self._has("matrix_from_axis_angle"):
            return self._call("matrix_from_axis_angle", *axis_angle_from_matrix(right))
        if self._has("rotate"):
            axis, angle = axis_angle_from_matrix(right)
            return np.column_stack([self._call("rotate", along, axis, angle) for along in np.eye(3)])
        return right

    def view_matrix(self, orientation: Array, position: Array) -> Array:
        return self._call("view_matrix", orientation, position)

    def perspective(self, fov_y: float, aspect: float, near: float, far: float) -> Array:
        return self._call("perspective", fov_y, aspect, near, far)

    def _has(self, name: str) -> bool:
        return name in self._code.attempted and not self._code.attempted[name].is_replaced

    def _call(self, name: str, *arguments: Any) -> Array:
        """Call the student's function. If it fails, ours takes its place until the file is saved again."""
        if self._has(name):
            try:
                result = self._code.call(name, arguments, _SECONDS_A_CALL)
                if np.abs(result).max() > _LARGEST:
                    raise self._code.module.error_in_result("the result holds a number that is too large to draw with")
                return result
            except UserCodeError as error:
                self._replace(name, str(error))
        return self._code.stand_ins[name](*arguments)

    def _replace(self, name: str, error: str) -> None:
        self._code.attempted[name].is_replaced = True
        self._errors.append(error)
