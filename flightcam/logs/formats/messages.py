"""An autopilot's log is a stream of messages of many kinds. This module joins its attitudes and its positions."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

import numpy as np

from flightcam.errors import InputError, MachineError, needing
from flightcam.geometry.checks import Array
from flightcam.logs.formats.opened import NumberTable, OpenedFile
from flightcam.logs.profile import Profile

Fields = dict[str, Array]  # all the messages of one kind, as a column for each field

# These fields count from the autopilot's start, each in so many seconds. An old GPS message calls its clock T.
_CLOCKS = {"timestamp": 1e-6, "TimeUS": 1e-6, "T": 1e-3, "TimeMS": 1e-3, "time_boot_ms": 1e-3}
_INSTANCES = {"I", "C"}  # These fields tell several receivers or filters apart. The first is read.


class Message(NamedTuple):
    """This describes one kind of message, and says how to read it."""

    name: str
    columns: dict[str, str]  # as in a profile
    at_least: Mapping[str, int] = {}  # A message counts only if each of these fields that it has is so large.


def join_messages(path: Path, kinds: Sequence[Message], fields_of: Callable[[str], Fields]) -> OpenedFile:
    """Return a row for each attitude, with the position at that time.

    The first of `kinds` holds the attitude. The position comes from the first of the others that the log has.
    """
    attitude, *positions = kinds
    times, columns = _sound_messages(attitude, fields_of(attitude.name))
    if not len(times):
        raise InputError(f"{path}: the log has no attitude ({attitude.name}) with a time; it may be cut short")
    names = {word: f"{attitude.name}.{field}" for word, field in attitude.columns.items()}
    for position in positions:
        its_times, its_columns = _sound_messages(position, fields_of(position.name))
        if len(its_times) > 1:
            order = np.argsort(its_times)
            for (word, field), column in zip(position.columns.items(), its_columns, strict=True):
                names[word] = f"{position.name}.{field}"
                columns.append(np.interp(times, its_times[order], _continuous(word, column[order])))
            break
    names["time_s"] = f"{attitude.name}'s own"
    table = NumberTable(path, names=list(names.values()), arrays=[*columns, times])
    return OpenedFile(table, Profile(columns=names, frame="ned", trusted=True), is_settled=True)


def _sound_messages(kind: Message, fields: Fields) -> tuple[Array, list[Array]]:
    """Return the times and the columns of those messages of a kind that hold a value."""
    clock = next((name for name in _CLOCKS if name in fields), None)
    if not clock or not fields.keys() >= set(kind.columns.values()):
        return np.zeros(0), []
    values = np.array([fields[name] for name in kind.columns.values()], float)
    is_sound = (np.abs(values) < 1e10).all(axis=0)
    if "lat" in kind.columns:  # a receiver with no fix gives zeros
        is_sound &= values[:2].any(axis=0)
    elif "qw" in kind.columns or "north_m" in kind.columns:  # and so does a filter that has not started
        is_sound &= values.any(axis=0)
    for field in fields.keys() & kind.at_least.keys():
        is_sound &= fields[field] >= kind.at_least[field]
    for field in fields.keys() & _INSTANCES:
        is_sound &= fields[field] == fields[field].min(initial=255)
    return fields[clock][is_sound] * _CLOCKS[clock], list(values[:, is_sound])


def _continuous(word: str, column: Array) -> Array:
    """Keep a longitude from going round the world between two messages at the date line."""
    return np.unwrap(column, period=360 if np.abs(column).max() <= 360 else 360e7) if word == "lon" else column


@contextmanager
def quietly(path: Path) -> Iterator[None]:
    """Use pyulog or pymavlink, which print what they find, and raise whatever a damaged file leads them to."""
    try:
        with (
            needing("pyulog pymavlink"),
            Path(os.devnull).open("w", encoding="utf-8") as nowhere,
            redirect_stdout(nowhere),
            redirect_stderr(nowhere),
            np.errstate(all="ignore"),
        ):
            yield
    except (InputError, MachineError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: the log is damaged, or ends before its first message ({error!r})") from None
