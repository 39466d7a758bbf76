"""`flightcam homework check` passes every right answer, and names the slip in a wrong one."""

import json
import re
from math import radians

import numpy as np
import pytest

from flightcam.classroom.homework.reference import FUNCTIONS
from tests.classroom.homework.solutions import (
    LOOK_AT,
    PRODUCT,
    RIGHT,
    ROWS,
    SLIPS,
    WITH_PYGLET,
    WITH_PYGLM,
    changed,
    line_of,
    write,
)


@pytest.fixture
def check(cli):
    def check(source, *flags):
        code, out, _ = cli("homework", "check", write(source), "--json", *flags)
        report = json.loads(out)
        assert list(report) == ["functions"] and tuple(report["functions"]) == FUNCTIONS
        assert all(list(each) == ["verdict", "slips", "message"] for each in report["functions"].values())
        return code, report["functions"]

    return check


def with_verdict(functions, *verdicts):
    return [name for name, each in functions.items() if each["verdict"] in verdicts]


OTHER_SOLUTION = """
usual = euler_from_matrix
def euler_from_matrix(m):
    roll, pitch, direction = usual(m)
    return roll + np.pi, np.pi - pitch, direction + 3 * np.pi
"""
IN_FLOAT32 = RIGHT.replace("return np.array(", "return np.float32(").replace("np.eye(4)", "np.eye(4, dtype='f4')")
AS_LISTS = re.sub(r"return np.array\((.*)\)", r"return \1", changed(PRODUCT, f"np.eye(3) @ {PRODUCT}"))
SPLIT_AT_THE_POLE = changed(
    "return 0.0, pitch, atan2(-m[1][0], m[0][0])", "return 0.5, pitch, atan2(-m[1][0], m[0][0]) - 0.5 * m[2][1]"
)
RIGHT_ANSWERS = {
    "plain": (RIGHT, 9),
    "float32": (IN_FLOAT32, 9),
    "lists": (AS_LISTS, 9),
    "the other solution": (RIGHT + OTHER_SOLUTION, 9),
    "another member of the family": (SPLIT_AT_THE_POLE, 9),
    "changes its arguments": (changed("n = axis / np.linalg.norm(axis)", "axis /= hypot(*axis); n = axis"), 9),
    "PyGLM": (WITH_PYGLM, 7),
    "pyglet": (WITH_PYGLET, 4),
    "PyGLM's own names": ("from pyglm.glm import *\ndef rotation_x(a):\n    return rotate(-a, vec3(1, 0, 0))", 1),
    "a homogeneous point": ("def rotate(p, n, t):\n    return [*matrix_from_axis_angle(n, t) @ p, 1]", 1),
    "written for lists": (changed("    x, y, z = axis /", "    assert axis != [0, 0, 0]\n    x, y, z = axis /"), 9),
    "with stand-ins": (f"def matrix_from_euler(roll, pitch, direction):\n    return {PRODUCT}", 1),
    "a named argument": ("def rotate(p, n, t):\n    return matrix_from_axis_angle(angle=t, axis=list(n)) @ p", 1),
}


@pytest.mark.parametrize("name", RIGHT_ANSWERS)
def test_any_right_answer_passes(check, name):
    source, attempted = RIGHT_ANSWERS[name]
    code, functions = check(source)
    assert with_verdict(functions, "wrong", "error") == []
    assert (code, len(with_verdict(functions, "right"))) == (0, attempted)


@pytest.mark.parametrize(("function", "slip", "old", "new"), SLIPS, ids=[f"{row[0]}: {row[1]}" for row in SLIPS])
def test_a_slip_is_named_and_blamed_on_its_own_function(check, function, slip, old, new):
    code, functions = check(changed(old, new))
    assert (code, functions[function]["verdict"], functions[function]["slips"]) == (1, "wrong", [slip])
    for words in ("simplest input", "expected", "got", "flightcam lesson "):
        assert words in functions[function]["message"]
    for other in set(with_verdict(functions, "wrong", "error")) - {function}:
        assert functions[other]["slips"] == ["calls a wrong function"]
        assert f"only because it calls your own {function}" in functions[other]["message"]


def test_two_slips_in_one_function_are_both_named(check):
    source = changed("n = axis / np.linalg.norm(axis)", "n = axis", changed("cross(n, point)", "cross(point, n)"))
    assert check(source)[1]["rotate"]["slips"] == ["sign", "axis not normalised"]


def test_a_function_with_a_slip_of_its_own_is_not_excused_by_a_wrong_helper(check):
    source = changed("[-sin(a), cos(a), 0]", "[sin(a), cos(a), 0]", changed("x(pitch)", "x(-pitch)"))
    product = check(source)[1]["matrix_from_euler"]
    assert product["slips"] == ["sign of pitch"] and "also calls your own rotation_z" in product["message"]


def test_the_example_is_the_simplest_and_really_fails(cli):
    source = changed("rotation_x(pitch)", "rotation_x(-pitch)")
    code, out, _ = cli("homework", "check", write(source))
    [call] = re.findall(r"simplest input that fails is (.*)", out)
    assert (code, call) == (1, "matrix_from_euler(0, radians(90), 0)")
    assert re.search(r"expected +got\n +\[ 1 +0 +0 \] +\[ 1 +0 +0 \]\n +\[ 0 +0 +1 \] +\[ 0 +0 +-1 \]", out)
    theirs, right = {}, {}
    exec(source, theirs)
    exec(RIGHT, right)
    assert not np.allclose(*(names["matrix_from_euler"](0, radians(90), 0) for names in (theirs, right)))


def test_every_lesson_that_is_named_exists():
    from flightcam.classroom.homework.check import verdicts
    from flightcam.storage.paths import catalogue

    named = {*verdicts._LESSON_FOR_FUNCTION.values(), *verdicts._LESSON_FOR_SLIP.values(), "conventions"}
    assert named <= set(catalogue("lesson"))


def test_what_is_missing_or_blank_is_not_attempted(check):
    blanks = 'def rotation_x(a):\n    """Turn."""\n    pass\ndef rotation_y(a): ...\n'
    blanks += "def rotate(*a):\n    raise NotImplementedError"
    code, functions = check(blanks)
    assert (code, with_verdict(functions, "not attempted")) == (1, list(FUNCTIONS))


SCIPY = """
from scipy.spatial.transform import Rotation
def rotation_x(a):
    return Rotation.from_euler("x", {x_sign} * a).as_matrix()
def matrix_from_euler(a, b, c):
    return Rotation.from_euler({sequence!r}, [{angles}]).as_matrix()
"""
EULER_BY_SCIPY = """
def euler_from_matrix(m):
    {names} = Rotation.from_matrix(m).as_euler({sequence!r})
    return a, b, c
"""


@pytest.mark.parametrize(
    ("convention", "sequence", "angles"),
    [("threejs", "XYZ", "a, b, c"), ("unity", "zxy", "c, a, b"), ("mechanics", "ZXZ", "a, b, c")],
)
def test_another_convention_has_its_own_angles_axes_and_signs(check, convention, sequence, angles):
    source = (SCIPY + EULER_BY_SCIPY).format(x_sign=1, sequence=sequence, angles=angles, names=angles)
    code, functions = check(source, "--convention", convention)
    assert (code, len(with_verdict(functions, "right"))) == (0, 3)
    assert check(f"# flightcam homework 1, convention {convention}\n{source}")[0] == 0
    assert with_verdict(check(source)[1], "right") == []


def test_a_view_matrix_follows_the_convention_s_body(check):
    plain_inverse = """import numpy as np
def view_matrix(orientation, position):
    return np.linalg.inv(np.vstack([np.column_stack([orientation, position]), [0, 0, 0, 1]]))"""
    assert check(plain_inverse, "--convention", "threejs")[0] == 0  # whose camera has OpenGL's own axes
    assert check(plain_inverse)[1]["view_matrix"]["slips"] == ["eye axes"]


ERRORS = [
    ("f = 1 / 0", "ZeroDivisionError"),
    ("f = np.sqrt(-fov_y)", "NaN"),
    ("return", "return` missing"),
    ("return np.eye(3)", "3x3 matrix, but should return a 4x4"),
    ("return 'identity'", "str"),
    ("f = [[1]] @ [[1]]", "np.array"),
    ("f = np.eye(4) @ rotation_x(0)", "one has size 4 and the other 3"),
    ("f = float(input())", "input()"),
    ("raise SystemExit", "sys.exit()"),
    ("import no_such_package", "no_such_package, which is not installed"),
    ("f = perspective(fov_y, aspect, near, far)", "RecursionError"),
]


@pytest.mark.parametrize(("line", "words"), ERRORS)
def test_an_error_names_the_file_the_line_and_the_cause(check, line, words):
    source = changed("f = 1 / tan(fov_y / 2)", line + "  # here")
    code, functions = check(source)
    assert (code, with_verdict(functions, "error"), len(with_verdict(functions, "right"))) == (1, ["perspective"], 8)
    assert f"camera.py, line {line_of('# here', source)}: " in functions["perspective"]["message"]
    assert words in functions["perspective"]["message"]


def test_a_syntax_error_is_one_message(cli, check):
    source = changed("def rotation_y(a):", "def rotation_y(a)")
    code, out, _ = cli("homework", "check", write(source))
    assert code == 1 and out.count(f"camera.py, line {line_of('def rotation_y', source)}: SyntaxError") == 1
    assert with_verdict(check(source)[1], "error") == list(FUNCTIONS)


def test_a_file_that_is_missing_or_too_new_is_refused(cli):
    code, _, said = cli("homework", "check", "nowhere.py")
    assert code == 2 and "nowhere.py" in said
    code, _, said = cli("homework", "check", write("# flightcam homework 2, convention ros\n"))
    assert code == 2 and "newer flightcam" in said


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_runs_however_it_was_saved(cli, tmp_path, encoding):
    (tmp_path / "Zoë's camera.py").write_bytes(f"# 90° by Zoë\n{RIGHT}".replace("\n", "\r\n").encode(encoding))
    assert cli("homework", "check", "Zoë's camera.py")[0] == 0


def test_a_file_may_import_its_neighbour_and_its_own_tests_do_not_run(check):
    write(RIGHT, "helpers.py")
    code, functions = check("from helpers import rotation_x\nif __name__ == '__main__':\n    input()")
    assert (code, with_verdict(functions, "right")) == (0, ["rotation_x"])


def test_a_look_at_s_example_shows_the_lost_roll_and_can_be_pasted(check):
    source = changed(f"rows = {ROWS}", LOOK_AT)
    message = check(source)[1]["view_matrix"]["message"]
    names = {}
    exec(source, names)
    assert "roll 90°" in message
    assert eval(re.search(r"fails is (.*)", message)[1], names)[0, 0] == 1


def test_a_file_that_is_right_in_another_convention_is_told_so(cli, check):
    source = (SCIPY + EULER_BY_SCIPY).format(x_sign=1, sequence="ZYX", angles="a, b, c", names="a, b, c")
    code, _, said = cli("homework", "check", write(source))
    assert code == 1 and "all that was attempted is right in the convention aerospace" in said
    left_to_right = changed(PRODUCT, "rotation_x(roll) @ rotation_y(pitch) @ rotation_z(direction)")
    assert check(left_to_right)[1]["matrix_from_euler"]["slips"][:2] == ["another axis", "order reversed"]
    textbook = changed(PRODUCT, "rotation_z(-direction) @ rotation_y(-pitch) @ rotation_x(-roll)")
    assert check(textbook)[1]["matrix_from_euler"]["slips"] == ["another axis", "counter-clockwise", "ros"]


def test_a_function_with_nearly_the_right_name_is_pointed_out(cli):
    said = cli("homework", "check", write("def rotate_x(a):\n    return a\nclass C:\n    def rotate(s): return s"))[2]
    assert "If rotate_x is meant as rotation_x" in said and "rotate is inside a class" in said
