"""How programs and books spell numbers, and how each spelling becomes the one that `written_number` reads."""

import re
import unicodedata
from collections.abc import Callable

from flightcam.storage.numbers import DASHES, DEGREES, RADIANS

_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
_TO_RADIANS = r"(?:radians|deg2rad|deg_to_rad|degtorad)"


def _in_decimal_degrees(found: re.Match[str]) -> str:
    degrees, minutes, seconds = (float(part or 0) for part in found.groups())
    return f"{degrees + minutes / 60 + seconds / 3600}°"


# Each is a pattern and what takes its place. They apply in turn.
_RESPELLINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    # LaTeX
    (r"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr]+\})?|\\(?:left|right)\b", " "),
    (r"\\sqrt\{([\d.]+)\}", r"√\1"),
    (r"\\pi\b", "π"),
    (r"\\var(phi|theta)", r" \1"),
    (r"\^\{?\\circ\}?|\u25e6", "°"),
    (r"\\[dt]?frac\{([^{}]+)\}\{([^{}]+)\}", r"\1/\2"),
    # What only looks like a number: a prompt, a serial monitor's clock, a type, a size, an index
    (r"^\s*(?:out\[\d+\]:|[\d:.]+ ->)", " "),
    (r"\bdtype\s*=\s*[\w.]+|\bgrad_fn\s*=\s*<\w+>|\b[34]\s?[x×]\s?[34]\b", " "),
    (r"\bq\[(\d)\]", r"q\1"),
    # Code
    (r"\b(?:np|numpy|mathf?|mathutils|sympy|torch|glm|std|three)(?:\.|::)", ""),
    (r"\bm_pi\b", "pi"),
    (r"(?<=[\d.])f\b", ""),
    (rf"\bfloat(?:32|64)?\(({_NUMBER})\)", r"\1"),
    (r"sqrt\(([\d.]+)\)", r"√\1"),
    # Labels
    (r"\b(?:wxyz|xyzw|rpy|ypr)\b", lambda letters: " ".join(letters[0])),
    (r"\b(?:q|quat)_?([wxyz])\b", r"\1"),
    (r"(?<=[a-z]{3})/(?=[a-z]{3})", " "),  # roll/pitch/yaw
    # Units
    (r"\bdegrees\s*=\s*true\b", " deg "),
    (r"\bdegrees\s*=\s*false\b", " rad "),
    (rf"\b{_TO_RADIANS}\(({_NUMBER})\)|(?<=[\d.])\s*\*\s*deg2rad\b", r"\1°"),
    (rf"\b{_TO_RADIANS}\((?=[\[(])|(?<=\])\s*\*\s*pi\s*/\s*180\b", " deg "),  # of a whole list
    (rf"(?:(?<=[a-z])_|(?<=roll|itch|ding)|(?<=yaw))({DEGREES}|{RADIANS})\b", r" \1"),  # yaw_deg
    (r"""(?<![\d.])(\d{1,3})°\s?(\d\d?(?:\.\d+)?)['\u2032](?:\s?(\d\d?(?:\.\d+)?)["\u2033])?""", _in_decimal_degrees),
    (rf"(?<=[\d.πi])\s+({DEGREES}|{RADIANS})(?![\w])", r"\1"),
    # Arithmetic
    (r"\s*([*/])\s*", r"\1"),
    (r"(?<=[-+])\(([^\s(),]+)\)|(?<!/)\(([^\s(),]+)\)(?=[*/])", r"\1\2"),  # -(1/2) and (1/2)*pi
    (rf"(?<!/)(pi|π)\*({_NUMBER})", r"\2*\1"),
    (r"(?<![^\s,(\[=:])([-+])\s+(?=[\d.π√]|pi\b)", r"\1"),  # a sign that stands apart from its number
)
_IMAGINARY = rf"({_NUMBER})\s?\*?([ijk])\b"


def respelt(text: str) -> str:
    """In lower case, and with the plain form of each letter that a PDF has in its own alphabet for mathematics."""
    letters = (unicodedata.normalize("NFKC", sign) if sign.isalpha() and sign != "º" else sign for sign in text)
    plain = "".join(letters).lower().translate(DASHES)
    for pattern, replacement in _RESPELLINGS:
        plain = re.sub(pattern, replacement, plain)
    if re.search(r"\bi\s*[:=]|\b(?:real|w)\b", plain):  # then i, j and k stand before their numbers already
        return plain
    return re.sub(_IMAGINARY, r" \2 \1 ", plain)
