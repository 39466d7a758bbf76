"""Given a rotation in any one form, print them all. Angles are degrees."""

import json
import re
from argparse import ArgumentParser, Namespace
from math import degrees

from flightcam.classroom.conversion import FORMS, all_forms, matrix_of, report, way_back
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
    form = next(form for form in FORMS if getattr(arguments, form))
    values = _numbers(getattr(arguments, form), form, arguments.radians)
    try:
        matrix, notes, working = matrix_of(form, values, arguments.order)
    except ValueError as error:
        raise InputError(f"--{form}: {error}") from None
    forms = all_forms(matrix, arguments.order)
    working = [*working, "", *way_back(matrix, arguments.order), ""] if arguments.steps else []
    if arguments.json:
        print(json.dumps(forms | {"notes": notes} | ({"steps": working} if working else {})))
    else:
        print("\n".join([*notes, *working, *report(forms)]))


def _numbers(words: list[str], form: str, radians: bool) -> list[float]:
    """As pasted: brackets, semicolons and commas after a number separate; a comma inside one is its
    decimal mark, unless only splitting there gives enough numbers."""
    pieces = [
        piece.strip(",")
        for piece in re.split(r"[\s;|()\[\]]+", re.sub(r"sqrt\((\d+)\)", r"√\1", " ".join(words)))
        if piece.strip(",")
    ]
    if len(pieces) < FORMS[form] == len(split := ",".join(pieces).split(",")) and all(
        piece.count(",") != 1 for piece in pieces
    ):
        pieces = split
    if len(pieces) != FORMS[form]:
        raise InputError(f"--{form} needs {FORMS[form]} numbers with spaces between them, not {len(pieces)}")
    try:
        numbers = [written_number(piece) for piece in pieces]
    except ValueError as error:
        raise InputError(f"--{form}: {error}") from None
    angles = {"euler": (0, 1, 2), "axis-angle": (3,)}.get(form, ())
    radians = radians or any(numbers[i][1] for i in angles)  # one pi makes all of them radians
    return [degrees(value) if radians and i in angles else value for i, (value, _) in enumerate(numbers)]
