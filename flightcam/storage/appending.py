"""This module writes a file that grows as the game goes on, so that a kill loses only the last moment."""

from contextlib import suppress
from pathlib import Path

from flightcam.storage.atomic import write_text


class Appender:
    """An appender adds to the end of a file. Once it is closed, or has failed, it takes no more."""

    def __init__(self, path: Path, head: str, *, replace: bool) -> None:
        write_text(path, head, replace=replace)
        self.path = path
        self._file = path.open("ab", buffering=0)

    @property
    def is_open(self) -> bool:
        return not self._file.closed

    def add(self, data: bytes) -> None:
        """Append the data. The OSError of a write that fails names the file."""
        try:
            while data and self.is_open:  # an unbuffered file may take only a part
                data = data[self._file.write(data) :]
        except OSError as error:
            self.close()
            raise OSError(error.errno, error.strerror, str(self.path)) from None

    def close(self) -> None:
        with suppress(OSError):
            self._file.close()
