"""This module judges a student's view matrix, and finds the slip that would give a wrong one."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from flightcam.classroom.convert.check.comparison import Verdict, tolerance_of, uncertainty_of
from flightcam.classroom.convert.check.diagnosis import (
    check_rotation,
    translation_agrees,
    wrong_by_slips,
    wrong_entries,
)
from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.convert.formatting import short_vector_text
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.view import looking_along

NOT_INVERTED = Slip("not inverted", "It takes the camera to the world. A view matrix takes the world to the eye.")
CAMERA_AXES = Slip("eye axes", "Its rows are the camera's X, Y and Z. The eye's are right, up and back.")
LOOKS_DOWN_Z = Slip("forward for back", "Its third row points forward. OpenGL's eye looks down -z, so it points back.")
TRANSPOSED = Slip("transposed", "Right, up and back stand in its columns. They belong in its rows.")
FIXED_UP = Slip("fixed up", "It is a look-at with the world's up, so the roll is lost.")
NOT_ROTATED = Slip("translation not rotated", "Its last column is -e. It should be -e turned by the rows: -R e.")
NOT_NEGATED = Slip("translation not negated", "Its last column has the wrong sign. The world moves by -e.")
POSITION_ITSELF = Slip("position for translation", "Its last column is e. It should be -e turned by the rows: -R e.")
NO_TRANSLATION = Slip("no translation", "Its last column is zero, as if the camera stood at the origin.")


def check_view(problem: ParsedRotation, position: Array, answer: ParsedRotation, inverse: bool) -> Verdict:
    """Judge a view matrix. `position` is the camera's, in the world of the answer's convention."""
    convention = answer.convention
    orientation = problem.orientation(inverse)
    uncertainty = uncertainty_of(problem)
    tolerance = tolerance_of(answer) + uncertainty
    right = convention.view_matrix(orientation, position)[:3, :3]
    own = np.reshape(answer.values, (3, 3))

    fitting = []
    for slips, rows, moved in ways_to_build_a_view(orientation, position, convention):
        if np.abs(own - rows).max() > tolerance:
            continue
        as_rounded = own @ rows.T @ moved
        if translation_agrees(answer, moved, as_rounded, uncertainty):
            fitting.append(slips)
    if fitting:
        slips = min(fitting, key=len)
        if not slips:
            return Verdict(True, [], "Right.")
        lines = [f"{slip.name}: {slip.words}" for slip in slips]
        return wrong_by_slips([slip.name for slip in slips], lines, together=len(slips) > 1)

    if np.abs(own - right).max() <= tolerance:
        column = short_vector_text((-right @ position).round(6).tolist())
        message = f"Not right. The rotation is right, but the last column should be {column}."
        return Verdict(False, ["translation"], message)
    if entries := wrong_entries(own, right, tolerance):
        return Verdict(False, [], f"Not right, and no known slip gives it. {entries}")
    return _check_its_attitude(problem, answer, inverse)


def ways_to_build_a_view(
    orientation: Array, position: Array, convention: Convention
) -> Iterator[tuple[list[Slip], Array, Array]]:
    """Yield the slips, the upper left 3x3 and the last column of the right view matrix, and of each wrong one."""
    m = convention.from_orientation(orientation)
    right = convention.view_matrix(orientation, position)[:3, :3]
    yield [NOT_INVERTED], m, position
    yield [NOT_INVERTED], right.T, position

    rotations = [
        ([], right),
        ([CAMERA_AXES], m.T),
        ([LOOKS_DOWN_Z], np.diag([1, 1, -1]) @ right),
        ([TRANSPOSED], right.T),
    ]
    with suppress(ValueError):  # there is no look-at straight up or down
        level = looking_along(orientation[:, 1])
        rotations.append(([FIXED_UP], convention.view_matrix(level, position)[:3, :3]))
    for slips, rows in rotations:
        yield slips, rows, -rows @ position
        yield [*slips, NOT_ROTATED], rows, -position
        yield [*slips, NOT_NEGATED], rows, rows @ position
        yield [*slips, POSITION_ITSELF], rows, position
        yield [*slips, NO_TRANSLATION], rows, np.zeros(3)
    yield [TRANSPOSED], right.T, -right @ position


def _check_its_attitude(problem: ParsedRotation, answer: ParsedRotation, inverse: bool) -> Verdict:
    """Read the camera's own matrix back from the rows of a wrong view matrix, and look for slips in that."""
    convention = answer.convention
    body_to_eye = convention.view_matrix(convention.at_zero, np.zeros(3))[:3, :3]
    m = np.reshape(answer.values, (3, 3)).T @ body_to_eye
    verdict = check_rotation(
        problem, answer.but(form="matrix", values=tuple(m.ravel().tolist()), translation=()), inverse
    )
    return verdict._replace(right=False)
