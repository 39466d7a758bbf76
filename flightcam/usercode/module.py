"""This module loads a user's Python file and calls its functions. Every failure names the file and the line."""

import ast
import io
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import monotonic
from types import FrameType, ModuleType
from typing import Any

import numpy as np

from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.storage.text import read_text
from flightcam.usercode.causes import MAIN_GUARD_ADVICE, cause_of
from flightcam.usercode.kept_files import KeptFiles
from flightcam.usercode.neighbours import Neighbours
from flightcam.usercode.results import as_numbers

MODULE_NAME = "user_code"  # It is not "__main__", so code under `if __name__ == "__main__":` does not run.
_NO_WINDOWS = {"MPLBACKEND": "Agg", "SDL_VIDEODRIVER": "dummy"}  # matplotlib and pygame then draw without opening one.
_WINDOW_PACKAGES = ("pyglet", "pygame", "tkinter", "turtle", "glfw", "OpenGL")


class UserCodeError(InputError):
    """A UserCodeError says where a user's Python failed, and why."""


class TimeLimitError(UserCodeError):
    """A TimeLimitError says where a user's Python was when its time ran out."""


class _OutOfTime(BaseException):
    """This is raised inside the user's code. It is no Exception, so that their `except Exception` lets it through."""


class UserModule:
    """A UserModule is a user's Python file. Parse it, run it, and then call the functions in its `names`."""

    def __init__(self, path: Path, shown_as: str = "", kept: KeptFiles | None = None) -> None:
        """Prepare to load a file. Messages call it `shown_as`, or else by its path.

        To run it again as it ran before, give the files that it then imported as `kept`.
        """
        self.shown_as = shown_as or str(path)
        self._path = path.absolute()
        self.text = ""  # as it was parsed
        self.neighbours = Neighbours(self._path.parent, {} if kept is None else kept)
        self._module = ModuleType(MODULE_NAME)
        self.names = vars(self._module)
        self.names["__file__"] = str(self._path)
        self.observer: Callable[[FrameType], None] | None = None  # is told of each call while the user's code runs
        self._deadline = 0.0
        self._last_place = self.shown_as  # of the user's line that ran last
        self._first_nan_place = ""  # of the line at which numpy first made a NaN or an infinity in this call

    def parse(self) -> ast.Module:
        """Return the file's syntax tree. Raises UserCodeError."""
        try:
            self.text = read_text(self._path)
            return ast.parse(self.text, str(self._path))
        except InputError as error:
            raise UserCodeError(str(error).replace(str(self._path), self.shown_as)) from None
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            raise self._explained(error) from None

    def run(self, tree: ast.Module, seconds: float) -> None:
        """Run the file's statements, as an import would. Raises UserCodeError."""
        sys.modules[MODULE_NAME] = self._module  # A dataclass looks for its module there.
        os.environ.update(_NO_WINDOWS)
        self.neighbours.forget_all()
        with self._guarded(seconds):
            exec(compile(tree, str(self._path), "exec"), self.names)

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float) -> Array:
        """Call one of the file's functions, and return its result as finite numbers. Raises UserCodeError."""
        return self.numbers_in(self.result_of(function, arguments, seconds))

    def result_of(self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float) -> Any:
        """Call one of the file's functions, and return its result as it is. Raises UserCodeError."""
        with self._guarded(seconds):
            return function(*arguments)

    def numbers_in(self, result: Any) -> Array:
        """Return the last call's result, or a part of it, as finite numbers. Raises UserCodeError."""
        try:
            numbers = as_numbers(result)
        except ValueError as error:
            raise self.error_in_result(str(error)) from None
        if not np.isfinite(numbers).all():
            what = "NaN (not a number)" if np.isnan(numbers).any() else "an infinity"
            raise UserCodeError(f"{self._first_nan_place or self._last_place}: the result holds {what}")
        return numbers

    def error_in_result(self, cause: str) -> UserCodeError:
        """Return an error about the last call's result, which names the line that returned it."""
        return UserCodeError(f"{self._last_place}: {cause}")

    @contextmanager
    def _guarded(self, seconds: float) -> Iterator[None]:
        """Run the user's code for at most so long, with no keyboard. Whatever it raises becomes a UserCodeError."""
        usual_input, usual_tracer, usual_folder = sys.stdin, sys.gettrace(), Path.cwd()
        self._deadline = monotonic() + seconds
        self._last_place = self.shown_as
        self._first_nan_place = ""
        sys.stdin = io.StringIO()
        try:
            with (
                self.neighbours.importable(),
                np.errstate(invalid="call", divide="call", over="call", call=self._on_nan),
            ):
                sys.settrace(self._on_call)
                yield
        except KeyboardInterrupt:
            raise
        except _OutOfTime:
            raise TimeLimitError(f"{self._last_place}: it ran out of time here. Does a loop never end?") from None
        except BaseException as error:
            raise self._explained(error) from None
        finally:
            sys.settrace(usual_tracer)
            sys.stdin = usual_input
            with suppress(OSError):
                os.chdir(usual_folder)  # The user's code may have gone to another.

    # Python calls the next two as a debugger's hooks, and numpy calls the third.

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        if self.observer:
            self.observer(frame)
        if not self.neighbours.owns(frame.f_code.co_filename):
            return None
        frame.f_trace_opcodes = True  # Python 3.11 reports no new line in `while True: pass`.
        return self._on_step

    def _on_step(self, frame: FrameType, event: str, argument: Any) -> Any:
        if event != "opcode":
            self._last_place = self._place(frame.f_code.co_filename, frame.f_lineno)
        if monotonic() > self._deadline:
            raise _OutOfTime
        return self._on_step

    def _on_nan(self, kind: str, flags: int) -> None:
        self._first_nan_place = self._first_nan_place or self._last_place

    def _place(self, file_name: str, line: int | None) -> str:
        is_this_file = file_name == self.names.get("__file__")
        shown = self.shown_as if is_this_file else Path(file_name).name
        return f"{shown}, line {line}" if line else shown

    def _explained(self, error: BaseException) -> UserCodeError:
        """Return an error that names the last of the user's own lines on the way to this one."""
        places = [self.shown_as]
        packages = set()
        for frame, line in traceback.walk_tb(error.__traceback__):
            packages.add(str(frame.f_globals.get("__name__")).partition(".")[0])
            if self.neighbours.owns(frame.f_code.co_filename):
                places.append(self._place(frame.f_code.co_filename, line))
        # An endless recursion ends wherever the stack happens to be full, so its line is the one that repeats.
        place = max(reversed(places), key=places.count) if isinstance(error, RecursionError) else places[-1]
        if isinstance(error, SyntaxError) and self.neighbours.owns(error.filename or ""):
            place = self._place(error.filename or "", error.lineno)
        cause = cause_of(error)
        if packages.intersection(_WINDOW_PACKAGES) and "display" in cause.lower():
            cause = f"it opens a window. {MAIN_GUARD_ADVICE}"
        return UserCodeError(f"{place}: {cause}")
