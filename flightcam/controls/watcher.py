"""Notices when a scheme's file, or one that it extends, is saved."""

from pathlib import Path

from flightcam.controls.scheme import Scheme
from flightcam.controls.scheme_file import read_scheme, scheme_names
from flightcam.errors import InputError
from flightcam.storage.places import locate

INTERVAL = 0.2  # seconds between looks


class Watcher:
    def __init__(self, name_or_file: str) -> None:
        self.source, self._path = name_or_file, locate("scheme", name_or_file)
        self._files: list[Path] = []
        self._waited = 0.0
        self._loaded = self._seen = list[tuple[int, int]]()  # the files' times and sizes
        self.scheme = self._read()

    def poll(self, dt: float) -> Scheme | None:
        """The scheme, if it was saved. Raises InputError once for each broken save."""
        self._waited += dt
        if self._waited < INTERVAL:
            return None
        self._waited, before, self._seen = 0.0, self._seen, self._stamps()
        if self._seen == self._loaded or self._seen != before:  # an editor may be half way through writing
            return None
        self.scheme = self._read()
        return self.scheme

    def _read(self) -> Scheme:
        files: list[Path] = []
        try:
            return read_scheme(self._path, files)
        finally:
            self._files = files
            self._loaded = self._seen = self._stamps()

    def _stamps(self) -> list[tuple[int, int]]:
        stamps = []
        for path in self._files:
            try:
                status = path.stat()
                stamps.append((status.st_mtime_ns, status.st_size))
            except OSError:
                stamps.append((0, -1))
        return stamps


def watcher_of(scheme: Scheme) -> Watcher | None:
    """The watcher of a recorded scheme's file, if a scheme of that name is still there."""
    try:
        return Watcher(scheme.name) if scheme.name in scheme_names() else None
    except InputError:
        return None
