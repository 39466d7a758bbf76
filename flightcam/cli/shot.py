"""Save one picture. It needs no display on Linux, and ignores the stored settings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import SIZE
from flightcam.app.settings import Settings
from flightcam.app.window import hidden_window
from flightcam.cli import options
from flightcam.cli.unused_flags import HUD_FLAGS, warn_of_unused, warn_of_unused_fov
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.offscreen import Offscreen, save_picture
from flightcam.render.picture import Picture
from flightcam.sim.step import clear_of_ground


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path, metavar="OUT.png")
    parser.add_argument("--no-hud", action="store_true", help="the world alone")
    parser.add_argument("--matrices", action="store_true", help="with the 3x3 and the view matrix")
    options.add_force(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    options.refuse_bad_picture(arguments.out, arguments.force)
    world = options.world_of(arguments)
    start = options.start_of(arguments, world)
    state = clear_of_ground(start.state(), world.ground)
    settings = Settings(**options.view_flags(arguments))
    scene = settings.make_scene(world.ground, state, arguments.camera or "cockpit")

    size = arguments.size or SIZE
    picture = Picture(Canvas(size, scale_for(size)))
    view = scene.add_to(picture)
    warn_of_unused_fov(arguments, scene.rig.name, scene.camera.fov_y / scene.rig.fov_y)
    if arguments.angles == "aviation" and not arguments.no_hud:
        warn_of_unused(arguments, ["convention"], "--angles aviation puts pilots' angles on the HUD")
    if arguments.no_hud:
        warn_of_unused(arguments, ("matrices", *HUD_FLAGS), "--no-hud leaves the HUD out")
    else:
        draw_hud(picture.canvas, view, scene, Hud(settings.hud_convention(), arguments.matrices))
    save_picture(Offscreen(hidden_window(), settings.quality).render(picture), arguments.out, replace=arguments.force)
