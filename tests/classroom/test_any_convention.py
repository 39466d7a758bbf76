"""The lessons in other conventions: what is drawn and what is said are both true there."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.lessons.lesson_file import SHIPPED, load_lesson
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.conventions.files import SHIPPED as NAMED
from flightcam.conventions.files import load_convention
from flightcam.errors import InputError
from tests.classroom.lectures import at, board_text, drawn, evaluate, matrices
from tests.conventions.worked import in_east_north_up, odd_convention, scipy_matrix
from tests.helpers import ROOT, degrees_apart, layout_faults

WAYS = {"east": (1, 0, 0), "north": (0, 1, 0), "up": (0, 0, 1)}
WAYS |= {"west": (-1, 0, 0), "south": (0, -1, 0), "down": (0, 0, -1)}
PARTS = {"right wing": (1, 0, 0), "nose": (0, 1, 0), "top": (0, 0, 1)}
PARTS |= {"left wing": (-1, 0, 0), "tail": (0, -1, 0), "belly": (0, 0, -1)}
PART = "(" + "|".join(PARTS) + ")"


@pytest.fixture(params=[*NAMED[1:], *range(8)])
def name(request, tmp_path):
    """Every shipped convention but ours, and some that nobody would choose."""
    return request.param if request.param in NAMED else odd_convention(tmp_path / "odd.toml", request.param)


def said(playback):
    return playback.filled(playback.step.title + ". " + playback.step.text)


def aircraft(playback, pane=0):
    return next(one.orientation for one in playback.figure().panes[pane].aircraft if not one.ghost)


def typed_angles(playback):
    return [playback.value(slider) for slider in playback.convention.as_typed(("roll", "pitch", "direction"))]


def test_every_step_is_legible_and_has_none_of_our_own_words(name):
    convention = load_convention(name)
    for lesson in SHIPPED[:-1]:
        playback = LessonPlayback(load_lesson(lesson), chosen=convention)
        for index in range(len(playback.lesson.step)):
            playback.go_to(index)
            playback.advance(99)
            canvas = drawn(playback).canvas
            text = " ".join(label[0] for label in canvas.labels)
            assert layout_faults(canvas) == [] and not re.search("[{…]", text), text
            assert min(label[4] for label in canvas.labels) >= 16
            assert convention.name in text and "written in" not in text
            assert not re.search(r"direction|y-x-z matrix|[Tt]his game|the game", text)


def test_the_aircraft_and_the_matrix_are_those_of_the_sliders(name):
    playback = at("matrix", 3, name)
    m = scipy_matrix(playback.convention, typed_angles(playback))
    assert aircraft(playback) == pytest.approx(in_east_north_up(playback.convention, m))
    outer, middle, inner, product = matrices(playback)
    assert product == pytest.approx(m, abs=0.0006) and outer @ middle @ inner == pytest.approx(m, abs=0.02)
    assert [playback.label(slider).split()[0] for slider in playback.sliders] == list(playback.convention.typed)

    names = {}
    for turn, angle in zip(
        playback.convention.as_typed(playback.convention.turns), typed_angles(playback), strict=True
    ):
        names |= {"c" + turn.symbol: np.cos(np.radians(angle)), "s" + turn.symbol: np.sin(np.radians(angle))}
    assert evaluate(symbolic_matrices.product(playback.convention.turns), **names) == pytest.approx(m)


def test_the_axes_point_where_the_words_say(name):
    playback = at("axes", 0, name)
    tips = {label.text: label.at / np.linalg.norm(label.at) for label in playback.figure().panes[0].labels}
    hand, *ways = re.search(r"(\w+)-handed: x points (\w+), y (\w+) and z (\w+)", said(playback)).groups()
    assert np.array([tips[axis] for axis in "xyz"]) == pytest.approx(np.array([WAYS[way] for way in ways]))
    assert np.linalg.det([WAYS[way] for way in ways]) == pytest.approx(1 if hand == "right" else -1)

    playback = at("recover", 0, name)
    tips = {label.text: label.at / np.linalg.norm(label.at) for label in playback.figure().panes[0].labels}
    parts = re.findall(PART + " ([XYZ])", said(playback))
    assert len(parts) == 3
    for part, letter in parts:
        assert tips[letter] == pytest.approx(aircraft(playback) @ PARTS[part])


def test_each_single_turn_does_what_is_said_of_it(name):
    zero = aircraft(at("axes", 0, name))
    for index in (3, 4, 5):
        playback = at("axes", index, name)
        text, turned = said(playback), aircraft(playback)
        assert playback.value(playback.sliders[0]) > 0
        verb, part, toward = re.search(rf"(lifts|lowers|turns) the {PART}(?: \w+ the (\w+))?", text).groups()
        way = {"lifts": WAYS["up"], "lowers": WAYS["down"]}.get(verb) or WAYS.get(toward)
        moved = (turned - zero) @ PARTS[part]
        assert moved @ (way or zero @ PARTS[f"{toward} wing"]) > 0.4
        still = re.findall(PART, text)[-1]
        assert turned @ PARTS[still] == pytest.approx(zero @ PARTS[still])
        column = ("first", "middle", "last").index(re.search(r"(\w+) column", text)[1])
        cells = playback.figure().board[1][0].cells
        assert [float(row[column]) for row in cells] == list(np.eye(3)[column])

    playback = at("axes", 1, name)
    axis, sense = re.search(r"tip of (\w).* turns ([\w-]+),", said(playback)).groups()
    tip = next(label.at for label in playback.figure().panes[0].labels if label.text == axis)
    right_hand_rule = Rotation.from_matrix(aircraft(playback) @ zero.T).as_rotvec() @ tip
    assert sense == ("counter-clockwise" if right_hand_rule > 0 else "clockwise")


def test_the_axes_lesson_teaches_each_axis_once(name):
    zero = aircraft(at("axes", 0, name))
    taught = []
    for index in (3, 4, 5):
        playback = at("axes", index, name)
        axis = re.search(r"about (\w)\.", said(playback))[1]
        tip = next(label.at for label in playback.figure().panes[0].labels if label.text == axis)
        assert np.cross(Rotation.from_matrix(aircraft(playback) @ zero.T).as_rotvec(), tip) == pytest.approx(0)
        assert playback.figure().board[0][0].caption.startswith("R" + axis)
        assert playback.ink(playback.sliders[0]) == axis
        taught.append(axis)
    assert sorted(taught) == ["x", "y", "z"]
    assert f"turns about {taught[0]}." in said(at("axes", 2, name))
    assert ("not one of the three angles" in said(at("axes", 3, name))) == playback.convention.repeats_an_axis


def test_a_lesson_that_shows_the_roll_still_shows_the_inner_ring():
    Path("a.toml").write_text('scene = "axes"\nconvention = "mechanics"\n[[step]]\nshow = ["roll"]')
    playback = at("a.toml", 0, roll=40)
    assert playback.label("roll") == "spin ψ"
    assert aircraft(playback) == pytest.approx(Rotation.from_euler("z", 40, degrees=True).as_matrix())


def world_axes(convention):
    """A row for each of x, y and z, in east, north and up."""
    return np.array([next(way for word, way in WAYS.items() if word[0] == c.lower()) for c in convention.world])


def marks(playback):
    """Where each label of the first pane is."""
    return {label.text: label.at for label in playback.figure().panes[0].labels}


def unit(vector):
    return vector / np.linalg.norm(vector)


def test_the_view_matrix_takes_the_conventions_world_to_the_eye(name):
    playback = at("view", 3, name)
    world = world_axes(playback.convention)
    m = scipy_matrix(playback.convention, typed_angles(playback))
    right, forward, up = (world @ in_east_north_up(playback.convention, m)).T
    e = np.array([playback.value("eye_" + axis) for axis in "xyz"])
    expected = np.array([[*right, -right @ e], [*up, -up @ e], [*-forward, forward @ e], [0, 0, 0, 1]])

    in_symbols, _, in_numbers = playback.figure().board[0]
    shown = np.array([[float(cell.replace("−", "-")) for cell in row] for row in in_numbers.cells])
    assert shown == pytest.approx(expected, abs=0.0051)
    names = {c + r: m[i, j] for i, r in enumerate("xyz") for j, c in enumerate("XYZ")}
    names |= {c + "e": m[:, j] @ e for j, c in enumerate("XYZ")}
    cells = [[cell.replace("·", "") for cell in row] for row in in_symbols.cells]
    assert evaluate(cells, **names) == pytest.approx(expected)

    rows = re.search(r"rows are (\S+), (\S+) and (\S+)\.", said(playback)).groups()
    assert [row + "x" for row in rows] == [row[0] for row in in_symbols.cells[:3]]
    pose = np.block([[m, e[:, None]], [0, 0, 0, 1]])
    assert ("plain inverse" in said(playback)) == np.allclose(expected @ pose, np.eye(4))
    assert ("determinant is −1" in said(playback)) == (np.linalg.det(expected) < 0)

    _, in_world, in_eye = matrices(at("view", 4, name))
    assert in_world[:3, 0] == pytest.approx(world @ marks(playback)["L"])
    assert in_eye == pytest.approx(expected @ in_world, abs=0.051)


def test_the_view_lesson_draws_the_conventions_axes(name):
    playback = at("view", 0, name)
    world, where = world_axes(playback.convention), marks(playback)
    m = scipy_matrix(playback.convention, typed_angles(playback))
    assert np.array([unit(where[axis]) for axis in "xyz"]) == pytest.approx(world)
    assert pytest.approx(m) == np.array([world @ unit(where[axis] - where["e"]) for axis in "XYZ"]).T
    for size in ((1024, 768), (1920, 1080)):
        assert set("xyzXYZeL") <= {label[0] for label in drawn(playback, size).canvas.labels}

    for axis in "xyz":  # the sliders keep the eye over the landscape
        playback.slide("eye_" + axis, 0.5)
    assert marks(playback)["e"] == pytest.approx([400, 400, 400])


def test_the_view_lessons_camera_sees_the_same_in_any_convention(name):
    for index in range(7):
        ours, theirs = at("view", index), at("view", index, name)
        for share in (0, 0.3, 0.6, 1):
            ours.clock = theirs.clock = share * ours.step.seconds
            first, second = (playback.figure().panes[1].camera for playback in (ours, theirs))
            assert first.position == pytest.approx(second.position)
            assert degrees_apart(first.orientation, second.orientation) < 0.15  # three angles, each rounded to 0.1°


def test_a_view_step_can_be_written_in_one_convention():
    Path("a.toml").write_text(
        'scene = "view"\nconvention = "threejs"\n[[step]]\nshow = ["eye"]\nvalues = { eye_z = -50 }'
    )
    view, *_ = matrices(at("a.toml", 0))
    assert view == pytest.approx(np.array([[1, 0, 0, -100], [0, 1, 0, -300], [0, 0, 1, 50], [0, 0, 0, 1]]))


def test_rodrigues_turns_the_way_that_is_said_among_the_conventions_axes(name):
    for index in (1, 4, 9, 10):
        playback = at("rodrigues", index, name)
        world, where = world_axes(playback.convention), marks(playback)
        n, p = (np.array([playback.value(f"{parameter}_{axis}") for axis in "xyz"]) for parameter in ("axis", "point"))
        q = Rotation.from_rotvec(unit(n) * playback.value("angle"), degrees=True).apply(p)
        assert np.array([unit(where[axis]) for axis in "xyz"]) == pytest.approx(world)
        assert np.array([unit(where["n"]), where["P"], where["Q"]]) == pytest.approx([unit(n), p, q] @ world)

    playback = at("rodrigues", 1, name)
    where = marks(playback)
    by_right_hand = np.cross(where["P"], where["Q"]) @ where["n"] > 0
    assert ("is counter-clockwise: right thumb" if by_right_hand else "is clockwise: left thumb") in said(playback)
    assert f"· {'counter-' * int(by_right_hand)}clockwise positive" in playback.figure().convention
    assert "Q = (1.423, 1.423, 3.155)" in board_text(at("rodrigues", 9, name))


def test_rodrigues_about_x_is_the_single_turn_that_is_named(name):
    playback = at("rodrigues", 10, name)
    by_formula, single = matrices(playback)
    assert by_formula == pytest.approx(single)
    convention = playback.convention
    named = re.search(r"with (?:angle )?(\w+) = (−?)t", said(playback))
    assert bool(named) == ("x" in convention.sequence)
    if named:
        angles = [(-50 if named[2] else 50) * (angle == named[1]) for angle in convention.typed]
        assert by_formula == pytest.approx(scipy_matrix(convention, angles), abs=0.0051)


def test_the_pilots_angles_are_the_aircrafts(name):
    playback = at("axes", 6, name)
    heading, pitch, bank = Rotation.from_matrix(aircraft(playback)).as_euler("ZXY", degrees=True)
    shown = dict(re.findall(r"(bank|pitch|heading) ([−\d.]+)°", board_text(playback)))
    assert [float(shown[word].replace("−", "-")) for word in ("bank", "pitch", "heading")] == pytest.approx(
        [bank, pitch, -heading % 360], abs=0.051
    )


def test_the_recovered_angles_are_the_sliders(name):
    playback = at("recover", 3, name)
    found = dict(re.findall(r"(\w) = a\w+\(.*?\) = (\S+°)", board_text(playback)))
    parameters = zip(playback.convention.turns, ("roll", "pitch", "direction"), strict=True)
    assert found == {turn.symbol: playback.written(parameter) for turn, parameter in parameters}
    assert board_text(at("recover", 5, name)).endswith(" 0°")
    textbook, ours = map(
        float, re.findall(r" ([\d.]+(?:e-\d+)?)\b", board_text(at("recover", 6, name)).replace("−", "-"))
    )
    assert ours < 1e-12 and textbook > 0.01


def test_the_gimbals_lock_where_the_convention_does(name):
    start, locked = at("gimbal-lock", 1, name), at("gimbal-lock", 2, name)
    convention = locked.convention
    with pytest.warns(UserWarning, match="Gimbal lock"):
        Rotation.from_matrix(scipy_matrix(convention, typed_angles(locked))).as_euler(convention.sequence)
    pins = [[label.at for label in playback.figure().panes[0].labels if label.dot] for playback in (start, locked)]
    assert [np.linalg.matrix_rank(three, tol=1e-9) for three in pins] == [3, 2]

    where = re.search(rf"until the (?:aircraft flies level|{PART} points (?:straight )?(\w+))", said(start))
    assert aircraft(locked) @ PARTS[where[1] or "top"] == pytest.approx(WAYS[where[2] or "up"])

    family = at("gimbal-lock", 3, name)
    assert aircraft(family) == pytest.approx(aircraft(locked)) and abs(family.value("roll")) == 55
    assert board_text(family).endswith(re.search("Only (.*) matters", said(family))[1] + " 0°")


def test_the_twins_agree_until_that_lock_and_part_there(name):
    locked = aircraft(at("gimbal-lock", 2, name))
    before, after = at("gimbal-lock", 4, name), at("gimbal-lock", 5, name)
    assert degrees_apart(aircraft(before), locked) < 2 and degrees_apart(aircraft(before, 1), locked) < 2
    outer_pin = at("gimbal-lock", 2, name).figure().panes[0].labels[2].at
    turn = Rotation.from_matrix(aircraft(after) @ aircraft(before).T).as_rotvec()
    assert np.cross(turn, outer_pin) == pytest.approx(0, abs=1e-3) and np.linalg.norm(turn) > 1
    assert degrees_apart(aircraft(after), aircraft(after, 1)) > 90


def test_the_claims_about_orders_blends_and_graphs_hold(name):
    def angles(lesson, index):
        return [float(angle) for angle in re.findall(r"([\d.]+)°", board_text(at(lesson, index, name)))]

    [large], [small] = angles("order", 3), angles("order", 5)
    assert large > 10 and small < large / 50
    assert all(blended > 1.2 * turned for blended, turned in (angles("interpolate", 2), angles("interpolate", 3)))

    playback = at("interpolate", 2, name)
    n = next(label.at for label in playback.figure().panes[1].labels if label.text == "n")
    turn = Rotation.from_matrix(aircraft(playback, 1) @ aircraft(at("interpolate", 0, name), 1).T).as_rotvec()
    assert np.sign(turn @ n) == playback.convention.handedness

    _, euler, quaternion = at("quaternions", 9, name).figure().panes
    steepest = [
        max(np.abs(np.diff(line.points[:, 1])).max() for line in pane.plot.lines[5:]) for pane in (euler, quaternion)
    ]
    assert steepest[0] > 10 * steepest[1]


@pytest.mark.parametrize("size", [(800, 600), (1024, 768), (1920, 1080)])
@pytest.mark.parametrize("convention", ["flightcam", "aerospace", "mechanics", "threejs"])
def test_no_label_covers_a_ring(convention, size):
    for index in range(4):
        playback = at("gimbal-lock", index, convention)
        for share in np.linspace(0, 1, 9):
            playback.clock = share * playback.step.seconds
            picture, [pane] = drawn(playback, size), playback.figure().panes
            rings = [curve.points for curve in pane.curves if curve.width == 7]
            dense = np.concatenate([np.linspace(ring[:-1], ring[1:], 12).reshape(-1, 3) for ring in rings])
            x, y, _ = picture.views[0].project(dense)[0].T
            names = [box for box in picture.canvas.labels if box[0] in playback.convention.typed and box[4] == 24]
            assert len(rings) == 3 and len(names) >= 3
            for text, left, top, width, height in names:
                under = (x > left - 4) & (x < left + width + 4) & (y > top - 4) & (y < top + height + 4)
                assert not under.any(), (text, index, share)


def test_the_conventions_lesson_shows_one_aircraft_unless_it_shows_a_slip(name):
    playback = at("conventions", 0, name)
    assert [pane.caption[0] for pane in playback.figure().panes] == [
        playback.chosen.name,
        "flightcam" if name == "aerospace" else "aerospace",
    ]
    for index, step in enumerate(playback.lesson.step):
        playback = at("conventions", index, name)
        slips = {"same-numbers", "transposed", "misread"} & set(step.show)
        apart = degrees_apart(aircraft(playback), aircraft(playback, 1))
        assert apart > 20 if slips else apart < 1e-6
        assert layout_faults(drawn(playback).canvas) == []


def test_a_lesson_of_release_1_keeps_its_own_words_and_says_so():
    path = str(ROOT / "tests" / "formats" / "lesson-1.toml")
    playback = at(path, 3, "mechanics")
    assert playback.value("pitch") == -90 and "d + r 0°" in board_text(playback)
    assert "This lesson is written in flightcam's axes and signs" in playback.warning
    assert at(path, 3).warning == ""


def test_a_lesson_can_be_written_in_a_teachers_own_convention():
    Path("course").mkdir()
    Path("course/book.toml").write_text((ROOT / "tests" / "formats" / "convention-1.toml").read_text("utf-8"), "utf-8")
    step = '[[step]]\ntext = "{Pitch.name} {pitch} {pitch.effect}. {no.such}"\nvalues = { pitch = 20 }'
    Path("course/a.toml").write_text('scene = "axes"\nconvention = "book.toml"\n' + step)
    playback = at("course/a.toml", 0)
    assert said(playback) == ". Tilt 20° lowers the nose. {no.such}"
    assert aircraft(playback)[2, 1] == pytest.approx(-np.sin(np.radians(20)))


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ('convention = "rose"', "line 3: step 1.convention: .*did you mean 'ros'"),
        ('beside = "none.toml"', "line 3: step 1.beside: .*no such convention file"),
        ("other.values = { roll = 999 }", "line 3: step 1.other.values.roll: must be from"),
    ],
)
def test_a_bad_convention_in_a_lesson_is_told_why(lines, words):
    Path("a.toml").write_text('scene = "axes"\n[[step]]\n' + lines)
    with pytest.raises(InputError, match=words):
        load_lesson("a.toml")


def test_the_phrases_of_a_copy_can_be_translated(cli):
    assert cli("lesson", "axes", "--copy", "mine.toml", "--convention", "aerospace")[0] == 0
    text = Path("mine.toml").read_text("utf-8").replace('= "lifts the nose"', '= "hebt die Nase"')
    Path("mine.toml").write_text(text, "utf-8")
    assert "pitch hebt die Nase" in said(at("mine.toml", 4, "aerospace"))
