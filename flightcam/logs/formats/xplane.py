"""This module reads X-Plane's flight data recorder files (.fdr) of version 4."""

import re
from dataclasses import replace

from flightcam.logs.formats.opened import OpenedFile
from flightcam.logs.profile_files import shipped_profiles
from flightcam.logs.questions import UnclearError
from flightcam.storage.table import Table

_NAMES = ["time", "longitude", "latitude", "altitude (ft)", "heading (deg)", "pitch (deg)", "roll (deg)"]
# A row starts with a clock time, which may have a decimal comma. The group is the separator that follows it.
_CLOCK_AND_SEPARATOR = r'\s*"?\d+:\d+:[\d.]+(?:,\d+(?="?[;\t]))?"?\s*?([,;\t]| (?= *[-\d]))'


def read_fdr(lines: Table) -> OpenedFile:
    """Read the rows that follow the keyword lines. They have seven fixed columns, and one more for each DREF."""
    for index, line in enumerate(lines.start):
        if first_row := re.match(_CLOCK_AND_SEPARATOR, line):
            table = replace(lines, separator=first_row[1], header_line=index, ragged=True)
            more = [f"DREF {number + 1}" for number in range(len(table.below[0]) - len(_NAMES))]
            return OpenedFile(replace(table, names=_NAMES + more), shipped_profiles()["x-plane-fdr"])
    raise UnclearError("this X-Plane FDR file has no rows that begin with a clock time, as those of version 4 do")
