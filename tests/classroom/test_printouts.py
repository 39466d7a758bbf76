"""What a program prints says what it means.

Each text holds one rotation, whose quaternion is w 0.7, x 0.1, y -0.5, z 0.5. The layouts of three.js, Eigen, GLM,
PyGLM, pyglet and Godot 3 were seen by running them. The others follow their programs' source or manual.
"""

import re

import numpy as np
import pyglet.math
import pytest
from pyglm import glm
from scipy.spatial.transform import Rotation

from flightcam.classroom.convert.parse.printouts import PRINTOUTS, printout_in
from tests.classroom.lectures import converted
from tests.conventions.worked import WORKED

TURN = Rotation.from_quat([0.1, -0.5, 0.5, 0.7])
M = TURN.as_matrix().round(9) + 0.0
POSE = np.block([[M * (2, 3, 4), np.array([[5], [6], [7]])], [0, 0, 0, 1]])
UNMOVED = np.block([[M, np.zeros((3, 1))], [0, 0, 0, 1]])
PITCH_YAW_ROLL = TURN.as_euler("ZYX", degrees=True)[[1, 0, 2]] * (-1, 1, -1)  # in Unreal's signs
XYZ_DEGREES = TURN.as_euler("zxy", degrees=True)[[1, 2, 0]]  # Unity's


def listed(values, between=", "):
    return between.join(f"{value:.9g}" for value in np.ravel(values))


def by_axis(order):
    """The angles about x, y and z, in radians, for one of SciPy's orders."""
    about = dict(zip(order.lower(), TURN.as_euler(order), strict=True))
    return [about[axis] for axis in "xyz"]


def as_unreal_prints(m):
    return " ".join(f"[{listed(row, ' ')}]" for row in m.T)


GLM_QUATERNION = glm.quat(0.7, 0.1, -0.5, 0.5)
EXAMPLES = [
    ("euler", "Euler {{ isEuler: true, _x: {}, _y: {}, _z: {}, _order: 'YXZ' }}".format(*by_axis("YXZ")), "threejs"),
    ("euler", '{{"isEuler":true,"_x":{},"_y":{},"_z":{},"_order":"XYZ"}}'.format(*by_axis("XYZ")), "threejs"),
    ("euler", f"new THREE.Euler({listed(by_axis('ZXY'))}, 'ZXY')", "threejs"),
    ("euler", f"new THREE.Euler({listed(by_axis('XYZ'))})", "threejs"),
    ("euler", "<Euler (x={}, y={}, z={}), order='ZYX'>".format(*by_axis("zyx")), "blender"),
    ("euler", f"Euler(({listed(by_axis('yxz'))}), 'YXZ')", "blender"),
    ("euler", f"Quaternion.Euler({listed(XYZ_DEGREES)})", "unity"),
    ("euler", "R(P={:.4f}, Y={:.4f}, R={:.4f})".format(*PITCH_YAW_ROLL), "unreal"),
    ("euler", "R(P={:.4f} Y={:.4f} R={:.4f})".format(*PITCH_YAW_ROLL), "unreal"),
    ("euler", "P={:f} Y={:f} R={:f}".format(*PITCH_YAW_ROLL), "unreal"),
    ("euler", f"FRotator({listed(PITCH_YAW_ROLL)})", "unreal"),
    ("euler", "(Pitch={:f},Yaw={:f},Roll={:f})".format(*PITCH_YAW_ROLL), "unreal"),
    ("euler", f"unreal.Rotator({listed(PITCH_YAW_ROLL[[2, 0, 1]])})", "unreal"),
    ("euler", f"R.from_euler('ZXZ', [{listed(TURN.as_euler('ZXZ'))}])", "scipy:ZXZ"),
    ("euler", f"R.from_euler('zyx', [{listed(TURN.as_euler('zyx', degrees=True))}], degrees=True)", "scipy:zyx"),
    ("euler", f"R.from_euler('ZYX', [{listed(TURN.as_euler('ZYX', degrees=True))}], True)", "scipy:ZYX"),
    ("euler", "<Struct 'Rotator' (0x01F2A3B4) {{pitch: {}, yaw: {}, roll: {}}}>".format(*PITCH_YAW_ROLL), "unreal"),
    ("axis-angle", f"Quaternion((0.1, -0.5, 0.5), {TURN.magnitude()})", "blender"),
    ("axis-angle", f"Quaternion(Vector3(0.1, -0.5, 0.5), {TURN.magnitude()})", "godot"),
    ("quaternion", "np.quaternion(0.7, 0.1, -0.5, 0.5)", "ros"),
    ("rotation-vector", f"Rotation.from_rotvec([{listed(TURN.as_rotvec())}])", "ros"),
    ("axis-angle", f"Eigen::AngleAxisd({TURN.magnitude()}, Vector3d({listed(TURN.as_rotvec())}))", "ros"),
    ("quaternion", "Eigen::Quaterniond(0.7, 0.1, -0.5, 0.5)", "ros"),
    ("quaternion", "Quaternionf q{0.7f, 0.1f, -0.5f, 0.5f};", "unity"),
    ("quaternion", "quat(0.700000, {0.100000, -0.500000, 0.500000})", "threejs"),
    ("quaternion", repr(GLM_QUATERNION), "ros"),
    ("quaternion", "Quaternion((0.7, 0.1, -0.5, 0.5))", "ros"),
    ("quaternion", "R.from_quat([0.7, 0.1, -0.5, 0.5], scalar_first=True)", "scipy"),
    ("quaternion", "R.from_quat([0.1, -0.5, 0.5, 0.7])", "aerospace"),
    ("quaternion", "Quaternion { isQuaternion: true, _x: 0.1, _y: -0.5, _z: 0.5, _w: 0.7 }", "threejs"),
    ("quaternion", "FQuat(0.1f, -0.5f, 0.5f, 0.7f)", "aerospace"),
    ("matrix", f"Matrix4 {{\n  elements: [\n {listed(UNMOVED.T)}\n  ]\n}}", "threejs"),
    ("matrix", f"Matrix4 {{isMatrix4: true, elements: Array(16) [{listed(POSE.T)}]}}", "threejs"),
    ("matrix", f'{{"elements":[{listed(M.T, ",")}]}}', "threejs"),
    ("axes", f"Matrix3 {{ elements: [ {listed(M.T)} ] }}", "threejs"),
    ("matrix", repr(glm.mat4_cast(GLM_QUATERNION)), "ros"),
    ("matrix", repr(glm.mat3_cast(GLM_QUATERNION)), "ros"),
    ("matrix", repr(pyglet.math.Mat3(*M.T.ravel().tolist())), "ros"),
    (
        "matrix",
        "("
        + ",".join("{}Plane=(X={},Y={},Z={},W={})".format(a, *r) for a, r in zip("XYZW", POSE.T, strict=True))
        + ")",
        "unreal",
    ),
    ("matrix", as_unreal_prints(UNMOVED), "unreal"),
    ("matrix", as_unreal_prints(POSE), "unreal"),
    (
        "matrix",
        "{ {" + " ".join(f"M{i + 1}{j + 1}:{UNMOVED[j, i]:g}" for i in range(4) for j in range(4)) + "} }",
        "ros",
    ),
    ("matrix", "[X: ({}), Y: ({}), Z: ({}), O: ({})]".format(*map(listed, POSE[:3].T)), "godot"),
    (
        "matrix",
        "Transform3D(Vector3({}), Vector3({}), Vector3({}), Vector3({}))".format(*map(listed, POSE[:3].T)),
        "godot",
    ),
    ("matrix", f"transform = Transform3D({listed(POSE[:3, :3])}, 5, 6, 7)", "godot"),
    ("matrix", "Transform( 0, -0.8, -0.6, 0.6, 0.48, -0.64, 0.8, -0.36, 0.48, 5, 6, 7 )", "godot"),
    ("matrix", "Basis( 0, -0.8, -0.6, 0.6, 0.48, -0.64, 0.8, -0.36, 0.48 )", "godot"),
]


def own_matrix(answer):
    return np.array(answer["to"]["matrix"])


@pytest.mark.parametrize(("form", "text", "convention"), EXAMPLES)
def test_a_printout_is_read_as_its_program_means_it(cli, form, text, convention):
    for words in ([text], text.split()):
        answer = converted(cli, "--" + form, *words, "--convention", convention)
        assert own_matrix(answer) == pytest.approx(M, abs=1e-5)
        assert answer["notes"][0].startswith("This is how") and "Passed over" not in str(answer["notes"])


def test_every_printout_has_an_example():
    found = {printout_in(text, name, form.replace("axes", "matrix")) for form, text, name in EXAMPLES}
    assert found >= set(PRINTOUTS)


@pytest.mark.parametrize(("form", "text", "convention"), EXAMPLES)
def test_with_no_convention_angles_bring_their_own_and_the_others_say_both(cli, form, text, convention):
    printout = printout_in(text, "flightcam", form.replace("axes", "matrix"))
    if not printout:  # Unreal's rows could be anyone's
        return
    answer = converted(cli, "--" + form, text)
    assert own_matrix(answer) == pytest.approx(M, abs=1e-5)
    if form == "euler":
        assert answer["to"]["convention"] == convention and f"{convention} was taken" in str(answer["notes"])
    elif printout.convention:
        in_its_own = converted(cli, "--" + form, text, "--convention", printout.convention)["attitude"]
        advice = f"{in_its_own}. For that, give --convention {printout.convention}."
        assert in_its_own == answer["attitude"] or advice in answer["notes"][-1]  # Blender's axes are our own


@pytest.mark.parametrize(
    ("form", "text", "convention"), [each for each in EXAMPLES if not re.search(r"5, 6|5 6|=5", each[1])]
)
def test_a_printout_is_a_right_answer(cli, form, text, convention):
    problem = ["--matrix", *M.ravel(), "--convention", convention]
    assert converted(cli, *problem, "--check", text)["check"]["message"] == "Right."
    assert not converted(cli, *problem, "--inverse", "--check", text)["check"]["right"]


@pytest.mark.parametrize(
    ("text", "angles"), [("R(Y=30.00)", [0, 30, 0]), ("R(P=20.00, R=-10.00)", [20, 0, -10]), ("R(0)", [0, 0, 0])]
)
def test_unreals_log_leaves_out_zeros(cli, text, angles):
    assert converted(cli, "--euler", text)["to"]["angles"] == pytest.approx(angles)
    assert converted(cli, "--euler", *angles, "--convention", "unreal", "--check", text)["check"]["right"]


def test_a_programs_unit_wins_over_the_flag_and_a_numbers_own_wins_over_that(cli):
    assert converted(cli, "--euler", "FRotator(20, 30, 10)", "--radians")["aviation"]["heading"] == pytest.approx(30)
    text = "new THREE.Euler(0.5, THREE.MathUtils.degToRad(30), 0)"
    assert converted(cli, "--euler", text)["to"]["angles"] == pytest.approx([np.degrees(0.5), 30, 0])


@pytest.mark.parametrize(
    ("text", "convention"),
    [
        (f"[{listed(by_axis('YZX'))}, 'YZX']", "threejs"),
        (f"[{listed(by_axis('yzx'))}, 'YZX']", "blender"),
        (f"[{listed(by_axis('XZY'))}, 'XZY']", "godot"),
        (f"new THREE.Euler({listed(by_axis('YXZ'))}, 'YXZ')", "scipy:YXZ"),
        (f"from_euler('ZYX', [{listed(TURN.as_euler('ZYX'))}])", "ros"),
        (f"from_euler('xyz', [{listed(TURN.as_euler('xyz'))}])", "aerospace"),
    ],
)
def test_an_order_means_what_its_program_means_by_it(cli, text, convention):
    assert own_matrix(converted(cli, "--euler", text, "--convention", convention, "--radians")) == pytest.approx(
        M, abs=1e-6
    )


@pytest.mark.parametrize(
    ("text", "more", "advice"),
    [
        ("<Euler (x=0.1, y=0.2, z=0.3), order='ZYX'>", ["--convention", "aerospace"], "give --convention blender"),
        ("Euler {_x: 0.1, _y: 0.2, _z: 0.3, _order: 'XYZ'}", ["--convention", "ros"], "give --convention threejs"),
        ("from_euler('XYZ', [1, 2, 3])", ["--convention", "ros"], "give --convention scipy:XYZ"),
        ("[1, 2, 3, 'YXZ']", [], "threejs (moving axes), blender (fixed axes) or scipy:YXZ"),
    ],
)
def test_an_order_that_contradicts_the_convention_gets_true_advice(cli, text, more, advice):
    code, _, message = cli("convert", "--euler", text, *more)
    assert code == 2 and advice in message


def test_bare_numbers_in_unreal_have_two_readings(cli):
    attitude = "heading 30° (north-east), nose 20° up, right wing 10° down"
    unreal = ["--convention", "unreal"]
    m = Rotation.from_quat(WORKED["unreal"].quaternion).as_matrix()
    assert f"editor shows them, the attitude is {attitude}" in cli("convert", "--euler", 10, 20, 30, *unreal)[1]
    assert f"{attitude}. For that, give --inverse" in cli("convert", "--matrix", *m.T.ravel(), *unreal)[1]
    assert converted(cli, "--matrix", *m.T.ravel(), *unreal, "--inverse")["attitude"] == attitude

    for answer, words in ((m.T.round(4), "for row vectors"), ([10, 20, 30], "as Unreal's editor shows")):
        verdict = converted(cli, "--euler", 20, 30, 10, *unreal, "--check", *np.ravel(answer))["check"]
        assert verdict["right"] and words in verdict["message"]

    printed = re.search(r"As Unreal prints it.*\n((?:  .*\n)+)", cli("convert", "--euler", 20, 30, 10, *unreal)[1])[1]
    assert np.array(re.findall(r"-?[\d.]+", printed), float).reshape(4, 4)[:3, :3] == pytest.approx(m.T, abs=1e-5)


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        (["--matrix", *UNMOVED.T.ravel()], ["--inverse"]),
        (["--matrix", *M.T.ravel(), "--convention", "threejs"], ["--inverse"]),
        (["--quaternion", 0.1, -0.5, 0.5, 0.7], ["--convention", "scipy"]),
    ],
)
def test_the_other_reading_is_the_one_that_its_flag_gives(cli, words, remedy):
    other = converted(cli, *words, *remedy)
    assert own_matrix(other) == pytest.approx(M) and "If the numbers" not in str(other["notes"])
    assert f"is {other['attitude']}. For that, give {' '.join(remedy)}." in converted(cli, *words)["notes"][-1]


@pytest.mark.parametrize("scale", [(2, 3, 4), (0.01, 0.01, 0.01), (1, 1.03, 1), (100, 100, 100)])
def test_the_scale_of_a_4x4_is_taken_out(cli, scale):
    pose = UNMOVED @ np.diag([*scale, 1])
    answer = converted(cli, "--matrix", *pose.round(9).ravel())
    assert own_matrix(answer) == pytest.approx(M) and f"The scale ({listed(scale)}) was taken out." in answer["notes"]


@pytest.mark.parametrize(
    ("after", "cause"),
    [
        ([[2, 1, 0], [0, 2, 0], [0, 0, 2]], "shear, so it is not a rotation: columns X and Y are 63.4° apart"),
        (np.diag([2, -2, 2]), "a mirror"),
        (np.diag([1, 0, 1]), "column Y has length 0"),
    ],
)
def test_shear_and_mirrors_are_refused(cli, after, cause):
    code, _, message = cli("convert", "--matrix", *np.column_stack([M @ after, [5, 6, 7]]).ravel())
    assert code == 2 and cause in message
