"""What settles how a table is read: the flags of a command, or the answers to the window's questions."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from flightcam.errors import InputError

Frame = Literal["flightcam", "ned", "enu"]


class Hints(NamedTuple):
    """Each is a flag."""

    columns: tuple[tuple[str, str], ...] = ()  # a role's word, and the name of its column
    time_unit: str | None = None
    rate: float | None = None
    angle_unit: str | None = None
    signs: Literal["matrix", "aviation"] | None = None
    quaternion_order: Literal["wxyz", "xyzw"] | None = None
    frame: Frame | None = None
    use: Literal["angles", "quaternion"] | None = None
    decimal: Literal["point", "comma"] | None = None
    speed: float = 100.0  # metres a second along the nose, where there is no position
    convention: str | None = None
    body: str | None = None  # where the sensor's x, y and z point on the aircraft, such as RDF
    inverse: bool = False

    def with_column(self, word: str, name: str) -> "Hints":
        others = tuple(pair for pair in self.columns if pair[0] != word)
        return self._replace(columns=(*others, (word, name)))

    @property
    def flags(self) -> str:
        """As they would be typed."""
        words = []
        for name, value, default in zip(self._fields, self, Hints(), strict=True):
            if value != default:
                words += ["--" + name.replace("_", "-"), *_as_typed(value)]
        return " ".join(map(quoted, words))


def _as_typed(value: object) -> list[str]:
    if isinstance(value, tuple):
        return [",".join(map("=".join, value))]
    if isinstance(value, float):
        return [f"{value:g}"]
    return [] if value is True else [str(value)]


def quoted(word: str) -> str:
    """For a command line, on any system."""
    return word if re.fullmatch(r"[\w.,=:/+-]+", word) else f'"{word}"'


class Answer(NamedTuple):
    """One way to read a table."""

    label: str
    hints: Hints
    note: str = ""


class Question(NamedTuple):
    """What the window asks, where a command names flags. The likeliest answer comes first."""

    text: str
    answers: Sequence[Answer]


class UnclearError(InputError):
    """The table can be read in more than one way. The reader adds the file's name."""

    def __init__(self, message: str, question: Question | None = None, line: int = 0, example: bool = False) -> None:
        super().__init__(message)
        self.question = question
        self.line = line
        self.wants_example = example  # whether a command line with the first answers would help
