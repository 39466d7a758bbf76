"""This module notices when a student's function takes its answer from a library that could do the homework."""

from collections.abc import Sequence
from types import CodeType, FrameType, ModuleType

from flightcam.classroom.homework.student_code import StandIn, StudentFunction
from flightcam.usercode.module import UserModule

_LIBRARIES = {"flightcam": "flightcam", "scipy": "SciPy"}
_SCIPYS_ROTATIONS = {"spatial", "expm"}  # The rest of SciPy, such as its `norm`, does no homework.


class LibraryDetector:
    """Within its `with` block, a LibraryDetector watches every call that the student's functions make.

    A comment, an import that nothing uses and the student's own tests do not count, and nor does a stand-in.
    """

    def __init__(self, module: UserModule) -> None:
        self.found: set[str] = set()
        self._module = module
        self._read: set[CodeType] = set()

    def __enter__(self) -> "LibraryDetector":
        self._module.observer = self._on_call
        return self

    def __exit__(self, *error: object) -> None:
        self._module.observer = None

    def _on_call(self, frame: FrameType) -> None:
        if self._module.neighbours.owns(frame.f_code.co_filename):
            self._note_names_used_in(frame)
        elif self._is_the_students_call(frame):
            self._note(frame.f_globals.get("__name__"), [frame.f_code.co_name])
        if self.found:
            self._module.observer = None  # Watching slows the library down, and one is enough.

    def _is_the_students_call(self, frame: FrameType) -> bool:
        """Say whether the student chose to call this function, and it is not a part of our own machinery."""
        caller = frame.f_back
        if caller is None or frame.f_globals.get("__name__") in (StandIn.__module__, UserModule.__module__, __name__):
            return False
        if frame.f_code.co_name == "write":  # print() calls the worker's own counter.
            return False
        if caller.f_code is StudentFunction.__call__.__code__:  # as after `from flightcam import rotate`
            return True
        return self._module.neighbours.owns(caller.f_code.co_filename)

    def _note_names_used_in(self, frame: FrameType) -> None:
        """Look up the names in a function of the student's. Python cannot watch a call into compiled code."""
        if frame.f_code in self._read:
            return
        self._read.add(frame.f_code)
        names = frame.f_code.co_names
        for name in names:
            value = frame.f_globals.get(name)
            if name.startswith("scipy"):  # as in an import within the function
                self._note(name, names)
            elif isinstance(value, ModuleType):
                self._note(value.__name__, names)
            elif not isinstance(value, StandIn | StudentFunction):
                self._note(getattr(value, "__module__", None), [str(getattr(value, "__name__", ""))])

    def _note(self, module_name: object, names_used: Sequence[str]) -> None:
        package, *inner_modules = str(module_name).split(".")
        is_harmless = package == "scipy" and _SCIPYS_ROTATIONS.isdisjoint([*inner_modules, *names_used])
        if package in _LIBRARIES and not is_harmless:
            self.found.add(_LIBRARIES[package])
