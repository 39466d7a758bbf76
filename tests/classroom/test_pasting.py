"""Numbers as programs print them and people paste them."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from flightcam.cli.main import main
from tests.classroom.lectures import converted

M = Rotation.from_euler("yxz", [-10, -20, -30], degrees=True).as_matrix()
ROWS = M.round(4).tolist()


def both_ways(cli, flag, text, *more):
    """In quotes, and as a shell would split it."""
    whole, split = converted(cli, flag, text, *more), converted(cli, flag, *text.split(), *more)
    assert whole == split
    return whole


@pytest.mark.parametrize(
    ("convention", "text", "angles"),
    [
        ("flightcam", "0 -π/2 30°", (0, -90, 30)),
        ("flightcam", "0.5 -pi/4 30°", (np.degrees(0.5), -45, 30)),
        ("flightcam", "10deg 0.5 rad 30 degrees", (10, np.degrees(0.5), 30)),
        ("flightcam", "-np.pi/2, math.pi / 4, 2*Math.PI/3", (-90, 45, 120)),
        ("flightcam", "-M_PI/2 Mathf.PI*0.25 np.radians(30)", (-90, 45, 30)),
        ("flightcam", "roll 10°   pitch 20°   direction 30°", (10, 20, 30)),
        ("flightcam", "direction=30 roll=10 pitch=20", (10, 20, 30)),
        (
            "flightcam",
            "Euler(roll=np.float64(10.0), pitch=np.float64(-20.0), direction=np.float64(30.0))",
            (10, -20, 30),
        ),
        ("flightcam", "-(np.pi/2) (1/4)*pi 3/4*np.pi", (-90, 45, 135)),
        ("flightcam", "(0.1, 0.2, 0.3) rad", np.degrees([0.1, 0.2, 0.3])),
        ("flightcam", "[ 10. -20.  30.]", (10, -20, 30)),
        ("flightcam", "10,5; − 20,5; 30", (10.5, -20.5, 30)),
        ("flightcam", "10\u00a020\u200930", (10, 20, 30)),
        ("flightcam", r"-\frac{\pi}{2} \pi/4 30^\circ", (-90, 45, 30)),
        ("aerospace", "φ = 10°, θ = 20°, ψ = 30°", (30, 20, 10)),
        ("aerospace", "Heading: 30, Pitch: 20, Bank: 10", (30, 20, 10)),
        ("aerospace", '{"roll": 10, "pitch": 20, "yaw": 30}', (30, 20, 10)),
        ("aerospace", "roll_deg=10 pitch_rad=0.5 yaw_deg=30", (30, np.degrees(0.5), 10)),
        ("aerospace", "ypr 30.0 20.0 10.0", (30, 20, 10)),
        ("aerospace", "rpy: [10, 20, 30]", (30, 20, 10)),
        ("aerospace", "10° roll, 20° pitch, 30° yaw", (30, 20, 10)),
        ("aerospace", "Roll/Pitch/Yaw: 10 20 30", (30, 20, 10)),
        ("aerospace", "Roll angle: 10 Pitch angle: 20 Yaw angle: 30", (30, 20, 10)),
        ("aerospace", "10 20 30 (roll, pitch, yaw)", (30, 20, 10)),
        ("aerospace", "rollDeg=10 pitchDeg=20 yawDeg=30", (30, 20, 10)),
        ("aerospace", "\U0001d719=10\u25e6 \U0001d703=20° \U0001d713=30°", (30, 20, 10)),
        ("aerospace", "30°15' -20°30'36\" 10°", (30.25, -20.51, 10)),
        ("ros", "roll_rad pitch_rad yaw_deg 0.1 0.2 30", (*np.degrees([0.1, 0.2]), 30)),
        ("ros", "Out[3]: np.radians([10., 20., 30.])", (10, 20, 30)),
        ("ros", "[10 20 30]*pi/180", (10, 20, 30)),
        ("scipy", "R.from_euler('xyz', [0.3, 0.2, 0.1], degrees=False)", np.degrees([0.3, 0.2, 0.1])),
        ("unity", "10 * Mathf.Deg2Rad, 20f * Mathf.Deg2Rad, 30", (10, 20, 30)),
        ("ros", "in RPY (radian) [0.1, -0.2, 0.3]", np.degrees([0.1, -0.2, 0.3])),
        ("unreal", "P=20.000000 Y=30.000000 R=10.000000", (20, 30, 10)),
        ("unreal", "(Pitch=20.0,Yaw=30.0,Roll=10.0)", (20, 30, 10)),
        ("unreal", "X=10.0 Y=20.0 Z=30.0", (20, 30, 10)),
        ("unity", "new Vector3(10f, -20.5f, 30f)", (10, -20.5, 30)),
        ("unity", "Quaternion.Euler(10,20,30)", (10, 20, 30)),
        ("blender", "<Euler (x=0.1000, y=0.2000, z=0.3000), order='XYZ'>", np.degrees([0.1, 0.2, 0.3])),
        ("threejs", "{isEuler: true, _x: 1, _y: 2, _z: 3, _order: 'XYZ'}", np.degrees([1, 2, 3])),
    ],
)
def test_angles(cli, convention, text, angles):
    m = both_ways(cli, "--euler", text, "--convention", convention)["to"]["matrix"]
    assert np.array(m) == pytest.approx(
        np.array(converted(cli, "--euler", *angles, "--convention", convention)["to"]["matrix"])
    )


@pytest.mark.parametrize("convention", ["flightcam", "ros"])
@pytest.mark.parametrize(
    "text",
    [
        "x: 0.1\ny: -0.5\nz: 0.5\nw: 0.7",
        "geometry_msgs.msg.Quaternion(x=0.1, y=-0.5, z=0.5, w=0.7)",
        "<Quaternion (w=0.7000, x=0.1000, y=-0.5000, z=0.5000)>",
        "orientation.x=0.1 orientation.y=-0.5 orientation.z=0.5 orientation.w=0.7",
        "qw 0.7 qx 0.1 qy -0.5 qz 0.5",
        "0.7 + 0.1i - 0.5j + 0.5k",
        "q = 0.7+0.1i-0.5j+0.5k",
        "0.1i + -0.5j + 0.5k + 0.7",
        "(x, y, z, w) = (0.1, -0.5, 0.5, 0.7)",
        "real: 0.7 i: 0.1 j: -0.5 k: 0.5",
        "i: 0.1 j: -0.5 k: 0.5 real: 0.7",
        "quat_w=0.7 q_x=0.1 q_y=-0.5 q_z=0.5",
        "[0.7, 0.1, -0.5, 0.5] (wxyz)",
        "wxyz: 0.7 0.1 -0.5 0.5",
    ],
)
def test_a_quaternions_labels_win_over_the_conventions_order(cli, text, convention):
    m = both_ways(cli, "--quaternion", text, "--convention", convention)["to"]["matrix"]
    assert np.array(m) == pytest.approx(Rotation.from_quat([0.1, -0.5, 0.5, 0.7]).as_matrix())


@pytest.mark.parametrize(
    "text",
    [
        ",".join(f"{value:6.3f}" for value in M.ravel()),
        " ".join(f"{value:.2f}" for value in M.ravel()),
        " ".join(f"{value:.3f}".replace(".", ",") for value in M.ravel()),
        repr(M.astype(np.float32)),
        str(M),
        f"tensor({ROWS}, dtype=torch.float64)",
        "<Matrix 3x3 " + "\n".join(str(tuple(row)) for row in ROWS) + ">",
        "glm::mat3(" + ", ".join(f"{value}f" for value in M.T.ravel().round(4)) + ")",
        "R = [" + "; ".join(" ".join(map(str, row)) for row in ROWS) + "];",
        r"\begin{pmatrix}" + r" \\ ".join(" & ".join(map(str, row)) for row in ROWS) + r"\end{pmatrix}",
        "[X: ({}, {}, {}), Y: ({}, {}, {}), Z: ({}, {}, {})]".format(*M.T.ravel()),
        " ".join(f"m{i}{j}={M[i, j]:.4e}" for i in range(3) for j in range(3)),
        "[X: ({}, {}, {}), Y: ({}, {}, {}), Z: ({}, {}, {}), O: (5, 6, 7)]".format(*M.T.ravel()),
        "Basis(Vector3({}, {}, {}), Vector3({}, {}, {}), Vector3({}, {}, {}))".format(*M.T.ravel()),
        "forward: {3} {4} {5} right: {0} {1} {2} up: {6} {7} {8}".format(*M.T.ravel()),
        str(np.column_stack([M, [5, 6, 7]])),
        str(np.vstack([np.column_stack([M, [5, 6, 7]]), [0, 0, 0, 1]]).T.ravel()),
    ],
)
def test_matrices(cli, text):
    assert np.array(both_ways(cli, "--matrix", text)["matrix"]) == pytest.approx(M, abs=0.005)


THIRDS = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3
ABOUT_Z = Rotation.from_euler("z", 30, degrees=True).as_matrix()
QUARTER_TURN = Rotation.from_euler("z", 90, degrees=True).as_matrix()


@pytest.mark.parametrize(
    ("flag", "text", "matrix"),
    [
        ("--matrix", "1/3 [2 -1 2; 2 2 -1; -1 2 2]", THIRDS),
        ("--matrix", "R = (1/3) * [2 -1 2; 2 2 -1; -1 2 2];", THIRDS),
        ("--matrix", "-1/3*np.array([[-2, 1, -2], [-2, -2, 1], [1, -2, -2]])", THIRDS),
        ("--matrix", "np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3", THIRDS),
        ("--matrix", r"\frac{1}{3}\begin{pmatrix}2 & -1 & 2 \\ 2 & 2 & -1 \\ -1 & 2 & 2\end{pmatrix}", THIRDS),
        ("--matrix", "0.5 [3^(1/2) -1 0; 1 sqrt(3) 0; 0 0 2]", ABOUT_Z),
        ("--matrix", "cos(30°) -sin(30°) 0 sin(30°) cos(30°) 0 0 0 1", ABOUT_Z),
        ("--matrix", "cos 30° -sin 30° 0 sin30° cos30° 0 0 0 1", ABOUT_Z),
        ("--matrix", "[cosd(30) -sind(30) 0; sind(30) cosd(30) 0; 0 0 1]", ABOUT_Z),
        ("--matrix", "np.cos(np.pi/6), -np.sin(np.radians(30)), 0, -cos(120°), np.cos(0.5235988), 0, 0, 0, 1", ABOUT_Z),
        ("--matrix", r"\cos 30^\circ & -\sin(30^\circ) & 0 & 1/2 & 2*sin(30°)*cos(30°) & 0 & 0 & 0 & cos(0)", ABOUT_Z),
        ("--quaternion", "0.707+0.707k", QUARTER_TURN),
        ("--quaternion", "q = 0.707 + 0.707k", QUARTER_TURN),
        ("--quaternion", "1/√2 + 1/√2 k", QUARTER_TURN),
        ("--quaternion", "(1 + k)/sqrt(2)", QUARTER_TURN),
        ("--quaternion", "-1 - k", QUARTER_TURN),
        ("--quaternion", "cos(45°) + k sin(45°)", QUARTER_TURN),
        ("--quaternion", "cos(15°) + sin(15°)k", ABOUT_Z),
        ("--quaternion", "sqrt(1/2) 0 0 sqrt(1/2)", QUARTER_TURN),
        ("--quaternion", "1 (0, 0, 1)", QUARTER_TURN),
        ("--quaternion", "(1+i+j+k)/2", [[0, 0, 1], [1, 0, 0], [0, 1, 0]]),
        ("--quaternion", "(-1-k)/√2", QUARTER_TURN),
        ("--quaternion", r"\frac{\sqrt{2}}{2} + \frac{\sqrt{2}}{2}\mathbf{k}", QUARTER_TURN),
        ("--matrix", "new THREE.Matrix3().set(0,-1,0,1,0,0,0,0,1)", QUARTER_TURN),
        ("--axis-angle", "330° clockwise about (0,0,1)", ABOUT_Z),
        ("--axis-angle", "30° counter-clockwise about (0,0,1)", ABOUT_Z),
        ("--axis-angle", "30° counter clockwise about (0,0,1)", ABOUT_Z),
        ("--quaternion", "j", np.diag([-1, 1, -1])),
        ("--euler", "0 0 -TAU/4", QUARTER_TURN),
        ("--euler", "Vector3(0, 0, TAU * 0.75)", QUARTER_TURN),
        ("--euler", "(0, 0, -30) * pi / 180", ABOUT_Z),
        ("--axis-angle", "0 0 1 math.tau/12", ABOUT_Z),
        ("--rotation-vector", "pi/2 * (0, 0, 1)", QUARTER_TURN),
    ],
)
def test_arithmetic_is_worked_out(cli, flag, text, matrix):
    assert np.array(both_ways(cli, flag, text)["matrix"]) == pytest.approx(np.array(matrix), abs=1e-6)


def test_a_bare_angle_in_a_cosine_is_radians_only_when_that_is_said(cli):
    answer = converted(cli, "--quaternion", "cos(0.25) 0 0 sin(0.25)", "--radians")
    assert answer["angle"] == pytest.approx(np.degrees(0.5))


@pytest.mark.parametrize("convention", ["flightcam", "unreal", "mechanics"])
def test_all_that_it_prints_can_be_pasted_back(cli, convention):
    text = cli("convert", "--euler", 10, 20, 30, "--convention", convention)[1]
    expected = np.array(converted(cli, "--euler", 10, 20, 30, "--convention", convention)["matrix"])
    flags = {"Euler": "--euler", "Matrix": "--matrix", "4x4": "--matrix", "Axis": "--axis-angle"}
    flags |= {"Rotation": "--rotation-vector", "Quaternion": "--quaternion"}
    for heading, flag in flags.items():
        lines = re.search(rf"(?m)^{heading}.*\n((?:  .*\n)+)", text)[1]
        pasted = lines.splitlines()[1] if heading == "Euler" else lines
        answer = both_ways(cli, flag, pasted, "--convention", convention)
        assert np.array(answer["matrix"]) == pytest.approx(expected, abs=1e-5), heading


@pytest.mark.parametrize(
    ("flag", "text", "note"),
    [
        ("--euler", "0.5 -π/2 30°", "Bare numbers (0.5) were taken as radians"),
        ("--euler", "0.1 0.2 0.3", "give --radians"),
        ("--euler", "yaw=30 pitch=20 roll=10", "flightcam's roll, pitch, direction, with its signs"),
        ("--euler", "roll 10 left, pitch 20 down, direction 30", "Passed over: left, down"),
        ("--euler", "10 minus 20 30", "Passed over: minus"),
        ("--euler", "12:01:33.123 -> 10 20 30", "roll 10°, pitch 20°, direction 30°"),
        ("--axis-angle", "90 0 0 1", "The angle goes last"),
        ("--axis-angle", "θ = 30, n = (0, 0, 1)", "30° about (0.000000, 0.000000, 1.000000)"),
        ("--axis-angle", "glRotatef(90, 0, 0, 1)", "90° about (0.000000, 0.000000, 1.000000)"),
        ("--matrix", "0 1 0 0  -1 0 0 0  0 0 1 0  0 0 0 1", "stored by columns"),
        ("--matrix", "0.71 -0.71 0 0.71 0.71 0 0 0 1", "no entry moved by more than 0.0029"),
        ("--matrix", "1 0 0 5  0 1 0 6  0 0 1 7  0 0 0 1", "translation (5, 6, 7) was left out"),
    ],
)
def test_what_was_guessed_is_said(cli, flag, text, note):
    assert note in cli("convert", flag, text)[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--euler", "cos(30) 0 0"], "'cos' is not worked out"),
        (["--quaternion", "-(0.707+0.707k)"], "a minus stands before a bracket"),
        (["--quaternion", "(1+i)(1+j)"], "multiply it out"),
        (["--quaternion", "(0.707+0.707k)^*"], "a conjugate"),
        (["--quaternion", "(0.707+0.707k)*"], "a conjugate"),
        (["--quaternion", r"\overline{0.707+0.707k}"], "a conjugate"),
        (["--quaternion", "glm::conjugate(glm::quat(1,0,0,1))"], "a conjugate"),
        (["--quaternion", "Quaterniond(1,0,0,1).inverse()"], "a conjugate"),
        (["--matrix", r"\begin{bmatrix}0&-1&0\\1&0&0\\0&0&1\end{bmatrix}^\top"], "give --inverse"),
        (["--quaternion", "Quaternion((0.0, 0.0, 1.0), 1.57)"], "give it to --axis-angle"),
        (["--euler", "acos(0.5) 0 0"], "'acos' is not worked out"),
        (["--euler", "1+cos(30°) 0 0"], "not a finite number"),
        (["--euler", "1/sin(0) 0 0"], "divides by zero"),
        (["--euler", "[1 2 3]/0"], "cannot be divided"),
        (["--euler", "-(10, 20, 30)"], "a minus stands before a bracket"),
        (["--euler", "1/(2*pi) 0 0"], "not a finite number"),
        (["--euler", "(1, 2, 3), 'ZYX'"], "the order 'ZYX' is not that of flightcam"),
        (["--euler", "from_euler('XYZ', [1, 2, 3])", "--convention", "scipy"], "scipy:XYZ"),
        (["--euler", "1e308 0 0", "--radians"], "too large"),
        (["--matrix", "[0 -1 0; 1 0 0; 0 0 1]'"], "give --inverse"),
        (["--axes", "forward: 1 0 0 left: 0 1 0 up: 0 0 1"], "are right, forward, up"),
        (["--quaternion", "0 0 1 90°"], "a quaternion has none"),
        (["--euler", "10 30-5"], "'30-5' is not a finite number"),
        (["--euler", "10 2O 30"], "'2o' is not a finite number"),
        (["--euler", "1.5.2 2 3"], "not a finite number"),
        (["--euler", "roll=1 pitch=2 yaw=3", "--convention", "threejs"], "do not name the angles of threejs"),
        (["--euler", "roll=1 roll=2 pitch=3"], "do not name the angles"),
        (["--quaternion", "x=0 y=0 z=0 z=1"], "do not name the parts"),
        (["--matrix", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 2"], "last row"),
        (["--matrix", "1.1 0 0 0 1 0 0 0 1"], "length 1.1"),
        (["--axis-angle", "0 30° 0 1"], "where the axis belongs"),
        (["--euler", "1 " * 3000], "the limit is 4,000"),
    ],
)
def test_what_could_be_misread_is_refused(cli, words, cause):
    code, _, message = cli("convert", *words)
    assert code == 2 and cause in message


PIECES = [
    "1",
    "0",
    "-0.5",
    "1e308",
    "1e-320",
    "0,5",
    ",",
    "pi",
    "/",
    "*",
    "°",
    "rad",
    "x=",
    "w",
    "i",
    "(",
    ")",
    ".",
    "-",
    "cos(",
    "sin 30°",
    "[",
    "]",
    "k",
    "tau",
    "nose",
    "axis",
    "R(Y=",
]


@given(st.sampled_from(["euler", "quaternion", "axis-angle", "rotation-vector", "look-at"]), st.data())
def test_no_text_is_an_unexpected_error(form, data):
    texts = st.lists(st.sampled_from(PIECES[:6]) | st.sampled_from(PIECES), min_size=3, max_size=5).map(" ".join)
    assert main(
        ["convert", "--" + form, data.draw(texts), "--steps", "--position=1 0 1", "--check", data.draw(texts)]
    ) in (0, 2)
