"""This module turns live bytes into attitudes, with the code and the profiles that read tables."""

import re
import struct
from collections import deque
from copy import copy
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from flightcam.conventions.files import shipped
from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.live.ports import BREAK
from flightcam.logs.columns.frames import Mounting
from flightcam.logs.columns.layout import find_layout
from flightcam.logs.ignored import all_ignored, ignored_by_layout
from flightcam.logs.profile import Profile
from flightcam.logs.profile_files import known_profiles
from flightcam.logs.questions import UnclearError
from flightcam.logs.recognition import choose_profile, header_scorer
from flightcam.logs.values.attitudes import read_attitudes
from flightcam.logs.values.positions import position_columns
from flightcam.logs.values.rows import read_rows
from flightcam.storage.header import with_header
from flightcam.storage.table import Table

OPENTRACK = struct.Struct("<6d")  # x, y and z in centimetres; then yaw, pitch and roll in degrees
OPENTRACK_SIGNS = (-1, 1, 1)  # to pilots' roll, pitch and yaw: its roll alone is the other way, positive to the left
_LONGEST_LINE = 20_000  # bytes
_LINES_KEPT = 30  # that could not be read, in which a new layout is looked for
_LINES_SEEN = 50  # So many of the first lines are kept to recognise the tool by, and so many of the latest.
_LINES_TO_DOUBT = 3  # unreadable ones in a row, before a layout that has worked is given up
_NOT_TEXT = rb"[\x00-\x08\x0e-\x1f]"


class LiveSamples(NamedTuple):
    """These samples arrived together."""

    degrees: Array  # rows of our own roll, pitch and direction
    fix: tuple[float, float, float] | None = None  # the newest latitude, longitude and altitude


NOTHING = LiveSamples(np.zeros((0, 3)))


class _LineReader:
    """This reader expects the layout of the lines that it was made from. If they have none, InputError is raised."""

    def __init__(self, lines: list[str], seen: list[str], given: Profile, known: list[Profile]) -> None:
        self._given, self._known = given, known
        self._table = with_header(Table(Path(), start=lines), header_scorer(given, known))
        self._table.ragged = True
        self.words = ""
        self.recognise(seen)

    def recognise(self, seen: list[str]) -> None:
        """Choose the profile and the layout, going by the lines that have been seen. Raises InputError."""
        evidence = copy(self._table)
        evidence.start = seen
        self._profile, self.unconfirmed = choose_profile(evidence, self._given, self._known)
        self._layout = find_layout(self._table, self._profile, self.unconfirmed)
        if not any(map(self._layout.unit_of, self._layout.angles)):  # a few rows are too few to show their unit
            self._layout = self._layout._replace(angle_unit=self._layout.angle_unit or "deg")
        self.first = self._layout.first_line - 1  # how many of its own lines come before the rows
        self.ignored = ignored_by_layout(self._layout, self._profile, self._given, has_positions=False)

    def read(self, lines: list[str]) -> LiveSamples:
        """Return the samples in the lines. Raises InputError if they have rows, and none is usable."""
        block = self._table.block_from(lines, self._layout.places)
        if not block.lines:
            return NOTHING
        rows = read_rows(self._table, self._layout, [block])
        attitudes = read_attitudes(self._layout, rows)
        self.words = f"{self._profile.name}: {attitudes.description}".removeprefix(": ")
        if self._layout.position != ("latitude", "longitude", "altitude"):
            return LiveSamples(attitudes.degrees)
        columns, _ = position_columns(self._layout, rows)
        latitude, longitude, altitude = (float(column[-1]) for column in columns)
        is_a_fix = np.isfinite(latitude) and abs(altitude) < 1e6 and (latitude or longitude)
        return LiveSamples(attitudes.degrees, (latitude, longitude, altitude) if is_a_fix else None)


class Feed:
    """A feed takes each piece that arrives. No piece can make it fail: it only says why the last was of no use."""

    def __init__(self, given: Profile, is_packets: bool = False) -> None:
        self._given = replace(given, rate=1.0)  # a sample's time is when it comes
        self._known, self.warnings = known_profiles()
        self._is_packets = is_packets
        self._unfinished = b""
        self._unread: deque[str] = deque(maxlen=_LINES_KEPT)
        self._seen: list[str] = []
        self._reader: _LineReader | None = None
        self.last_line = ""
        self.why = ""  # that line could not be used
        self.words = ""  # how the samples are being read
        self.ignored: dict[str, str] = {}  # why each flag that cannot bear on them does not

    def take(self, pieces: list[bytes]) -> LiveSamples:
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
        self._reader = None  # the board has begun again, perhaps with other columns
        self._unread.clear()
        after = self._from_lines(lines[headers[-1] :])
        return LiveSamples(np.vstack([before.degrees, after.degrees]), after.fix)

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
            _LineReader([line], [line], self._given, self._known)
        except InputError:
            return False
        return True

    def _from_lines(self, lines: list[str]) -> LiveSamples:
        """Read lines in the present layout. If that keeps failing, look for a new one among the unread lines."""
        if not lines:
            return NOTHING
        self._recognise_again(lines)
        samples = self._read(self._reader, lines) if self._reader else NOTHING
        if not len(samples.degrees):
            backlog = [*self._unread, *lines]
            self._unread.extend(lines)
            if not self._reader or len(backlog) >= _LINES_TO_DOUBT:
                samples = self._in_a_new_layout(backlog)
            if not len(samples.degrees) and len(backlog) > _LINES_TO_DOUBT:  # the older ones may only mislead
                samples = self._in_a_new_layout(backlog[-_LINES_TO_DOUBT:], may_explain=False)
        if len(samples.degrees):
            self._unread.clear()
            self.why = ""
        return samples

    def _recognise_again(self, lines: list[str]) -> None:
        """Choose the profile again while the stream is young or its tool is in doubt, since new lines may tell."""
        is_young = len(self._seen) < 2 * _LINES_SEEN
        del self._seen[_LINES_SEEN:-_LINES_SEEN]
        self._seen += lines
        try:
            if self._reader and (is_young or self._reader.unconfirmed):
                self._reader.recognise(self._seen)
        except InputError:
            self._reader = None

    def _read(self, reader: _LineReader, lines: list[str]) -> LiveSamples:
        try:
            samples = reader.read(lines)
        except InputError as error:
            self.why = _reason(error)
            return NOTHING
        self.why = "it has none of the values that came before"
        self.words = reader.words or self.words
        self.ignored = reader.ignored
        return samples

    def _in_a_new_layout(self, lines: list[str], may_explain: bool = True) -> LiveSamples:
        """Read the lines in a layout of their own, which takes the old one's place only if it works."""
        try:
            reader = _LineReader(lines, self._seen, self._given, self._known)
        except InputError as error:
            if may_explain and not self._reader:
                is_garbled = self.last_line.count("\ufffd") > 2
                self.why = "it is not text; check the baud rate" if is_garbled else _reason(error)
            return NOTHING
        self.why = "no row has followed it"
        samples = self._read(reader, lines[reader.first :]) if lines[reader.first :] else NOTHING
        if len(samples.degrees):
            self._reader = reader
        elif not self._reader and reader.first:  # keep the header, however long the rows are in coming
            self._unread = deque([lines[reader.first - 1], *lines[reader.first :][-3:]], _LINES_KEPT)
        return samples

    # opentrack

    def _is_opentrack(self, piece: bytes) -> bool:
        if not self._is_packets or len(piece) != OPENTRACK.size:
            return False
        text = piece.decode(errors="replace")
        return "\ufffd" in text or bool(re.search(_NOT_TEXT, piece[:-1]))

    def _from_opentrack(self, packets: list[bytes]) -> LiveSamples:
        roll_pitch_yaw = np.array([OPENTRACK.unpack(packet)[:2:-1] for packet in packets])
        sound = roll_pitch_yaw[(np.abs(roll_pitch_yaw) < 1e6).all(axis=1)]
        self.last_line = "an opentrack packet"
        self.why = "" if len(sound) else "its angles are no numbers"
        self.words = "opentrack's yaw, pitch and roll"
        self.ignored = all_ignored("opentrack's packets have a layout of their own", but=("body", "inverse", "profile"))
        mounting = Mounting(body=self._given.body, inverse=self._given.inverse)
        return LiveSamples(mounting.from_angles(shipped("aerospace"), sound * OPENTRACK_SIGNS) + 0.0)


def _reason(error: InputError) -> str:
    """Return an error's text without the name of a file or the number of a line, which a stream has not."""
    text = re.sub(r"^\.(, line \d+)?: |line \d+: ", "", str(error))
    if not isinstance(error, UnclearError) and text.startswith("no header"):
        return "it holds no angles; print them as in 'Roll: 10 Pitch: 5 Yaw: 90'"
    found = re.fullmatch(r"the table has no usable rows \((.*)\)", text)
    return found[1] if found else text
