"""The one-file camera has flightcam's matrices, and really flies. test_pages.py runs the examples that print."""

import ast
import os
import re
import runpy
import subprocess
import sys
import time

import numpy as np
import pytest
from PIL import ImageGrab

import flightcam
from tests.docs.pages import text_of
from tests.helpers import ROOT
from tests.player import xdotool

EXAMPLES = ROOT / "docs" / "examples"
WHOLE_CAMERA = EXAMPLES / "whole_camera.py"
SKY = (51, 107, 173)


def test_each_example_is_run_on_its_page():
    for path in EXAMPLES.glob("*.py"):
        assert re.search(
            rf"^(python|flightcam --scheme) docs/examples/{path.name}\s", text_of("examples"), re.MULTILINE
        )


def test_the_whole_camera_imports_only_pyglet_numpy_and_math():
    nodes = list(ast.walk(ast.parse(WHOLE_CAMERA.read_text("utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    assert {module.split(".")[0] for module in modules} == {"math", "numpy", "pyglet"}


def test_the_whole_cameras_matrices_equal_ours(window):  # The window sets pyglet up before the example imports it.
    example = runpy.run_path(str(WHOLE_CAMERA))
    random = np.random.default_rng(1)
    poles = [(0.3, np.pi / 2, 1.0), (0.3, -np.pi / 2, 1.0)]
    for angles in [*poles, *random.uniform(-np.pi, np.pi, (50, 3))]:
        orientation = flightcam.matrix_from_euler(*angles)
        position = random.uniform(-1000, 1000, 3)
        lens = random.uniform((0.2, 0.5, 0.1, 100), (2.5, 2.0, 10, 50_000))
        view = flightcam.view_matrix(orientation, position)
        np.testing.assert_allclose(example["yxz_matrix"](*angles), orientation, rtol=0, atol=1e-14)
        np.testing.assert_allclose(example["view_matrix"](orientation, position), view, rtol=0, atol=1e-11)
        np.testing.assert_allclose(example["perspective"](*lens), flightcam.perspective(*lens), rtol=1e-14)


@pytest.fixture
def whole_camera():
    """Run the example, with its window at the top left of the screen."""
    xdotool("version")  # This skips the test where there is no X11.
    with subprocess.Popen([sys.executable, WHOLE_CAMERA]) as program:
        try:
            window = xdotool("search", "--sync", "--onlyvisible", "--name", "whole_camera").split()[0]
            xdotool("windowmove", window, 0, 0, "windowraise", window, "windowfocus", window)
            yield program
        finally:
            program.kill()


def wait_for_sky(is_wanted):
    """Wait until the rows of sky at the window's left and right edges are as wanted, and return them."""
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        pixels = np.asarray(ImageGrab.grab((0, 0, 960, 540), xdisplay=os.environ["DISPLAY"]), int)
        is_sky = np.abs(pixels - SKY).max(axis=2) < 3
        left, right = is_sky[:, 2].sum(), is_sky[:, -3].sum()
        if is_wanted(left, right):
            return left, right
    pytest.fail(f"the sky stayed {left} rows deep at the left and {right} at the right")


def lettering():
    """Return which pixels of the window's bottom strip are the white of its three angles."""
    return np.asarray(ImageGrab.grab((0, 480, 960, 540), xdisplay=os.environ["DISPLAY"])).min(axis=2) > 230


def test_the_whole_camera_steers_by_mouse_and_keys_and_quits(whole_camera):
    level, _ = wait_for_sky(lambda left, right: 200 < left == right < 340)

    # Once a key has changed the direction that is shown, the window has the focus, and has captured the mouse.
    at_the_start = lettering()
    xdotool("keydown", "e")
    try:
        wait_for_sky(lambda *_: (lettering() != at_the_start).any())
    finally:
        xdotool("keyup", "e")

    # If the pointer was over the window when it was captured, pyglet reports its first movement as 0.
    xdotool("mousemove_relative", 2, 0)

    # 100 pixels of mouse are 10° of pitch, which a 60° lens shows as 270 tan 10° / tan 30° = 82 rows.
    xdotool("mousemove_relative", "--", 0, -100)
    wait_for_sky(lambda left, right: abs(left - level - 82) <= 3)

    # A roll to the left leaves more sky on the right.
    xdotool("keydown", "Left")
    try:
        left, right = wait_for_sky(lambda left, right: abs(left - right) > 20)
    finally:
        xdotool("keyup", "Left")
    assert right > left

    xdotool("key", "Escape")
    assert whole_camera.wait(timeout=30) == 0
