"""This module reads one number, as people write it."""

import math
import re
from typing import Literal, NamedTuple

Unit = Literal["deg", "rad", ""]

DASHES = str.maketrans("−–‐‑‒－", "------")  # each kind becomes a minus
_DROPPED = str.maketrans("", "", "°º\u00a0\u202f\u2009")  # degree signs, and spaces that are thin or do not break
_TYPOGRAPHY = DASHES | _DROPPED

DEGREES = r"(?:[°º˚]|deg(?:ree)?s?)"
RADIANS = r"(?:rad(?:ian)?s?)"

# One side of a fraction, as in 3pi or 2*sqrt(2). Its groups are the number, the pi or tau, and what is under the root.
_TERM = r"((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)?\*?(?:(pi|π|tau|τ)|(?:sqrt|√)\(?(\d+(?:\.\d*)?)\)?)?"
_FRACTION = rf"([-+]?)(?=[^/]){_TERM}(?:/(?=.){_TERM})?"
_FRACTION_OF = r"(/[\d.]+)(\*?(?:pi|π|tau|τ)|\*(?:sqrt|√).*)$"  # 3/4*pi is 3*pi/4, as it is in Python


class Written(NamedTuple):
    """A written number has a value, and the unit that it shows if it is an angle."""

    value: float
    unit: Unit


def plain_number(text: str) -> str:
    """Return a number that was pasted from a book or a web page, with a plain minus and no degree sign."""
    return text.strip().translate(_TYPOGRAPHY)


def written_number(text: str) -> Written:
    """Read a number such as -12,5 or 30° or 1/2 or sqrt(2)/2 or 3pi/4. Anything else raises ValueError.

    One with pi or tau in it is in radians, unless it says otherwise.
    """
    bare, unit = _without_unit(text.strip().lower())
    plain = plain_number(bare).replace(",", ".")
    found = re.fullmatch(_FRACTION, re.sub(_FRACTION_OF, r"\2\1", plain))
    if found and found[0].strip("+-*/"):
        sign, number, pi, root, *below_the_line = found.groups()
        over = _term_value(number, pi, root)
        under = _term_value(*below_the_line)
        if under and math.isfinite(over / under):
            size = over / under
            return Written(-size if sign == "-" else size, unit or ("rad" if pi else ""))
    raise ValueError(f"'{text.strip()}' is not a finite number")


def _without_unit(text: str) -> tuple[str, Unit]:
    if found := re.search(DEGREES + "$", text):
        return text[: found.start()], "deg"
    if found := re.search(RADIANS + "$", text):
        return text[: found.start()], "rad"
    return text, ""


def _term_value(number: str | None, pi: str | None, root: str | None) -> float:
    """Return the product of the parts that are written, or 1 if none is."""
    value = float(number or 1)
    if pi:
        value *= math.tau if pi in ("tau", "τ") else math.pi
    if root:
        value *= math.sqrt(float(root))
    return value
