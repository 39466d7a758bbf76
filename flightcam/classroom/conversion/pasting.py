"""The numbers in a pasted text, among the brackets, labels and suffixes that programs print round them."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from flightcam.storage.numbers import DASHES, DEGREES, RADIANS, Unit, written_number

LONGEST = 4000  # characters

_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
# Each rewrites some program's spelling as the one that `written_number` reads. They apply in turn.
_RESPELLINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr]+\})?|\\(?:left|right)\b", " "),  # LaTeX
    (r"\\sqrt\{([\d.]+)\}", r"√\1"),
    (r"\\pi\b", "π"),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\[dt]?frac\{([^{}]+)\}\{([^{}]+)\}", r"\1/\2"),
    (r"\b(?:np|numpy|mathf?|mathutils|sympy|torch|glm|std|three)(?:\.|::)", ""),  # np.pi
    (r"\bm_pi\b", "pi"),
    (r"\bdtype\s*=\s*[\w.]+|\bgrad_fn\s*=\s*<\w+>|\b[34]\s?[x×]\s?[34]\b", " "),
    (r"\b(?:wxyz|xyzw|rpy|ypr)\b", lambda letters: " ".join(letters[0])),
    (rf"(?<=[a-z])_({DEGREES}|{RADIANS})\b", r" \1"),  # yaw_deg
    (r"\bq\[(\d)\]", r"q\1"),
    (r"(?<=[\d.])f\b", ""),  # 0.5f
    (rf"\bfloat(?:32|64)?\(({_NUMBER})\)", r"\1"),
    (r"sqrt\(([\d.]+)\)", r"√\1"),
    (rf"\b(?:radians|deg2rad|deg_to_rad|degtorad)\(({_NUMBER})\)", r"\1°"),
    (r"\s*([*/])\s*", r"\1"),
    (r"(?<=[-+])\(([^\s(),]+)\)|(?<!/)\(([^\s(),]+)\)(?=[*/])", r"\1\2"),  # -(1/2) and (1/2)*pi
    (rf"(?<!/)(pi|π)\*({_NUMBER})", r"\2*\1"),
    (r"(?<![^\s,(\[=:])([-+])\s+(?=[\d.π√]|pi\b)", r"\1"),  # a sign that stands apart from its number
    (rf"(?<=[\d.πi])\s+({DEGREES}|{RADIANS})(?![\w])", r"\1"),
    (rf"({_NUMBER})\s?\*?([ijk])\b", r" \2 \1 "),  # 0.5i is a number with a label
)
# The last of these are "about equal" and the pieces of tall brackets.
_SEPARATORS = r"[\s;|()\[\]{}<>&$\"'`\\=:\u2248\u23a1-\u23a6]+"
_STARTS_A_NUMBER = r"[-+*/]?([\d.π√*/]|pi\b|pi[/*]|sqrt|(nan|inf|infinity)$)"
_UNWORKED = r"\b((?:a|arc)?(?:sin|cos|tan)2?|exp|log|pow|sqrt|degrees|rad2deg|radians|deg2rad)\s?\(|\b(sin|cos|tan)\b"


class Number(NamedTuple):
    """One number of a text, with its unit if it shows one, and the word before it."""

    value: float
    unit: Unit = ""
    label: str = ""


class Pasted(NamedTuple):
    """The numbers of a text, and all of its words."""

    numbers: list[Number]
    words: list[str]


def read_pasted(text: str, counts: Collection[int]) -> Pasted:
    """`counts` are how many numbers are hoped for, which settles what a comma means. Raises ValueError."""
    if len(text) > LONGEST:
        raise ValueError(f"that is {len(text):,} characters; the limit is {LONGEST:,}")
    plain = _respelt(text)
    if function := re.search(_UNWORKED, plain):
        raise ValueError(f"'{function[1] or function[2]}' is not worked out here; give its value")
    if re.search(r"-\s*[(\[{]", plain):
        raise ValueError("a minus stands before a bracket; give each number its own sign")
    pieces = re.split(_SEPARATORS, plain)

    with_decimal_commas = [part for piece in pieces for part in _split_unless_decimal(piece)]
    at_every_comma = ",".join(pieces).split(",")
    commas_may_separate = "." in plain or plain.count(",") > len([p for p in with_decimal_commas if "," in p])
    if _count(with_decimal_commas) not in counts and _count(at_every_comma) in counts and commas_may_separate:
        return _with_header(_sorted_out(at_every_comma))
    return _with_header(_sorted_out(with_decimal_commas))


def _respelt(text: str) -> str:
    plain = text.lower().translate(DASHES)
    for pattern, replacement in _RESPELLINGS:
        plain = re.sub(pattern, replacement, plain)
    return plain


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
    """A word that stands just before a number is its label.

    A unit that stands apart is that of the numbers after it, as in yaw (rad): 0.5, or at the very end, of them all.
    """
    pasted = Pasted([], [])
    label = ""
    unit: Unit = ""  # named before the numbers
    for piece in pieces:
        if _is_number(piece):
            value, own_unit = written_number(piece.removesuffix(".") if piece.count(".") > 1 else piece)
            pasted.numbers.append(Number(value, own_unit or unit, label))
            label = ""
        elif re.fullmatch(DEGREES, piece):
            unit = "deg"
        elif re.fullmatch(RADIANS, piece):
            unit = "rad"
        elif re.fullmatch(r"[-+]\w.*", piece):  # a sign would be lost with it
            raise ValueError(f"'{piece}' is not a finite number")
        elif piece.strip("-+._"):
            label = piece.rpartition(".")[2].strip("_") or piece  # orientation.x and _x are x
            pasted.words.append(label)
    if unit and not any(number.unit for number in pasted.numbers):
        return pasted._replace(numbers=[number._replace(unit=unit) for number in pasted.numbers])
    return pasted


def _with_header(pasted: Pasted) -> Pasted:
    """The labels may all stand first, as in (x, y, z, w) = (0, 0, 0, 1)."""
    numbers, words = pasted
    if not numbers or not numbers[0].label or any(number.label for number in numbers[1:]):
        return pasted
    header = words[: words.index(numbers[0].label) + 1][-len(numbers) :]
    if len(header) < len(numbers):
        return pasted
    return Pasted([number._replace(label=label) for number, label in zip(numbers, header, strict=True)], words)
