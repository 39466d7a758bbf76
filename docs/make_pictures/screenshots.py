"""The manual's screenshots are of the real program, which is run as a user runs it and worked with xdotool."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image, ImageGrab

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import RATE, Place, World
from flightcam.storage.paths import asset_path
from flightcam.tracks.recorder import Recorder

ROOT = Path(__file__).resolve().parent.parent.parent
FLIGHTCAM = [sys.executable, str(ROOT / "run_game.py")]
BARREL_ROLL = str(asset_path("manoeuvres") / "barrel-roll.csv")
WIDTH, HEIGHT = 960, 540
SIZE = f"--size {WIDTH}x{HEIGHT}"
SHORE = "--position 3440 -4030 112 --direction 333"
SETTINGS = 'version = 1\nquality = "high"\nsound = false\n'


def run(arguments: str, picture: str) -> Image.Image:
    """Run a command that writes a picture, and return that picture."""
    subprocess.run([*FLIGHTCAM, *arguments.split()], check=True, stdout=subprocess.DEVNULL)
    return Image.open(picture)


def shot(flags: str) -> Image.Image:
    return run(f"shot shot.png --force {flags}", "shot.png")


def xdotool(words: str) -> str:
    return subprocess.run(["xdotool", *words.split()], check=True, capture_output=True, text=True, timeout=60).stdout


@contextmanager
def window_of(command: list[str], typed: str = "") -> Iterator[Callable[[], Image.Image]]:
    """Start a program, with `typed` as its input, and yield a function that photographs its window."""
    Path("settings.toml").write_text(SETTINGS)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as program:
        try:
            assert program.stdin
            program.stdin.write(typed)
            program.stdin.flush()
            window = xdotool("search --sync --onlyvisible --name flightcam|whole_camera").split()[0]
            xdotool(f"windowmove {window} 0 0 windowfocus {window}")
            time.sleep(1.5)
            yield lambda: ImageGrab.grab((0, 0, WIDTH, HEIGHT), xdisplay=os.environ["DISPLAY"])
        finally:
            program.terminate()


def screenshot(arguments: str, *actions: str, typed: str = "") -> Image.Image:
    """Open flightcam, do each of xdotool's `actions`, and photograph the window."""
    with window_of([*FLIGHTCAM, *arguments.split(), *SIZE.split()], typed) as photograph:
        for action in actions:
            xdotool(f"{action} sleep 0.3")
        return photograph()


def whole_camera() -> Image.Image:
    with window_of([sys.executable, str(ROOT / "docs" / "examples" / "whole_camera.py")]) as photograph:
        for key, seconds in (("Left", 0.3), ("Up", 0.15), ("e", 0.5)):
            xdotool(f"keydown {key} sleep {seconds} keyup {key}")
        time.sleep(0.2)
        return photograph()


def qualities() -> Image.Image:
    """Put the same view side by side at low, medium and high quality."""
    width, height, gap = 400, 450, 6
    sheet = Image.new("RGB", (3 * width + 2 * gap, height), "white")
    for place, quality in enumerate(("low", "medium", "high")):
        view = shot(f"{SHORE} --pitch 6 --no-hud --size {width}x{height} --quality {quality}")
        sheet.paste(view, (place * (width + gap), 0))
    return sheet


def volcano() -> Image.Image:
    """Make up the height map of a volcanic island, and fly toward it."""
    east, north = np.meshgrid(np.linspace(-6000, 6000, 301), np.linspace(6000, -6000, 301))
    distance, bearing = np.hypot(east, north), np.arctan2(east, north)
    ridges = np.abs(np.sin(5 * bearing + np.sin(distance / 700))) + 0.4 * np.sin(17 * bearing + distance / 500)
    cone = 2700 * np.exp(-distance * (1 + 0.13 * ridges) / 1900) - 260
    crater = 1500 * np.exp(-((distance / 480) ** 2))
    header = "ncols 301\nnrows 301\ncellsize 40"
    np.savetxt("volcano.asc", np.maximum(cone - crater, 0), fmt="%.1f", header=header, comments="")
    return shot(f"--terrain volcano.asc --position -2800 -3600 1500 --direction 30 --pitch 10 --camera chase {SIZE}")


def question() -> Image.Image:
    rows = [f"{t / 2},{25 * np.sin(t / 2 + 1):.1f},{6 * np.cos(t):.1f},{350 + t},7.4" for t in range(9)]
    Path("flights").mkdir()
    Path("flights/kite.csv").write_text("\n".join(["time,Lean,Tilt,Course,Volts", *rows]))
    open_replays, choose_the_kite = "key Down Down Down Return", "key Down Down Return"
    return screenshot("fly", "key Escape", open_replays, choose_the_kite, "key Down Up", "sleep 1")


def probe() -> Image.Image:
    camera = 'start = "chase"\nturn_lag_ms = 300\nturn_damping = 0.7\nbank = 0.33'
    Path("lazy.toml").write_text(f'extends = "body"\n[camera]\n{camera}')
    return run("scheme probe body lazy.toml --plot probe.png", "probe.png")


def record(path: str, scheme: str, start: Place, *holds: tuple[float, str]) -> None:
    """Record a flight in which each key is held for so many seconds in turn."""
    flight = Flight(World(), start, load_scheme(scheme))
    recorder = Recorder(flight)
    for seconds, key in holds:
        for _ in range(round(seconds * RATE)):
            recorder.add(flight.advance(Input(tuple(key.split()))))
    recorder.save(Path(path))


def cameras() -> Image.Image:
    """Put one moment of a turn side by side, as three schemes' cameras see it."""
    import av

    record("turn.csv", "arcade", Place((0, 0, 1300), direction=340), (0.8, "right"))
    width, height, gap = 400, 300, 6
    sheet = Image.new("RGB", (3 * width + 2 * gap, height), "white")
    for place, scheme in enumerate(("rigid", "springy", "level-horizon")):
        words = f"export turn.csv {scheme}.mp4 --scheme {scheme} --no-hud --size {2 * width}x{2 * height}"
        subprocess.run([*FLIGHTCAM, *words.split()], check=True)
        with av.open(f"{scheme}.mp4") as video:
            *_, last = video.decode(video=0)
        sheet.paste(Image.fromarray(last.to_ndarray(format="rgb24")).reduce(2), (place * (width + gap), 0))
    return sheet


def aerobatics() -> None:
    """Record a roll, a loop that just misses the vertical, and a turn."""
    roll, loop = [(1.5, ""), (2.77, "right"), (0.7, "")], [(0.02, "left"), (5.54, "down"), (1.5, "")]
    turn = [(0.45, "right"), (1.7, "down"), (0.55, "left"), (2, "")]
    record("aerobatics.csv", "body", Place((0, 0, 1300), direction=20), *roll, *loop, *turn)


def plots() -> Image.Image:
    aerobatics()
    seek_near_the_end = "mousemove 745 420 click 1"
    return screenshot("replay aerobatics.csv --camera overview", "key v", seek_near_the_end, "key space", "sleep 1")


def two_flights() -> Image.Image:
    aerobatics()
    return run("export aerobatics.csv both.png --scheme euler --size 960x640", "both.png")


def scheme_error() -> Image.Image:
    Path("brisk.py").write_text("def steer(stick, aircraft, dt):\n    return stick.roll * aircraft.sped / 40, 0, 0")
    return screenshot("fly --scheme brisk.py --camera chase", "key Return").crop((0, 3 * HEIGHT // 5, WIDTH, HEIGHT))


MIRRORED_VIEW = """import numpy as np
def view_matrix(orientation, position):
    _, nose, up = orientation.T
    rows = np.array([np.cross(up, nose), up, -nose])
    return np.vstack([np.column_stack([rows, -rows @ position]), [0, 0, 0, 1]])"""


def student_code() -> Image.Image:
    Path("camera.py").write_text(MIRRORED_VIEW)
    return shot("--code camera.py --roll 20 --pitch 8 --direction 30 --size 1120x630")


def homework_sheet() -> Image.Image:
    """Have Chromium draw a student's sheet."""
    subprocess.run([*FLIGHTCAM, "homework", "new", ".", "--convention", "aerospace"], check=True, capture_output=True)
    flags = ["--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=880,1100", "--screenshot=sheet.png"]
    subprocess.run(["chromium", *flags, Path("sheets.html").resolve().as_uri()], check=True, capture_output=True)
    return Image.open("sheet.png").crop((0, 0, 880, 1020))


BANK_AND_CLIMB = "keydown Left sleep 0.6 keyup Left sleep 0.3 keydown Right keydown Down sleep 0.2 keyup Down sleep 0.3"
SCREENSHOTS: dict[str, Callable[[], Image.Image]] = {
    "flight.jpg": lambda: shot(f"{SHORE} --roll 12 --pitch 5 --camera chase --size 1280x720"),
    "matrices.jpg": lambda: shot("--roll 10 --pitch 20 --direction 30 --matrices --size 1120x630"),
    "chase.jpg": lambda: shot(f"--roll -25 --pitch 6 --camera chase {SIZE}"),
    "qualities.jpg": qualities,
    "map.jpg": volcano,
    "help.jpg": lambda: screenshot("fly", "key h"),
    "bindings.jpg": lambda: screenshot("fly", "key Escape", "key Up Up Up Return", "key Down Return"),
    "tuning.jpg": lambda: screenshot("fly --scheme arcade", "key Return", "key t", BANK_AND_CLIMB, "keyup Right"),
    "race.jpg": lambda: screenshot("race valley --autopilot --camera chase", "sleep 12"),
    "bridge.jpg": lambda: shot(f"--position -11130 -3425 38 --direction 273 --roll -8 --camera chase {SIZE}"),
    "dusk.jpg": lambda: screenshot("race gates --autopilot --camera chase --light dusk", "sleep 8"),
    "replay.jpg": lambda: screenshot(f"replay {BARREL_ROLL} --camera chase"),
    "barrel-roll.gif": lambda: run(f"export {BARREL_ROLL} roll.gif --camera chase --no-hud --size 240x135", "roll.gif"),
    "question.jpg": question,
    "trial.jpg": lambda: screenshot("trial study --participant P01 --schemes euler,body", "key Return", "sleep 4"),
    "probe.png": probe,
    "cameras.jpg": cameras,
    "plots.jpg": plots,
    "two-flights.png": two_flights,
    "scheme-error.jpg": scheme_error,
    "lesson.png": lambda: run(f"lesson gimbal-lock --export . --stills {SIZE}", "gimbal-lock-03.png"),
    "convert.png": lambda: run("convert --euler 10 20 30 --to unity --picture both.png", "both.png").reduce(2),
    "live.png": lambda: screenshot("live -", "key g", typed="roll=-30 pitch=-25 direction=15\n" * 20),
    "student-code.jpg": student_code,
    "sheet.png": homework_sheet,
    "whole-camera.png": whole_camera,
}
