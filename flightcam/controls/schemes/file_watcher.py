"""This module notices when a scheme's file, or one that it extends, is saved."""

from pathlib import Path

from flightcam.controls.schemes.files import read_scheme, scheme_names
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.paths import locate

INTERVAL = 0.2  # seconds between looks

Stamp = tuple[int, int] | None  # a file's time and size, if it is there


class SchemeWatcher:
    """A watcher holds a scheme, and reads it again when one of its files changes."""

    def __init__(self, name_or_file: str) -> None:
        self.source = name_or_file
        self._path = locate("scheme", name_or_file)
        self._files: list[Path] = []
        self._when_read: list[Stamp] = []
        self._at_last_look: list[Stamp] = []
        self._waited = 0.0
        self.scheme = self._read()

    def poll(self, dt: float) -> Scheme | None:
        """Return the scheme if it was saved anew, or else None. Each broken save raises InputError once."""
        self._waited += dt
        if self._waited < INTERVAL:
            return None
        self._waited = 0.0
        stamps = self._stamps()
        still_changing = stamps != self._at_last_look  # an editor may be half way through writing
        self._at_last_look = stamps
        if still_changing or stamps == self._when_read:
            return None
        self.scheme = self._read()
        return self.scheme

    def _read(self) -> Scheme:
        self._files = []
        try:
            return read_scheme(self._path, self._files)
        finally:
            self._when_read = self._at_last_look = self._stamps()

    def _stamps(self) -> list[Stamp]:
        return [_stamp(path) for path in self._files]


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def watcher_of(scheme: Scheme) -> SchemeWatcher | None:
    """Return a watcher for a recorded scheme's file, if a scheme of that name is still there."""
    try:
        return SchemeWatcher(scheme.name) if scheme.name in scheme_names() else None
    except InputError:
        return None
