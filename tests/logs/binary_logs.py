"""Small PX4, ArduPilot and MAVLink logs, written byte by byte from the formats' descriptions."""

import binascii
import struct

import numpy as np

_ULOG_TYPES = {"Q": "uint64_t", "f": "float", "d": "double", "B": "uint8_t", "4f": "float[4]"}
_DATAFLASH_TYPES = {"Q": ("Q", 1), "I": ("I", 1), "B": ("B", 1), "f": ("f", 1), "c": ("h", 100), "C": ("H", 100),
                    "e": ("i", 100), "L": ("i", 1e7)}  # fmt: skip


def _in_order(records):
    return b"".join(data for _, data in sorted(records, key=lambda record: record[0]))


def ulog(times, topics):
    """`topics` holds, by name, each field's name, struct code and values."""

    def message(kind, body):
        return struct.pack("<H", len(body)) + kind + body

    formats = added = b""
    records = []
    for number, (name, fields) in enumerate(topics.items()):
        declared = "".join(f"{_ULOG_TYPES[code]} {field};" for field, code, _ in fields)
        formats += message(b"F", f"{name}:uint64_t timestamp;{declared}".encode())
        added += message(b"A", struct.pack("<BH", 0, number) + name.encode())
        for row, time in enumerate(times):
            body = b"".join(struct.pack("<" + code, *np.ravel(values[row])) for _, code, values in fields)
            records.append((time, message(b"D", struct.pack("<HQ", number, round(time * 1e6)) + body)))
    return b"ULog\x01\x12\x35\x01" + bytes(8) + formats + added + _in_order(records)


def dataflash(times, messages):
    """`messages` holds, by name, its format's letters, its fields' names and its rows."""

    def form(number, length, name, letters, fields):
        return b"\xa3\x95\x80" + struct.pack("<BB4s16s64s", number, length, *map(str.encode, (name, letters, fields)))

    formats = form(128, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns")
    records = []
    for number, (name, (letters, fields, rows)) in enumerate(messages.items(), 1):
        codes, scales = zip(*map(_DATAFLASH_TYPES.get, letters), strict=True)
        packing = struct.Struct("<" + "".join(codes))
        formats += form(number, packing.size + 3, name, letters, fields)
        for time, row in zip(times, (rows * scales).tolist(), strict=True):
            values = [value if code == "f" else round(value) for code, value in zip(codes, row, strict=True)]
            records.append((time, bytes([0xA3, 0x95, number]) + packing.pack(*values)))
    return formats + _in_order(records)


_MAVLINK_KINDS = {"ATTITUDE": (30, 39, "<I3f12x"), "GLOBAL_POSITION_INT": (33, 104, "<I3i12x")}  # number, seed, payload


def _x25(data):
    """MAVLink's checksum is the CCITT one with every bit order reversed."""
    mirrored = bytes(int(f"{byte:08b}"[::-1], 2) for byte in data)
    return int(f"{binascii.crc_hqx(mirrored, 0xFFFF):016b}"[::-1], 2)


def tlog(packets, version):
    """Each packet is its vehicle, its component, its kind and its first four fields."""
    data = b""
    for count, (vehicle, component, kind, *fields) in enumerate(packets):
        number, seed, layout = _MAVLINK_KINDS[kind]
        payload = struct.pack(layout, *fields)
        if version == 1:
            packet = bytes([0xFE, len(payload), count % 256, vehicle, component, number]) + payload
        else:
            payload = payload.rstrip(b"\0")
            packet = bytes([0xFD, len(payload), 0, 0, count % 256, vehicle, component, number, 0, 0]) + payload
        data += struct.pack(">Q", 1_714_557_600_000_000 + count) + packet
        data += struct.pack("<H", _x25(packet[1:] + bytes([seed])))
    return data
