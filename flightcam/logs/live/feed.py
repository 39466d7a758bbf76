"""Live bytes as attitudes, by the code that reads tables."""

import re
import struct
from collections import deque
from pathlib import Path
from typing import NamedTuple

import numpy as np

from flightcam.conventions.files import shipped
from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.logs.attitudes import read_attitudes
from flightcam.logs.frames import Reading
from flightcam.logs.hints import Hints, UnclearError
from flightcam.logs.ignored import all_ignored, ignored_by_layout
from flightcam.logs.layout import find_layout
from flightcam.logs.live.ports import BREAK
from flightcam.logs.positions import fixes_of, in_metres
from flightcam.logs.reader import scoring
from flightcam.logs.rows import RowReader, Rows
from flightcam.storage.header import table_from

OPENTRACK = struct.Struct("<6d")  # x, y and z in centimetres; then yaw, pitch and roll in degrees
OPENTRACK_SIGNS = (-1, 1, 1)  # to pilots' roll, pitch and yaw: its roll alone is the other way, positive to the left
_LONGEST_LINE = 20_000  # bytes
_LINES_KEPT = 30  # that could not be read, in which a new layout is looked for
_LINES_TO_DOUBT = 3  # unreadable ones in a row, before a layout that has worked is given up
_NOT_TEXT = rb"[\x00-\x08\x0e-\x1f]"


class Samples(NamedTuple):
    """What arrived together."""

    degrees: Array  # rows of our own roll, pitch and direction
    fix: tuple[float, float, float] | None = None  # the newest latitude, longitude and altitude


NOTHING = Samples(np.zeros((0, 3)))


class _Lines:
    """Reads lines in the layout of those that it was made from."""

    def __init__(self, lines: list[str], hints: Hints) -> None:
        self._hints = hints
        self._table = table_from(Path(), "utf-8", lines, scoring(hints))
        self._table.ragged = True
        self._layout = find_layout(self._table, hints).in_degrees_by_default()
        self._reader = RowReader(self._table, self._layout, hints)
        self.first = self._layout.first_line - 1  # how many of those lines come before the rows
        self.words = ""
        self.ignored = ignored_by_layout(self._layout, hints)

    def read(self, lines: list[str]) -> Samples:
        """Raises InputError if no row among them is usable."""
        block = self._table.block_from(lines, self._reader.places)
        if not block.lines:
            return NOTHING
        self._reader.begin()
        self._reader.add(block)
        rows = self._reader.finish()
        attitudes = read_attitudes(self._layout, rows, self._hints)
        self.words = f"{self._layout.names_of(self._layout.needed)}; {attitudes.description}"
        return Samples(attitudes.degrees, self._fix_in(rows.only(slice(-1, None))))

    def _fix_in(self, row: Rows) -> tuple[float, float, float] | None:
        if self._layout.position != ("latitude", "longitude", "altitude"):
            return None
        [latitude], [longitude] = fixes_of(self._layout, row)
        [[altitude]], _ = in_metres(self._layout, row, ("altitude",))
        is_a_fix = np.isfinite(latitude) and abs(altitude) < 1e6 and (latitude or longitude)
        return (float(latitude), float(longitude), float(altitude)) if is_a_fix else None


class Feed:
    """Give it each piece that arrives. No piece can make it fail: it only says why the last was of no use."""

    def __init__(self, hints: Hints, is_packets: bool = False) -> None:
        self._hints = hints._replace(rate=1.0)  # a sample's time is when it comes
        self._is_packets = is_packets
        self._unfinished = b""
        self._unread: deque[str] = deque(maxlen=_LINES_KEPT)
        self._lines: _Lines | None = None
        self.last_line = ""
        self.why = ""  # that line could not be used
        self.words = ""  # how the samples are being read
        self.ignored: dict[str, str] = {}  # why each flag that cannot bear on them does not

    def take(self, pieces: list[bytes]) -> Samples:
        packets = [piece for piece in pieces if self._is_opentrack(piece)]
        if packets:
            return self._from_opentrack(packets)
        lines = self._lines_in(pieces)
        if not lines:
            return NOTHING
        self.last_line = lines[-1]
        headers = [index for index, line in enumerate(lines) if self._is_a_header(line)]
        if not headers:
            return self._from_lines(lines)
        before = self._from_lines(lines[: headers[-1]])
        self._lines = None  # the board has begun again, perhaps with other columns
        self._unread.clear()
        after = self._from_lines(lines[headers[-1] :])
        return Samples(np.vstack([before.degrees, after.degrees]), after.fix)

    # Text

    def _lines_in(self, pieces: list[bytes]) -> list[str]:
        lines = []
        for piece in pieces:
            whole = b"" if piece == BREAK else self._unfinished + piece + b"\n" * self._is_packets
            *ended, rest = re.split(rb"[\r\n]", whole.replace(b"\0", b""))
            self._unfinished = rest[-_LONGEST_LINE:]
            lines += ended
        if len(self._unfinished) == _LONGEST_LINE and not lines:
            self.last_line = self._unfinished[:200].decode(errors="replace")
            self.why = "its lines never end; check the baud rate"
        texts = (line[:_LONGEST_LINE].decode(errors="replace").lstrip("\ufeff\ufffd") for line in lines)
        return [text for text in texts if text.strip()]

    def _is_a_header(self, line: str) -> bool:
        if re.search(r"(?<![\w\[(])\d", line):  # it holds a number
            return False
        try:
            _Lines([line], self._hints)
        except InputError:
            return False
        return True

    def _from_lines(self, lines: list[str]) -> Samples:
        samples = self._read(self._lines, lines) if self._lines and lines else NOTHING
        if not len(samples.degrees) and lines:
            backlog = [*self._unread, *lines]
            self._unread.extend(lines)
            if not self._lines or len(backlog) >= _LINES_TO_DOUBT:
                samples = self._in_a_new_layout(backlog)
            if not len(samples.degrees) and len(backlog) > _LINES_TO_DOUBT:  # the older ones may only mislead
                samples = self._in_a_new_layout(backlog[-_LINES_TO_DOUBT:], may_explain=False)
        if len(samples.degrees):
            self._unread.clear()
            self.why = ""
        return samples

    def _read(self, reader: _Lines, lines: list[str]) -> Samples:
        try:
            samples = reader.read(lines)
        except InputError as error:
            self.why = _reason(error)
            return NOTHING
        self.why = "it has none of the values that came before"
        self.words = reader.words
        self.ignored = reader.ignored
        return samples

    def _in_a_new_layout(self, lines: list[str], may_explain: bool = True) -> Samples:
        """It takes the old one's place only if it works."""
        try:
            reader = _Lines(lines, self._hints)
        except InputError as error:
            if may_explain and not self._lines:
                is_garbled = self.last_line.count("\ufffd") > 2
                self.why = "it is not text; check the baud rate" if is_garbled else _reason(error)
            return NOTHING
        self.why = "no row has followed it"
        samples = self._read(reader, lines[reader.first :]) if lines[reader.first :] else NOTHING
        if len(samples.degrees):
            self._lines = reader
        elif not self._lines and reader.first:  # keep the header, however long the rows are in coming
            self._unread = deque([lines[reader.first - 1], *lines[reader.first :][-3:]], _LINES_KEPT)
        return samples

    # opentrack

    def _is_opentrack(self, piece: bytes) -> bool:
        if not self._is_packets or len(piece) != OPENTRACK.size:
            return False
        text = piece.decode(errors="replace")
        return "\ufffd" in text or bool(re.search(_NOT_TEXT, piece[:-1]))

    def _from_opentrack(self, packets: list[bytes]) -> Samples:
        roll_pitch_yaw = np.array([OPENTRACK.unpack(packet)[:2:-1] for packet in packets])
        sound = roll_pitch_yaw[(np.abs(roll_pitch_yaw) < 1e6).all(axis=1)]
        self.last_line = "an opentrack packet"
        self.why = "" if len(sound) else "its angles are no numbers"
        self.words = "opentrack's yaw, pitch and roll"
        self.ignored = all_ignored("opentrack's packets have a layout of their own", but=("body", "inverse"))
        reading = Reading(shipped("aerospace"), self._hints.body, self._hints.inverse)
        return Samples(reading.from_angles(sound * OPENTRACK_SIGNS) + 0.0)


def _reason(error: InputError) -> str:
    """Without the name of a file or the number of a line, which a stream has not."""
    text = re.sub(r"^\.(, line \d+)?: |line \d+: ", "", str(error))
    if not isinstance(error, UnclearError) and text.startswith("no header"):
        return "it holds no angles; print them as in 'Roll: 10 Pitch: 5 Yaw: 90'"
    found = re.fullmatch(r"the table has no usable rows \((.*)\)", text)
    return found[1] if found else text
