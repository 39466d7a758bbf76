"""This module finds the numbers in a pasted text, among the brackets, labels and suffixes that programs print."""

import re
from collections.abc import Collection, Sequence
from math import isfinite
from typing import NamedTuple

from flightcam.classroom.convert.parse.spellings import respelled
from flightcam.storage.numbers import DEGREES, RADIANS, Unit, written_number

MAX_CHARACTERS = 4000

# The last of these are "about equal" and the pieces of tall brackets.
_SEPARATORS = r"[\s;|()\[\]{}<>&$\"'`\\=:\u2248\u23a1-\u23a6]+"
_STARTS_A_NUMBER = r"[-+*/]?([\d.π√*/]|pi\b|(pi|tau|τ)[/*]|sqrt|(nan|inf|infinity)$)"
# A factor stands before or after a bracket that holds all of the other numbers, as in 1/3 [2 -1 2] or [2 -1 2]/3.
_FACTOR = r"(?<![\w.])[-+]?(?:\.?\d|√|pi|π)(?:[\d.√/]|pi|π|e[-+]?\d)*"
_FACTOR_BEFORE = rf"([^\d]*?)\(?({_FACTOR})\)?(\*?)\s*([a-z]*[(\[{{\u23a1\u239b].*[)\]}}\u23a6\u23a0][\s;$]*)"
_FACTOR_AFTER = rf"([^\d]*?[(\[{{].*[)\]}}])([*/])({_FACTOR})[\s;$]*"
# What would be misread if it were passed over.
_REFUSED = (
    (r"\b((?:a|arc)?(?:sin|cos|tan)2?)\b", "'{}' is not worked out here; give its value"),
    (r"\b(exp|log|pow|sqrt|degrees|rad2deg|radians|deg2rad)\(", "'{}' is not worked out here; give its value"),
    (r"-\s*[(\[{]", "a minus stands before a bracket; give each number its own sign"),
    (
        r"[\])](?:'|\{?t\b|\.t\b|\*\s*$|\s*\^)|\b(?:inv|inver[st]\w+|invert|transposed?|conj\w*)\(|\\overline\{[^}]*\d",
        "for a transpose, a conjugate or an inverse, give --inverse",
    ),
)


class Number(NamedTuple):
    """A Number is one number of a text, with its unit if it shows one, and the word before it."""

    value: float
    unit: Unit = ""
    label: str = ""
    last_place: float = 0.0  # 0.01 for 0.70, and 0 for one that is exact, such as 1/2


class PastedText(NamedTuple):
    """A PastedText holds the numbers of a text, and all of its words."""

    numbers: list[Number]
    words: list[str]
    unit: Unit = ""  # that the text names for all of its angles


def read_pasted(text: str, counts: Collection[int], in_radians: bool = False) -> PastedText:
    """Find the numbers and the words of a text. Raises ValueError.

    `counts` are how many numbers are hoped for, which settles what a comma means and whether a number is a factor.
    """
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"that is {len(text):,} characters; the limit is {MAX_CHARACTERS:,}")
    plain = _with_unreals_zeros(respelled(text, in_radians))
    return _read_with_factor(plain, counts) or _read_plain(plain, counts)


def last_place_of(numbers: Sequence[Number]) -> float:
    """Return the finest decimal place of some numbers. If they have no decimals it is 1, or 0 if one is exact."""
    places = [number.last_place for number in numbers]
    decimals = [place for place in places if 0 < place < 1]
    return min(decimals or places, default=0.0)


def as_vector(pasted: PastedText) -> PastedText:
    """Take a sum of i, j and k that has no real part for a vector. Any other numbers are returned as they are."""
    parts = {number.label: number for number in pasted.numbers}
    if sorted(parts) != list("ijkw") or parts["w"].value:
        return pasted
    subject = [word for word in pasted.words if word not in parts]
    return pasted._replace(numbers=[parts[letter] for letter in "ijk"], words=subject)


def _with_unreals_zeros(plain: str) -> str:
    """Put back the zero angles that Unreal's log leaves out, so that R(Y=30) becomes R(P=0, Y=30, R=0)."""
    rotator = re.search(r"\br\((0|[pyr]=[^()]*)\)", plain)
    if not rotator:
        return plain
    written = "" if rotator[1] == "0" else rotator[1]
    zeros = [f"{letter}=0" for letter in "pyr" if f"{letter}=" not in written]
    return plain.replace(rotator[0], " ".join([written, *zeros]))


def _read_with_factor(plain: str, counts: Collection[int]) -> PastedText | None:
    """Multiply out a factor and its bracket. Returns None if the text has no such factor."""
    if before := re.fullmatch(_FACTOR_BEFORE, plain, re.DOTALL):
        start, written, operator, bracket = before.groups()
        rest = start + bracket
    elif after := re.fullmatch(_FACTOR_AFTER, plain, re.DOTALL):
        rest, operator, written = after.groups()
    else:
        return None
    pasted = _read_plain(rest, counts)
    may_be_one_of_them = len(pasted.numbers) + 1 in counts and not operator and not re.search("[/√]", written)
    if len(pasted.numbers) not in counts or may_be_one_of_them:  # as the first is in 0.7 (0.1, -0.5, 0.5)
        return None
    factor = _number(written, label="")
    if operator == "/":
        if "/" in written or not factor.value:
            raise ValueError(f"the bracket cannot be divided by '{written}'")
        factor = Number(1 / factor.value, last_place=factor.last_place % 1 / factor.value / factor.value)
    return pasted._replace(numbers=[_times(number, factor) for number in pasted.numbers])


def _times(number: Number, factor: Number) -> Number:
    """Multiply two numbers. The product is as exact as they are, and a whole number counts as exact."""
    value = number.value * factor.value
    if not isfinite(value):
        raise ValueError("a number is too large")
    last_place = number.last_place % 1 * abs(factor.value) + factor.last_place % 1 * abs(number.value)
    return number._replace(value=value, unit=number.unit or factor.unit, last_place=min(last_place, 0.5))


def _read_plain(plain: str, counts: Collection[int]) -> PastedText:
    for pattern, cause in _REFUSED:
        if found := re.search(pattern, plain):
            raise ValueError(cause.format(found[found.lastindex or 0]))
    pieces = re.split(_SEPARATORS, plain)

    with_decimal_commas = [part for piece in pieces for part in _split_unless_decimal(piece)]
    at_every_comma = ",".join(pieces).split(",")
    commas_may_separate = "." in plain or plain.count(",") > len([p for p in with_decimal_commas if "," in p])
    if _count(with_decimal_commas) not in counts and _count(at_every_comma) in counts and commas_may_separate:
        return _with_missing_terms(_numbers_and_words(at_every_comma))
    return _with_missing_terms(_numbers_and_words(with_decimal_commas))


def _with_missing_terms(pasted: PastedText) -> PastedText:
    """Put back the zeros that a quaternion's sum leaves out, so that 0.7 + 0.7k gains 0i and 0j."""
    parts = [number.label if number.label in ("i", "j", "k") else "w" for number in pasted.numbers]
    if set(parts) <= {"w"} or len(set(parts)) < len(parts):
        return pasted
    zeros = [Number(0.0, label=part, last_place=1.0) for part in "wijk" if part not in parts]
    return pasted._replace(numbers=pasted.numbers + zeros)


def _split_unless_decimal(piece: str) -> list[str]:
    """Split at commas. A lone comma between two digits is a decimal mark, unless there is a point too."""
    parts: list[str] = []
    for part in re.split(r"(?<!\d),|,(?!\d)", piece):
        is_decimal = part.count(",") == 1 and "." not in part
        parts += [part] if is_decimal else part.split(",")
    return parts


def _is_number(piece: str) -> bool:
    """Say whether a piece of text starts as a number does. Reading it may still fail."""
    return re.match(_STARTS_A_NUMBER, piece) is not None and piece.strip(".") != ""


def _count(pieces: list[str]) -> int:
    return sum(map(_is_number, pieces))


def _numbers_and_words(pieces: list[str]) -> PastedText:
    """Sort the pieces of a text into numbers and words. A word just before a number is its label."""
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
        return PastedText(numbers, words, units[0] if units else "")
    if len(units) != len(numbers):
        raise ValueError("it names both degrees and radians; put each unit after its number")
    return PastedText([number._replace(unit=unit) for number, unit in zip(numbers, units, strict=True)], words)


def _number(piece: str, label: str) -> Number:
    value, unit = written_number(piece)
    decimal = re.fullmatch(r"[-+]?\d*(?:[.,](\d*))?(?:e([-+]?\d{1,2}))?[^\d/πτ√]*", piece)
    if not decimal or re.search("pi|tau", piece):
        return Number(value, unit, label)
    decimals, exponent = decimal.groups(default="")
    if decimals == "0" and not exponent:  # programs print a whole number as 30.0
        decimals = ""
    return Number(value, unit, label, min(1.0, 10.0 ** (int(exponent or 0) - len(decimals))))
