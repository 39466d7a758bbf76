"""This module reads a scheme again when its file, or one that it extends, is saved."""

from pathlib import Path

from flightcam.controls.schemes.files import read_scheme, scheme_names
from flightcam.controls.schemes.python_files import source_of
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.file_watcher import FileWatcher
from flightcam.storage.paths import locate


class SchemeWatcher:
    """A watcher holds a scheme, and reads it again when one of its files changes."""

    def __init__(self, name_or_file: str) -> None:
        self.source = name_or_file
        self._path = locate("scheme", name_or_file)
        self._earlier: list[Scheme] = []  # the versions of a Python scheme that have not failed
        self.scheme = self._read()

    def poll(self, dt: float) -> Scheme | None:
        """Return the scheme if it was saved anew, or else None. Each broken save raises InputError once."""
        if not self._files.was_saved(dt):
            return None
        saved = self._read()
        if self.scheme.python:
            self._earlier.append(self.scheme)
        self.scheme = saved
        return saved

    def fall_back(self) -> Scheme:
        """Give up a Python scheme that failed in flight, and return its last good version, or else its parent."""
        failed = self.scheme.python
        self._earlier = [scheme for scheme in self._earlier if scheme.python != failed]
        if self._earlier:
            self.scheme = self._earlier.pop()
        elif failed:
            self.scheme = source_of(failed).parent
        return self.scheme

    def _read(self) -> Scheme:
        files: list[Path] = []
        try:
            return read_scheme(self._path, files)
        finally:
            self._files = FileWatcher(files)


def watcher_of(scheme: Scheme) -> SchemeWatcher | None:
    """Return a watcher for a recorded scheme's file, if a scheme of that name is still there."""
    try:
        return SchemeWatcher(scheme.name) if scheme.name in scheme_names() else None
    except InputError:
        return None
