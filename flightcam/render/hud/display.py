"""This module draws the whole HUD."""

from typing import NamedTuple

from flightcam.geometry.convention import Convention
from flightcam.render.flat.canvas import RIGHT, Canvas
from flightcam.render.hud import angles, indicators, readouts
from flightcam.render.hud.ladder import draw_ladder
from flightcam.render.hud.matrices import Matrices, draw_matrices, true_matrices
from flightcam.render.picture import View
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.render.theme import SMALL

HALO = 0.8  # dark enough to read white over snow
_STATUS_LETTERS = 18  # at most
_ROOM_FOR_A_PROJECTION = 700  # canvas units. On a lower canvas, its panel would cover the height.


class Hud(NamedTuple):
    """A Hud says which parts of the HUD to show, and how."""

    convention: Convention
    matrices: bool = False
    status: str = ""  # the scheme, or the file that is playing
    speed: bool = True  # and the height
    throttle: bool = True
    ladder: bool = True
    floor: float = 0.0  # units at the bottom that something else uses
    students_matrices: Matrices | None = None  # to show in place of the true ones


def draw_hud(canvas: Canvas, view: View, scene: AircraftScene, hud: Hud) -> None:
    """Draw the HUD. The ladder follows the camera; the numbers, the compass and the bank follow the aircraft."""
    state = scene.state
    camera = scene.rig.name
    x, y, _ = state.position
    canvas.halo = HALO
    has_the_middle = view.fills_canvas  # Open plots take it, and show the speed and the height themselves.
    if camera == "cockpit" and hud.ladder and has_the_middle:
        draw_ladder(canvas, view)
    if camera in ("cockpit", "chase"):
        indicators.draw_nose(canvas, view, state.orientation)
    if camera in ("cockpit", "chase") and has_the_middle:
        indicators.draw_bank(canvas, state.orientation)
    if camera != "overview":  # There the flight needs the room.
        indicators.draw_compass(canvas, state.orientation)
    angles.draw_angles(canvas, state, hud.convention, canvas.height - 6 - hud.floor)
    shows_projection = hud.matrices and hud.students_matrices and hud.students_matrices.projection
    is_covered = shows_projection and canvas.height < _ROOM_FOR_A_PROJECTION
    if hud.speed and has_the_middle and not is_covered and camera != "overview":
        readouts.draw_speed_and_height(canvas, state, scene.rig.terrain.height(x, y), hud.throttle)
    canvas.text(_status_line(hud.status, camera), canvas.width - readouts.MARGIN, 23, SMALL, align=RIGHT)
    if hud.matrices:
        shown = hud.students_matrices or true_matrices(state.orientation, view.matrix, hud.convention)
        draw_matrices(canvas, shown)
        canvas.halo = HALO  # their panels turned it off


def _status_line(status: str, camera: str) -> str:
    if not status:
        return camera
    if len(status) > _STATUS_LETTERS:
        status = status[: _STATUS_LETTERS - 1] + "…"
    return f"{status} · {camera}"
