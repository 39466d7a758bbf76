"""This module writes recordings: the stream of `--record`, and the last few minutes of any flight."""

from collections import deque
from pathlib import Path
from typing import NamedTuple

from flightcam.flight.flight import Flight, StepResult
from flightcam.sim.state import RATE, State
from flightcam.storage.appending import Appender
from flightcam.storage.atomic import write_text
from flightcam.tracks.recording_format import Setup, head_text, row_text, setup_to_resume, with_times

KEPT_MINUTES = 5
_PIECE_STEPS = 10 * RATE
_FLUSH_STEPS = RATE // 4  # so that a kill loses a quarter of a second at most


class _Piece(NamedTuple):
    """A piece holds some seconds of the flight. Each can begin a recording, so the oldest can be dropped."""

    setup: Setup
    start: State
    rows: list[str]


class Recorder:
    """A recorder keeps a flight's steps. It must be given every step, from the first on."""

    def __init__(self, flight: Flight, minutes: float = KEPT_MINUTES) -> None:
        self._flight = flight
        setup = Setup(flight.world, flight.start, flight.scheme, flight.feel)
        full_pieces = int(minutes * 60 * RATE / _PIECE_STEPS)
        self._pieces = deque([_Piece(setup, flight.state, [])], maxlen=full_pieces + 1)
        self._stream: Appender | None = None
        self._unwritten: list[str] = []
        self._steps_written = 0

    def stream_to(self, path: Path, *, replace: bool) -> None:
        """Begin a recording, to which the steps are added as they are flown."""
        self._stream = Appender(path, self._head(), replace=replace)

    def add(self, stepped: StepResult) -> None:
        """Keep one step. If the stream fails this raises OSError once, and the last minutes are still kept."""
        row = row_text(stepped)
        rows = self._pieces[-1].rows
        rows.append(row)
        if len(rows) == _PIECE_STEPS:
            self._pieces.append(_Piece(setup_to_resume(self._flight), self._flight.state, []))
        if self._stream and self._stream.is_open:
            self._unwritten.append(row)
            if len(self._unwritten) >= _FLUSH_STEPS:
                self.flush()

    def flush(self) -> None:
        """Write the steps that are waiting. A stream that fails is closed, and the OSError names its file."""
        data = with_times(self._unwritten, first=self._steps_written + 1).encode()
        self._steps_written += len(self._unwritten)
        self._unwritten = []
        if self._stream:
            self._stream.add(data)

    def close(self) -> None:
        self.flush()
        if self._stream:
            self._stream.close()

    def save(self, path: Path, *, replace: bool = False, note: str = "") -> float:
        """Write the kept minutes as a recording, and return their length in seconds."""
        rows = []
        for piece in self._pieces:
            rows += piece.rows
        write_text(path, self._head(note) + with_times(rows, first=1), replace=replace)
        return len(rows) / RATE

    def _head(self, note: str = "") -> str:
        oldest = self._pieces[0]
        return head_text(oldest.setup, oldest.start, note)
