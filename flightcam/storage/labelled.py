"""This module reads lines that name each value, such as `Roll: 7.4  Pitch: 3.4`, `ypr 340 3.4 7.4` or JSON."""

import re
from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from flightcam.storage.table import Block, Chunk, Score, Table, lacks_decimals

# Labels that stand for a list of names.
INITIALS = {"ypr": "yaw pitch roll", "rpy": "roll pitch yaw", "hpr": "heading pitch roll", "pry": "pitch roll yaw"}

_CLOCK = r"(?:\d{4}-\d\d-\d\d[T ])?\d+:\d\d:\d\d(?:\.\d+)?Z?"
_UNIT = r"(?: ?(?:°|(?:deg|degs|degrees|rad|radians|m|ft|cm|mm|s|ms|us)\b)(?:/s)?(?! ?[:=]))?"
_NOT_IN_A_NAME = r"(?<![\w.])(?<!\w[(\[])"  # as the 0 of q0 and of q[0] is
_VALUE = {  # by decimal mark
    mark: re.compile(
        rf"{_NOT_IN_A_NAME}({_CLOCK}|[-+−]?(?:\d+(?:\{mark}\d+)?|\.\d+)(?:e[-+]?\d+)?{_UNIT}|(?:nan|ovf|null)\b)", re.I
    )
    for mark in ".,"
}
_NO_DECIMAL_COMMA = re.compile(r"\d\.\d|\d,-?\d+,-?\d")
_LABEL_SIGN = re.compile(r"(?<!\w)[^\W\d_]\w{0,30}[)\]\"']? *[:=]\s*\[?[-+−]?[\d.]|\d -> ")
_LONGEST_LINE = 2000  # characters
_MAX_NAMES = 200


@dataclass
class LabelledTable(Table):
    """This table's columns are the labels. A row ends once it is whole, or when a label comes again."""

    _row: dict[str, str] = field(default_factory=dict, init=False)  # the values that have come so far

    def _block_of(self, chunk: Chunk, wanted: Sequence[int], first_line: int, recent: deque[list[str]]) -> Block:
        names = [self.names[place] for place in wanted]
        all_wanted = set(names)
        rows = []  # each is the number of its last line, and its values
        for number, line in enumerate(chunk.lines, chunk.first_line):
            values = {name: value for name, value in values_in(line).items() if name in all_wanted}
            if not chunk.ended and values and self._is_cut_short(*list(values.items())[-1]):
                self.cut_short = number
                continue
            if not self._row.keys().isdisjoint(values):
                rows.append((number - 1, self._row))
                self._row = {}
            self._row |= values
            if len(self._row) == len(all_wanted) or (self._row and not chunk.ended):
                rows.append((number, self._row))
                self._row = {}
        return Block([line for line, _ in rows], [[row.get(name, "") for _, row in rows] for name in names])

    def _is_cut_short(self, name: str, last_value: str) -> bool:
        return lacks_decimals(last_value, self.names.index(name), self.below[:-1])


def mostly_labelled(lines: list[str], score: Score) -> bool:
    """Say whether more of the lines have labelled values than have bare ones."""
    score_of = cache(lambda labels: score(list(labels)))  # most lines have the same labels
    balance = 0
    for line in lines:
        labels = tuple(values_in(line))
        if not labels or line.startswith(("# ", "%", "//")):
            continue
        if score_of(labels) >= 3:  # an attitude outweighs a few lines such as "areal 12 -3 40"
            balance += 4
        else:
            balance += 1 if _LABEL_SIGN.search(line) else -1
    return balance > 0


def labelled_table(text: Table, lines: list[str]) -> Table:
    """Name the columns after the labels in these lines of the text.

    A label that comes only once among many lines is from a greeting, or from a broken line.
    """
    rows = [values for values in map(values_in, lines) if values]
    counts = Counter(name for row in rows for name in row)
    least = 2 if max(counts.values()) > 2 else 1
    names = [name for name, count in counts.items() if count >= least][:_MAX_NAMES]
    table = LabelledTable(text.path, text.encoding, text.start, ";", names)
    table.below = [[row.get(name, "") for name in names] for row in rows]
    return table


def values_in(line: str) -> dict[str, str]:
    """Return a line's values by their labels."""
    if len(line) > _LONGEST_LINE:
        return {}
    mark = "." if _NO_DECIMAL_COMMA.search(line) else ","
    parts = _VALUE[mark].split(line)
    gaps, values = tuple(parts[:-1:2]), parts[1::2]
    starts_with_clock = bool(values) and ":" in values[0]
    return dict(zip(_names(gaps, starts_with_clock), values, strict=True))


@lru_cache(maxsize=256)
def _names(gaps: tuple[str, ...], starts_with_clock: bool) -> list[str]:
    """Return a name for each value, from the text before it."""
    runs: list[list[str]] = []  # the gaps of the values that share a label
    for gap in gaps:
        if not runs or any(map(str.isalpha, gap)):
            runs.append([])
        runs[-1].append(gap)

    names: list[str] = []
    group = ""  # the Accel of "Accel X: 1 Y: 2 Z: 3"
    for run in runs:
        label = _plain(run[0])
        if not label:
            names += ["time"] * starts_with_clock
            names += [str(number + 1) for number in range(len(run) - starts_with_clock)]
        elif len(run) > 1:
            names += _names_of_several(label, len(run))
        else:
            name = label.rpartition(",")[2].strip()
            if len(name) > 1:
                group = name[:-1] if re.search(" [wxWX]$", name) else ""
            names.append(group + name if len(name) == 1 else name)
    return names


def _plain(gap: str) -> str:
    """Return the text between two values with single spaces, and a comma wherever it is parted."""
    gap = re.sub(r":\t(?=[wxWX]\W*$)", " ", gap)  # the tab of "Gyro:<tab>x=" parts nothing
    words = re.sub(r"[^\w,()\[\]°/.-]+", " ", re.sub(r"[\t;|]", ",", gap))
    return words.strip(" ,[.-/").lstrip("])").strip(" ,")


def _names_of_several(label: str, count: int) -> list[str]:
    """Name the values that share a label such as "ypr" or "Yaw, Pitch, Roll". Other values are numbered."""
    listed = re.split(r"[ ,/]+", INITIALS.get(label.lower(), label))
    if len(listed) >= count:
        return listed[-count:]
    return [f"{label} {number + 1}" for number in range(count)]
