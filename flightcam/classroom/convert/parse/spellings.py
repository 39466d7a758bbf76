"""Programs and books spell numbers in many ways. This module rewrites each as `written_number` reads it."""

import re
import unicodedata
from collections.abc import Callable

from flightcam.classroom.convert.parse.arithmetic import evaluate_trigonometry
from flightcam.storage.numbers import DASHES, DEGREES, RADIANS

_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
_ONE_TERM = r"[-+]?(?:[^\s(),+-]|(?<=\de)[-+])+"  # with no sign inside it, except in an exponent
_TO_RADIANS = r"(?:radians|deg2rad|deg_to_rad|degtorad)"


def _in_decimal_degrees(found: re.Match[str]) -> str:
    degrees, minutes, seconds = (float(part or 0) for part in found.groups())
    return f"{degrees + minutes / 60 + seconds / 3600}°"


# Each is a pattern and what takes its place. They apply in turn.
_RESPELLINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    # LaTeX
    (r"\\begin\{\w+\*?\}(?:\{[lcr]+\})?", " ["),
    (r"\\end\{\w+\*?\}", "] "),
    (r"\\(?:left|right)\b", " "),
    (r"\\sqrt\{([\d.]+)\}", r"√\1"),
    (r"\\pi\b", "π"),
    (r"\\(?:mathbf|boldsymbol|hat|vec)\{([ijk])\}", r"\1"),
    (r"\\(sin|cos|tan)\b", r"\1"),
    (r"\\var(phi|theta)", r" \1"),
    (r"\^\{?\\circ\}?|\u25e6", "°"),
    (r"\\[dt]?frac\{([^{}]+)\}\{([^{}]+)\}", r"\1/\2"),
    # What only looks like a number: a prompt, a serial monitor's clock, a type, a size, an index
    (r"^\s*(?:out\[\d+\]:|[\d:.]+ ->)", " "),
    (r"\bdtype\s*=\s*[\w.]+|\bgrad_fn\s*=\s*<\w+>|\b[34]\s?[x×]\s?[34]\b", " "),
    (r"\bq\[(\d)\]", r"q\1"),
    (r"\b0x[\da-f]{6,}\b|\(\)\.set\b", " "),  # an object's address, and the method of Matrix3().set(...)
    (r"\w*\((?:3|4|9|16)\)(?= \[)", " "),  # a browser prints Array(16) [...]
    # Code
    (r"\b(?:np|numpy|mathf?|glm|std)(?:\.|::)(sin|cos|tan)\(([-+]?[\d.]+)\)", r"\1(\2rad)"),
    (r"\b(?:np|numpy|mathf?|mathutils|sympy|torch|glm|std|three)(?:\.|::)", ""),
    (r"\bm_pi\b", "pi"),
    (r"(?<=[\d.])f\b", ""),
    (rf"\bfloat(?:32|64)?\(({_NUMBER})\)", r"\1"),
    (r"sqrt\(([\d.]+)/([\d.]+)\)", r"√\1/√\2"),
    (r"sqrt\(([\d.]+)\)|([\d.]+)\s*(?:\^|\*\*)\s*(?:\(1/2\)|0?\.5\b)", r"√\1\2"),
    # Labels
    (r"\b(?:wxyz|xyzw|rpy|ypr)\b", lambda letters: " ".join(letters[0])),
    (r"\b(?:q|quat)_?([wxyz])\b", r"\1"),
    (r"(?<=[a-z]{3})/(?=[a-z]{3})", " "),  # roll/pitch/yaw
    # Units
    (r"\bdegrees\s*=\s*true\b|(?<=\]),\s*true\s*(?=\))", " deg "),
    (r"\bdegrees\s*=\s*false\b", " rad "),
    (rf"\b{_TO_RADIANS}\(({_NUMBER})\)|(?<=[\d.])\s*\*\s*deg2rad\b", r"\1°"),
    (rf"\b{_TO_RADIANS}\((?=[\[(])|(?<=\])\s*\*\s*pi\s*/\s*180\b", " deg "),  # of a whole list
    (rf"(?:(?<=[a-z])_|(?<=roll|itch|ding)|(?<=yaw))({DEGREES}|{RADIANS})\b", r" \1"),  # yaw_deg
    (r"""(?<![\d.])(\d{1,3})°\s?(\d\d?(?:\.\d+)?)['\u2032](?:\s?(\d\d?(?:\.\d+)?)["\u2033])?""", _in_decimal_degrees),
    (rf"(?<=[\d.πi])\s+({DEGREES}|{RADIANS})(?![\w])", r"\1"),
    # Arithmetic
    (r"\s*([*/])\s*", r"\1"),
    (rf"(?<=[-+])\(({_ONE_TERM})\)|(?<![/a-z])\(({_ONE_TERM})\)(?=[*/])", r"\1\2"),  # -(1/2) and (1/2)*pi
    (r"\b([ijk])\s?\*?((?:sin|cos)\([^()]+\))", r"\2\1"),  # k sin(45°)
    (rf"(?<!/)(pi|π|tau|τ)\*({_NUMBER})", r"\2*\1"),
    (r"(?<![^\s,(\[=:])([-+])\s+(?=[\d.π√]|pi\b|sin|cos|tan)", r"\1"),  # a sign that stands apart from its number
)

# A term of w + xi + yj + zk has a sign, a size or both, and then its letter.
_SIZE = r"√?[\d.]+(?:e[-+]?\d+)?(?:/√?[\d.]+)?"
_IMAGINARY = rf"(?:([-+]?)\s?\(?({_SIZE})\)?\s?\*?|([-+])\s?|^\s?|(?<=[(=]))([ijk])\b"


def respelled(text: str, in_radians: bool) -> str:
    """Return a text in lower case, with each number in its plain spelling. Raises ValueError.

    `in_radians` gives the unit of a bare angle inside a sine or a cosine.
    """
    # A PDF has letters of its own for mathematics.
    letters = (unicodedata.normalize("NFKC", sign) if sign.isalpha() and sign != "º" else sign for sign in text)
    plain = "".join(letters).lower().translate(DASHES)
    for pattern, replacement in _RESPELLINGS:
        plain = re.sub(pattern, replacement, plain)
    plain = evaluate_trigonometry(plain, in_radians)
    if re.search(r"\bi\s*[:=]|\b(?:real|w)\b", plain):  # then i, j and k stand before their numbers already
        return plain
    return re.sub(_IMAGINARY, _with_its_letter_first, plain)


def _with_its_letter_first(term: re.Match[str]) -> str:
    """Rewrite a quaternion's term as a labelled number: -0.5j becomes "j -0.5", and +k becomes "k +1"."""
    sign, size, lone_sign, letter = term.groups(default="")
    return f" {letter} {sign or lone_sign}{size or 1} "
