"""This module reads a ground station's log (.tlog) of MAVLink packets, through pymavlink."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from flightcam.logs.formats.messages import Fields, Message, join_messages, quietly
from flightcam.logs.formats.opened import OpenedFile

MESSAGES = (
    Message("ATTITUDE", {"roll_rad": "roll", "pitch_rad": "pitch", "yaw_rad": "yaw"}),
    Message("GLOBAL_POSITION_INT", {"lat": "lat", "lon": "lon", "alt_mm": "alt"}),
    Message("LOCAL_POSITION_NED", {"north_m": "x", "east_m": "y", "down_m": "z"}),
)
# This finds the header of a packet of one of those kinds (numbers 30, 33 and 32), in MAVLink 1 or 2.
_HEADER = rb"(?s)(?=(\xfe.{4}[\x1e\x21\x20]|\xfd.[\0\1].{4}[\x1e\x21\x20]\0\0))"
_CHECKSUM, _SIGNATURE = 2, 13  # bytes after the payload; the second is there only if the packet is signed
_DEGREES = {"lat": 1e7, "lon": 1e7}  # counts to a degree
_RESTART = 5000  # milliseconds by which the clock falls, at least, when an autopilot starts again


def read_tlog(path: Path) -> OpenedFile:
    """Read the flight of the first vehicle that tells its attitude. A gimbal's or a camera's is not the vehicle's."""
    rows: dict[tuple[int, int, str], list[list[float]]] = {}  # by vehicle, component and kind of message
    fields = {message.name: list(message.columns.values()) for message in MESSAGES}
    clocks: dict[tuple[int, int], tuple[int, int]] = {}  # each sender's last time, and what is added to it
    with quietly(path):
        for packet in _packets_in(path.read_bytes()):
            sender, kind = (packet.get_srcSystem(), packet.get_srcComponent()), packet.get_type()
            last, added = clocks.get(sender, (0, 0))
            if packet.time_boot_ms < last - _RESTART:  # the time runs on, as if there had been no restart
                added += last
            clocks[sender] = packet.time_boot_ms, added
            values = [getattr(packet, field) / _DEGREES.get(field, 1) for field in fields[kind]]
            rows.setdefault((*sender, kind), []).append([packet.time_boot_ms + added, *values])

    # Component 1 is the autopilot.
    senders = [(vehicle, component) for vehicle, component, kind in rows if kind == "ATTITUDE"]
    chosen = min(senders, key=lambda sender: sender[1], default=(0, 0))

    def fields_of(kind: str) -> Fields:
        return dict(zip(["time_boot_ms", *fields[kind]], np.array(rows.get((*chosen, kind), [])).T, strict=False))

    return join_messages(path, MESSAGES, fields_of)


def _packets_in(data: bytes) -> Iterator[Any]:
    """Decode the packets of the kinds that are read. Searching for their headers passes over any damage."""
    from pymavlink.dialects.v20.common import MAVError, MAVLink

    decoder = MAVLink(None)
    for found in re.finditer(_HEADER, data):
        header = found[1]
        is_signed = header.startswith(b"\xfd") and header[2] == 1
        end = found.end(1) + header[1] + _CHECKSUM + _SIGNATURE * is_signed
        with suppress(MAVError):  # its checksum is wrong
            yield decoder.decode(bytearray(data[found.start() : end]))
