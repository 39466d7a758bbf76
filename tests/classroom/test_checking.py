"""Each slip is made here with SciPy, as a student would make it."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.conventions.files import load_convention
from tests.classroom.lectures import converted
from tests.conventions.worked import WORKED, scipy_matrix

ANGLES = np.array([35.0, 20.0, -50.0])
GIVEN = Rotation.from_euler("ZYX", ANGLES, degrees=True)
EULER = ["--euler", *ANGLES]
MATRIX = ["--matrix", *GIVEN.as_matrix().ravel()]
WXYZ = np.roll(GIVEN.as_quat(), 1)


def verdict(cli, problem, answer, convention="aerospace", decimals=3):
    return converted(cli, *problem, "--convention", convention, "--check", *np.ravel(answer).round(decimals))["check"]


@pytest.mark.parametrize("decimals", [2, 3, 9])
@pytest.mark.parametrize(
    ("problem", "answer", "right", "slip"),
    [
        (EULER, GIVEN.as_matrix(), True, None),
        (EULER, WXYZ, True, None),
        (MATRIX, ANGLES + np.array([360, 0, 0]), True, None),
        (EULER, -WXYZ, True, "-q"),
        (EULER, 2 * WXYZ, True, "not unit"),
        (MATRIX, [35 - 180, 160, -50 + 180], True, "other solution"),
        (["--euler", 40, 90, 10], [50, 90, 20], True, "gimbal lock"),
        (EULER, GIVEN.as_matrix().T, False, "transposed"),
        (EULER, np.roll(GIVEN.inv().as_quat(), 1), False, "transposed"),
        (MATRIX, GIVEN.inv().as_euler("ZYX", degrees=True), False, "transposed"),
        (EULER, Rotation.from_euler("zyx", ANGLES, degrees=True).as_matrix(), False, "order reversed"),
        (MATRIX, GIVEN.as_euler("zyx", degrees=True), False, "order reversed"),
        (MATRIX, ANGLES[::-1], False, "listed in reverse"),
        (EULER, Rotation.from_euler("ZYX", -ANGLES, degrees=True).as_matrix(), False, "clockwise"),
        (MATRIX, -ANGLES, False, "clockwise"),
        (["--axis-angle", 1, 2, 2, 60], Rotation.from_rotvec([-20, -40, -40], True).as_matrix(), False, "clockwise"),
        (MATRIX, ANGLES * (1, -1, 1), False, "sign of pitch"),
        (EULER, Rotation.from_euler("ZYX", ANGLES).as_matrix(), False, "radians"),
        (MATRIX, np.radians(ANGLES), False, "radians"),
        (EULER, GIVEN.as_quat(), False, "xyzw for wxyz"),
        (["--quaternion", *WXYZ], Rotation.from_quat(WXYZ).as_matrix(), False, "xyzw for wxyz"),
        (EULER, np.roll((GIVEN * GIVEN).as_quat(), 1), False, "whole angle"),
        (EULER, Rotation.from_euler("ZXZ", ANGLES, degrees=True).as_matrix(), False, "mechanics"),
        (["--euler", *WORKED["aerospace"].angles], WORKED["ros"].quaternion, False, "ros"),
        (["--euler", *WORKED["aerospace"].angles], WORKED["threejs"].angles, False, "threejs"),
    ],
)
def test_the_slip_is_named(cli, problem, answer, right, slip, decimals):
    found = verdict(cli, problem, answer, decimals=decimals)
    assert found["right"] is right
    assert slip in found["slips"] if slip else found["slips"] == []


def test_in_our_own_convention_the_usual_slip_is_counter_clockwise(cli):
    answer = Rotation.from_euler("yxz", ANGLES, degrees=True).as_matrix()
    assert verdict(cli, EULER, answer, "flightcam")["slips"][0] == "counter-clockwise"


def test_two_slips_together(cli):
    found = verdict(cli, EULER, GIVEN.inv().as_quat())
    assert sorted(found["slips"]) == ["transposed", "xyzw for wxyz"] and "Two slips" in found["message"]


def test_with_no_known_slip_it_says_what_differs(cli):
    answer = GIVEN.as_matrix()
    answer[2, 0] *= -1
    assert "Row 3, column 1 should be -0.342, not 0.342" in verdict(cli, EULER, answer)["message"]
    assert "It is 1° from the right attitude" in verdict(cli, MATRIX, ANGLES + np.array([1, 0, 0]))["message"]
    assert "not a rotation" in verdict(cli, EULER, np.ones(9))["message"]
    assert not verdict(cli, ["--euler", 2, 0, 0], np.eye(3))["right"]


@pytest.mark.parametrize("name", WORKED)
def test_right_answers_pass_however_rounded_and_random_ones_get_no_slip(cli, name):
    rng = np.random.default_rng(len(name))
    convention = load_convention(name)
    angles = rng.uniform(10, 80, 3)
    m = scipy_matrix(convention, angles)
    assert verdict(cli, ["--euler", *angles], m, name, decimals=2)["right"]
    assert verdict(cli, ["--matrix", *m.ravel()], angles, name, decimals=0)["right"]
    assert verdict(cli, ["--matrix", *m.ravel().round(2)], angles, name, decimals=1)["right"]
    wrong = verdict(cli, ["--euler", *angles], Rotation.random(random_state=rng).as_matrix(), name)
    assert (wrong["right"], wrong["slips"]) == (False, [])


def test_the_answer_is_in_the_second_convention(cli):
    text = cli("convert", "--euler", 30, 20, 10, "--convention", "aerospace", "--to", "ros", "--check", 10, -20, 60)[1]
    assert text.endswith("Your answer, in ros\nRight.\n")
    assert "--check: needs 3 angles" in cli("convert", *EULER, "--check", 1, 2)[2]
    assert "--check: quaternion is zero" in cli("convert", *EULER, "--check", 0, 0, 0, 0)[2]


@pytest.mark.parametrize(
    ("problem", "answer", "right", "slips"),
    [
        ("--euler 30 20 10", "30 20 11", False, []),
        ("--euler 5 0 0", "1 0 0 0", False, []),
        ("--euler 30 20 10", "0.5236 0.3491 0.1745", False, ["radians"]),
        ("--euler 0.5 0.3 0.2 --radians", "28.6 17.2 11.5", False, ["degrees"]),
        ("--euler 81 0 90", "0.5000 0.5000 0.5000 0.5000", False, []),
        ("--euler 30.5 0 0", "30.00 0.00 0.00", False, []),
        ("--euler 30.4 0 0", "30 0 0", True, []),
        ("--quaternion 0.70 0.12 0.45 0.54", "90 30 50", True, []),
    ],
)
def test_the_leeway_is_that_of_the_decimals_typed(cli, problem, answer, right, slips):
    found = converted(cli, *problem.split(), "--convention", "aerospace", "--check", answer)["check"]
    assert (found["right"], found["slips"]) == (right, slips)


def test_a_rounded_problem_does_not_fail_its_exact_answer(cli):
    for rotation in Rotation.random(40, random_state=8):
        angles = rotation.as_euler("ZYX", degrees=True)
        for problem in (["--quaternion", *np.roll(rotation.as_quat(), 1)], ["--matrix", *rotation.as_matrix().ravel()]):
            assert verdict(cli, [problem[0], *(f"{value:.2f}" for value in problem[1:])], angles)["right"]
