"""Save one picture. It needs no display on Linux, and ignores the stored settings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from flightcam.app.launch import SIZE
from flightcam.app.settings import Settings
from flightcam.app.window import hidden_window
from flightcam.cli import options
from flightcam.cli.unused_flags import HUD_FLAGS, warn_of_unused, warn_of_unused_fov
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.offscreen import Offscreen, save_picture
from flightcam.render.picture import Picture
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.sim.step import clear_of_ground
from flightcam.terminal import tell, warn

if TYPE_CHECKING:  # only named here, and slow to load
    from flightcam.classroom.homework.student_camera import StudentCamera

_NO_HUD = "--no-hud leaves the HUD out"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path, metavar="OUT.png")
    parser.add_argument("--no-hud", action="store_true", help="the world alone")
    parser.add_argument("--matrices", action="store_true", help="with the 3x3 and the view matrix")
    options.add_code(parser)
    options.add_force(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    options.refuse_bad_picture(arguments.out, arguments.force)
    world = options.world_of(arguments)
    start = options.start_of(arguments, world)
    state = clear_of_ground(start.state(), world.ground)
    student = options.student_camera_of(arguments)
    settings = Settings(**options.view_flags(arguments))
    scene = settings.make_scene(world.ground, state, arguments.camera or "cockpit")

    size = arguments.size or SIZE
    picture = Picture(Canvas(size, scale_for(size)))
    warn_of_unused_fov(arguments, scene.rig.name, scene.camera.fov_y / scene.rig.fov_y)
    offscreen = Offscreen(hidden_window(), settings.quality)
    hud = None if arguments.no_hud else Hud(settings.hud_convention(), arguments.matrices)
    if student:
        _draw_through_code(picture, scene, hud, student, arguments)
    else:
        _draw(picture, scene, hud, arguments)
    save_picture(offscreen.render(picture), arguments.out, replace=arguments.force)


def _draw(picture: Picture, scene: AircraftScene, hud: Hud | None, arguments: Namespace) -> None:
    view = scene.add_to(picture)
    if hud is None:
        warn_of_unused(arguments, ("matrices", *HUD_FLAGS), _NO_HUD)
        return
    if arguments.angles == "aviation":
        warn_of_unused(arguments, ["convention"], "--angles aviation puts pilots' angles on the HUD")
    draw_hud(picture.canvas, view, scene, hud)


def _draw_through_code(
    picture: Picture, scene: AircraftScene, hud: Hud | None, student: "StudentCamera", arguments: Namespace
) -> None:
    """Draw the scene through a student's matrices, and repeat the line about them in the terminal."""
    from flightcam.app.student_view import StudentView

    student.load()
    view = StudentView(student, scene)
    view.add_to(picture, with_inset=hud is not None)
    if hud is None:
        warn_of_unused(arguments, ["matrices", "angles"], _NO_HUD)
    else:
        warn_of_unused(arguments, ["matrices"], "--code shows them anyway")
        view.draw_hud(picture, hud._replace(matrices=True))
    (warn if student.status.is_error else tell)(student.status.text)
