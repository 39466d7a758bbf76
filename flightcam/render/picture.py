"""What one frame shows, as plain data. Screens make a Picture; the Renderer draws it."""

from dataclasses import dataclass, field
from functools import cached_property
from math import tan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.geometry.view import perspective, view_matrix
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.light import LIGHTS, Light
from flightcam.render.theme import Colour
from flightcam.sim.cameras import Camera
from flightcam.terrain.terrain import Terrain

NEAR, FAR = 0.5, 80_000.0


class Solid(NamedTuple):
    model: str
    orientation: Array
    position: Array
    scale: float = 1.0
    tint: Colour = (1, 1, 1, 0)  # mixed into the model's own colours by its alpha
    opacity: float = 1.0
    surfaces: tuple[float, float, float] = (0, 0, 0)  # ailerons, elevator and rudder, from -1 to 1
    solid: bool = True  # whether it hides what is drawn after it


@dataclass
class View:
    """A camera's picture in a box of the canvas. With no terrain, its background is plain paper."""

    camera: Camera
    box: Box
    lines: Canvas  # hidden by whatever is in front of them
    terrain: Terrain | None = None
    light: Light = LIGHTS["day"]
    solids: list[Solid] = field(default_factory=list)

    @cached_property
    def projection(self) -> Array:
        return perspective(self.camera.fov_y, self.box.width / self.box.height, NEAR, FAR)

    @cached_property
    def matrix(self) -> Array:
        return view_matrix(self.camera.orientation, self.camera.position)

    @cached_property
    def focal(self) -> float:
        """The distance from the eye to the screen, in canvas units."""
        return self.box.height / 2 / tan(self.camera.fov_y / 2)

    @property
    def sides(self) -> Array:
        """Inward normals, in the world, of the planes through the eye and the view's four edges."""
        wide, tall = self.box.width / 2 / self.focal, self.box.height / 2 / self.focal
        normals: Array = (
            np.array([[1, wide, 0], [-1, wide, 0], [0, tall, 1], [0, tall, -1]]) @ self.camera.orientation.T
        )
        return normals

    def toward(self, direction: Array) -> Point | None:
        """Where a direction from the camera meets the canvas, if it points ahead."""
        right, ahead, up = (direction @ self.camera.orientation).tolist()
        if ahead <= 1e-3 * (abs(right) + abs(up)):
            return None
        x, y = self.box.centre
        return x + self.focal * right / ahead, y - self.focal * up / ahead

    def project(self, points: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Rows of world points as (x, y, depth) on the canvas, and which of them lie ahead of the camera."""
        (x, y), width, height = self.box.centre, self.box.width, self.box.height
        to_canvas = np.array([[width / 2, 0, 0, x], [0, -height / 2, 0, y], [0, 0, 1, 0], [0, 0, 0, 1]])
        matrix = to_canvas.dot(self.projection).dot(self.matrix).T
        placed = points.dot(matrix[:3]) + matrix[3]
        return placed[:, :3] / np.maximum(placed[:, 3:], NEAR), placed[:, 3] > NEAR


@dataclass
class Picture:
    canvas: Canvas  # drawn over everything
    views: list[View] = field(default_factory=list)

    def add_view(self, camera: Camera, box: Box | None = None) -> View:
        canvas = self.canvas
        lines = Canvas(canvas.size, canvas.scale, canvas.theme)
        self.views.append(View(camera, box or Box(0, 0, canvas.width, canvas.height), lines))
        return self.views[-1]
