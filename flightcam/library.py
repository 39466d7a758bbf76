"""The library's functions for any convention. Each takes one as `convert` does: a name, "scipy:SEQ" or a file."""

import os
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from flightcam.conventions.files import load_convention
from flightcam.conventions.words import attitude
from flightcam.geometry.checks import Array, as_array, as_rotation
from flightcam.geometry.convention import Convention

if TYPE_CHECKING:
    from flightcam.classroom.convert.check.comparison import Verdict

NameOrFile = str | os.PathLike[str]


def matrix_from_angles(angles: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """The convention's body-to-world matrix, from its three angles in the order that it types them.

    >>> matrix_from_angles([np.pi / 2, 0, 0], "aerospace")[:, 0].round(9).tolist()  # the nose points east
    [0.0, 1.0, 0.0]
    """
    rules = _load(convention)
    return rules.matrix(rules.from_typed(as_array(angles, (3,), "angles").tolist()))


def angles_from_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """Its three angles, as it types them. The middle turn is within ±90°, or from 0 to 180° if an axis repeats."""
    rules = _load(convention)
    return np.array(rules.as_typed(rules.angles(as_rotation(matrix))))


def matrix_from_quaternion(quaternion: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """From four numbers in the convention's own order, of any length but zero."""
    return _load(convention).matrix_from_quaternion(quaternion)


def quaternion_from_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """In the convention's own order. Of q and -q, the one whose w is not negative."""
    return _load(convention).quaternion(as_rotation(matrix))


def convert_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam", to: NameOrFile = "flightcam") -> Array:
    """The same attitude's matrix, in another convention's world and body axes."""
    return _load(to).from_orientation(_load(convention).to_orientation(as_rotation(matrix)))


def describe_attitude(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> str:
    """In plain words.

    >>> describe_attitude(np.eye(3), "ros")
    'heading 90° (east), nose level, wings level'
    """
    return attitude(_load(convention).to_orientation(as_rotation(matrix)))


def check_answer(answer: ArrayLike, given: ArrayLike, convention: NameOrFile = "flightcam") -> "Verdict":
    """Whether `answer` is the rotation that was given, and if not, the slip that would make it.

    Each may be three angles, a quaternion or a matrix.
    """
    # These are not imported at the top, where every start would wait for them.
    from flightcam.classroom.convert.check.arrays import from_array
    from flightcam.classroom.convert.check.diagnosis import check

    rules = _load(convention)
    return check(from_array(given, "given", rules), from_array(answer, "answer", rules))


def _load(convention: NameOrFile) -> Convention:
    if not isinstance(convention, str | os.PathLike):
        raise ValueError(f"convention must be a name or a file, not {convention!r}")
    return load_convention(os.fspath(convention))
