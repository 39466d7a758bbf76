"""Small PX4 and ArduPilot logs, written byte by byte from the formats' descriptions."""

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
