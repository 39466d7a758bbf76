"""This module has the matrices that take the world to OpenGL's eye, and the eye to the screen."""

from math import hypot, pi, tan

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_array, as_number, as_rotation, as_unit_axis
from flightcam.geometry.euler import matrix_from_euler, pitch_and_direction


def homogeneous(matrix: ArrayLike) -> Array:
    """Put a 3x3 rotation in the upper left of a 4x4 matrix that has no translation.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.

    Returns
    -------
    ndarray, shape (4, 4)
        The matrix that turns a point (x, y, z, 1) as `matrix` turns (x, y, z).

    Raises
    ------
    ValueError
        If `matrix` is not a rotation.

    Examples
    --------
    >>> import flightcam
    >>> flightcam.homogeneous([[0, 0, 1], [1, 0, 0], [0, 1, 0]])
    array([[0., 0., 1., 0.],
           [1., 0., 0., 0.],
           [0., 1., 0., 0.],
           [0., 0., 0., 1.]])
    """
    result = np.eye(4)
    result[:3, :3] = as_rotation(matrix)
    return result


def view_matrix(orientation: ArrayLike, position: ArrayLike) -> Array:
    """Build the matrix that takes world coordinates to those of a camera's eye.

    OpenGL's eye has +x to the right and +y up, and looks down its -z. So the rows are the orientation's columns, in
    the order X (right), Z (up) and −Y (backward). A look-at with a fixed up would lose the roll.

    Parameters
    ----------
    orientation : array_like, shape (3, 3)
        The camera's body-to-world matrix. Its columns are right, forward and up.
    position : array_like, shape (3,)
        The camera's position e in the world, in any unit of length. The game uses metres.

    Returns
    -------
    ndarray, shape (4, 4)
        The view matrix, which acts on column vectors (x, y, z, 1).

    Raises
    ------
    ValueError
        If `orientation` is not a rotation, or `position` is not three finite numbers.

    Examples
    --------
    A level camera, 100 m up, faces north. A point on the ground is 20 m to its right, 100 m below and 500 m ahead:

    >>> import numpy as np
    >>> import flightcam
    >>> view = flightcam.view_matrix(np.eye(3), position=[0, 0, 100])
    >>> (view @ [20, 500, 0, 1]).tolist()
    [20.0, -100.0, -500.0, 1.0]
    """
    m = as_rotation(orientation, "orientation")
    x, y, z = m.T.tolist()
    x_e, y_e, z_e = as_array(position, (3,), "position").dot(m).tolist()  # X·e, Y·e and Z·e
    return np.array([[ x[0],  x[1],  x[2], -x_e],
                     [ z[0],  z[1],  z[2], -z_e],
                     [-y[0], -y[1], -y[2],  y_e],
                     [    0,     0,     0,    1]])  # fmt: skip


def facing(direction: Array) -> Array:
    """Return the orientation with level wings and its nose along `direction`."""
    return matrix_from_euler(0, *pitch_and_direction(direction))


def looking_along(direction: ArrayLike) -> Array:
    """Return the orientation of a look-at camera, which has level wings and its nose along `direction`.

    Raises ValueError if the direction is straight up or down, where the wings are level whichever way they point.
    """
    east, north, up = as_unit_axis(direction)
    if hypot(east, north) == 0:
        raise ValueError("it looks straight up or down, where a look-at cannot tell which way is right; give angles")
    return facing(np.array([east, north, up]))


def perspective(fov_y: float, aspect: float, near: float, far: float) -> Array:
    """Build the projection matrix that takes eye coordinates to OpenGL's clip space.

    Parameters
    ----------
    fov_y : float
        The whole vertical field of view, in radians, between 0 and pi.
    aspect : float
        The picture's width divided by its height.
    near : float
        The distance to the nearest thing that is drawn, in the world's unit of length.
    far : float
        The distance to the farthest thing that is drawn.

    Returns
    -------
    ndarray, shape (4, 4)
        The projection. Once its result is divided by w, whatever is in view has x, y and z from -1 to 1.

    Raises
    ------
    ValueError
        If `fov_y` is out of its range, `aspect` is not positive, or 0 < near < far does not hold.

    Examples
    --------
    This point lands halfway to the right edge, on the top edge, and on the far plane:

    >>> import numpy as np
    >>> import flightcam
    >>> projection = flightcam.perspective(np.radians(90), aspect=2, near=1, far=100)
    >>> clip = projection @ [100, 100, -100, 1]
    >>> (clip[:3] / clip[3]).round(3).tolist()
    [0.5, 1.0, 1.0]
    """
    fov_y = as_number(fov_y, "fov_y")
    aspect = as_number(aspect, "aspect")
    near = as_number(near, "near")
    far = as_number(far, "far")
    if not 0 < fov_y < pi:
        raise ValueError(f"fov_y must lie between 0 and pi radians, not {fov_y:g}")
    if aspect <= 0:
        raise ValueError(f"aspect must be positive, not {aspect:g}")
    if not 0 < near < far:
        raise ValueError(f"near and far must satisfy 0 < near < far, not {near:g} and {far:g}")
    f = 1 / tan(fov_y / 2)
    return np.array([[f / aspect, 0,                           0,                             0],
                     [         0, f,                           0,                             0],
                     [         0, 0, (far + near) / (near - far), 2 * far * near / (near - far)],
                     [         0, 0,                          -1,                             0]])  # fmt: skip
