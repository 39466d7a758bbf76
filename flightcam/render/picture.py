"""What one frame shows, as plain data. Screens make a Picture; the Renderer draws it."""

from dataclasses import dataclass, field
from functools import cached_property
from math import atan2, hypot
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.geometry.view import perspective, view_matrix
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.light import LIGHTS, Light
from flightcam.render.theme import Colour
from flightcam.sim.cameras import Camera
from flightcam.terrain.terrain import ReliefMap, Terrain

NEAR = 0.5  # metres ahead of the camera: nothing nearer is drawn,
FAR = 80_000.0  # and nothing farther
VERTICAL = np.array([0.0, 0.0, 1.0])
ORIGIN_STEP = 1000.0  # the floating origin moves by whole squares of the bold grid


def origin_near(eye: Array) -> Array:
    """OpenGL measures from a point near the camera, since float32 is too coarse far from home."""
    x, y, _ = eye.tolist()
    return np.array([x // ORIGIN_STEP * ORIGIN_STEP, y // ORIGIN_STEP * ORIGIN_STEP, 0.0])


class PlacedModel(NamedTuple):
    """A model, placed in the world."""

    model: str  # the name of a file in assets/models/
    orientation: Array  # body to world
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
    time: float = 0.0  # seconds, for the scenery that moves
    reflected: bool = False  # whether this is the picture that lakes mirror
    solids: list[PlacedModel] = field(default_factory=list)

    @property
    def true_eye(self) -> Array:
        """Where the viewer is. A lake mirrors nothing that cannot be seen from there."""
        x, y, z = self.camera.position.tolist()
        return np.array([x, y, -z if self.reflected else z])

    @property
    def relief_map(self) -> ReliefMap | None:
        """Level ground has none."""
        return self.terrain.relief_map if self.terrain else None

    @property
    def lakes_can_mirror(self) -> bool:
        """One picture serves them all only if they lie at one level."""
        return self.relief_map is not None and self.relief_map.ashore is None

    # A camera becomes matrices here and nowhere else. OpenGL, the culling and the markers all use these two.

    @cached_property
    def matrix(self) -> Array:
        """Return the 4x4 view matrix, which takes the world to the eye."""
        return view_matrix(self.camera.orientation, self.camera.position)

    @cached_property
    def projection(self) -> Array:
        """Return the 4x4 projection matrix, which takes the eye to clip space."""
        return perspective(self.camera.fov_y, self.box.width / self.box.height, NEAR, FAR)

    def matrix_from(self, origin: Array) -> Array:
        """Return the view matrix for points that are measured from `origin`, as those in OpenGL's buffers are."""
        from_origin = np.eye(4)
        from_origin[:3, 3] = origin
        return self.matrix @ from_origin

    @cached_property
    def focal(self) -> float:
        """Return the distance from the eye to the screen, in canvas units."""
        return float(self.box.height / 2 * self.projection[1, 1])

    @cached_property
    def sides(self) -> Array:
        """Return the inward unit normals, in the world, of the planes through the eye and the view's four edges."""
        # A point is in view if its clip coordinates have -w < x < w and -w < y < w.
        x, y, _, w = self.projection.dot(self.matrix)[:, :3]
        normals: Array = np.array([w + x, w - x, w + y, w - y])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        return normals

    def right_up_ahead(self, direction: Array) -> tuple[float, float, float]:
        """Return how far a direction in the world points to the camera's right, above it, and ahead of it."""
        right, up, back = self.matrix[:3, :3].dot(direction).tolist()
        return right, up, -back

    def sees_boxes(self, to_centres: Array, extents: Array) -> NDArray[np.int64]:
        """Which boxes reach inside all four sides, given rows of the way to each and of half its size."""
        inside = self.sides @ to_centres.T + np.abs(self.sides) @ extents.T
        return np.flatnonzero(inside.min(axis=0) > 0)

    def roll_and_elevation(self) -> tuple[float, float]:
        """How far the horizon leans in this view, and how far above it the camera looks, in radians."""
        right, up, ahead = self.right_up_ahead(VERTICAL)
        return atan2(right, up), atan2(ahead, hypot(right, up))

    def toward(self, direction: Array) -> Point | None:
        """Where a direction from the camera meets the canvas, if it points ahead."""
        right, up, ahead = self.right_up_ahead(direction)
        if ahead <= 1e-3 * (abs(right) + abs(up)):  # behind, or so far to the side that it is as good as behind
            return None
        x, y = self.box.centre
        return x + self.focal * right / ahead, y - self.focal * up / ahead

    def project(self, points: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Rows of world points as (x, y, depth) on the canvas, and which of them lie ahead of the camera."""
        x, y = self.box.centre
        width, height = self.box.width, self.box.height
        clip_to_canvas = np.array([[width / 2,           0, 0, x],
                                   [        0, -height / 2, 0, y],
                                   [        0,           0, 1, 0],
                                   [        0,           0, 0, 1]])  # fmt: skip
        world_to_canvas = clip_to_canvas.dot(self.projection).dot(self.matrix)

        # The points are rows, so they take the transpose. Its last row meets each point's unwritten fourth number, 1.
        transposed = world_to_canvas.T
        placed = points.dot(transposed[:3]) + transposed[3]
        ahead = placed[:, 3]  # in metres; dividing by it is what makes far things small
        return placed[:, :3] / np.maximum(ahead, NEAR)[:, None], ahead > NEAR


@dataclass
class Picture:
    """One frame: what each camera sees, and the flat drawing on top."""

    canvas: Canvas  # drawn over everything
    views: list[View] = field(default_factory=list)

    def add_view(self, camera: Camera, box: Box | None = None) -> View:
        """An empty view, for the caller to fill. With no box, it takes the whole canvas."""
        canvas = self.canvas
        if box is None:
            box = Box(0, 0, canvas.width, canvas.height)
        view = View(camera, box, lines=Canvas(canvas.size, canvas.scale, canvas.theme))
        self.views.append(view)
        return view
