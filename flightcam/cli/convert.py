"""Given a rotation in any one form, print them all, in its own convention or another. Angles are degrees."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from math import degrees
from pathlib import Path
from typing import Any

from flightcam.classroom.conversion.checking import Verdict, check
from flightcam.classroom.conversion.forms import all_forms
from flightcam.classroom.conversion.given import Given, read_answer, read_given
from flightcam.classroom.conversion.reading import read_form
from flightcam.classroom.conversion.report import assumed, report
from flightcam.classroom.conversion.slips import Numbers
from flightcam.classroom.conversion.working import working
from flightcam.cli import options
from flightcam.conventions.files import load_convention, shipped
from flightcam.conventions.words import attitude
from flightcam.errors import InputError, suggest
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS
from flightcam.geometry.sequences import SEQUENCES

_FORMS = {
    "euler": "three angles, in the convention's order: by default roll, pitch and direction, clockwise positive",
    "axis-angle": "X Y Z A: by default counter-clockwise about the axis",
    "rotation-vector": "X Y Z: the axis, as long as the angle",
    "matrix": "nine numbers, row by row, or the 16 of a 4x4",
    "axes": "nine numbers, column by column: by default the right wing, the nose, then up",
    "quaternion": "four numbers, in the convention's order: by default W X Y Z",
}


def add_arguments(parser: ArgumentParser) -> None:
    forms = parser.add_mutually_exclusive_group(required=True)
    for form, text in _FORMS.items():
        forms.add_argument("--" + form, dest=form, nargs="+", metavar="N", help=text)
    options.add_convention(parser, "of the numbers given")
    parser.add_argument("--to", metavar="NAME|FILE", help="the convention of the answers (the same)")
    parser.add_argument("--inverse", action="store_true", help="the numbers given take world to body, as a DCM does")
    parser.add_argument("--order", help="in flightcam's convention: the fixed axes in the order that they act (yxz)")
    parser.add_argument("--radians", action="store_true", help="angles are radians, unless one shows its own unit")
    parser.add_argument(
        "--check", nargs="+", metavar="N", help="your own angles, quaternion or matrix: is it right, and if not, why?"
    )
    parser.add_argument("--steps", action="store_true", help="show the working")
    parser.add_argument("--picture", type=Path, metavar="OUT.png", help="draw the aircraft among the axes")
    parser.add_argument("--json", action="store_true", help="print JSON")
    options.add_force(parser)


def run(arguments: Namespace) -> None:
    """Read the one form that was given, and print all of them as text or as JSON."""
    [form] = [form for form in _FORMS if getattr(arguments, form) is not None]  # the parser allows exactly one
    ours, source, target = _conventions(arguments)
    with _blaming("--" + form):
        given = read_given(form, " ".join(getattr(arguments, form)), source, arguments.radians)
        reading = read_form(given.form, given.values, source)
    orientation = source.to_orientation(reading.matrix.T if arguments.inverse else reading.matrix)
    notes = [*given.notes, *reading.notes, *_hints(given, arguments)]
    verdict = _verdict(given, source, target, arguments, notes) if arguments.check else None
    steps = working(given, reading.matrix, source, target, arguments.inverse) if arguments.steps else []
    assumptions = assumed(given, source, target, arguments.inverse)
    if arguments.picture:
        _save_picture(orientation, source, target, arguments)

    if arguments.json:
        answer = all_forms(orientation, ours)._asdict()
        answer |= {"notes": notes, "attitude": attitude(orientation), "assumed": assumptions}
        answer["to"] = _in_target(orientation, target, arguments.radians)
        if steps:
            answer["steps"] = steps
        if verdict:
            answer["check"] = verdict._asdict()
        print(json.dumps(answer))
        return
    lines = [f"The attitude: {attitude(orientation)}.", *assumptions, *notes, "", *steps]
    lines += report(all_forms(orientation, target), target, arguments.radians)
    if verdict:
        lines += ["", f"Your answer, in {target.name}", verdict.message]
    print("\n".join(lines))


@contextmanager
def _blaming(flag: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None


def _conventions(arguments: Namespace) -> tuple[Convention, Convention, Convention]:
    """flightcam's own, that of the numbers given, and that of the answers. --order changes flightcam's own."""
    usual = shipped("flightcam")
    ours = usual.reordered(_order(arguments.order or usual.sequence))
    source = load_convention(arguments.convention) if arguments.convention else usual
    target = load_convention(arguments.to) if arguments.to else source
    if arguments.order and usual not in (source, target):
        raise InputError(
            f"--order is for flightcam's own angles, and {source.name} has an order of its own; "
            "for another, give scipy:SEQ or a convention file"
        )
    return ours, (ours if source == usual else source), (ours if target == usual else target)


def _order(written: str) -> str:
    order = written.lower().replace("-", "")
    if order in ORDERS:
        return order
    remedy = suggest("", ORDERS)
    if order in SEQUENCES:
        remedy += f", or give --convention scipy:{written.replace('-', '')}"
    raise InputError(f"--order '{written}' does not have each axis once; {remedy}")


def _hints(given: Given, arguments: Namespace) -> list[str]:
    """For numbers that are often meant in another convention than the one that they were read in."""
    hints = []
    order = (arguments.order or "").replace("-", "")
    if order.isupper():
        hints.append(
            f"--order {order} means fixed axes and clockwise angles. In SciPy and three.js it means moving axes: "
            f"for that, give --convention scipy:{order}."
        )
    if given.form == "quaternion" and not arguments.convention:
        ours = "in flightcam's axes" if given.labelled else "with w first and in flightcam's axes"
        hints.append(
            f"The quaternion was read {ours}. If it comes from ROS, SciPy or a game engine, which put w last, "
            "say so: --convention ros, scipy, unity, unreal, godot or threejs."
        )
    return hints


def _verdict(given: Given, source: Convention, target: Convention, arguments: Namespace, notes: list[str]) -> Verdict:
    """What is noted of the answer's own numbers is added to `notes`."""
    with _blaming("--check"):
        own = read_answer(" ".join(arguments.check), target, arguments.radians)
        notes += [f"--check: {note}" for note in own.notes]
        return check(_numbers(given, source), _numbers(own, target), arguments.inverse)


def _numbers(given: Given, convention: Convention) -> Numbers:
    return Numbers(given.form, given.values, convention, given.in_radians, given.last_place)


def _in_target(orientation: Array, target: Convention, in_radians: bool) -> dict[str, Any]:
    m = target.from_orientation(orientation)
    angles = target.as_typed(target.angles(m))
    return {
        "convention": target.name,
        "angles": angles if in_radians else [degrees(angle) for angle in angles],
        "matrix": (m + 0.0).tolist(),  # adding 0.0 turns -0.0 into 0.0
        "quaternion": (target.quaternion(m) + 0.0).tolist(),
    }


def _save_picture(orientation: Array, source: Convention, target: Convention, arguments: Namespace) -> None:
    """A page of the `conventions` scene. Only this needs OpenGL, so only now is it loaded."""
    from flightcam.app.window import hidden_window
    from flightcam.classroom.portrait import portrait
    from flightcam.render.lesson.page import SLIDE_SIZE, draw_slide
    from flightcam.render.offscreen import Offscreen, save_picture
    from flightcam.render.theme import DARK

    options.refuse_bad_picture(arguments.picture, arguments.force)
    picture = draw_slide(portrait(orientation, source, target, arguments.radians), SLIDE_SIZE, DARK)
    save_picture(Offscreen(hidden_window()).render(picture), arguments.picture, replace=arguments.force)
