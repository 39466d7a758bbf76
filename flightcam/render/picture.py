"""This module describes one frame as plain data. A screen fills in a Picture, and the Renderer draws it.

A point reaches the screen in three steps:

    world --- View.matrix ---> eye --- View.projection ---> clip space --- divide by w ---> screen

`Renderer._send_camera` in renderer.py hands those two matrices to the shaders.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import atan2, hypot
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.geometry.view import perspective, view_matrix
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.frustum import Frustum
from flightcam.render.light import LIGHTS, Light
from flightcam.render.theme import Colour
from flightcam.sim.cameras import Camera
from flightcam.sim.state import REACH
from flightcam.terrain.terrain import ReliefMap, Terrain

NEAR = 0.5  # metres from the camera to the near clipping plane; nothing nearer is drawn
FAR = 80_000.0  # metres to the far clipping plane; nothing farther is drawn
HALF_SPAN = 5.0  # metres from the aircraft's middle to a wing tip
WORLD_UP = np.array([0.0, 0.0, 1.0])
ORIGIN_STEP = 1000.0  # metres; the floating origin moves by whole squares of the bold grid
_FLAT = 1e-6  # Matrices that shrink one direction to this share of another squash the world flat, in float32.


def floating_origin(eye: Array) -> Array:
    """Return the point near the camera from which the positions that OpenGL gets are measured.

    OpenGL works in float32, whose steps are 6 cm at 1,000 km from the world's origin. Small numbers stay exact.
    """
    x, y, _ = eye.tolist()
    return np.array([x // ORIGIN_STEP * ORIGIN_STEP, y // ORIGIN_STEP * ORIGIN_STEP, 0.0])


class Drawable(Protocol):
    """A Drawable is triangles that OpenGL holds already, with the vertices that model.glsl takes."""

    def draw(self) -> None: ...


class PlacedModel(NamedTuple):
    """A PlacedModel is a 3D model with its place and attitude in the world."""

    model: str | Drawable  # A name is that of a file in assets/models/.
    orientation: Array  # 3x3, body to world
    position: Array  # metres, in the world
    scale: float = 1.0
    tint: Colour = (1, 1, 1, 0)  # mixed into the model's own colours by its alpha
    opacity: float = 1.0
    surfaces: tuple[float, float, float] = (0, 0, 0)  # deflections of ailerons, elevator and rudder, from -1 to 1
    solid: bool = True  # whether it hides what is drawn behind it later


class Ribbon(NamedTuple):
    """A Ribbon is a trail from wing tip to wing tip."""

    points: Array  # rows with the columns of sim/flown_path.py
    tint: Colour


class GivenMatrices(NamedTuple):
    """GivenMatrices take the place of a camera's own. They are a student's, so they may be any two 4x4s."""

    view: Array
    projection: Array

    def eye(self) -> Array | None:
        """Return the point of the world from which these matrices really look, or None if there is none in reach.

        It is where all the lines of sight meet, so its x, y and w in clip space are all 0.
        """
        rows = (self.projection @ self.view)[[0, 1, 3]]
        most_stretch, _, least_stretch = np.linalg.svd(rows[:, :3], compute_uv=False)
        if least_stretch < _FLAT * max(most_stretch, _FLAT):
            return None
        eye: Array = np.linalg.solve(rows[:, :3], -rows[:, 3]).astype(float)
        return eye if np.abs(eye).max() < REACH else None


@dataclass
class View:
    """A View is what one camera sees, in one box of the canvas. With no terrain, it has a plain background."""

    camera: Camera
    box: Box
    lines: Canvas  # lines and labels in the scene, which whatever is in front of them hides
    terrain: Terrain | None = None
    light: Light = LIGHTS["day"]
    time: float = 0.0  # seconds, for the scenery that moves
    is_reflection: bool = False  # whether this is the view from under the water, which lakes show as their reflection
    is_rehearsal: bool = False  # whether it is drawn only to have every shader compiled: see rehearsal.py
    models: list[PlacedModel] = field(default_factory=list)
    ribbons: list[Ribbon] = field(default_factory=list)
    least_reach: float = 0.0  # metres to which the ground is drawn, even if the quality would stop short of that
    given: GivenMatrices | None = None  # in place of the camera's. Nothing is then assumed of what hides what.
    has_eye: bool = True  # whether the matrices look from the camera's position, as only given ones may not

    @property
    def fills_canvas(self) -> bool:
        return self.box.width == self.lines.width and self.box.height == self.lines.height

    # A camera becomes matrices here and nowhere else. OpenGL, the culling and the markers all use these two.

    @cached_property
    def matrix(self) -> Array:
        """Return the 4x4 view matrix, which takes a point from the world's frame to the eye's."""
        if self.given:
            return self.given.view
        return view_matrix(self.camera.orientation, self.camera.position)

    @cached_property
    def projection(self) -> Array:
        """Return the 4x4 projection matrix, which takes a point from the eye's frame to clip space."""
        if self.given:
            return self.given.projection
        aspect = self.box.width / self.box.height
        further = max(1.0, 2 * self.least_reach / FAR)  # Both planes move out, so depths stay as precise.
        return perspective(self.camera.fov_y, aspect, NEAR * further, FAR * further)

    @cached_property
    def world_to_clip(self) -> Array:
        """Return the product of the two, which takes a point from the world's frame to clip space."""
        product: Array = self.projection.dot(self.matrix)
        return product

    def matrix_from(self, origin: Array) -> Array:
        """Return the view matrix for points that are measured from `origin`, as the shaders' points are.

        It first moves such a point back into the world's frame, and then applies the view matrix.
        """
        x, y, z = origin.tolist()
        origin_to_world = np.array([[1, 0, 0, x],
                                    [0, 1, 0, y],
                                    [0, 0, 1, z],
                                    [0, 0, 0, 1]], dtype=float)  # fmt: skip
        matrix: Array = self.matrix.dot(origin_to_world)
        return matrix

    # The HUD and the lessons place their markers and lines with these.

    @cached_property
    def focal(self) -> float:
        """Return the distance from the eye to the screen, in canvas units."""
        return float(self.box.height / 2 * self.projection[1, 1])

    def right_up_ahead(self, direction: Array) -> tuple[float, float, float]:
        """Return how far a direction in the world points to the camera's right, above it, and ahead of it."""
        right, up, back = self.matrix[:3, :3].dot(direction).tolist()
        return right, up, -back  # OpenGL's eye looks down its -z

    def roll_and_elevation(self) -> tuple[float, float]:
        """Return how far the horizon leans in this view, and how far above it the camera looks, in radians."""
        right, up, ahead = self.right_up_ahead(WORLD_UP)
        roll = atan2(right, up)
        elevation = atan2(ahead, hypot(right, up))
        return roll, elevation

    def toward(self, direction: Array) -> Point | None:
        """Return the point of the canvas that lies in a direction from the camera, or None if that is not ahead."""
        right, up, ahead = self.right_up_ahead(direction)
        if ahead <= 1e-3 * (abs(right) + abs(up)):  # It is behind, or so far to the side that it is as good as behind.
            return None
        centre_x, centre_y = self.box.centre
        x = centre_x + self.focal * right / ahead
        y = centre_y - self.focal * up / ahead  # A canvas counts y downward.
        return x, y

    def project(self, points: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Project (n, 3) points of the world onto the canvas, as the shaders project vertices.

        Return (n, 3) rows of x, y and depth, and for each point whether it lies ahead of the camera.
        """
        x, y = self.box.centre
        width, height = self.box.width, self.box.height
        clip_to_canvas = np.array([[width / 2,           0, 0, x],
                                   [        0, -height / 2, 0, y],
                                   [        0,           0, 1, 0],
                                   [        0,           0, 0, 1]])  # fmt: skip
        world_to_canvas = clip_to_canvas.dot(self.world_to_clip)

        # The points are rows, so they take the transpose. Its last row meets each point's unwritten fourth number, 1.
        transposed = world_to_canvas.T
        homogeneous = points.dot(transposed[:3]) + transposed[3]

        # w is the distance ahead of the camera, in metres. Dividing by it is what makes far things small.
        w = homogeneous[:, 3]
        on_canvas = homogeneous[:, :3] / np.maximum(w, NEAR)[:, None]
        return on_canvas, w > NEAR

    @cached_property
    def frustum(self) -> Frustum:
        """Return the part of the world that lies within the view's edges."""
        return Frustum(self.world_to_clip if self.has_eye else None, self.camera.position)

    # The ground and its lakes are drawn with these.

    @property
    def real_eye(self) -> Array:
        """Return where the real camera is, even if this view is its reflection under the water."""
        x, y, z = self.camera.position.tolist()
        return np.array([x, y, -z if self.is_reflection else z])

    @property
    def relief_map(self) -> ReliefMap | None:
        """Return the terrain's relief map, or None for level ground or no ground."""
        return self.terrain.relief_map if self.terrain else None

    @property
    def lakes_can_reflect(self) -> bool:
        """Return whether all lakes lie at height 0, so that one reflection serves them all. A real map's do not."""
        return self.relief_map is not None and self.relief_map.above_water is None


@dataclass
class Picture:
    """A Picture is one frame: what each camera sees, and the flat drawing on top."""

    canvas: Canvas  # the HUD and the menus, drawn over everything
    views: list[View] = field(default_factory=list)
    inset: View | None = None  # a small view of the same terrain, drawn over the others

    def add_view(self, camera: Camera, box: Box | None = None, given: GivenMatrices | None = None) -> View:
        """Add an empty view, and return it for the caller to fill. With no box, it takes the whole canvas."""
        view = self.blank_view(camera, box)
        if given:
            eye = given.eye()  # The ground is loaded, and the haze measured, from there.
            moved = camera if eye is None else camera._replace(position=eye)
            view = replace(view, camera=moved, given=given, has_eye=eye is not None)
        self.views.append(view)
        return view

    def blank_view(self, camera: Camera, box: Box | None = None) -> View:
        """Return an empty view that is no part of the picture yet."""
        canvas = self.canvas
        whole = Box(0, 0, canvas.width, canvas.height)
        return View(camera, box or whole, lines=Canvas(canvas.size, canvas.scale, canvas.theme))
