"""A right answer is never failed and a wrong one never passed, whatever it is an answer of."""

import numpy as np
import pytest
from pyglm import glm
from scipy.spatial.transform import Rotation

import flightcam
from flightcam.conventions.files import load_convention
from tests.classroom.lectures import converted
from tests.conventions.worked import WORKED, scipy_matrix

PROBLEM = ["--euler", 10, 20, 30]
TURN = Rotation.from_euler("yxz", [-10, -20, -30], degrees=True)
M = TURN.as_matrix()
ANGLE = np.degrees(TURN.magnitude())
AXIS = TURN.as_rotvec() / TURN.magnitude()
EYE = np.array([100.0, 200.0, 300.0])


def verdict(cli, problem, *answer, decimals=4):
    words = [word for part in answer for word in ([part] if isinstance(part, str) else typed(part, decimals))]
    return converted(cli, *problem, "--check", *words)["check"]


def typed(values, decimals):
    return [f"{value:.{decimals}f}" for value in np.ravel(values)]


def look_at(eye, point, up, function=glm.lookAtRH):
    return np.array(function(*(glm.dvec3(*vector) for vector in (eye, point, up))))


def four_by_four(rows, column):
    return np.block([[np.asarray(rows), np.reshape(column, (3, 1))], [0, 0, 0, 1]])


VIEW = look_at(EYE, EYE + M[:, 1], M[:, 2])
ROWS = VIEW[:3, :3]


@pytest.mark.parametrize("decimals", [2, 3, 6])
@pytest.mark.parametrize(
    ("name", "answer", "of"),
    [
        ("nose", M[:, 1], "nose"),
        ("nose:", 7 * M[:, 1], "nose"),
        ("wing", M[:, 0], "right wing"),
        ("the right wing =", M[:, 0], "right wing"),
        ("left wing", -M[:, 0], "left wing"),
        ("Top", M[:, 2], "top"),
        ("x-axis", M[:, 0], "x axis"),
        ("z axis", M[:, 2], "z axis"),
        ("axis", 3 * AXIS, "axis"),
        ("axis", -AXIS, "axis"),
        ("angle", [ANGLE], "angle"),
        ("angle", [360 - ANGLE], "angle"),
        ("axis-angle", [*AXIS, ANGLE], "axis-angle"),
        ("axis-angle", [*-AXIS, -ANGLE], "axis-angle"),
        ("rotation-vector", AXIS * ANGLE, "rotation-vector"),
        ("rotation vector", AXIS * (ANGLE - 360), "rotation-vector"),
        ("angles", [10, 20, 30], "euler"),
    ],
)
def test_an_answer_may_name_what_it_is_of(cli, name, answer, of, decimals):
    found = verdict(cli, PROBLEM, name, answer, decimals=decimals)
    assert found["right"] and found["of"] == of
    nudged = np.array(answer, float)
    nudged[0] += 0.05 * max(1, np.linalg.norm(answer))
    assert not verdict(cli, PROBLEM, name, nudged, decimals=decimals)["right"]


@pytest.mark.parametrize("name", WORKED)
def test_a_direction_is_in_the_conventions_own_world(cli, name):
    east, north, up = np.sin(np.radians(30)), np.cos(np.radians(30)), np.tan(np.radians(20))
    along = {"E": east, "N": north, "S": -north, "U": up, "D": -up}
    nose = [along[letter] * np.cos(np.radians(20)) for letter in load_convention(name).world]
    problem = ["--euler", *WORKED[name].angles, "--convention", name]
    assert verdict(cli, problem, "nose", nose)["message"] == "Right."
    assert verdict(cli, problem, "y-axis", scipy_matrix(load_convention(name), WORKED[name].angles)[:, 1])["right"]


@pytest.mark.parametrize(
    ("answer", "of", "words"),
    [
        (M[:, 1], "nose", "Right, as the direction of the nose, or as where the y axis goes."),
        (M[:, 0], "right wing", "Right, as the direction of the right wing"),
        (AXIS, "axis", "Right, as the axis of the single turn."),
        ([*AXIS, ANGLE], "axis-angle", "Right, as the axis and the angle"),
        ([ANGLE], "angle", "Right."),
    ],
)
def test_numbers_with_no_name_are_right_as_what_they_fit(cli, answer, of, words):
    found = verdict(cli, PROBLEM, answer)
    assert found["right"] and found["of"] == of and found["message"].startswith(words)


@pytest.mark.parametrize(
    ("problem", "answer", "words"),
    [
        (PROBLEM, ["wing", M[:, 1]], "would be right as the direction of the nose"),
        (PROBLEM, ["angles", M[:, 1]], "would be right as the direction of the nose"),
        (PROBLEM, ["nose", -M[:, 1]], "would be right as the direction of the tail"),
        (PROBLEM, ["nose", M[1]], "transposed"),
        (PROBLEM, ["nose", [0, 0, 0]], "The nose points along (0.4698, 0.8138, -0.342)"),
        (PROBLEM, [-M[:, 1]], "write --check tail"),
        (PROBLEM, [[0.6, 0.8, 0]], "To check a direction, name it first"),
        (PROBLEM, [[ANGLE / 2]], "The single turn is by 35.817101°"),
        (PROBLEM, [[TURN.magnitude()]], "radians"),
        (PROBLEM, [four_by_four(ROWS, [0, 0, 0])], "would be right as the view matrix"),
        (["--euler", 0, 0, 30], ["0 0 -30"], "would be right as the rotation vector"),
        (["--euler", 0, 0, -1], ["0 0 1"], "sign of direction"),
        (["--euler", 0, 0, 0], ["0 0 1 0"], "would be right as the axis and the angle"),
        (["--euler", 0, 0, 30], ["roll=0 pitch=0 direction=1"], "29° from the right attitude"),
    ],
)
def test_a_wrong_answer_is_told_what_else_it_would_be(cli, problem, answer, words):
    found = verdict(cli, problem, *answer)
    assert not found["right"] and found["message"].startswith("Not right") and words in found["message"]


@pytest.mark.parametrize(
    ("problem", "answer", "right"),
    [
        ("--euler 10 20 30", "10.050 20 30", False),
        ("--euler 10 20 30", "10.002 20 30", False),
        ("--euler 10 20 30", "10.1 20 30", False),
        ("--euler 10.06 20 30", "10.1 20 30", True),
        ("--euler 10.0004 20 30", "10.000000 20 30", True),
        ("--euler 10 20 30 --radians", "10.0009 20 30", False),
        ("--euler 90.5 0 0", "pi/2 0 0", False),
        ("--euler 25 90 70", "0 90 46", False),
        ("--euler 25 90 70", "0 90 45.05", False),
        ("--euler 25.3 89.8 70", "0 90 45", True),
        ("--euler 90 0 90", "120.05", False),
        ("--euler 0 0 10.05", "0.984808 0.173648 0 -0.173648 0.984808 0 0 0 1", False),
        ("--euler 0 0 30", "0.87 1/2 0 -1/2 0.87 0 0 0 1", True),
        ("--euler 0 0 30", "8.7e-01 5.0e-01 0 -5.0e-01 8.7e-01 0 0 0 1", True),
        ("--euler 0 0 30", "cos(30°) sin(30°) 0 -sin(30°) cos(30°) 0 0 0 1", True),
        ("--euler 1.571 0 0 --radians", "0 0 -1 0 1 0 1 0 0", True),
    ],
)
def test_the_tolerance_is_a_rounding_of_the_last_decimal(cli, problem, answer, right):
    assert verdict(cli, problem.split(), *answer.split())["right"] is right


@pytest.mark.parametrize("decimals", [2, 3, 4, 5])
def test_a_rounded_problem_fails_no_exact_answer(cli, decimals):
    for turn in Rotation.random(15, random_state=decimals):
        vector = turn.as_rotvec(degrees=True)
        answers = [[-turn.as_euler("yxz", degrees=True)], ["axis-angle", [*vector, np.linalg.norm(vector)]]]
        for problem in (["--quaternion", np.roll(turn.as_quat(), 1)], ["--matrix", turn.as_matrix()]):
            for answer in answers:
                assert verdict(cli, [problem[0], *typed(problem[1], decimals)], *answer, decimals=6)["right"]


def test_answers_as_a_textbook_writes_them(cli):
    assert verdict(cli, ["--euler", 0, -30, 90], "nose 0.866i + 0.5k")["right"]
    assert verdict(cli, ["--euler", 0, 0, 30], "30° clockwise about (0, 0, 1)")["right"]
    assert not verdict(cli, ["--euler", 0, 0, -30], "30° clockwise about (0, 0, 1)")["right"]


def test_the_library_is_as_strict():
    angles = np.radians([10, 20, 30])
    assert not flightcam.check_answer(np.radians([10.05, 20, 30]), angles).right
    assert flightcam.check_answer(angles.round(4), angles).right
    assert flightcam.check_answer(angles.astype(np.float32), M.astype(np.float32)).right
    assert flightcam.check_answer(four_by_four(M, [99, 99, 99]), angles).slips == ["translation"]


def test_a_translation_must_be_the_problems_own(cli):
    found = verdict(cli, PROBLEM, four_by_four(M, [99, 99, 99]))
    assert not found["right"] and "(99, 99, 99)" in found["message"] and "--position" in found["message"]
    pose = four_by_four(M, EYE)
    assert verdict(cli, ["--matrix", *pose.ravel()], pose)["right"]
    assert verdict(cli, ["--matrix", *pose.ravel(), "--inverse"], np.linalg.inv(pose))["right"]
    assert verdict(cli, [*PROBLEM, "--position", *EYE], "matrix", pose)["right"]
    assert not verdict(cli, ["--matrix", *pose.ravel()], four_by_four(M, -EYE))["right"]
    assert not verdict(cli, PROBLEM, four_by_four(2 * M, [0, 0, 0]))["right"]


# The view matrix


def test_the_view_matrix_and_its_working(cli):
    answer = converted(cli, *PROBLEM, "--position", *EYE, "--steps")
    assert np.array(answer["view_matrix"]) == pytest.approx(VIEW) and answer["position"] == EYE.tolist()
    assert "back = -Y = (-0.469846, -0.813798, 0.342020), and -back·e = 107.138124" in answer["steps"]
    assert "[  0.018028   0.378522   0.925417 -355.132266  ]" in cli("convert", *PROBLEM, "--position", *EYE)[1]
    assert "view_matrix" not in converted(cli, *PROBLEM)


@pytest.mark.parametrize("name", WORKED)
def test_a_look_at_is_glms_in_any_convention(cli, name):
    convention = load_convention(name)
    eye, point = np.array([3.0, 4, 5]), np.array([1.0, 0, -2])
    up = [{"U": 1, "D": -1}.get(letter, 0) for letter in convention.world]
    if convention.handedness > 0:
        view = look_at(eye, point, up)
    else:  # GLM's left-handed eye looks down +z, and OpenGL's down -z
        view = np.diag([1, 1, -1, 1]) @ look_at(eye, point, up, glm.lookAtLH)
    problem = ["--position", "Vector3(3, 4, 5)", "--look-at", "z=-2 x=1 y=0", "--convention", name]
    answer = converted(cli, *problem, "--steps")
    assert np.array(answer["to"]["view_matrix"]) == pytest.approx(view) and answer["attitude"].endswith("wings level")
    assert verdict(cli, problem, view)["message"] == verdict(cli, problem, view.T)["message"] == "Right."

    first, second = (
        eval(side) if "(" in side else None for side in answer["steps"][1][8:].split(", at")[0].split(" × ")
    )
    right = np.cross(first or point - eye, second or point - eye)
    assert right / np.linalg.norm(right) == pytest.approx(view[0, :3])

    in_ours = converted(cli, *problem, "--to", "flightcam")
    assert np.array(in_ours["to"]["view_matrix"]) == pytest.approx(np.array(answer["view_matrix"]))
    assert np.array(in_ours["view_matrix"]) @ [*in_ours["position"], 1] == pytest.approx([0, 0, 0, 1])


@pytest.mark.parametrize("decimals", [2, 3, 6])
@pytest.mark.parametrize(
    ("answer", "slips"),
    [
        (four_by_four(M, EYE), ["not inverted"]),
        (np.linalg.inv(VIEW), ["not inverted"]),
        (np.linalg.inv(four_by_four(M, EYE)), ["eye axes"]),
        (np.diag([1, 1, -1, 1]) @ VIEW, ["forward for back"]),
        (look_at(EYE, EYE + M[:, 1], [0, 0, 1]), ["fixed up"]),
        (four_by_four(ROWS, -EYE), ["translation not rotated"]),
        (four_by_four(ROWS, ROWS @ EYE), ["translation not negated"]),
        (four_by_four(ROWS, [0, 0, 0]), ["no translation"]),
        (four_by_four(ROWS.T, VIEW[:3, 3]), ["transposed"]),
        (four_by_four(M.T, -EYE), ["eye axes", "translation not rotated"]),
        (four_by_four(ROWS, [99, 99, 99]), ["translation"]),
        (four_by_four(ROWS, VIEW[:3, 3] + [0, 3, 0]), ["translation"]),
        (flightcam.view_matrix(flightcam.matrix_from_euler(*np.radians([-10, 20, 30])), EYE), ["sign of roll"]),
    ],
)
def test_the_slip_in_a_view_matrix_is_named(cli, answer, slips, decimals):
    found = verdict(cli, [*PROBLEM, "--position", *EYE], answer, decimals=decimals)
    assert not found["right"] and found["slips"][: len(slips)] == slips


@pytest.mark.parametrize("decimals", [2, 3, 6])
def test_a_view_matrix_may_be_worked_with_rounded_rows(cli, decimals):
    rounded = ROWS.round(decimals)
    for answer in (VIEW, VIEW[:3], four_by_four(rounded, -rounded @ EYE), VIEW.astype(np.float32)):
        assert verdict(cli, [*PROBLEM, "--position", *EYE], answer, decimals=decimals)["right"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--look-at 1 2 3", "give --position"),
        ("--look-at 1 2 3 --position 1 2 3", "the camera's own position"),
        ("--look-at 1 9 3 --position 1 2 3 --convention godot", "straight up or down"),
        ("--look-at 1 2 3 --position 0 0 0 --inverse", "leave out --inverse"),
        ("--euler 0 0 0 --position 1 2", "--position: needs 3 numbers"),
        ("--euler 0 0 0 --position 1 2 1e300", "too large"),
        ("--euler 0 0 0 --check view 1 0 0 0 0 0 1 0 0 -1 0 0", "give --position"),
        ("--euler 0 0 0 --check nose 1 0", "the direction of the nose needs 3 numbers, not 2"),
        ("--euler 0 30 0 --check pitch 30", "give all three"),
    ],
)
def test_what_cannot_be_answered_is_told_why(cli, words, cause):
    code, _, message = cli("convert", *words.split())
    assert code == 2 and cause in message
