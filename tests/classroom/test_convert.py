import json
import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.geometry.euler import ORDERS


def converted(cli, *words):
    code, out, message = cli("convert", *words, "--json")
    assert code == 0, message
    return json.loads(out)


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
    assert "three decimals" in cli("convert", "--matrix", *["0.87", "0.5", "0", "-0.5", "0.87", "0", "0", "0", "1"])[2]
    assert [cli("convert", "--euler", bad, 0, 0)[0] for bad in ("1/", "/2", "1/0", "*", "1e999", "+")] == [2] * 6


@pytest.mark.parametrize("angle", ["-0", "-1e-7", "-1e-11", "359.9999999", "360", "-360"])
def test_no_answer_is_360_or_minus_zero(cli, angle):
    for words in (["--euler", angle, angle, angle], ["--axis-angle", 0, 0, -1, angle]):
        assert "360" not in cli("convert", *words)[1]
        for flag in ("--steps", "--json"):
            assert not re.search(r"(?<!e)-0(\.0+)?(?![.\d])", cli("convert", *words, flag)[1])
        assert 0 <= converted(cli, *words)["aviation"]["heading"] < 360
