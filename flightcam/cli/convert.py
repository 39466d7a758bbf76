"""Given a rotation in any one form, print them all. Angles are degrees."""

import json
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from flightcam.classroom.conversion import FORMS, all_forms, matrix_of, report, way_back
from flightcam.cli.options import number
from flightcam.errors import InputError
from flightcam.geometry.euler import ORDERS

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
    parser.add_argument("--steps", action="store_true", help="show the working")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: Namespace) -> None:
    form = next(form for form in FORMS if getattr(arguments, form))
    values = _numbers(getattr(arguments, form), form)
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


def _numbers(words: list[str], form: str) -> list[float]:
    """As pasted: brackets, semicolons and commas after a number separate; a comma inside one is its
    decimal mark, unless only splitting there gives enough numbers."""
    pieces = [piece.strip(",") for piece in re.split(r"[\s;|()\[\]]+", " ".join(words)) if piece.strip(",")]
    if len(pieces) < FORMS[form] == len(split := ",".join(pieces).split(",")) and all(
        piece.count(",") != 1 for piece in pieces
    ):
        pieces = split
    if len(pieces) != FORMS[form]:
        raise InputError(f"--{form} needs {FORMS[form]} numbers with spaces between them, not {len(pieces)}")
    try:
        return [number()(piece) for piece in pieces]
    except ArgumentTypeError as error:
        raise InputError(f"--{form}: {error}") from None
