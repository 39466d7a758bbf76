"""Given a rotation in any one form, print them all, in its own convention or another. Angles are degrees."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from math import degrees
from pathlib import Path
from typing import Any

import numpy as np

from flightcam.classroom.convert.check.answers import Problem, mark
from flightcam.classroom.convert.explain.report import assumptions, report, view_lines
from flightcam.classroom.convert.explain.working import view_working, working
from flightcam.classroom.convert.formatting import short_vector_text
from flightcam.classroom.convert.forms import all_forms
from flightcam.classroom.convert.parse.ambiguities import notes_on_other_readings
from flightcam.classroom.convert.parse.rotation_text import Assumptions, ParsedRotation, read_point, read_rotation
from flightcam.classroom.convert.parse.to_matrix import read_form
from flightcam.cli import options
from flightcam.cli.unused_flags import warn_of_unused, warn_of_unused_force
from flightcam.conventions.files import load_convention, shipped
from flightcam.conventions.words import attitude
from flightcam.errors import InputError, suggest
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS
from flightcam.geometry.sequences import SEQUENCES
from flightcam.terminal import show

_FORMS = {
    "euler": "three angles, in the convention's order: by default roll, pitch and direction, clockwise positive",
    "axis-angle": "X Y Z A: by default counter-clockwise about the axis",
    "rotation-vector": "X Y Z: the axis, as long as the angle",
    "matrix": "nine numbers, row by row, or the 16 of a 4x4",
    "axes": "nine numbers, column by column: by default the right wing, the nose, then up",
    "quaternion": "four numbers, in the convention's order: by default W X Y Z",
    "look-at": "X Y Z: the point that a camera at --position looks at, with its wings level",
}


def add_arguments(parser: ArgumentParser) -> None:
    forms = parser.add_mutually_exclusive_group(required=True)
    for form, text in _FORMS.items():
        forms.add_argument("--" + form, dest=form, nargs="+", metavar="N", help=text)
    parser.add_argument("--position", nargs="+", metavar="N", help="X Y Z of a camera: also print its view matrix")
    options.add_convention(parser, "of the numbers given")
    parser.add_argument("--to", metavar="NAME|FILE", help="the convention of the answers (the same)")
    parser.add_argument("--inverse", action="store_true", help="the numbers given take world to body, as a DCM does")
    parser.add_argument("--order", help="in flightcam's convention: the fixed axes in the order that they act (yxz)")
    parser.add_argument("--radians", action="store_true", help="angles are radians, unless one shows its own unit")
    parser.add_argument(
        "--check",
        nargs="+",
        metavar="N",
        help="your own answer: is it right, and if not, why? Put nose, wing, top, x-axis, axis, angle or view before "
        "the numbers of anything but angles, a quaternion or a matrix",
    )
    parser.add_argument("--steps", action="store_true", help="show the working")
    parser.add_argument("--picture", type=Path, metavar="OUT.png", help="draw the aircraft among the axes")
    parser.add_argument("--json", action="store_true", help="print JSON")
    options.add_force(parser)


def run(arguments: Namespace) -> None:
    """Read the one form that was given, and print all of them as text or as JSON."""
    warn_of_unused_force(arguments, "picture")
    ours, source, named_target = _conventions(arguments)
    assumed = Assumptions(source, bool(arguments.convention or arguments.order), arguments.radians)
    problem, notes = _read_problem(arguments, assumed)
    given, inverse, _ = problem
    target = named_target or given.convention
    orientation = given.orientation(inverse)
    if given.form != "euler" and target != ours and not arguments.json:
        warn_of_unused(arguments, ["order"], "no angles are read or printed in flightcam's own convention")

    results = report(all_forms(orientation, target), target, arguments.radians)
    steps = working(given, read_form(given.form, given.values, given.convention).matrix, target, inverse)
    data = all_forms(orientation, ours)._asdict()
    data |= {"notes": notes, "attitude": attitude(orientation), "assumed": assumptions(given, target, inverse)}
    data["to"] = _target_json(orientation, target, arguments.radians)
    if problem.position is not None:
        our_position = given.convention.world_axes.T @ problem.position
        position = target.world_axes @ our_position
        view = target.view_matrix(orientation, position)
        results += view_lines(view, position, target)
        steps += view_working(view, position, target)
        data |= _camera_json(our_position, ours.view_matrix(orientation, our_position))
        data["to"] |= _camera_json(position, view)
    if arguments.steps:
        data["steps"] = steps
    if arguments.check:
        is_chosen = assumed.is_chosen or target != source
        with _errors_of_flag("--check"):
            marked = mark(problem, " ".join(arguments.check), Assumptions(target, is_chosen, arguments.radians))
        notes += [f"--check: {note}" for note in marked.answer.notes]
        results += ["", f"Your answer, in {marked.answer.convention.name}", marked.verdict.message]
        data["check"] = marked.verdict._asdict() | {"of": marked.subject.form}
    if arguments.picture:
        _save_picture(orientation, given.convention, target, arguments)

    if arguments.json:
        show(json.dumps(data))
        return
    opening = [f"The attitude: {attitude(orientation)}.", *data["assumed"], *notes, ""]
    show("\n".join([*opening, *data.get("steps", []), *results]))


def _read_problem(arguments: Namespace, assumed: Assumptions) -> tuple[Problem, list[str]]:
    """Return the rotation and the position that were given, and notes on how their numbers were taken."""
    [form] = [form for form in _FORMS if getattr(arguments, form) is not None]  # the parser allows exactly one
    text = " ".join(getattr(arguments, form))
    position = None
    notes = []
    if arguments.position:
        with _errors_of_flag("--position"):
            point = read_point(" ".join(arguments.position), assumed)
        position = np.array(point.values)
        notes += [f"--position: {note}" for note in point.notes]

    with _errors_of_flag("--" + form):
        if form == "look-at":
            given = _look_at(read_point(text, assumed), position, arguments.inverse)
        else:
            given = read_rotation(form, text, assumed)
        notes += [*given.notes, *read_form(given.form, given.values, given.convention).notes]
    translation = [number.value for number in given.translation]
    if any(translation):
        notes.append(f"The translation {short_vector_text(translation)} was left out.")
    notes += _hints(given, arguments)
    notes += notes_on_other_readings(given, assumed, arguments.inverse)
    return Problem(given, arguments.inverse, position), notes


def _look_at(point: ParsedRotation, position: Array | None, inverse: bool) -> ParsedRotation:
    """Return the way from the camera to the point that it looks at. Raises ValueError."""
    if position is None:
        raise ValueError("it needs to know where the camera is; give --position X Y Z")
    if inverse:
        raise ValueError("a point has no inverse; leave out --inverse")
    way = point.values - position
    if not way.any():
        raise ValueError("the point is the camera's own position, so it gives no direction")
    return point.but(form="look-at", values=tuple(way.tolist()))


@contextmanager
def _errors_of_flag(flag: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None


def _conventions(arguments: Namespace) -> tuple[Convention, Convention, Convention | None]:
    """Return flightcam's own convention, that of the numbers given, and that of --to. --order changes the first."""
    usual = shipped("flightcam")
    ours = usual.reordered(_order(arguments.order or usual.sequence))
    source = load_convention(arguments.convention) if arguments.convention else usual
    target = load_convention(arguments.to) if arguments.to else None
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


def _hints(given: ParsedRotation, arguments: Namespace) -> list[str]:
    """Return hints for numbers that are often meant in another convention than the one that they were read in."""
    hints = []
    order = (arguments.order or "").replace("-", "")
    if order.isupper():
        hints.append(
            f"--order {order} means fixed axes and clockwise angles. In SciPy and three.js it means moving axes: "
            f"for that, give --convention scipy:{order}."
        )
    if given.form == "quaternion" and not arguments.convention and not (given.printout and given.printout.convention):
        ours = "with w first and in flightcam's axes" if given.is_bare else "in flightcam's axes"
        hints.append(
            f"The quaternion was read {ours}. If it comes from ROS, SciPy or a game engine, which put w last, "
            "say so: --convention ros, scipy, unity, unreal, godot or threejs."
        )
    return hints


def _camera_json(position: Array, view: Array) -> dict[str, Any]:
    return {"position": (position + 0.0).tolist(), "view_matrix": (view + 0.0).tolist()}


def _target_json(orientation: Array, target: Convention, in_radians: bool) -> dict[str, Any]:
    m = target.from_orientation(orientation)
    angles = target.as_typed(target.angles(m))
    return {
        "convention": target.name,
        "angles": angles if in_radians else [degrees(angle) for angle in angles],
        "matrix": (m + 0.0).tolist(),  # adding 0.0 turns -0.0 into 0.0
        "quaternion": (target.quaternion(m) + 0.0).tolist(),
    }


def _save_picture(orientation: Array, source: Convention, target: Convention, arguments: Namespace) -> None:
    """Save the attitude as a page of the `conventions` scene. OpenGL is loaded here, since only this needs it."""
    from flightcam.app.window import hidden_window
    from flightcam.classroom.lessons.attitude_page import portrait
    from flightcam.classroom.lessons.page import page_of
    from flightcam.render.lesson.page import SLIDE_SIZE, draw_slide
    from flightcam.render.offscreen import Offscreen, save_picture
    from flightcam.render.theme import DARK

    options.refuse_bad_picture(arguments.picture, arguments.force)
    page = page_of(portrait(orientation, source, target, arguments.radians))
    picture = draw_slide(page, SLIDE_SIZE, DARK)
    save_picture(Offscreen(hidden_window()).render(picture), arguments.picture, replace=arguments.force)
