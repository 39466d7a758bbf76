"""The logs that PX4 (.ulg) and ArduPilot (.bin) write, through pyulog and pymavlink."""

import io
import re
import struct
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from flightcam.errors import InputError, MachineError, needing
from flightcam.geometry.checks import Array
from flightcam.logs.attitude_table import Read, track_of
from flightcam.logs.hints import Hints
from flightcam.logs.layout import find_layout
from flightcam.logs.rows import Rows
from flightcam.logs.sources import Source
from flightcam.sim.state import World
from flightcam.storage.header import MAX_MB
from flightcam.storage.table import MAX_ROWS, Table, too_many_rows
from flightcam.storage.text import first_bytes

_ULOG, _DATAFLASH = b"ULog\x01\x12\x35", b"\xa3\x95\x80"  # how each begins
_NO_LENGTH = rb"(?s)\xa3\x95\x80.[\x00-\x02][A-Z]"  # a damaged format record, on which pymavlink never ends

Fields = dict[str, Array]
Columns = dict[tuple[str, str], Array]  # by the pairs that --columns would give


class Message(NamedTuple):
    """A kind of message, and how to read it."""

    name: str
    columns: dict[str, str]  # as --columns would name its fields
    at_least: tuple[str, float] = ("", 0)  # a field, and what it must reach for a message to count


_GLOBE = {"lat": "Lat", "lon": "Lng", "alt_m": "Alt"}
_GLOBE_IN_FULL = {"lat": "latitude_deg", "lon": "longitude_deg", "alt_m": "altitude_msl_m"}
_NORTH_EAST_DOWN = {"north_m": "PN", "east_m": "PE", "down_m": "PD"}
# For each, the attitude and then the positions. The first of those that a log has is read.
PX4 = (
    Message("vehicle_attitude", {"qw": "q[0]", "qx": "q[1]", "qy": "q[2]", "qz": "q[3]"}),
    Message("vehicle_global_position", {"lat": "lat", "lon": "lon", "alt_m": "alt"}),
    Message("vehicle_local_position", {"north_m": "x", "east_m": "y", "down_m": "z"}, ("xy_valid", 1)),
    Message("vehicle_gps_position", _GLOBE_IN_FULL, ("fix_type", 3)),
    Message("vehicle_gps_position", {"lat": "lat", "lon": "lon", "alt_mm": "alt"}, ("fix_type", 3)),
)
ARDUPILOT = (
    Message("ATT", {"roll_deg": "Roll", "pitch_deg": "Pitch", "yaw_deg": "Yaw"}),
    Message("POS", _GLOBE),
    Message("GPS", _GLOBE, ("Status", 3)),
    *(Message(name, _NORTH_EAST_DOWN) for name in ("XKF1", "NKF1", "EKF1")),
)
_CLOCKS = {"timestamp": 1e-6, "TimeUS": 1e-6, "T": 1e-3, "TimeMS": 1e-3}  # since the start; an old GPS's is T
_INSTANCES = ("I", "C")  # fields that tell several receivers or filters apart


def is_autopilot_log(path: Path) -> bool:
    return first_bytes(path, MAX_MB).startswith((_ULOG, _DATAFLASH))


def read_autopilot_log(path: Path, speed: float, world: World) -> Read:
    """Each attitude, with the position at its time. A log that was cut short is read as far as it goes."""
    columns = _columns_of(path)
    hints = Hints(columns=tuple(columns), frame="ned", speed=speed)
    table = Table(path, "", "", [name for _, name in columns], 0, [], [], [])
    layout = find_layout(table, hints)._replace(source=Source(is_trusted=True))
    numbers = {role: list(columns.values())[layout.found[role].place] for role in layout.roles}
    del columns
    counted = np.arange(len(numbers["time"]))
    return track_of(table, layout, Rows(numbers, counted + 1, counted, has_clock=False, warnings=[]), hints, world)


def _columns_of(path: Path) -> Columns:
    is_px4 = first_bytes(path, MAX_MB).startswith(_ULOG)
    attitude, *positions = PX4 if is_px4 else ARDUPILOT
    with (_ulog if is_px4 else _dataflash)(path) as fields_of:
        times, columns = _read(attitude, fields_of)
        if not len(times):
            raise InputError(f"{path}: the log has no attitude ({attitude.name}); it may end before the flight began")
        if len(times) > MAX_ROWS:
            raise too_many_rows(path)
        return {("time_s", f"{attitude.name}'s own"): times} | columns | _first_position(positions, fields_of, times)


def _read(message: Message, fields_of: Callable[[str], Fields]) -> tuple[Array, Columns]:
    """The times of the sound messages of a kind, and their columns."""
    fields = fields_of(message.name)
    clock = next((name for name in _CLOCKS if name in fields), None)
    if not clock or not fields.keys() >= set(message.columns.values()):
        return np.zeros(0), {}
    values = np.array([fields[name] for name in message.columns.values()], float)
    counts = np.isfinite(values).all(axis=0) & (np.abs(values) < 1e10).all(axis=0)
    if "roll_deg" not in message.columns:  # zeros alone are no quaternion and no fix
        counts &= values[:2].any(axis=0) if "lat" in message.columns else values.any(axis=0)
    field, least = message.at_least
    if field in fields:
        counts &= fields[field] >= least
    for instance in fields.keys() & set(_INSTANCES):
        counts &= fields[instance] == fields[instance].min()
    pairs = [(word, f"{message.name}.{name}") for word, name in message.columns.items()]
    return fields[clock][counts] * _CLOCKS[clock], dict(zip(pairs, values[:, counts], strict=True))


def _first_position(messages: list[Message], fields_of: Callable[[str], Fields], times: Array) -> Columns:
    """At the attitudes' own times."""
    for message in messages:
        its_times, columns = _read(message, fields_of)
        if len(its_times) > 1:
            order = np.argsort(its_times)
            return {pair: _at(times, its_times[order], column[order], pair[0]) for pair, column in columns.items()}
    return {}


def _at(times: Array, its_times: Array, column: Array, word: str) -> Array:
    if word == "lon":  # it must not go round the world between two messages at the date line
        column = np.unwrap(column, period=360 if np.abs(column).max() <= 360 else 360e7)
    return np.interp(times, its_times, column)


@contextmanager
def _quietly(path: Path, library: str) -> Iterator[None]:
    """Both libraries print what they find, and raise whatever a damaged file leads them to."""
    try:
        with needing(library), redirect_stdout(_Silence()), redirect_stderr(_Silence()), np.errstate(all="ignore"):
            yield
    except (InputError, MachineError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: the log is damaged, or ends before its first message ({error!r})") from None


class _Silence(io.StringIO):
    """Keeps nothing."""

    def write(self, text: str) -> int:
        return len(text)


@contextmanager
def _ulog(path: Path) -> Iterator[Callable[[str], Fields]]:
    with _quietly(path, "pyulog pymavlink"), path.open("rb") as file:
        from pyulog import ULog

        log = ULog(file, [message.name for message in PX4])
        yield lambda name: next((topic.data for topic in log.data_list if topic.name == name), {})


@contextmanager
def _dataflash(path: Path) -> Iterator[Callable[[str], Fields]]:
    with _quietly(path, "pyulog pymavlink"):
        from pymavlink.DFReader import DFReader_binary

        class Index(DFReader_binary):  # type: ignore[misc]
            """It only finds the messages. The indexer that is written in C ends the program on a damaged log."""

            def init_arrays_fast(self, progress_callback: None = None) -> None:
                self.init_arrays()

            def init_arrays(self, progress_callback: None = None) -> None:
                if damage := re.search(_NO_LENGTH, self.data_map):
                    self.data_len = damage.start()
                super().init_arrays()

            def init_clock(self) -> None:
                self.clock = None

        with closing(Index(str(path))) as log:
            yield partial(_dataflash_fields, log)


def _dataflash_fields(log: Any, name: str) -> Fields:
    """All the messages of a kind at once, which is thirty times as fast as asking pymavlink for each."""
    if name not in log.name_to_id:
        return {}
    kind = log.formats[log.name_to_id[name]]
    starts = np.array(log.offsets[kind.type], np.int64)
    starts = starts[starts + kind.len <= log.data_len]
    data = np.frombuffer(log.data_map, np.uint8)
    fields = {}
    place = 3  # after the message's header
    codes = re.findall(r"\d*[a-zA-Z]", kind.msg_struct)
    for field, code, factor in zip(kind.columns, codes, kind.msg_mults, strict=False):
        size = struct.calcsize("<" + code)
        if len(code) == 1 and len(starts):
            raw = np.column_stack([data[starts + place + byte] for byte in range(size)])
            column = raw.view("<" + code)[:, 0].astype(float)
            fields[field] = column / round(1 / factor) if factor else column
        place += size
    return fields
