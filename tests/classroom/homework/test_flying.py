"""`--code` draws the world exactly as a student's matrices would, and nothing in their file can end the flight."""

import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from flightcam.classroom.homework.student_camera import StudentCamera
from flightcam.conventions.files import load_convention
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.status_bar import status_bar_height
from flightcam.render.hud.student import inset_box
from flightcam.sim.state import Place
from tests.classroom.homework.solutions import PRODUCT, RIGHT, ROWS, WITH_PYGLM, changed, line_of, write
from tests.helpers import FLAT

SIZE = (320, 240)
POSE = ("--roll", 25, "--pitch", 10, "--direction", 40)
IN_A_VALLEY = ("--position", 3300, -4200, 420)


@pytest.fixture
def shot(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.shot.hidden_window", lambda: window)

    def shot(source, *flags, hud=False):
        code_flags = ["--code", write(source)] if source else []
        size = ["--size", "800x600"] if hud else ["--size", "{}x{}".format(*SIZE), "--no-hud"]
        code, _, shot.said = cli("shot", "out.png", "--force", *size, *POSE, *flags, *code_flags)
        assert code == 0, shot.said
        return np.asarray(Image.open("out.png").convert("RGB"), float)

    return shot


def share_unlike(one, other):
    return (np.abs(one - other).max(axis=2) > 40).mean()


def with_view(expression):
    return changed("    return view", f"    return {expression}")


@pytest.mark.parametrize(
    "flags", [(), ("--terrain", "flat"), ("--camera", "chase"), ("--quality", "high", *IN_A_VALLEY)], ids=str
)
def test_right_code_gives_the_true_picture(shot, flags):
    assert share_unlike(shot(RIGHT, *flags), shot(None, *flags)) < 0.004


def test_right_code_gives_the_true_picture_with_pyglm_and_in_other_conventions(shot):
    true = shot(None)
    assert share_unlike(shot(WITH_PYGLM), true) < 0.004
    usual_x = (
        "from math import *\ndef rotation_x(a):\n    return [[1, 0, 0], [0, cos(a), -sin(a)], [0, sin(a), cos(a)]]"
    )
    for name in ("unity", "aerospace", "mechanics", "threejs"):
        assert share_unlike(shot(usual_x, "--convention", name), true) < 0.004
        assert "1 of 1 attempted function is right" in shot.said
    assert share_unlike(shot(usual_x), true) > 0.1


@pytest.mark.parametrize("terrain", [IN_A_VALLEY, ("--terrain", "flat")], ids=["hills", "flat"])
def test_a_wrong_matrix_looks_exactly_as_wrong_as_it_is(shot, terrain):
    true = shot(None, *terrain)
    assert share_unlike(true, true[:, ::-1]) > 0.1
    assert share_unlike(shot(changed(ROWS, "np.array([-right, up, -forward])"), *terrain), true[:, ::-1]) < 0.01
    assert share_unlike(shot(changed(ROWS, "np.array([right, -up, -forward])"), *terrain), true[::-1]) < 0.01

    # What is behind the aircraft, or far to its side, is what our own culling would have left out.
    behind = shot(with_view("np.diag([-1, 1, -1, 1]) @ view"), *terrain)
    assert share_unlike(behind, shot(None, *terrain, "--roll", -25, "--pitch", -10, "--direction", 220)) < 0.01
    wide = shot(changed("tan(fov_y / 2)", "tan(fov_y)"), *terrain)
    assert share_unlike(wide, shot(None, *terrain, "--fov", 120)) < 0.01


def test_a_sheared_matrix_slides_each_row_of_the_picture(shot):
    sheared = shot(with_view("np.array([[1, 1, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) @ view"))
    true = shot(None)
    slid = np.array([np.roll(row, SIZE[1] // 2 - place, axis=0) for place, row in enumerate(true)])
    middle = slice(SIZE[1] // 2, -SIZE[1] // 2)  # the columns that no row has wrapped round into
    assert share_unlike(sheared[:, middle], slid[:, middle]) < 0.03 < share_unlike(sheared[:, middle], true[:, middle])


def test_a_camera_in_the_wrong_place_sees_the_ground_that_is_there(shot):
    moved = shot(changed("-rows @ position", "-rows @ (position + [40_000, 0, 0])"), "--position", 0, 0, 2500)
    assert share_unlike(moved, shot(None, "--position", 40_000, 0, 2500)) < 0.01


@pytest.mark.parametrize("terrain", ["hills", "flat"])
def test_ground_that_a_projection_clips_is_not_drawn(shot, terrain):
    clipped = shot(changed("    f = 1 / tan", "    near, far = 1, 20\n    f = 1 / tan"), "--terrain", terrain)
    assert clipped[..., 2].min() > 150 and shot(None, "--terrain", terrain)[..., 2].min() < 100  # Only sky is left.


@pytest.mark.parametrize(
    "view", ["np.zeros((4, 4))", "np.ones((4, 4))", "view.T", "np.linalg.inv(view)", "view * 1e14", "view * 1e-300"]
)
@pytest.mark.filterwarnings("error")
def test_any_matrix_can_be_drawn(shot, view):
    for terrain in ("hills", "flat"):
        shot(with_view(view), "--terrain", terrain, hud=True)
        assert "camera.py" in shot.said


def test_the_inset_is_the_true_picture(shot):
    picture = shot(changed(ROWS, "np.array([right, -up, -forward])"), hud=True)
    canvas = Canvas((800, 600), scale_for((800, 600)))
    box = inset_box(canvas, floor=status_bar_height(canvas, shot.said.strip()))
    left, top, width, height = (round(units * canvas.scale) for units in box)
    inset = picture[top : top + height, left : left + width]
    true = shot(None, "--size", f"{width}x{height}")
    inside = np.s_[26:-3, 3:-3]  # clear of its frame and its title
    assert share_unlike(inset[inside], true[inside]) < 0.03 < share_unlike(inset[inside], true[::-1][inside])


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (changed("f = 1 / tan(fov_y / 2)", "f = 1 / 0"), f"line {line_of('f = 1 /', RIGHT)}: ZeroDivisionError"),
        ("def rotation_x(:", "camera.py, line 1: SyntaxError"),
        ("import os\nos._exit(3)", "ended Python abruptly"),
        ("import os\ndef rotation_x(a):\n    os._exit(3)", "ended Python abruptly"),
    ],
    ids=["exception", "syntax", "exit on import", "exit in a function"],
)
def test_a_picture_is_taken_with_ours_where_the_code_fails(shot, source, words):
    picture = shot(source)
    assert words in shot.said and "warning" in shot.said
    assert share_unlike(picture, shot(None)) < 0.004


def test_the_code_can_neither_move_the_game_nor_show_a_plot(cli, shot, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    moving = "import os\nos.chdir(os.path.dirname(__file__))\nassert os.environ['MPLBACKEND'] == 'Agg'\n"
    _, _, said = cli("shot", "here.png", "--size", "64x48", "--code", write(moving + RIGHT, "there/camera.py"))
    assert "9 of 9" in said and Path("here.png").exists()


def test_a_helper_that_a_function_imports_is_read_again_after_a_save():
    source = "def rotation_x(a):\n    from lib import helper\n    return rotation_y(helper.turn)"
    for turn, diagonal in (("from math import pi as turn", -1), ("turn = 0.0", 1)):
        write(turn, "lib/helper.py")
        student = StudentCamera(write(source), load_convention("flightcam"))
        student.load()
        assert student.orientation((0, 0, 0))[0, 0] == pytest.approx(diagonal)


def test_a_missing_file_is_refused_before_a_window_opens(cli):
    for command in (["fly"], ["shot", "out.png"]):
        code, _, said = cli(*command, "--code", "nowhere.py")
        assert code == 2 and "nowhere.py" in said


@pytest.mark.parametrize(
    "source",
    [
        "def rotation_y(a):\n    return rotation_x(a)",
        "def matrix_from_axis_angle(n, t):\n    return rotation_x(t)",
        "def rotate(p, n, t):\n    return p",
    ],
)
def test_each_way_to_an_orientation_shapes_the_picture(shot, source):
    assert share_unlike(shot(source, "--terrain", "flat"), shot(None, "--terrain", "flat")) > 0.05


# In the real window


def fly(player, source):
    student = StudentCamera(write(source), load_convention("flightcam"))
    student.load()
    player.game.navigator.student_camera = student
    player.game.navigator.start_flight(FLAT, Place((0, 0, 3000)))
    player.game.draw()


def marked(player):
    matrices = player.game.stack.top._view._matrices
    return set(matrices.orientation.marked), set(matrices.view.marked)


def save(player, source, until, name="camera.py"):
    write(source, name)
    deadline = time.monotonic() + 60
    while until not in player.texts:
        assert time.monotonic() < deadline, player.texts
        player.wait(0.25)


def test_the_panels_mark_what_differs_and_one_line_names_the_slip(player):
    fly(player, changed("[[cos(a), 0, -sin(a)]", "[[cos(a), 0, sin(a)]"))
    assert marked(player) == (set(), set())  # With no roll, the slip does not show.
    player.hold("Left", 0.3)
    assert marked(player) == ({(0, 2)}, {(1, 0)})
    assert "camera.py: rotation_y is wrong (one wrong entry)" in player.texts


def test_right_code_has_nothing_marked_through_a_loop_in_any_camera(player):
    fly(player, RIGHT)
    player.x("keydown", "Down", "keydown", "Left")
    for frame in range(60):
        player.wait(1 / 13, rate=13)  # A frame then falls between two steps.
        assert marked(player) == (set(), set())
        if frame % 12 == 11:
            player.keys("c")
    player.x("keyup", "Down", "keyup", "Left")


def test_each_save_is_taken_up_and_a_broken_one_does_not_end_the_flight(player):
    fly(player, changed(PRODUCT, f"({PRODUCT}).T"))
    player.hold("Left", 0.3)
    assert "transposed" in player.texts and marked(player)[0]
    save(player, "def rotation_x(:", until="camera.py, line 1: SyntaxError")
    assert marked(player) == (set(), set())
    write(RIGHT, "helpers.py")
    save(player, "from helpers import *", until="9 of 9 attempted functions are right")
    save(player, changed("-rows @ position", "-position"), until="translation not rotated", name="helpers.py")
    assert player.screen == "StudentFlightScreen" and player.state.position[1] > 100


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("position = np.sqrt(-position)", "NaN"),
        ("raise KeyError(7)", "KeyError: 7"),
        ("while True: pass", "out of time"),
    ],
)
def test_a_fault_in_mid_flight_is_shown_and_the_flight_goes_on(player, fault, words):
    source = changed("    right, forward", f"    if position[1] > 150:\n        {fault}\n    right, forward")
    fly(player, source)
    assert "are right" in player.texts
    player.wait(2)
    assert f"camera.py, line {line_of(fault, source)}: " in player.texts and words in player.texts
    player.hold("Left", 0.3)
    assert marked(player) == (set(), set()) and player.state.angles.roll > 0.1


def test_the_flight_waits_in_view_while_an_editor_has_the_focus(player):
    fly(player, RIGHT)
    player.window.dispatch_event("on_deactivate")
    player.wait(0.2)
    waiting_at = player.state.position
    save(player, with_view("view.T"), until="stored by columns")
    assert player.screen == "StudentFlightScreen" and player.state.position == waiting_at
    player.hold("Left", 0.3)
    assert player.state.position != waiting_at


def test_the_menus_work_over_a_camera_that_shows_nothing_and_a_new_flight_keeps_the_code(player):
    fly(player, with_view("view * 0"))
    player.keys("h", "h", "t", "t", "Escape")
    player.choose("Controls", "Feel")
    player.wait(0.2)
    player.keys("Escape", "Escape")
    player.choose("Fly")
    assert player.screen == "StudentFlightScreen" and "view_matrix is wrong" in player.texts


def test_a_dropped_file_is_never_run(player):
    write("open('ran', 'w').close()\n" + RIGHT, "dropped.py")
    fly(player, RIGHT)
    player.drop("dropped.py")
    player.wait(1)
    assert not Path("ran").exists()
