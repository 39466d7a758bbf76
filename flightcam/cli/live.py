"""Turn the aircraft with a sensor, a phone or a simulator. Space takes its attitude as level, and G shows the gimbals.

It reads the lines that a table may have, such as "Roll: 10 Pitch: 5 Yaw: 90", and opentrack's packets.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import open_game, play
from flightcam.app.screens.live import LiveScreen
from flightcam.cli import options, track_options
from flightcam.cli.unused_flags import warn_of_unused, warn_of_unused_force
from flightcam.conventions.files import load_convention
from flightcam.errors import InputError, MachineError
from flightcam.live.ports import BAUD, Serial, open_port
from flightcam.live.sensor import Sensor
from flightcam.logs.columns.frames import Mounting
from flightcam.storage.atomic import refuse_existing
from flightcam.terminal import warn
from flightcam.tracks.pose_table import PoseStream

_TIME_FLAGS = ("time_unit", "rate", "speed")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="-|udp:PORT|SERIAL_PORT", help="udp:0.0.0.0:PORT also hears other machines, such as a phone"
    )
    parser.add_argument("--baud", type=options.whole(50, 10**8), metavar="N", help=f"({BAUD})")
    parser.add_argument("--record", type=Path, metavar="FILE.csv", help="write each sample to a table")
    options.add_force(parser)
    options.add_window(parser)
    track_options.add_profile(parser)
    options.add_scene(parser)


def run(arguments: Namespace) -> None:
    """Show the sensor until the user quits. A bad flag, file name or port is refused before a window opens."""
    flags = options.view_flags(arguments)
    given = track_options.profile_of(arguments)
    Mounting(given.world, given.body).applied(load_convention(given.convention or "aerospace"))
    if arguments.record and not arguments.force:
        refuse_existing(arguments.record)
    warn_of_unused_force(arguments, "record")
    warn_of_unused(arguments, _TIME_FLAGS, "each sample is shown when and where it comes")
    world = options.world_of(arguments)
    start = options.start_of(arguments, world)
    sensor = Sensor(open_port(arguments.source, arguments.baud or BAUD), given, world, start)
    for warning in sensor.feed.warnings:
        warn(warning)
    if not isinstance(sensor.port, Serial):
        warn_of_unused(arguments, ["baud"], f"{sensor.port.name} is not a serial port")
    try:
        game = open_game(arguments.size, arguments.fullscreen, world, **flags)
        if arguments.record:
            sensor.stream = PoseStream(arguments.record, replace=arguments.force)
        game.stack.show(LiveScreen(game, sensor, arguments.camera or "orbit"))
        play(game, arguments.seconds)
    finally:
        sensor.close()
    for flag, reason in sensor.feed.ignored.items():
        if flag not in (*_TIME_FLAGS, "convention"):  # the convention is also the HUD's
            warn_of_unused(arguments, [flag], reason)
    if not sensor.feed.words and sensor.feed.why:
        raise InputError(f"{sensor.port.name}: nothing usable arrived (the last line: {sensor.feed.why})")
    if not sensor.feed.words:
        raise MachineError(f"{sensor.port.name}: nothing usable arrived; check that the sender is running")
