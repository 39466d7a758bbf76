"""Frame times beside two yardsticks, in one run. Linux only.

    xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.frames

Each scene takes turns with the bare pass, 20 frames at a time, so that both meet the same load on the machine.
Ursina is installed into a temporary folder, for this alone; `--no-ursina` leaves it out.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.app.window import open_window, renderer_name
from tests.benchmarks import bare_pass

HERE = Path(__file__).parent


def printed_json(*command):
    return json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()[-1])


def medians(runs):
    return {
        name: statistics.median(run[name] for run in runs) for name in ("median_ms", "first_frame_s", "peak_memory_mb")
    }


def ursina():
    python = Path(os.environ["FLIGHTCAM_HOME"], "ursina", "bin", "python")
    subprocess.run([sys.executable, "-m", "venv", python.parent.parent], check=True)
    subprocess.run(
        [python, "-m", "pip", "install", "--quiet", "ursina==7.0.0", "numpy"], check=True, capture_output=True
    )
    return medians([printed_json(python, HERE / "ursina_peer.py") for _ in range(3)])


def paused_share_of_a_core():
    with subprocess.Popen([sys.executable, "-m", "flightcam", "lesson"]) as game:  # it opens at a menu over a flight

        def seconds_used():
            fields = Path(f"/proc/{game.pid}/stat").read_text().rpartition(")")[2].split()
            return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

        time.sleep(4)
        before = seconds_used()
        time.sleep(5)
        share = (seconds_used() - before) / 5
        game.kill()
    return share


def scenes(game):
    """Each scene's name, its number of frames, and the function that draws one."""
    from flightcam.app import benchmark
    from flightcam.app.screens.free_flight import FreeFlight
    from flightcam.app.screens.lesson import LessonScreen
    from flightcam.app.screens.race import Race
    from flightcam.classroom import lesson
    from flightcam.flight import course
    from flightcam.flight.maker import find_course
    from flightcam.sim.state import Place, World

    def play(frame):
        game.window.dispatch_events()
        game.frame(1 / 60)

    def teach(frame):
        lecture = game.stack.top.lecture
        if frame % 20 == 0:
            lecture.go_to(frame // 20)
        lecture.view = lecture.view[0] + 1, lecture.view[1]
        game.touched()
        play(frame)

    yield "default scene", 1440, benchmark.start_route(game)
    game.stack.show(FreeFlight(game, World(), Place((2700, -5000, 430)), "chase"))
    yield "low over a forest", 600, play
    for name in (*course.SHIPPED, "random-1-hard"):
        game.stack.show(Race(game, find_course(name), autopilot=True))
        game.stack.top.countdown = 0
        yield f"race {name}", 600, play
    for name in lesson.SHIPPED:
        game.stack.show(LessonScreen(game, lesson.load_lesson(name)))
        yield f"lesson {name}", 20 * len(game.stack.top.lecture.lesson.step), teach


def main():
    window = open_window((1280, 720))
    from flightcam.app.benchmark import settings, start_route, summary, timed
    from flightcam.app.game import Game

    game, bare = Game(window, settings("medium")), bare_pass.start(window)
    print(
        f"{renderer_name()}, {os.cpu_count()} cores\n{'':20} median    p99  Python | bare  its p99 | ratio  p99/median"
    )
    results = {}
    for name, count, draw in scenes(game):
        draw(0)
        game.settle()
        ours, theirs = [], []
        for first in range(0, count, 20):
            ours += [timed(draw, frame) for frame in range(first, first + 20)]
            theirs += [timed(bare, frame) for frame in range(8)][1:]
        a, b = results[name] = summary(ours), summary(theirs)
        print(f"{name:20}{a['median_ms']:7.1f}{a['p99_ms']:7.1f}{a['python_ms']:8.2f} |"
              f"{b['median_ms']:5.1f}{b['p99_ms']:9.1f} |"
              f"{a['median_ms'] / b['median_ms']:6.2f}{a['p99_ms'] / a['median_ms']:12.2f}", flush=True)  # fmt: skip
    flights = [[timed(fly, frame) for frame in range(960)] for fly in (start_route(game) for _ in range(3))]
    best = summary(np.min(flights, axis=0).tolist())  # a hitch of our own would come at the same frame each time
    print("default scene, each frame's best of three: median {median_ms:.1f} ms, p99 {p99_ms:.1f} ms".format(**best))
    window.close()
    own = medians(
        [printed_json(sys.executable, "-m", "flightcam", "bench", "--json", "--frames", "240") for _ in range(3)]
    )
    for name, figures in {"flightcam": own, **({} if "--no-ursina" in sys.argv else {"Ursina": ursina()})}.items():
        print(
            "{:10} median {median_ms:.1f} ms, first frame {first_frame_s:.2f} s, {peak_memory_mb:.0f} MB".format(
                name, **figures
            )
        )
    print(f"paused: {paused_share_of_a_core():.1%} of a core")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        main()
