"""The sines and cosines in a pasted text are worked out here, so that the rest of the reader sees plain numbers."""

import math
import re

from flightcam.storage.numbers import DEGREES, RADIANS, written_number

_FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tan": math.tan}

_ANGLE_IN_BRACKETS = r"\((?P<bracketed>[^()]+)\)"  # cos(30°)
_ANGLE_ALONE = rf"\s?(?P<alone>(?:[\d.]|pi|π)(?:[\d./]|pi|π)*(?:{DEGREES}|{RADIANS})?)"  # cos 30°
_CALL = rf"(?<![a-z])(?P<function>sin|cos|tan)(?P<d>d?)(?:{_ANGLE_IN_BRACKETS}|{_ANGLE_ALONE})"

_WORKED_OUT = r"@[^@]+@"  # these signs mark a function's value until its product has been multiplied out
_FACTOR = rf"{_WORKED_OUT}|√?[\d.]+"
_PRODUCT = rf"([-+]?)((?:(?:{_FACTOR})[*/]?)?{_WORKED_OUT}(?:[*/]?{_WORKED_OUT}|[*/]√?[\d.]+)*)"


def evaluate_trigonometry(text: str, in_radians: bool) -> str:
    """Replace each product of sines, cosines and numbers, such as -cos(30°)*sin(20°), by its value.

    `in_radians` says that a bare angle is in radians. Otherwise a bare angle raises ValueError, since a book means
    degrees by cos(30) and a program means radians.
    """
    marked = re.sub(_CALL, lambda call: f"@{_value_of_call(call, in_radians)!r}@", text)
    return re.sub(_PRODUCT, _value_of_product, marked)


def _value_of_call(call: re.Match[str], in_radians: bool) -> float:
    function = call["function"]
    written = call["bracketed"] or call["alone"]
    angle, unit = written_number(written)
    if unit == "deg" or call["d"]:  # MATLAB's cosd takes degrees
        angle = math.radians(angle)
    elif angle and not unit and not in_radians:
        remedy = f"write {function}({written}°), or give --radians"
        raise ValueError(f"'{function}' is not worked out until its angle has a unit; {remedy}")
    return _FUNCTIONS[function](angle)


def _value_of_product(product: re.Match[str]) -> str:
    sign, factors = product.groups()
    value = -1.0 if sign == "-" else 1.0
    for operator, factor in re.findall(rf"([*/]?)({_FACTOR})", factors):
        number = written_number(factor.strip("@")).value
        if operator != "/":
            value *= number
        elif number:
            value /= number
        else:
            raise ValueError("it divides by zero")
    return f"{value:+}/1"  # a fraction counts as exact, where a decimal counts as rounded
