"""This module has the public functions that work in any convention. docs/conventions.md describes the conventions."""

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
    """Build a convention's body-to-world matrix from its three angles.

    Parameters
    ----------
    angles : array_like, shape (3,)
        The angles in radians, in the order that the convention writes them: yaw, pitch and roll for "aerospace".
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix. Its columns are the convention's body axes, in its world coordinates.

    Raises
    ------
    ValueError
        If `angles` is not three finite numbers, or the convention cannot be loaded.

    Examples
    --------
    In aerospace, the nose is the first column and the world's axes are north, east and down:

    >>> import numpy as np
    >>> import flightcam
    >>> matrix = flightcam.matrix_from_angles(np.radians([30, 20, 10]), "aerospace")
    >>> matrix[:, 0].round(3).tolist()
    [0.814, 0.47, -0.342]
    """
    loaded = _load_convention(convention)
    typed_angles = as_array(angles, (3,), "angles").tolist()
    return loaded.matrix(loaded.from_typed(typed_angles))


def angles_from_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """Find a convention's three angles from its body-to-world matrix.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    ndarray, shape (3,)
        The angles in radians, in the order that the convention writes them. The middle turn's is within ±90°, or
        from 0 to 180° if an axis repeats, as in z-x-z. The other two are within ±180°.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, or the convention cannot be loaded.

    Examples
    --------
    Aerospace writes yaw, pitch and roll. ROS has the same three turns, and writes them the other way round:

    >>> import numpy as np
    >>> import flightcam
    >>> matrix = flightcam.matrix_from_angles(np.radians([30, 20, 10]), "aerospace")
    >>> np.degrees(flightcam.angles_from_matrix(matrix, "ros")).round(3).tolist()
    [10.0, 20.0, 30.0]
    """
    loaded = _load_convention(convention)
    angles = loaded.angles(as_rotation(matrix))
    return np.array(loaded.as_typed(angles))


def matrix_from_quaternion(quaternion: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """Build a rotation matrix from a quaternion.

    A turn by t about the unit axis n has w = cos(t/2) and (x, y, z) = n sin(t/2).

    Parameters
    ----------
    quaternion : array_like, shape (4,)
        The parts in the convention's order: w, x, y, z by default, but x, y, z, w for "ros" or "unity".
        The quaternion may have any length but zero.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix, in the same axes as the quaternion.

    Raises
    ------
    ValueError
        If `quaternion` is zero or is not four finite numbers, or the convention cannot be loaded.

    Examples
    --------
    >>> import flightcam
    >>> flightcam.matrix_from_quaternion([0.7, 0.1, -0.1, 0.5]).round(3)
    array([[ 0.316, -0.947, -0.053],
           [ 0.895,  0.316, -0.316],
           [ 0.316,  0.053,  0.947]])
    """
    return _load_convention(convention).matrix_from_quaternion(quaternion)


def quaternion_from_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> Array:
    """Find the unit quaternion of a rotation matrix.

    A turn by t about the unit axis n has w = cos(t/2) and (x, y, z) = n sin(t/2).

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    ndarray, shape (4,)
        The parts in the convention's order. Of q and -q, which are the same rotation, it is the one whose w is
        not negative.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, or the convention cannot be loaded.

    Examples
    --------
    flightcam writes w first, and ROS writes it last:

    >>> import numpy as np
    >>> import flightcam
    >>> matrix = flightcam.matrix_from_axis_angle([1, 2, 2], np.radians(60))
    >>> flightcam.quaternion_from_matrix(matrix).round(3).tolist()
    [0.866, 0.167, 0.333, 0.333]
    >>> flightcam.quaternion_from_matrix(matrix, "ros").round(3).tolist()
    [0.167, 0.333, 0.333, 0.866]
    """
    return _load_convention(convention).quaternion(as_rotation(matrix))


def convert_matrix(matrix: ArrayLike, convention: NameOrFile = "flightcam", to: NameOrFile = "flightcam") -> Array:
    """Rewrite an attitude's matrix in another convention's world and body axes.

    The result is A M Bᵀ, where the rows of A and B are the new world and body axes, written in the old ones.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        The body-to-world rotation matrix, in `convention`.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.
    to : str or path, optional
        The convention of the result, named in the same way. The default is flightcam's own.

    Returns
    -------
    ndarray, shape (3, 3)
        The body-to-world matrix of the same attitude, in the convention `to`.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, or either convention cannot be loaded.

    Examples
    --------
    A heading of 30° with the nose 20° up is, in ROS, a yaw of 60° from east and a pitch of -20°:

    >>> import numpy as np
    >>> import flightcam
    >>> in_aerospace = flightcam.matrix_from_angles(np.radians([30, 20, 10]), "aerospace")
    >>> in_ros = flightcam.convert_matrix(in_aerospace, "aerospace", to="ros")
    >>> np.degrees(flightcam.angles_from_matrix(in_ros, "ros")).round(3).tolist()
    [10.0, -20.0, 60.0]
    """
    target = _load_convention(to)
    source = _load_convention(convention)
    orientation = source.to_orientation(as_rotation(matrix))
    return target.from_orientation(orientation)


def describe_attitude(matrix: ArrayLike, convention: NameOrFile = "flightcam") -> str:
    """Describe a body-to-world matrix as a pilot would: heading, nose up or down, and which wing is low.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    str
        The description, with its angles in degrees to one decimal. One attitude has the same words in every
        convention.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, or the convention cannot be loaded.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> flightcam.describe_attitude(flightcam.matrix_from_euler(*np.radians([-10, -20, 30])))
    'heading 30° (north-east), nose 20° up, right wing 10° down'
    >>> flightcam.describe_attitude(np.eye(3), "ros")
    'heading 90° (east), nose level, wings level'
    """
    orientation = _load_convention(convention).to_orientation(as_rotation(matrix))
    return attitude(orientation)


def check_answer(answer: ArrayLike, given: ArrayLike, convention: NameOrFile = "flightcam") -> "Verdict":
    """Check a student's answer against a rotation, and name the slip that would give a wrong one.

    A rounded answer is right if it is right to the decimals that it has.

    Parameters
    ----------
    answer : array_like
        The student's answer: three angles in radians, a quaternion's four numbers, or a 3x3, 3x4 or 4x4 matrix.
    given : array_like
        The rotation that the problem gives, in any of the same forms.
    convention : str or path, optional
        A name such as "aerospace", "ros" or "scipy:ZXZ", or a convention file. The default is flightcam's own.

    Returns
    -------
    Verdict
        The named tuple (right, slips, message). `right` is a bool. `slips` lists the short names of the slips that
        would give a wrong answer, or of the remarks on a right one. `message` says it all in sentences.

    Raises
    ------
    ValueError
        If a count of numbers fits no form, a number is not finite, `given` is not a rotation, a quaternion is zero,
        a 4x4 does more than turn and move, or the convention cannot be loaded.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> angles = np.radians([10, 20, 30])
    >>> matrix = flightcam.matrix_from_euler(*angles)
    >>> flightcam.check_answer(matrix.round(2), given=angles)
    Verdict(right=True, slips=[], message='Right.')
    >>> print(flightcam.check_answer(matrix.T, given=angles).message)
    Not right. Any one of these would give it:
      transposed: It is the inverse, which turns the other way: from world to body.
      another convention: It fits scipy:YXZ.
    """
    # These are not imported at the top, where every start would wait for them.
    from flightcam.classroom.convert.check.arrays import rotation_from_array
    from flightcam.classroom.convert.check.diagnosis import check_rotation

    loaded = _load_convention(convention)
    problem = rotation_from_array(given, "given", loaded)
    return check_rotation(problem, rotation_from_array(answer, "answer", loaded))


def _load_convention(convention: NameOrFile) -> Convention:
    if not isinstance(convention, str | os.PathLike):
        raise ValueError(f"convention must be a name or a file, not {convention!r}")
    return load_convention(os.fspath(convention))
