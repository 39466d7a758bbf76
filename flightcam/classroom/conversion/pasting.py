"""The numbers in a pasted text, among the brackets, labels and suffixes that programs print round them."""

import re
from collections.abc import Collection
from typing import NamedTuple

from flightcam.classroom.conversion.spellings import respelt
from flightcam.storage.numbers import DEGREES, RADIANS, Unit, written_number

LONGEST = 4000  # characters

# The last of these are "about equal" and the pieces of tall brackets.
_SEPARATORS = r"[\s;|()\[\]{}<>&$\"'`\\=:\u2248\u23a1-\u23a6]+"
_STARTS_A_NUMBER = r"[-+*/]?([\d.π√*/]|pi\b|pi[/*]|sqrt|(nan|inf|infinity)$)"
# What would be misread if it were passed over.
_REFUSED = (
    (r"\b((?:a|arc)?(?:sin|cos|tan)2?)\b", "'{}' is not worked out here; give its value"),
    (r"\b(exp|log|pow|sqrt|degrees|rad2deg|radians|deg2rad)\(", "'{}' is not worked out here; give its value"),
    (r"-\s*[(\[{]", "a minus stands before a bracket; give each number its own sign"),
    (
        r"[\])](?:'|\^?\{?t\b|\.t\b|\^\{?-1)|\b(?:inv|inverse|transpose)\(",
        "for a transpose or an inverse, give --inverse",
    ),
)


class Number(NamedTuple):
    """One number of a text, with its unit if it shows one, and the word before it."""

    value: float
    unit: Unit = ""
    label: str = ""
    last_place: float = 0.0  # 0.01 for 0.70, and 0 for one that is exact, such as 1/2


class Pasted(NamedTuple):
    """The numbers of a text, and all of its words."""

    numbers: list[Number]
    words: list[str]
    unit: Unit = ""  # that the text names for all of its angles


def read_pasted(text: str, counts: Collection[int]) -> Pasted:
    """`counts` are how many numbers are hoped for, which settles what a comma means. Raises ValueError."""
    if len(text) > LONGEST:
        raise ValueError(f"that is {len(text):,} characters; the limit is {LONGEST:,}")
    plain = respelt(text)
    for pattern, cause in _REFUSED:
        if found := re.search(pattern, plain):
            raise ValueError(cause.format(found[found.lastindex or 0]))
    pieces = re.split(_SEPARATORS, plain)

    with_decimal_commas = [part for piece in pieces for part in _split_unless_decimal(piece)]
    at_every_comma = ",".join(pieces).split(",")
    commas_may_separate = "." in plain or plain.count(",") > len([p for p in with_decimal_commas if "," in p])
    if _count(with_decimal_commas) not in counts and _count(at_every_comma) in counts and commas_may_separate:
        return _sorted_out(at_every_comma)
    return _sorted_out(with_decimal_commas)


def _split_unless_decimal(piece: str) -> list[str]:
    """A lone comma between two digits is a decimal mark, unless the piece has a point too."""
    parts: list[str] = []
    for part in re.split(r"(?<!\d),|,(?!\d)", piece):
        is_decimal = part.count(",") == 1 and "." not in part
        parts += [part] if is_decimal else part.split(",")
    return parts


def _is_number(piece: str) -> bool:
    """Whether it is meant as one. It may yet prove to be none."""
    return re.match(_STARTS_A_NUMBER, piece) is not None and piece.strip(".") != ""


def _count(pieces: list[str]) -> int:
    return sum(map(_is_number, pieces))


def _sorted_out(pieces: list[str]) -> Pasted:
    """A word that stands just before a number is its label."""
    numbers = []
    words = []
    units: list[Unit] = []  # that stand apart from any number
    label = ""
    for piece in pieces:
        if _is_number(piece):
            numbers.append(_number(piece.removesuffix(".") if piece.count(".") > 1 else piece, label))
            label = ""
        elif re.fullmatch(DEGREES, piece):
            units.append("deg")
        elif re.fullmatch(RADIANS, piece):
            units.append("rad")
        elif re.fullmatch(r"[-+]\w.*", piece):  # a sign would be lost with it
            raise ValueError(f"'{piece}' is not a finite number")
        elif piece.strip("-+._"):
            label = piece.rpartition(".")[2].strip("_") or piece  # orientation.x and _x are x
            words.append(label)

    if len(set(units)) < 2:
        return Pasted(numbers, words, units[0] if units else "")
    if len(units) != len(numbers):
        raise ValueError("it names both degrees and radians; put each unit after its number")
    return Pasted([number._replace(unit=unit) for number, unit in zip(numbers, units, strict=True)], words)


def _number(piece: str, label: str) -> Number:
    value, unit = written_number(piece)
    decimals = re.fullmatch(r"[-+]?\d*(?:[.,](\d*))?[^\d/π√]*", piece)
    if not decimals or "pi" in piece:
        return Number(value, unit, label)
    count = 0 if decimals[1] in (None, "0") else len(decimals[1])  # programs print a whole number as 30.0
    return Number(value, unit, label, 10.0**-count)
