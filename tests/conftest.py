"""On Linux every run gets its own Xvfb, so that no test touches the desktop and none is ever skipped."""

import os
import subprocess

import numpy as np
import pytest
from hypothesis import settings

from flightcam import matrix_from_euler
from flightcam.render.flat.canvas import Canvas
from flightcam.render.picture import FAR, NEAR, Picture
from flightcam.render.quality import QUALITIES
from flightcam.sim.cameras import Camera
from flightcam.sim.state import World
from tests.platforms import ON_LINUX

settings.register_profile("quick", max_examples=60, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def display():
    if not ON_LINUX:
        yield
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        os.environ["DISPLAY"] = ":" + server.stdout.readline().strip()
        yield
        server.terminate()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has its own user folder and working folder."""
    monkeypatch.setenv("FLIGHTCAM_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("FLIGHTCAM_DEBUG", raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "home"


@pytest.fixture(scope="session")
def offscreen(window):
    """One context serves all tests, as in the product. With two that share objects, Mesa 22 can crash."""
    from flightcam.render.offscreen import Offscreen

    return Offscreen(window)


@pytest.fixture(scope="session")
def window(display):
    from flightcam.app.window import open_window

    return open_window((640, 480))


@pytest.fixture
def look(offscreen, monkeypatch):
    """Returns the colours and each pixel's distance ahead."""
    from pyglet import gl

    monkeypatch.setattr(offscreen.renderer, "quality", QUALITIES["medium"]._replace(tree_range=0))

    def look(x, y, z, pitch, direction=0.0, size=(321, 241), terrain=None):
        picture = Picture(Canvas(size, 1.0))
        camera = Camera(matrix_from_euler(0, pitch, direction), np.array([x, y, z]), 1.0)
        picture.add_view(camera).terrain = terrain or World().ground
        colours, depth = np.asarray(offscreen.render(picture), float), np.empty(size[::-1], np.float32)
        gl.glReadPixels(0, 0, *size, gl.GL_DEPTH_COMPONENT, gl.GL_FLOAT, depth.ctypes.data)
        return colours, FAR * NEAR / (FAR - depth[::-1].astype(float) * (FAR - NEAR))

    return look


@pytest.fixture
def player(window):
    from tests.player import Player

    player = Player(window)
    yield player
    player.leave()


@pytest.fixture
def cli(capsys):
    """Run a command in this process: returns its exit code, its output and its messages."""
    from flightcam.cli.main import main

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """On Linux a skipped test is a failed one."""
    report = yield
    if report.skipped and ON_LINUX:
        report.outcome, report.longrepr = "failed", f"nothing may skip on Linux: {report.longrepr}"
    return report
