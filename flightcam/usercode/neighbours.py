"""This module lets a user's file import the user's other files, and has them read afresh for each load."""

import importlib
import os
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from pathlib import Path

from flightcam.usercode.kept_files import KeptFiles, importing_from

_NOT_THE_USERS = (Path(sysconfig.get_path("stdlib")), Path(__file__).parent.parent)  # Python's own, and flightcam
_MOST_WATCHED = 50  # files
_imported: set[str] = set()  # the names of all the users' modules that Python is keeping


class Neighbours:
    """Neighbours are the Python files in the folder of a user's file, and in the folders below it."""

    def __init__(self, folder: Path, kept: KeptFiles) -> None:
        """Look for files in a folder. Those that are in `kept` are not read again, and the others are added to it."""
        self._folder = folder
        self.kept = kept
        self.files: list[Path] = []  # that have been imported
        self.owns = cache(self._owns)  # It is asked at every call that the user's code makes.

    def _owns(self, file_name: str) -> bool:
        """Say whether a file of code is the user's. Libraries may be installed below the user's folder too."""
        path = Path(file_name)
        if path.parent == self._folder:
            return True
        is_installed = {"site-packages", "dist-packages"} & set(path.parts) or any(
            map(path.is_relative_to, _NOT_THE_USERS)
        )
        return path.is_relative_to(self._folder) and not is_installed

    def files_to_watch(self) -> list[Path]:
        """Return the files that have been imported, and those in the folder that may be at any time."""
        return [*self.files, *islice(self._folder.glob("*.py"), _MOST_WATCHED)]

    @contextmanager
    def importable(self) -> Iterator[None]:
        """Let the code in the `with` block import the neighbours."""
        usual_path, count_before = sys.path, len(sys.modules)
        sys.path = [*usual_path, os.fspath(self._folder)]  # It comes last, so that no neighbour hides a library.
        try:
            with importing_from(self.kept, self.owns):
                yield
        finally:
            sys.path = usual_path
            if len(sys.modules) > count_before:
                self._note(list(sys.modules)[count_before:])  # A dictionary keeps its newest keys last.

    def _note(self, names: list[str]) -> None:
        for name in names:
            file_name = getattr(sys.modules.get(name), "__file__", None)
            if isinstance(file_name, str) and self.owns(file_name):
                self.files.append(Path(file_name))
                _imported.update({name, name.partition(".")[0]})  # A package may have no file of its own.

    @staticmethod
    def forget_all() -> None:
        """Take users' files out of Python's list of modules, so that the next import reads them again."""
        while _imported:
            sys.modules.pop(_imported.pop(), None)
        importlib.invalidate_caches()

    @staticmethod
    def is_a_users(module_name: str) -> bool:
        return module_name in _imported
