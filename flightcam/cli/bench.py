"""Fly a fixed, banking route over the default scene, uncapped, in a real window, and time each frame."""

import json
import os
import time
from argparse import ArgumentParser, Namespace
from pathlib import Path

from flightcam.app.launch import SIZE, painting_meanwhile
from flightcam.app.settings import Settings
from flightcam.app.window import open_window, renderer_name
from flightcam.cli import options
from flightcam.render.quality import is_software
from flightcam.sim.state import World

_IMPORTED = time.perf_counter()


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--frames", type=options.whole(1, 1_000_000), default=960, metavar="N", help="(960)")
    parser.add_argument("--size", type=options.size, default=SIZE, metavar="WxH", help="(1280x720)")
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")


def run(arguments: Namespace) -> None:
    with painting_meanwhile(World(), "day"):
        window = open_window(arguments.size)
        from flightcam.app import benchmark
        from flightcam.app.game import Game

    # What "auto" starts with, held there: a benchmark must not lower its own resolution.
    game = Game(window, Settings(quality="medium" if is_software(renderer_name()) else "high", sound=False))
    fly = benchmark.start_route(game)
    benchmark.timed(fly, 0)
    first_frame = _process_age()
    game.warm_up()
    figures = benchmark.summary([benchmark.timed(fly, frame) for frame in range(1, arguments.frames + 1)])
    memory = benchmark.peak_memory_mb()
    report = {
        "renderer": renderer_name(),
        "size": "{}x{}".format(*window.get_framebuffer_size()),
        "frames": arguments.frames,
        **{name: round(value, 3) for name, value in figures.items()},
        "first_frame_s": round(first_frame, 3),
        "peak_memory_mb": memory and round(memory, 1),
    }
    window.close()
    print(
        json.dumps(report)
        if arguments.json
        else _TEXT.format(
            **report, rate=1000 / figures["median_ms"], memory=f"{memory:.0f} MB" if memory else "unknown"
        )
    )


_TEXT = """{frames} frames at {size} on {renderer}
median frame      {median_ms:.1f} ms ({rate:.0f} a second)
99th percentile   {p99_ms:.1f} ms
Python's share    {python_ms:.2f} ms
first frame       {first_frame_s:.2f} s
peak memory       {memory}"""


def _process_age() -> float:
    """Seconds since the process began, where Linux tells; elsewhere, since this command was loaded."""
    try:
        started = int(Path("/proc/self/stat").read_text().rpartition(")")[2].split()[19]) / os.sysconf("SC_CLK_TCK")
        return time.clock_gettime(time.CLOCK_BOOTTIME) - started
    except (OSError, AttributeError):
        return time.perf_counter() - _IMPORTED
