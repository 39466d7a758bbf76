"""Turn the aircraft with a sensor, a phone or a simulator. Space takes its attitude as level, and G shows the gimbals.

It reads the lines that a table may have, such as "Roll: 10 Pitch: 5 Yaw: 90", and opentrack's packets.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.live import Live
from flightcam.cli import options, track_options
from flightcam.conventions.files import load_convention
from flightcam.logs.frames import Reading
from flightcam.logs.live.ports import BAUD, open_port
from flightcam.logs.live.sensor import Sensor
from flightcam.storage.atomic import refuse_existing
from flightcam.tracks.poses import PoseStream


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="-|udp:PORT|SERIAL_PORT", help="udp:0.0.0.0:PORT also hears other machines, such as a phone"
    )
    parser.add_argument("--baud", type=options.whole(50, 10**8), default=BAUD, metavar="N", help=f"({BAUD})")
    parser.add_argument("--record", type=Path, metavar="FILE.csv", help="write each sample to a table")
    options.add_force(parser)
    options.add_window(parser)
    track_options.add_hints(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    """A bad flag, a taken file name or a missing port is refused before a window opens."""
    flags = options.view_flags(arguments)
    hints = track_options.hints_of(arguments)
    Reading(load_convention(hints.convention or "aerospace"), hints.body).mounted()
    if arguments.record and not arguments.force:
        refuse_existing(arguments.record)
    world = options.world_of(arguments)
    sensor = Sensor(open_port(arguments.source, arguments.baud), hints, world, options.start_of(arguments, world))
    try:
        game = open_game(arguments.size, arguments.fullscreen, world, **flags)
        if arguments.record:
            sensor.stream = PoseStream(arguments.record, replace=arguments.force)
        game.stack.show(Live(game, sensor, arguments.camera or "orbit"))
        play(game, arguments.seconds)
    finally:
        sensor.close()
    if not sensor.feed.words:
        reason = f" (the last line: {sensor.feed.why})" if sensor.feed.why else ""
        options.warn(f"{sensor.port.name}: nothing usable arrived{reason}")
