"""A camera is an orientation, a position and a field of view: all that `view_matrix` and `perspective` need."""

from typing import NamedTuple

from flightcam.geometry.checks import Array


class Camera(NamedTuple):
    orientation: Array
    position: Array
    fov_y: float
