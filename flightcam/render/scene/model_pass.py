"""This module draws models: the aircraft, its shadow, rings, gates and landmarks."""

from functools import cache

from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh
from flightcam.render.gl.program import load_program
from flightcam.render.picture import PlacedModel
from flightcam.render.scene.models import VERTEX_LAYOUT, load_model

_PLACEMENT_VECTORS = 6  # of four numbers each, in the `placement` of model.glsl
_Placement = gl.GLfloat * (4 * _PLACEMENT_VECTORS)


class ModelPass:
    """This pass draws a view's models, in the order of their list."""

    def __init__(self) -> None:
        self._program = load_program("model")
        self._placement = gl.glGetUniformLocation(self._program.id, b"placement")
        self._mesh = cache(_mesh_of)

    def draw(self, models: list[PlacedModel], origin: Array) -> None:
        if models:
            self._program.use()
        for placed in models:
            self._place(placed, origin)
            if placed.opacity < 1:
                gl.glEnable(gl.GL_BLEND)
            else:
                gl.glDisable(gl.GL_BLEND)
            gl.glDepthMask(placed.solid)
            triangles = self._mesh(placed.model) if isinstance(placed.model, str) else placed.model
            triangles.draw()

    def _place(self, placed: PlacedModel, origin: Array) -> None:
        """Hand OpenGL one model's body-to-world matrix, its tint, its control surfaces and its opacity."""
        wing, nose, up = (placed.orientation * placed.scale).T.tolist()
        position = (placed.position - origin).tolist()
        placement = _Placement(
            *wing, 0,  # the first four lines are the matrix's columns
            *nose, 0,
            *up, 0,
            *position, 1,
            *placed.tint,
            *placed.surfaces, placed.opacity,
        )  # fmt: skip
        gl.glUniform4fv(self._placement, _PLACEMENT_VECTORS, placement)


def _mesh_of(model: str) -> Mesh:
    return Mesh(VERTEX_LAYOUT, load_model(model))
