"""Draws models: the aircraft, its shadow, rings and gates."""

from functools import cache

from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh
from flightcam.render.gl.program import load_program
from flightcam.render.picture import PlacedModel
from flightcam.render.scene.models import load_model

_PLACEMENT_VECTORS = 6  # of four numbers each, in the `placement` of solid.glsl
_Placement = gl.GLfloat * (4 * _PLACEMENT_VECTORS)


class ModelPass:
    """The pass that draws a view's models, in the order of their list."""

    def __init__(self) -> None:
        self._program = load_program("solid")
        self._placement = gl.glGetUniformLocation(self._program.id, b"placement")
        self._mesh = cache(_mesh_of)

    def draw(self, solids: list[PlacedModel], origin: Array) -> None:
        self._program.use()
        for solid in solids:
            self._place(solid, origin)
            if solid.opacity < 1:
                gl.glEnable(gl.GL_BLEND)
            else:
                gl.glDisable(gl.GL_BLEND)
            gl.glDepthMask(solid.solid)
            self._mesh(solid.model).draw()

    def _place(self, solid: PlacedModel, origin: Array) -> None:
        """Hand OpenGL the model matrix, body to world, and the rest of what sets one solid apart."""
        wing, nose, up = (solid.orientation * solid.scale).T.tolist()
        position = (solid.position - origin).tolist()
        placement = _Placement(
            *wing, 0,  # the first four lines are the matrix's columns
            *nose, 0,
            *up, 0,
            *position, 1,
            *solid.tint,
            *solid.surfaces, solid.opacity,
        )  # fmt: skip
        gl.glUniform4fv(self._placement, _PLACEMENT_VECTORS, placement)


def _mesh_of(model: str) -> Mesh:
    return Mesh((3, 3, 3, 4), load_model(model))
