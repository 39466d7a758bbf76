"""Writing recordings: the stream of `--record`, and the last few minutes of any flight.

docs/recordings.md has the format.
"""

import os
import re
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from math import degrees
from pathlib import Path

import msgspec
from msgspec import Struct

from flightcam.controls.controller import Memory
from flightcam.controls.input import IDLE, Input
from flightcam.controls.scheme import Feel, Scheme
from flightcam.flight.flight import Flight, Stepped
from flightcam.geometry.euler import Euler, yxz_matrix
from flightcam.sim.state import RATE, Place, State, Vector, World, place_of
from flightcam.storage.atomic import write_text, writing

VERSION = 1
MARK = "# flightcam recording"
POSE_COLUMNS = ("time", "x", "y", "z", "roll", "pitch", "direction", "speed")
COLUMNS = (*POSE_COLUMNS, *Input._fields, "event")
KEPT_MINUTES = 5
_PIECE = 10 * RATE  # steps in each piece of the kept minutes
_FLUSH = RATE // 4


class Resume(Struct, frozen=True):
    """What a Place leaves out, so that a recording cut from a flight can be flown again to the last bit."""

    radians: Vector
    memory: Memory


class Setup(Struct, frozen=True, omit_defaults=True):
    """All that is needed to fly a recording again, besides its input."""

    world: World
    start: Place
    scheme: Scheme
    feel: Feel
    resume: Resume | None = None

    def flight(self) -> Flight:
        flight = Flight(self.world, self.start, self.scheme, self.feel)
        if self.resume:
            angles = Euler(*self.resume.radians)
            flight.state = flight.previous = flight.state._replace(angles=angles, orientation=yxz_matrix(*angles))
            flight.controller.memory = _copy(self.resume.memory)
        return flight


def _copy(memory: Memory) -> Memory:
    return msgspec.convert(msgspec.to_builtins(memory), Memory)


def _cell(value: object) -> str:
    """JSON in one CSV cell. Separators inside its strings are escaped, so that no spreadsheet, whatever
    its separator, can find a cell that starts with a user's text and run it as a formula."""

    def escape(string: re.Match[str]) -> str:
        return string[0].replace(",", r"\u002c").replace(";", r"\u003b")

    text = re.sub(r'"(?:[^"\\]|\\.)*"', escape, msgspec.json.encode(value).decode())
    return '"' + text.replace('"', '""') + '"'


def _row(stepped: Stepped) -> str:
    """A row without its time."""
    state, (keys, *analog) = stepped.state, stepped.given
    pose = ",".join(map(repr, (*state.position, *map(degrees, state.angles), state.speed)))
    numbers = ",".join([repr(value) if value else "0" for value in analog])
    return f"{pose},{' '.join(keys)},{numbers},{_cell(stepped.change) if stepped.change else ''}\n"


def _head(setup: Setup, state: State, note: str = "") -> str:
    parts = [f"# {name},{_cell(value)}\n" for name, value in msgspec.structs.asdict(setup).items() if value]
    parts += [f"# note,{note}\n"] if note else []
    return f"{MARK},{VERSION}\n{''.join(parts)}{','.join(COLUMNS)}\n0.0,{_row(Stepped(None, IDLE, state, False))}"


def _timed(rows: Iterable[str], first: int) -> str:
    return "".join([f"{number / RATE!r},{row}" for number, row in enumerate(rows, first)])


class Recorder:
    """Give it every step of a flight that has not yet begun."""

    def __init__(self, flight: Flight, minutes: float = KEPT_MINUTES) -> None:
        self._flight = flight
        self._pieces: deque[tuple[Setup, State, list[str]]] = deque(maxlen=int(minutes * 60 * RATE / _PIECE) + 1)
        self._pieces.append((Setup(flight.world, flight.start, flight.scheme, flight.feel), flight.state, []))
        self._stream: int | None = None
        self._path, self._unwritten, self._written = Path(), list[str](), 0

    def stream_to(self, path: Path, *, replace: bool) -> None:
        write_text(path, _head(*self._pieces[0][:2]), replace=replace)
        self._path, self._stream = path, os.open(path, os.O_WRONLY | os.O_APPEND | getattr(os, "O_BINARY", 0))

    def add(self, stepped: Stepped) -> None:
        """Raises OSError once if the stream fails. The flight's last minutes are still kept."""
        rows, flight = self._pieces[-1][2], self._flight
        rows.append(_row(stepped))
        if len(rows) == _PIECE:
            state = flight.state
            resume = Resume(state.angles, _copy(flight.controller.memory))
            self._pieces.append((Setup(flight.world, place_of(state), flight.scheme, flight.feel, resume), state, []))
        if self._stream is not None:
            self._unwritten.append(rows[-1])
            if len(self._unwritten) >= _FLUSH:
                self.flush()

    def flush(self) -> None:
        rows, self._unwritten = self._unwritten, []
        data = _timed(rows, self._written + 1).encode()
        self._written += len(rows)
        try:
            while data and self._stream is not None:
                data = data[os.write(self._stream, data) :]
        except OSError as error:
            self._close_stream()
            raise OSError(error.errno, error.strerror, str(self._path)) from None

    def close(self) -> None:
        self.flush()
        self._close_stream()

    def _close_stream(self) -> None:
        stream, self._stream = self._stream, None
        if stream is not None:
            with suppress(OSError):
                os.close(stream)

    def save(self, path: Path, *, replace: bool = False, note: str = "") -> float:
        """Write the kept minutes as a recording, and return their length in seconds."""
        rows = [row for _, _, piece in self._pieces for row in piece]
        with writing(path, replace=replace) as file:
            file.write((_head(*self._pieces[0][:2], note) + _timed(rows, 1)).encode())
        return len(rows) / RATE
