"""Draws models: the aircraft, its shadow, rings and gates."""

from functools import cache

from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh
from flightcam.render.gl.program import load_program
from flightcam.render.picture import Solid
from flightcam.render.scene.models import load_model

_Placement = gl.GLfloat * 24


class Solids:
    def __init__(self) -> None:
        self._program = load_program("solid")
        self._placement = gl.glGetUniformLocation(self._program.id, b"placement")
        self._mesh = cache(lambda name: Mesh((3, 3, 3, 4), load_model(name)))

    def draw(self, solids: list[Solid], origin: Array) -> None:
        self._program.use()
        for solid in solids:
            x, y, z = (solid.orientation * solid.scale).T.tolist()
            model = (*x, 0, *y, 0, *z, 0, *(solid.position - origin).tolist(), 1)
            numbers = (*model, *solid.tint, *solid.surfaces, solid.opacity)
            gl.glUniform4fv(self._placement, 6, _Placement(*numbers))
            (gl.glEnable if solid.opacity < 1 else gl.glDisable)(gl.GL_BLEND)
            gl.glDepthMask(solid.solid)
            self._mesh(solid.model).draw()
        gl.glEnable(gl.GL_BLEND)
