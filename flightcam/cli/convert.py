"""Given a rotation in any one form, print them all. Angles are degrees."""

import json
import re
from argparse import ArgumentParser, Namespace
from math import degrees

from flightcam.classroom.conversion.forms import all_forms
from flightcam.classroom.conversion.reading import ANGLE_PLACES, FORMS, read_form
from flightcam.classroom.conversion.report import report
from flightcam.classroom.conversion.working import way_back
from flightcam.errors import InputError
from flightcam.geometry.euler import ORDERS
from flightcam.storage.text import written_number

_HELP = {
    "euler": "R P D: roll, pitch and direction, clockwise positive",
    "axis-angle": "X Y Z A: counter-clockwise about the axis",
    "matrix": "nine numbers, row by row",
    "axes": "nine numbers: the right wing, the nose, then up",
    "quaternion": "W X Y Z",
}


def add_arguments(parser: ArgumentParser) -> None:
    forms = parser.add_mutually_exclusive_group(required=True)
    for form, text in _HELP.items():
        forms.add_argument("--" + form, dest=form, nargs="+", metavar="N", help=text)
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="yxz",
        type=lambda text: text.lower().replace("-", ""),
        help="the fixed axes in the order that they act (yxz)",
    )
    parser.add_argument(
        "--radians", action="store_true", help="the angles given are radians, as they are if one has pi in it"
    )
    parser.add_argument("--steps", action="store_true", help="show the working")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: Namespace) -> None:
    """Read the one form that was given, and print all of them as text or as JSON."""
    [form] = [form for form in FORMS if getattr(arguments, form) is not None]  # the parser allows exactly one
    values = _values(getattr(arguments, form), form, arguments.radians)
    try:
        reading = read_form(form, values, arguments.order)
    except ValueError as error:
        raise InputError(f"--{form}: {error}") from None
    forms = all_forms(reading.matrix, arguments.order)

    steps = []
    if arguments.steps:
        steps = [*reading.working, "", *way_back(reading.matrix, forms), ""]
    if arguments.json:
        answer = forms._asdict() | {"notes": reading.notes}
        if steps:
            answer["steps"] = steps
        print(json.dumps(answer))
    else:
        print("\n".join([*reading.notes, *steps, *report(forms)]))


def _values(words: list[str], form: str, radians: bool) -> list[float]:
    """The form's numbers, with its angles in degrees."""
    needed = FORMS[form]
    pieces = _split_numbers(" ".join(words), needed)
    if len(pieces) != needed:
        raise InputError(f"--{form} needs {needed} numbers with spaces between them, not {len(pieces)}")

    angle_places = ANGLE_PLACES.get(form, ())
    values = []
    for place, piece in enumerate(pieces):
        try:
            value, has_pi = written_number(piece)
        except ValueError as error:
            raise InputError(f"--{form}: {error}") from None
        values.append(value)
        if has_pi and place in angle_places:
            radians = True  # one pi makes all of the angles radians
    if radians:
        for place in angle_places:
            values[place] = degrees(values[place])
    return values


def _split_numbers(text: str, needed: int) -> list[str]:
    """As pasted: brackets, semicolons and commas after a number separate; a comma inside one is its
    decimal mark, unless only splitting there gives enough numbers."""
    text = re.sub(r"sqrt\((\d+)\)", r"√\1", text)  # these brackets separate nothing
    stripped = [piece.strip(",") for piece in re.split(r"[\s;|()\[\]]+", text)]
    pieces = [piece for piece in stripped if piece]

    split_at_commas = ",".join(pieces).split(",")
    has_decimal_comma = any(piece.count(",") == 1 for piece in pieces)
    if len(split_at_commas) == needed and not has_decimal_comma:
        return split_at_commas
    return pieces
