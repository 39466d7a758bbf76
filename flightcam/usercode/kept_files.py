"""This module makes a user's imports read each file once, so that running the code again ignores later edits."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

KeptFiles = dict[Path, bytes]


class _KeptFileLoader(SourceFileLoader):
    """This loader takes a module's code from the kept files, and adds it to them if it is new."""

    def __init__(self, name: str, path: str, kept: KeptFiles) -> None:
        super().__init__(name, path)
        self._kept = kept

    def get_code(self, fullname: str) -> CodeType:
        path = Path(self.path)
        if path not in self._kept:
            self._kept[path] = path.read_bytes()
        return compile(self._kept[path], self.path, "exec")


class _KeptFileFinder:
    """This finder finds a module as Python would, and gives the user's own modules to a _KeptFileLoader."""

    def __init__(self, kept: KeptFiles, is_the_users: Callable[[str], bool]) -> None:
        self._kept = kept
        self._is_the_users = is_the_users

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if not spec or not isinstance(spec.loader, SourceFileLoader) or not self._is_the_users(spec.loader.path):
            return None
        spec.loader = _KeptFileLoader(name, spec.loader.path, self._kept)
        return spec


@contextmanager
def importing_from(kept: KeptFiles, is_the_users: Callable[[str], bool]) -> Iterator[None]:
    """Have the imports in the `with` block use the kept files. Python's built-in modules still come first."""
    finder = _KeptFileFinder(kept, is_the_users)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
