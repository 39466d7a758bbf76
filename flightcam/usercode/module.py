"""This module loads a user's Python file and calls its functions. Every failure names the file and the line."""

import ast
import io
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from types import FrameType, ModuleType
from typing import Any

import numpy as np

from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.storage.text import read_text
from flightcam.usercode.results import as_numbers

MODULE_NAME = "user_code"  # It is not "__main__", so code under `if __name__ == "__main__":` does not run.
MAIN_GUARD_ADVICE = 'Put code that should not run on import under `if __name__ == "__main__":`.'
_LONGEST_CAUSE = 300  # characters
_WINDOW_PACKAGES = ("pyglet", "pygame", "tkinter", "turtle", "glfw", "OpenGL")


class UserCodeError(InputError):
    """A UserCodeError says where a user's Python failed, and why."""


class TimeLimitError(UserCodeError):
    """A TimeLimitError says where a user's Python was when its time ran out."""


class _OutOfTime(BaseException):
    """This is raised inside the user's code. It is no Exception, so that their `except Exception` lets it through."""


class UserModule:
    """A UserModule is a user's Python file. Parse it, run it, and then call the functions in its `names`."""

    def __init__(self, path: Path, shown_as: str = "") -> None:
        """Prepare to load a file. Messages call it `shown_as`, or else by its path."""
        self.shown_as = shown_as or str(path)
        self.files = [path]  # this one, and those beside it that it has imported
        self._path = path.absolute()
        self._folder = str(self._path.parent)
        self._module = ModuleType(MODULE_NAME)
        self.names = vars(self._module)
        self.names["__file__"] = str(self._path)
        self._deadline = 0.0
        self._last_place = self.shown_as  # of the user's line that ran last
        self._first_nan_place = ""  # of the line at which numpy first made a NaN or an infinity in this call

    def parse(self) -> ast.Module:
        """Return the file's syntax tree. Raises UserCodeError."""
        try:
            return ast.parse(read_text(self._path), str(self._path))
        except InputError as error:
            raise UserCodeError(str(error).replace(str(self._path), self.shown_as)) from None
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            raise self._explained(error) from None

    def run(self, tree: ast.Module, seconds: float) -> None:
        """Run the file's statements, as an import would. Raises UserCodeError."""
        sys.modules[MODULE_NAME] = self._module  # A dataclass looks for its module there.
        known_before = set(sys.modules)
        try:
            with self._guarded(seconds):
                exec(compile(tree, str(self._path), "exec"), self.names)
        finally:
            self._forget_neighbours(set(sys.modules) - known_before)

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float) -> Array:
        """Call one of the file's functions, and return its result as finite numbers. Raises UserCodeError."""
        with self._guarded(seconds):
            result = function(*arguments)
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

    def owns(self, file_name: str) -> bool:
        """Say whether a file of code is the user's: this one, or one beside it."""
        folder, _, _ = file_name.rpartition(os.sep)
        return folder == self._folder.rstrip(os.sep)

    @contextmanager
    def _guarded(self, seconds: float) -> Iterator[None]:
        """Run the user's code for at most so long, with no keyboard. Whatever it raises becomes a UserCodeError."""
        usual_input, usual_tracer, usual_caching = sys.stdin, sys.gettrace(), sys.dont_write_bytecode
        self._deadline = monotonic() + seconds
        self._last_place = self.shown_as
        self._first_nan_place = ""
        sys.stdin = io.StringIO()
        sys.dont_write_bytecode = True  # A cached neighbour could hide an edit that was made within the same second.
        usual_path = sys.path
        sys.path = [*usual_path, self._folder]  # It comes last, so that no neighbour can take a library's place.
        sys.settrace(self._on_call)
        try:
            with np.errstate(invalid="call", divide="call", over="call", call=self._on_nan):
                yield
        except KeyboardInterrupt:
            raise
        except _OutOfTime:
            raise TimeLimitError(f"{self._last_place}: it ran out of time here. Does a loop never end?") from None
        except BaseException as error:
            raise self._explained(error) from None
        finally:
            sys.settrace(usual_tracer)
            sys.stdin, sys.path, sys.dont_write_bytecode = usual_input, usual_path, usual_caching

    # Python calls the next two as a debugger's hooks, and numpy calls the third.

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        if not self.owns(frame.f_code.co_filename):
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
        place = self.shown_as
        packages = set()
        for frame, line in traceback.walk_tb(error.__traceback__):
            packages.add(str(frame.f_globals.get("__name__")).partition(".")[0])
            if self.owns(frame.f_code.co_filename):
                place = self._place(frame.f_code.co_filename, line)
        if isinstance(error, SyntaxError) and self.owns(error.filename or ""):
            place = self._place(error.filename or "", error.lineno)
        cause = _cause_of(error)
        if packages.intersection(_WINDOW_PACKAGES) and "display" in cause.lower():
            cause = f"it opens a window. {MAIN_GUARD_ADVICE}"
        return UserCodeError(f"{place}: {cause}")

    def _forget_neighbours(self, imported: set[str]) -> None:
        """Take the user's other files out of Python's list of modules, so that the next load reads them again."""
        for name in sorted(imported):
            file_name = getattr(sys.modules[name], "__file__", None)
            if isinstance(file_name, str) and self.owns(file_name):
                self.files.append(Path(file_name))
                del sys.modules[name]


def _cause_of(error: BaseException) -> str:
    """Put an exception in one line. Those that would puzzle a student get plain words."""
    if isinstance(error, SystemExit):
        return f"it ends the program with sys.exit(). {MAIN_GUARD_ADVICE}"
    if isinstance(error, EOFError):
        return f"it waits for input(), which nobody is there to type. {MAIN_GUARD_ADVICE}"
    if isinstance(error, ModuleNotFoundError):
        return f"it imports {error.name}, which is not installed here (ModuleNotFoundError)"
    if isinstance(error, MemoryError):
        return "it asks for more memory than there is (MemoryError)"
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    one_line = " ".join(str(text).split())[:_LONGEST_CAUSE]
    return f"{type(error).__name__}: {one_line}".removesuffix(": ")
