from pathlib import Path

import numpy as np
import pytest

import flightcam
from flightcam.conventions.files import SHIPPED, convention_names, load_convention, shipped
from flightcam.errors import InputError
from tests.helpers import ENCODINGS, ROOT

SOUND = {"world": '"NED"', "body": '"FRD"', "sequence": '"zyx"', "axes": '"moving"'}


def test_every_shipped_file_is_listed():
    assert sorted(SHIPPED) == sorted(path.stem for path in (ROOT / "assets" / "conventions").iterdir())


def test_format_1_keeps_its_meaning():
    path = ROOT / "tests" / "formats" / "convention-1.toml"
    m = flightcam.matrix_from_angles(np.radians([20, 30, 10]), path)
    assert flightcam.describe_attitude(m, path) == "heading 30° (north-east), nose 20° down, right wing 10° down"
    assert flightcam.quaternion_from_matrix(np.eye(3), path).tolist() == [0, 0, 0, 1]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_convention_as_people_write_and_save_it(encoding):
    text = (
        'World = "North-East-Down"\r\nBODY = "frd"\r\nsequence = "Z-Y-X"\r\naxes = "Moving"\r\n'
        'angles = ["lacet", "élévation", "roulis"]\r\ntyped = ["Roulis", "élévation", "lacet"]\r\n'
    )
    Path("book.toml").write_bytes(text.encode(encoding))
    book = load_convention("book")
    assert book.typed == ("roulis", "élévation", "lacet")
    assert book.orientation((0.1, 0.2, 0.3)) == pytest.approx(shipped("aerospace").orientation((0.1, 0.2, 0.3)))


def test_letter_case_may_tell_two_angles_apart():
    lines = SOUND | {"sequence": '"zxz"', "angles": '["Ω", "i", "ω"]', "typed": '["I", "ω", "Ω"]'}
    lines["symbols"] = '["Omega", "i", "omega"]'
    Path("orbit.toml").write_text("\n".join(f"{k} = {v}" for k, v in lines.items()), "utf-8")
    assert load_convention("orbit").from_typed((1, 2, 3)) == (2, 1, 3)
    assert [turn.symbol for turn in load_convention("orbit").turns] == ["ω", "i", "Ω"]


def test_one_in_the_users_folder_has_a_name_and_hides_none(home):
    (home / "conventions").mkdir(parents=True)
    for name in ("Book", "ros"):
        (home / "conventions" / f"{name}.toml").write_text("\n".join(f"{k} = {v}" for k, v in SOUND.items()))
    assert sorted(convention_names()[len(SHIPPED) :]) == ["book", "my-ros"]
    assert [load_convention(name).world for name in ("BOOK", "my-ros", "ROS")] == ["NED", "NED", "ENU"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("world", '"NE"', "line 1: world: must be a letter each"),
        ("world", '"FRD"', "choose from E east"),
        ("world", '"NSD"', "lie on one line"),
        ("body", '"FRU"', "line 2: body: .*left-handed"),
        ("sequence", '"zzx"', "line 3: sequence: .*none of the twelve"),
        ("axes", '"intrinsic"', "choose from fixed, moving"),
        ("signs", "[1, 0, 1]", "line 5: signs: each must be 1"),
        ("angles", '["a", "a", "b"]', "three different names"),
        ("angles", '["a", "", "b"]', "none blank"),
        ("symbols", '["a", "b", "1"]', "must be a letter"),
        ("symbols", '["yaw", "b", "c"]', "not 'yaw'"),
        ("typed", '["x", "y", "yaw"]', "must list each of z, y, x once"),
        ("quaternions", '"xyzw"', "did you mean 'quaternion'"),
        ("version", "2", "needs a newer flightcam"),
    ],
)
def test_a_bad_file_is_told_why(key, value, words):
    Path("a.toml").write_text("\n".join(f"{k} = {v}" for k, v in (SOUND | {key: value}).items()))
    with pytest.raises(InputError, match=r"a\.toml.*" + words):
        load_convention("a.toml")
