"""This module shows the world through a student's matrices, beside the true picture, for `--code`."""

import numpy as np

from flightcam.classroom.homework.reference import differing_entries
from flightcam.classroom.homework.student_camera import StudentCamera
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import wrap
from flightcam.geometry.sequences import Triple
from flightcam.geometry.view import perspective
from flightcam.render.flat.canvas import Box
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.hud.matrices import Matrices, ShownMatrix
from flightcam.render.hud.status_bar import draw_status_bar, status_bar_height
from flightcam.render.hud.student import draw_inset_frame, inset_box
from flightcam.render.picture import FAR, GivenMatrices, Picture, View
from flightcam.render.scene.aircraft_scene import AircraftScene

# At the game's own near plane of 0.5 m, a projection happens to equal its transpose, which would hide that slip.
_NEAR = 1.0  # metres


class StudentView:
    """A StudentView puts one scene in a picture as a StudentCamera sees it."""

    def __init__(self, camera: StudentCamera, scene: AircraftScene) -> None:
        self._camera = camera
        self._scene = scene
        self._matrices: Matrices | None = None  # of the last picture, for the HUD's panels
        self.floor = 0.0  # units at the foot that the plots or a scheme's problem take

    def add_to(self, picture: Picture, with_inset: bool, box: Box | None = None) -> View:
        """Add the student's view, and return it."""
        convention = self._camera.convention
        true = picture.blank_view(self._scene.camera, box)
        aircraft = self._scene.state.orientation

        m = self._camera.orientation(self._angles_of(aircraft))
        is_on_board = true.camera.orientation is aircraft
        cameras_m = m if is_on_board else self._camera.orientation(self._angles_of(true.camera.orientation))
        view = self._camera.view_matrix(cameras_m, convention.world_axes @ true.camera.position)
        lens = (true.camera.fov_y, true.box.width / true.box.height, _NEAR, FAR)
        projection = self._camera.perspective(*lens)

        compared = _compared(projection, perspective(*lens))
        self._matrices = Matrices(
            convention,
            orientation=_compared(m, convention.from_orientation(aircraft)),
            view=_compared(view, convention.from_view(true.matrix)),
            projection=compared if compared.marked else None,
        )
        if with_inset:
            self._scene.add_inset_to(picture, inset_box(picture.canvas, self._floor(picture)))
        return self._scene.add_to(picture, box, GivenMatrices(convention.to_view(view), projection))

    def draw_hud(self, picture: Picture, hud: Hud) -> None:
        """Draw the HUD, the inset's frame and the line that names the slip. The ladder lies on the true horizon."""
        canvas = picture.canvas
        theme = canvas.theme
        hud = hud._replace(floor=self._floor(picture), students_matrices=self._matrices)
        draw_hud(canvas, picture.blank_view(self._scene.camera, picture.views[0].box), self._scene, hud)
        text, is_error, is_right = self._camera.status
        draw_status_bar(canvas, text, theme.bad if is_error else theme.good if is_right else theme.accent, self.floor)
        if picture.inset:
            draw_inset_frame(canvas, picture.inset.box)

    def _floor(self, picture: Picture) -> float:
        return self.floor + status_bar_height(picture.canvas, self._camera.status.text)

    def _angles_of(self, orientation: Array) -> Triple:
        """Return the angles of an orientation that are nearest to the HUD's, which run on over the vertical."""
        convention = self._camera.convention
        m = convention.from_orientation(orientation)
        on_the_hud = convention.from_game(self._scene.state.angles)
        if on_the_hud is None:
            return convention.angles(m)
        # At gimbal lock, only the HUD's angles say how the turn divides between roll and direction.
        if np.allclose(convention.matrix(on_the_hud), m, rtol=0, atol=1e-9):
            return on_the_hud
        return min(convention.solutions(m), key=lambda angles: abs(wrap(angles[1] - on_the_hud[1])))


def _compared(theirs: Array, ours: Array) -> ShownMatrix:
    rows, columns = differing_entries(theirs, ours).nonzero()
    return ShownMatrix(theirs, marked=list(zip(rows.tolist(), columns.tolist(), strict=True)))
