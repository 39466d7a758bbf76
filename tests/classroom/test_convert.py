import re

import numpy as np
import pytest
from PIL import Image
from scipy.spatial.transform import Rotation

from flightcam.conventions.files import load_convention
from flightcam.geometry.euler import ORDERS
from tests.classroom.lectures import converted
from tests.conventions.worked import ATTITUDE, WORKED, odd_convention, scipy_matrix


@pytest.mark.parametrize("order", ORDERS)
def test_every_form_gives_every_other_as_scipy_does(cli, order):
    for rotation in Rotation.random(3, random_state=2):
        m, vector, quaternion = (
            rotation.as_matrix(),
            rotation.as_rotvec(degrees=True),
            np.roll(rotation.as_quat(canonical=True), 1),
        )
        about = dict(zip(order, -rotation.as_euler(order, degrees=True), strict=True))
        heading, pitch, bank = rotation.as_euler("ZXY", degrees=True)
        for words in (
            ["--euler", *map(about.get, "yxz")],
            ["--matrix", *m.ravel()],
            ["--axes", *m.T.ravel()],
            ["--axis-angle", *vector, np.linalg.norm(vector)],
            ["--quaternion", *(-2 * quaternion)],
        ):
            forms = converted(cli, *words, "--order", order, "--steps")
            assert np.array(forms["matrix"]) == pytest.approx(m) and forms["quaternion"] == pytest.approx(quaternion)
            assert list(forms["euler"].values()) == pytest.approx([about[axis] for axis in "yxz"])
            assert forms["aviation"] == pytest.approx({"bank": bank, "pitch": pitch, "heading": -heading % 360})
            assert np.multiply(forms["axis"], forms["angle"]) == pytest.approx(vector)
        working = re.findall(r"= (asin|atan2)\(([-\d., ]+)\) = (\S+)°", "\n".join(forms["steps"]))
        assert len(working) == 3
        for function, given, answer in working:
            assert np.degrees(getattr(np, "arc" + function[1:])(*map(float, given.split(",")))) == pytest.approx(
                float(answer), abs=2e-3
            )


@pytest.mark.parametrize(
    "words",
    [
        ["-10,5", "−20", "3e1"],
        ["-10.5,", "–20°,", "30"],
        ["(-10.5, -20, 30)"],
        ["-10.5,-20,30"],
        ["-1.05e1", "-20", "+30"],
    ],
)
def test_numbers_as_they_are_pasted(cli, words):
    assert converted(cli, "--euler", *words)["euler"] == pytest.approx({"roll": -10.5, "pitch": -20, "direction": 30})


def test_both_solutions_and_the_family_at_the_lock(cli):
    text = cli("convert", "--euler", 10, 20, 30)[1]
    assert (
        "roll -170°   pitch 160°   direction -150°" in text
        and "35.817101° about (-0.615638, -0.124015, -0.778209)" in text
    )
    assert "direction - roll = 20°" in cli("convert", "--euler", 10, 90, 30)[1]
    assert "direction + roll = 40°" in cli("convert", "--euler", 10, -90, 30)[1]
    assert "-0.000000" not in cli("convert", "--euler", 180, 0, 90, "--steps")[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--matrix 1 0 0 0 1 0 0 0 -1", "reflection"),
        ("--matrix 2 0 0 0 1 0 0 0 1", "column X has length 2"),
        ("--axes 1 0 0 1 0 0 0 0 1", "X and Y are 0.0° apart"),
        ("--axis-angle 0 0 0 9", "axis is zero"),
        ("--quaternion 0 0 0 0", "zero"),
        ("--euler 1 2", "needs 3 numbers"),
        ("--euler=--", "--euler"),
        ("--euler 1,5 2", "needs 3 numbers"),
        ("--euler 1 2 nan", "finite"),
        ("--euler 1 2 3 --order xyx", "yxz"),
    ],
)
def test_what_is_no_rotation_is_told_why(cli, words, cause):
    code, _, message = cli("convert", *words.split())
    assert code == 2 and cause in message


def test_fractions_roots_and_radians(cli):
    assert list(converted(cli, "--euler", "pi/2", 0, "-pi/4")["euler"].values()) == pytest.approx([90, 0, -45])
    assert converted(cli, "--axis-angle", 0, 0, 2, 1, "--radians")["angle"] == pytest.approx(np.degrees(1))
    assert converted(cli, "--quaternion", "sqrt(3)/2", 0, "-1/2", 0)["quaternion"] == pytest.approx(
        [3**0.5 / 2, 0, -0.5, 0]
    )
    assert [cli("convert", "--euler", bad, 0, 0)[0] for bad in ("1/", "/2", "1/0", "*", "1e999", "+")] == [2] * 6


@pytest.mark.parametrize("angle", ["-0", "-1e-7", "-1e-11", "359.9999999", "360", "-360"])
def test_no_answer_is_360_or_minus_zero(cli, angle):
    for words in (["--euler", angle, angle, angle], ["--axis-angle", 0, 0, -1, angle]):
        assert "360" not in cli("convert", *words)[1]
        for flag in ("--steps", "--json"):
            assert not re.search(r"(?<!e)-0(\.0+)?(?![.\d])", cli("convert", *words, flag)[1])
        assert 0 <= converted(cli, *words)["aviation"]["heading"] < 360


@pytest.mark.parametrize("source", WORKED)
def test_from_each_convention_to_each(cli, source):
    for target, (angles, quaternion) in WORKED.items():
        given = ["--euler", *WORKED[source].angles] if len(target) % 2 else ["--quaternion", *WORKED[source].quaternion]
        answer = converted(cli, *given, "--convention", source, "--to", target)
        assert list(answer["to"]) == ["convention", "angles", "matrix", "quaternion"]
        assert answer["to"]["convention"] == target and answer["to"]["angles"] == pytest.approx(angles, abs=1e-3)
        assert answer["to"]["quaternion"] == pytest.approx(quaternion, abs=1e-5)
        assert np.array(answer["to"]["matrix"]) == pytest.approx(
            scipy_matrix(load_convention(target), angles), abs=1e-5
        )
        assert list(answer["euler"].values()) == pytest.approx(ATTITUDE, abs=1e-3)  # the first keys stay our own
        assert answer["quaternion"] == pytest.approx(WORKED["flightcam"].quaternion, abs=1e-5)


def test_it_says_what_the_attitude_is_and_what_was_assumed(cli):
    pasted = ["--quaternion", 0, 0, 0.126, 0.992]
    unnamed = cli("convert", *pasted)[1]
    assert "w 0, x 0, y 0.126, z 0.992" in unnamed and "--convention ros" in unnamed
    named = cli("convert", *pasted, "--convention", "ros", "--to", "unity")[1]
    assert "heading 75.5° (east), nose level, wings level" in named and "body x forward, y left, z up" in named
    assert "unity is left-handed" in named and "Unity has no north" in named and "--convention" not in named


@pytest.mark.parametrize("name", [*WORKED, *range(8)])
def test_the_steps_work_out_in_any_convention(cli, name, tmp_path):
    name = name if name in WORKED else odd_convention(tmp_path / "odd.toml", name)
    answer = converted(cli, "--euler", 25, 40, 70, "--convention", "ros", "--to", name, "--steps")
    m = np.array(answer["to"]["matrix"])
    angles = dict(zip(load_convention(name).typed, answer["to"]["angles"], strict=True))
    formulas = re.findall(r"(?m)^(\w+) = (a\w+)\((.*?)\) = .* = (\S+)°$", "\n".join(answer["steps"]))
    assert len(formulas) == 3
    for angle, function, entries, written in formulas:
        values = [
            (-1 if sign else 1) * m["xyz".index(row), "XYZ".index(column)]
            for sign, column, row in re.findall(r"(-?)([XYZ])([xyz])", entries)
        ]
        assert np.degrees(getattr(np, "arc" + function[1:])(*values)) == pytest.approx(angles[angle])
        assert float(written) == pytest.approx(angles[angle], abs=1e-6)


def test_z_x_z_locks_in_level_flight(cli):
    text = cli("convert", "--euler", 10, 0, 30, "--convention", "mechanics", "--steps")[1]
    assert "nutation = 0°, and any angles with precession + spin = 40°" in text and "Its sine is 0" in text
    assert "precession - spin = -20°" in cli("convert", "--euler", 10, 180, 30, "--convention", "mechanics")[1]


def test_rotation_vectors_inverses_and_radians(cli):
    vector = np.array([0.384852, 0.077525, -0.486479])
    for words in ([*vector, "--radians"], np.degrees(vector), [*-vector, "--radians", "--inverse"]):
        assert list(converted(cli, "--rotation-vector", *words)["euler"].values()) == pytest.approx(ATTITUDE, abs=1e-4)
    assert "--radians" in converted(cli, "--rotation-vector", *vector)["notes"][0]
    assert converted(cli, "--rotation-vector", 0, 0, 0, "--steps")["angle"] == 0

    dcm = Rotation.from_euler("xyz", WORKED["ros"].angles, degrees=True).inv().as_matrix()
    answer = converted(cli, "--matrix", *dcm.ravel(), "--inverse", "--convention", "ros", "--to", "unity", "--radians")
    assert answer["to"]["angles"] == pytest.approx(np.radians(WORKED["unity"].angles))
    assert list(answer["euler"].values()) == pytest.approx(ATTITUDE)


def test_an_order_in_capitals_keeps_its_meaning_and_gets_a_note(cli):
    small, capitals = (converted(cli, "--euler", 10, 20, 30, "--order", order) for order in ("xyz", "XYZ"))
    assert capitals["matrix"] == small["matrix"] and capitals["to"]["angles"] == pytest.approx([10, 20, 30])
    assert small["notes"] == [] and "--convention scipy:XYZ" in capitals["notes"][0]
    assert "scipy:ZXZ" in cli("convert", "--euler", 1, 2, 3, "--order", "ZXZ")[2]
    assert "an order of its own" in cli("convert", "--euler", 1, 2, 3, "--order", "xyz", "--convention", "ros")[2]


def test_a_picture_shows_the_aircraft_and_replaces_nothing_unasked(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.app.window.hidden_window", lambda: window)

    def nose_x(yaw, name):
        """How far right the middle of all that is orange lies, which the arrow along the nose moves."""
        assert cli("convert", "--euler", 0, 0, yaw, "--convention", "ros", "--picture", name)[0] == 0
        pane = np.asarray(Image.open(name))[150:, :950]
        return np.nonzero((pane == (0xFF, 0x91, 0x47)).all(axis=2))[1].mean()

    assert nose_x(40, "east.png") > nose_x(220, "west.png") + 15
    assert cli("convert", "--euler", 0, 0, 0, "--picture", "east.png")[0] == 2
    assert ".png" in cli("convert", "--euler", 0, 0, 0, "--picture", "a.jpg")[2]
