"""From the world to OpenGL's eye, and from the eye to the screen."""

from math import hypot, pi, tan

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_array, as_number, as_rotation, as_unit_axis
from flightcam.geometry.euler import matrix_from_euler, pitch_and_direction


def homogeneous(matrix: ArrayLike) -> Array:
    """The rotation as a 4x4 matrix that moves nothing."""
    result = np.eye(4)
    result[:3, :3] = as_rotation(matrix)
    return result


def view_matrix(orientation: ArrayLike, position: ArrayLike) -> Array:
    """World to eye, for a camera at `position`. OpenGL's eye looks down its -z, with +y up.

    It is built from the orientation's own columns: a look-at with a fixed up would lose the roll.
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
    """Return the orientation of a look-at. Raises ValueError straight up or down, where no one way is level."""
    east, north, up = as_unit_axis(direction)
    if hypot(east, north) == 0:
        raise ValueError("it looks straight up or down, where a look-at cannot tell which way is right; give angles")
    return facing(np.array([east, north, up]))


def perspective(fov_y: float, aspect: float, near: float, far: float) -> Array:
    """Eye to clip space. `fov_y` is the whole vertical angle; `aspect` is width over height."""
    fov_y = as_number(fov_y, "fov_y")
    aspect = as_number(aspect, "aspect")
    near, far = as_number(near, "near"), as_number(far, "far")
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
