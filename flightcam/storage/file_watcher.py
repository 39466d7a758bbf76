"""This module notices when a file is saved."""

from collections.abc import Iterable
from pathlib import Path

INTERVAL = 0.2  # seconds between looks

Stamp = tuple[int, int] | None  # a file's time and size, if it is there


class FileWatcher:
    """A FileWatcher says when one of some files has changed since the watcher was made."""

    def __init__(self, files: Iterable[Path]) -> None:
        self._at_first = {path: _stamp(path) for path in files}
        self._at_last_look = self._at_first
        self._waited = 0.0

    def add(self, files: Iterable[Path]) -> None:
        """Watch these files too, from now on."""
        self._at_first = {path: _stamp(path) for path in files} | self._at_first

    def was_saved(self, dt: float) -> bool:
        """Let `dt` seconds pass, and say whether a file has changed and is no longer being written."""
        self._waited += dt
        if self._waited < INTERVAL:
            return False
        self._waited = 0.0
        stamps = {path: _stamp(path) for path in self._at_first}
        still_changing = stamps != self._at_last_look  # an editor may be half way through writing
        self._at_last_look = stamps
        return not still_changing and stamps != self._at_first


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
