"""This module lists the formats that have a reader of their own. A file is told by its start, never by its name.

To add a format, write a function that returns `OpenedFile`, and give it a row here.
"""

import re
from collections.abc import Callable
from pathlib import Path

from flightcam.logs.formats import ardupilot, cameras, mavlink, px4, xplane
from flightcam.logs.formats.opened import OpenedFile
from flightcam.logs.questions import UnclearError
from flightcam.storage.header import MAX_MB, open_lines, with_header
from flightcam.storage.table import Score, Table
from flightcam.storage.text import first_bytes

_TOLD_WITHIN = 5000  # characters
_ACMI = (
    "this is a Tacview ACMI recording, which holds any number of objects; flightcam does not read that format, "
    "so export one aircraft's flight as CSV"
)
_GPX = "this is a GPX track, which holds positions and no attitude; flightcam needs angles or a quaternion"

# Each row has a pattern for the start of the file, and then its reader or the reason why there is none.
BINARY: list[tuple[bytes, Callable[[Path], OpenedFile] | str]] = [
    (rb"ULog\x01\x12\x35", px4.read_ulog),
    (rb"\xa3\x95\x80", ardupilot.read_binary),
    (rb"\x00[\x00-\x08].{6}[\xfd\xfe]", mavlink.read_tlog),  # a date in microseconds, and then a packet
    (rb"PK\x03\x04.{26}[^\0]{0,200}\.acmi", _ACMI),
]
# A text's reader is given its first lines. It returns None if the file turns out to be something else.
TEXT: list[tuple[str, Callable[[Table], OpenedFile | None] | str]] = [
    (r"(.*\n){0,50}[\" ]*FMT\W+\d+\W+\d+\W", ardupilot.read_text),  # a FMT line, near the top
    (r"(sep=.)?\s*[AI]\W*?\n *[34]\b", xplane.read_fdr),  # a line with A or I, and one with the version
    (r"(#.*\n)*#\s*IMAGE_ID, QW", cameras.read_colmap),  # its own comments,
    (r"\s*(#.*\n\s*)*\d+( +[-+.\de]+){7} +\d+ +[^\n,;]*\.[a-z]", cameras.read_colmap),  # or nine numbers and a file
    (r"\s*(#.*\n\s*)*[-+]?\d", cameras.read_kitti),  # numbers, with no header
    (r"FileType=text/acmi", _ACMI),
    (r"\s*(?=<)(?s:.*?)<gpx\b", _GPX),
]


def open_rows(path: Path, score: Score) -> OpenedFile:
    """Open a file in whichever format it has. Any other text is a table, whose header has the highest `score`."""
    data = first_bytes(path, MAX_MB)
    for signature, read_binary in BINARY:
        if re.match(signature, data, re.DOTALL):
            if isinstance(read_binary, str):
                raise UnclearError(read_binary)
            return read_binary(path)

    lines = open_lines(path)
    start = "\n".join(lines.start)[:_TOLD_WITHIN]
    for pattern, read_text in TEXT:
        if re.match(pattern, start, re.IGNORECASE):
            if isinstance(read_text, str):
                raise UnclearError(read_text)
            if opened := read_text(lines):
                return opened
    return OpenedFile(with_header(lines, score))
