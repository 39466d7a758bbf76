"""This module reads ArduPilot's logs: the binary form (.bin) through pymavlink, and the text form (.log)."""

import re
import struct
from array import array
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from flightcam.logs.formats.messages import Fields, Message, join_messages, quietly
from flightcam.logs.formats.opened import OpenedFile
from flightcam.storage.table import Table

_NO_LENGTH = rb"(?s)\xa3\x95\x80.[\x00-\x02][A-Z]"  # a damaged format record, on which pymavlink never ends
_GLOBE = {"lat": "Lat", "lon": "Lng", "alt_m": "Alt"}
MESSAGES = (
    Message("ATT", {"roll_deg": "Roll", "pitch_deg": "Pitch", "yaw_deg": "Yaw"}),
    Message("POS", _GLOBE),
    Message("GPS", _GLOBE, {"Status": 3}),
    *(Message(name, {"north_m": "PN", "east_m": "PE", "down_m": "PD"}) for name in ("XKF1", "NKF1", "EKF1")),
)


def read_text(lines: Table) -> OpenedFile:
    """Read the text form. Each line is a message, and a FMT line names the fields of each kind."""
    wanted = ("FMT", *(message.name for message in MESSAGES))
    names: dict[str, list[str]] = {}
    values: dict[str, array[float]] = {}
    for chunk in lines.chunks():
        for line in (line for line in chunk.lines if line.lstrip('" ').startswith(wanted)):
            separator = "[;\t]" if re.match(r"[^,]*[;\t]", line) else ","  # with those, a comma is a decimal mark
            kind, *cells = (cell.strip('" ') for cell in re.split(separator, line.rstrip(",;\t ")))
            if kind == "FMT" and len(cells) > 4:  # FMT, its number, its length, its name, its types, its fields
                names.setdefault(cells[2], re.findall(r"\w+", ",".join(cells[4:])))
            elif len(cells) == len(names.get(kind, ())):
                with suppress(ValueError):  # a damaged line is passed over
                    values.setdefault(kind, array("d")).extend([float(cell.replace(",", ".")) for cell in cells])

    def fields_of(kind: str) -> Fields:
        fields = names.get(kind, [])
        return {name: np.asarray(values.get(kind, []))[place :: len(fields)] for place, name in enumerate(fields)}

    return join_messages(lines.path, MESSAGES, fields_of)


def read_binary(path: Path) -> OpenedFile:
    """Read the binary form as far as it goes, even if it was cut short."""
    with quietly(path):
        from pymavlink.DFReader import DFReader_binary

        class Index(DFReader_binary):  # type: ignore[misc]
            """This reader only finds the messages. pymavlink's own indexer, in C, ends the program on a damaged log."""

            def init_arrays_fast(self, progress_callback: None = None) -> None:
                self.init_arrays()

            def init_arrays(self, progress_callback: None = None) -> None:
                if damage := re.search(_NO_LENGTH, self.data_map):
                    self.data_len = damage.start()
                super().init_arrays()

            def init_clock(self) -> None:
                self.clock = None

        with closing(Index(str(path))) as log:
            return join_messages(path, MESSAGES, partial(_binary_fields, log))


def _binary_fields(log: Any, name: str) -> Fields:
    """Read all the messages of a kind at once, which is thirty times as fast as asking pymavlink for each."""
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
