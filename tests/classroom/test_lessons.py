import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy.spatial.transform import Rotation

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.lessons.lesson_file import PARAMETERS, SHIPPED, load_lesson
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.classroom.scenes.gimbals import rates_needed
from flightcam.conventions.files import shipped
from flightcam.errors import InputError
from flightcam.geometry.euler import ORDERS
from flightcam.render.flat.glyphs import _font
from tests.classroom.lectures import at, board_text, drawn, evaluate, matrices
from tests.helpers import ENCODINGS, layout_faults


@pytest.mark.parametrize("radians", [False, True])
@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
@pytest.mark.parametrize("name", SHIPPED)
def test_every_step_is_legible_at_every_moment(name, size, radians):
    playback = LessonPlayback(load_lesson(name), radians)
    assert any(step.question for step in playback.lesson.step[:-1])
    for index, step in enumerate(playback.lesson.step):
        playback.go_to(index)
        for _ in range(4):
            canvas = drawn(playback, size).canvas
            assert layout_faults(canvas) == []
            assert not any("…" in label[0] for label in canvas.labels)
            assert min(label[4] for label in canvas.labels) >= 16
            assert not any(re.search(r"[-−]0(\.0+)?(?![.\d])", label[0]) for label in canvas.labels)
            foot = "the world's axes" if name == "conventions" else "clockwise positive"
            assert any(foot in label[0] for label in canvas.labels)
            playback.advance(step.seconds / 3)


@pytest.mark.parametrize("name", SHIPPED)
def test_no_setting_of_the_sliders_breaks_a_scene(name):
    rng, playback = np.random.default_rng(1), LessonPlayback(load_lesson(name))
    for index, step in enumerate(playback.lesson.step):
        for attempt in range(5):
            playback.go_to(index)
            for slider in step.sliders:
                playback.slide(slider, rng.choice([0, 0.25, 0.5, 1]) if attempt else 0.5)
            picture = drawn(playback)
            assert all(
                np.isfinite(canvas.quads()).all() for canvas in (picture.canvas, *(v.lines for v in picture.views))
            )


@pytest.mark.parametrize("order", ORDERS)
def test_the_symbols_multiply_out_to_scipys_matrix(order):
    angles = dict(zip("rpd", (0.3, 0.7, -1.9), strict=True))
    names = {f + a: g(v) for a, v in angles.items() for f, g in (("c", np.cos), ("s", np.sin))}
    expected = Rotation.from_euler(order, [-angles[{"y": "r", "x": "p", "z": "d"}[axis]] for axis in order]).as_matrix()
    assert evaluate(symbolic_matrices.product(shipped("flightcam").reordered(order).turns), **names) == pytest.approx(
        expected
    )


def test_rodrigues_in_symbols_and_in_terms():
    n, t = np.array([2, -1, 2]) / 3, 0.8
    names = dict(zip("xyz", n, strict=True)) | {
        a + b: n[i] * n[j] for i, a in enumerate("xyz") for j, b in enumerate("xyz")
    }
    cells = evaluate(symbolic_matrices.RODRIGUES, c=np.cos(t), s=np.sin(t), k=1 - np.cos(t), **names)
    assert cells[:3, :3] == pytest.approx(Rotation.from_rotvec(n * t).as_matrix())
    *terms, whole = matrices(at("rodrigues", 7))
    assert sum(terms) == pytest.approx(whole[:3, :3], abs=0.016)
    assert "Q = (1.423, 1.423, 3.155)" in board_text(at("rodrigues", 9))
    pane = at("rodrigues", 6).figure().panes[0]
    assert pane.curves[-1].points[-1] == pytest.approx(next(label.at for label in pane.labels if label.text == "Q"))


def test_the_numbers_on_the_board_are_scipys():
    first, second = (
        Rotation.from_euler(o, a, degrees=True) for o, a in (("yxz", [-40, 35, -70]), ("zxy", [-70, 35, -40]))
    )
    assert f"{np.degrees((first * second.inv()).magnitude()):.1f}°" in board_text(at("order", 3))
    assert matrices(at("matrix", 3))[-1][0] == pytest.approx([0.883, 0.470, 0.018])
    assert "d = atan2(Yx, Yy) = −111°" in board_text(at("recover", 3, direction=-111))
    assert board_text(at("recover", 5)).endswith(" 0°") and not board_text(at("recover", 5, turns=2)).endswith(" 0°")
    assert matrices(at("view", 4))[0][:, 3] == pytest.approx([-49.02, -355.13, 107.14, 1])
    assert re.findall(r"\d+°", board_text(at("interpolate", 3))) == ["340°", "20°"]


@pytest.mark.parametrize(("radians", "shown"), [(False, "heading 0°"), (True, "heading 0.000 rad")])
def test_a_heading_just_west_of_north_is_not_a_full_turn(radians, shown):
    playback = at("axes", 6, direction=-0.001)
    playback.radians = radians
    assert shown + " " in board_text(playback)


def test_the_landmark_is_drawn_where_the_matrices_put_it():
    playback = at("view", 5)
    view = drawn(playback).views[1]
    x, y = view.toward(np.array([500, 650, 150]) - view.camera.position)
    on_screen = [(x - view.box.centre[0]) / view.box.width * 2, (view.box.centre[1] - y) / view.box.height * 2]
    assert matrices(playback)[-1].ravel() == pytest.approx(on_screen, abs=0.006)


def test_the_meter_shows_the_rates_that_a_small_sideways_swing_needs():
    start = Rotation.from_euler("yxz", [0, 1.3, 0])
    roll, _, direction = (start * Rotation.from_rotvec([0, 0, 1e-7])).as_euler("yxz") / 1e-7
    assert rates_needed(np.cos(-1.3)) == pytest.approx((abs(direction), abs(roll)), rel=1e-5)


def test_one_input_parts_the_twins_only_at_the_lock():
    assert board_text(at("gimbal-lock", 4)).endswith(" 0°")
    euler, body = (pane.aircraft[0].orientation for pane in at("gimbal-lock", 5).figure().panes)
    assert euler[2, 1] > 0.999 and body[0, 1] > 0.9


@pytest.mark.parametrize(
    ("typed", "radians", "value"),
    [("12,5", False, 12.5), ("−30", False, -30), ("-pi/2", False, -90), ("1", True, 57.29578)],
)
def test_typed_values(typed, radians, value):
    playback = LessonPlayback(load_lesson("axes"), radians)
    playback.enter("roll", typed)
    assert playback.value("roll") == pytest.approx(value)
    for bad in ("-", "1/0", "999"):
        with pytest.raises(InputError):
            playback.enter("roll", bad)


def test_a_copy_can_be_translated(cli):
    assert cli("lesson", "axes", "--copy", "mine.toml")[0] == 0
    text = Path("mine.toml").read_text("utf-8").replace('"forward" = "forward"', '"forward" = "вперёд"')
    Path("mine.toml").write_text(text.replace("Three axes", "Άξονες é {roll}"), "utf-16")
    written = [label[0] for label in drawn(at("mine.toml", 0)).canvas.labels]
    assert "вперёд" in written and "Άξονες é 0°" in written
    for face in ("sans", "bold"):
        shapes = {bytes(_font(face, 24).getmask(letter)) for letter in "ёξé\U0010ffff"}
        assert len(shapes) == 4  # none is the font's box for a missing letter


@pytest.mark.parametrize(
    ("encoding", "title"),
    [*((e, "Déjà vu") for e in ENCODINGS), ("cp1251", "Углы Эйлера"), ("cp1253", "Γωνίες του Όιλερ")],
)
def test_a_lesson_as_people_save_it(encoding, title):
    Path("a.toml").write_bytes(
        f'Scene = "Axes"\r\n[[Step]]\r\ntitle = "{title}"\r\nvalues = {{ Roll = 5 }}'.encode(encoding)
    )
    step = load_lesson("a.toml").step[0]
    assert (step.title, step.scene, step.values["roll"], set(step.values)) == (title, "axes", 5, set(PARAMETERS))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('show = ["sings"]', "line 3: step 1.show: .*did you mean 'signs'"),
        ("values = { roll = 999 }", "step 1.values.roll: must be from"),
        ('scene = "gimbal"', "did you mean 'gimbals'"),
        ('orders = ["yxz", "xyx"]', "step 1.orders"),
        ("start = { fov = 9 }", "'fov' is unknown"),
    ],
)
def test_a_bad_lesson_is_told_why(line, words):
    Path("a.toml").write_text('scene = "axes"\n[[step]]\n' + line)
    with pytest.raises(InputError, match=words):
        load_lesson("a.toml")


def test_export_writes_a_still_for_each_step_and_a_gif_for_each_animated_one(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.lesson.hidden_window", lambda: window)
    Path("a.toml").write_text('scene = "axes"\n[[step]]\n[[step]]\nstart = { roll = 90 }\nseconds = 0.5')
    code, _, messages = cli("lesson", "a.toml", "--export", "out", "--size", "320x240", "--theme", "light")
    assert (code, messages) == (0, "")  # no progress bar, since this is no terminal
    assert sorted(path.name for path in Path("out").iterdir()) == ["a-01.png", "a-02.gif", "a-02.png"]
    assert Image.open("out/a-02.gif").n_frames == 11 and Image.open("out/a-01.png").getpixel((1, 1)) == (255, 255, 255)
    assert cli("lesson", "a.toml", "--export", "out")[0] == 2
    assert cli("lesson", "a.toml", "--export", "stills", "--stills", "--size", "320x240")[0] == 0
    assert sorted(path.name for path in Path("stills").iterdir()) == ["a-01.png", "a-02.png"]
    assert "--export" in cli("lesson", "a.toml", "--stills")[2]


def test_a_typed_unit_wins_over_the_one_on_screen():
    playback = LessonPlayback(load_lesson("axes"), radians=True)
    playback.enter("roll", "3°")
    playback.radians = False
    playback.enter("pitch", "1 rad")
    assert (playback.value("roll"), playback.value("pitch")) == pytest.approx((3, np.degrees(1)))


def test_moving_axes_beside_the_factors_turn_the_aircraft_that_the_matrix_tells_of():
    Path("a.toml").write_text('scene = "matrix"\n[[step]]\nshow = ["factors", "moving"]')
    figure = at("a.toml", 0, roll=30, direction=50, turns=1).figure()
    assert figure.panes[0].aircraft[0].orientation == pytest.approx(Rotation.from_euler("z", -50, True).as_matrix())


def test_the_quaternion_lessons_numbers_are_scipys():
    turn = Rotation.from_rotvec(np.array([0.6, 0.1, 1]) / np.linalg.norm([0.6, 0.1, 1]) * 100, degrees=True)
    x, y, z, w = turn.as_quat()
    assert vectors(at("quaternions", 6)) == pytest.approx(np.array([[w, x, y, z], [-w, -x, -y, -z]]), abs=0.006)
    assert vectors(at("quaternions", 5)) == pytest.approx(np.array([[-1, 0, 0, 0]]))
    parts = {"x": x, "y": y, "z": z, "w": w}
    names = {a + b: parts[a] * parts[b] for a in parts for b in parts}
    cells = [[cell.replace("2(", "2*(") for cell in row] for row in symbolic_matrices.FROM_QUATERNION]
    assert evaluate(cells, **names) == pytest.approx(turn.as_matrix())

    playback = at("quaternions", 7, "scipy", angle=50, next_angle=-110)
    both = Rotation.from_euler("xz", [50, -110], degrees=True)
    assert vectors(playback)[2] == pytest.approx(both.as_quat(), abs=0.006)
    assert playback.figure().panes[0].aircraft[0].orientation == pytest.approx(both.as_matrix())


def vectors(playback):
    found = re.findall(r"= \(([^()]*,[^()]*,[^()]*,[^()]*)\)", board_text(playback).replace("−", "-"))
    return np.array([text.split(",") for text in found], float)


def test_two_conventions_side_by_side_mean_the_same_by_rz():
    left, right = (pane.board for pane in at("conventions", 1).figure().panes)
    assert (left[-1][-1].text, right[-1][-1].text) == ("Rz(−d) Rx(−p) Ry(−r)", "Rz(ψ) Ry(θ) Rx(φ)")


def test_a_misread_quaternion_has_the_same_four_numbers():
    for direction in (60, -120):
        left, right = (pane.board[-1] for pane in at("conventions", 10, direction=direction, roll=-40).figure().panes)
        assert (left[0].text, right[0].text) == ("x y z w", "w x y z") and left[1] == right[1]
