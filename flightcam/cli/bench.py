"""Fly a fixed, banking route over the default scene, uncapped, in a real window, and time each frame."""

import json
import time
from argparse import ArgumentParser, Namespace
from typing import Any

from flightcam.app.launch import SIZE, baking_meanwhile
from flightcam.app.platform import process_usage
from flightcam.app.window import open_window, renderer_name
from flightcam.cli import options
from flightcam.render.quality import is_software
from flightcam.sim.state import World
from flightcam.terminal import show

_IMPORTED = time.perf_counter()  # the first frame counts from here, where the process's age is not known
_TEXT = """{frames} frames at {size} on {renderer}
median frame      {median_ms:.1f} ms ({rate:.0f} a second)
99th percentile   {p99_ms:.1f} ms
Python's share    {python_ms:.2f} ms
first frame       {first_frame_s:.2f} s
peak memory       {memory}"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--frames", type=options.whole(1, 1_000_000), default=960, metavar="N", help="(960)")
    parser.add_argument("--size", type=options.size, default=SIZE, metavar="WxH", help="(1280x720)")
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")


def run(arguments: Namespace) -> None:
    report = _measure(arguments.size, arguments.frames)
    if arguments.json:
        show(json.dumps(report))
        return
    memory = f"{report['peak_memory_mb']:.0f} MB" if report["peak_memory_mb"] else "unknown"
    show(_TEXT.format(**report, rate=1000 / report["median_ms"], memory=memory))


def _measure(size: tuple[int, int], frames: int) -> dict[str, Any]:
    """Start as the game does, and fly the route."""
    with baking_meanwhile(World(), "day"):
        window = open_window(size)
        from flightcam.app import benchmark  # these need OpenGL, which is there only now
        from flightcam.app.game import Game

    # What "auto" starts with, held there: a benchmark must not lower its own resolution.
    game = Game(window, benchmark.settings("medium" if is_software(renderer_name()) else "high"))
    fly = benchmark.start_route(game)
    benchmark.timed(fly, 0)
    first_frame = process_usage.process_age() or time.perf_counter() - _IMPORTED
    game.warm_up()
    figures = benchmark.summary([benchmark.timed(fly, frame) for frame in range(1, frames + 1)])
    memory = process_usage.peak_memory_mb()
    width, height = window.get_framebuffer_size()
    report = {
        "renderer": renderer_name(),
        "size": f"{width}x{height}",
        "frames": frames,
        **{name: round(value, 3) for name, value in figures.items()},
        "first_frame_s": round(first_frame, 3),
        "peak_memory_mb": memory and round(memory, 1),
    }
    window.close()
    return report
