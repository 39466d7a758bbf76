"""Profiles as files: the shipped ones, the user's own, and how flags act on them."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.errors import InputError
from flightcam.live.feed import Feed
from flightcam.logs.profile import Profile, Signature
from flightcam.logs.profile_files import load_profile, read_profile, save_profile, shipped_profiles
from flightcam.logs.reader import read_track
from tests.helpers import ROOT
from tests.logs.flights import read, worst_error
from tests.logs.saved_forms import FORMS
from tests.logs.test_layouts import ATTITUDES, POSE
from tests.logs.test_sources import SOURCES

SAMPLE = ROOT / "tests" / "formats" / "profile-1.toml"
KITE = "Kite logger\ntick;a1;a2;a3;Heading;mode\n0;0,100;0,200;0,300;77;IDLE\n500;0,100;0,200;0,300;77;FLY2\n"
MINE = '[[recognise]]\nnames = ["a", "b", "c"]\n[columns]\nroll = "a"\npitch = "b"\nyaw = "c"\n'
ABC = "t,a,b,c\n0,10,20,30\n"


def install(home, name, text):
    (home / "profiles").mkdir(parents=True, exist_ok=True)
    (home / "profiles" / name).write_text(text, "utf-8")
    return home / "profiles" / name


def test_the_sample_of_version_1_is_read_whole(home):
    install(home, "kite.toml", SAMPLE.read_text("utf-8"))
    track = read(KITE)
    flip, to_left_back_up = np.diag([1, -1, -1]), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]
    wanted = flip @ Rotation.from_euler("xyz", [0.1, -0.2, 0.3]).as_matrix() @ to_left_back_up @ flip
    assert worst_error(track, Rotation.from_matrix(wanted)) < 1e-9
    assert track.poses[1, [0, 7]].tolist() == [0.5, 20] and "profile kite: a kite's logger" in track.taken


@pytest.mark.parametrize(
    "other", [KITE.replace("Kite", "Car"), KITE.replace("mode\n", "mode;volts\n"), KITE.replace("a3", "b3")]
)
def test_every_part_of_a_signature_must_hold(home, other):
    install(home, "kite.toml", SAMPLE.read_text("utf-8"))
    with pytest.raises(InputError, match="no roll column"):
        read(other)


def test_a_profile_is_named_as_a_file_or_by_its_name_and_a_flag_comes_before_it(cli, home):
    Path("t.csv").write_text(ABC)
    Path("mine.toml").write_bytes(MINE.replace("\n", "\r\n").encode("utf-16"))
    for flags, pose in (
        ("mine.toml", POSE),
        ("mine.toml --signs matrix", [10, 20, 30]),
        ("mine --columns yaw=-c", [-10, -20, -30]),
    ):
        assert cli("export", "t.csv", "out.csv", "--force", "--profile", *flags.split())[0] == 0
        assert read_track(Path("out.csv")).poses[0, 4:7].tolist() == pose
    assert "did you mean 'phyphox'" in cli("export", "t.csv", "o.csv", "--profile", "phyfox")[2]
    assert "no column 'Orient x'" in cli("export", "t.csv", "o.csv", "--profile", "bno055-all")[2]


def test_files_and_live_use_the_same_profiles_and_the_newest_of_the_users_wins(home):
    os.utime(install(home, "a.toml", 'signs = "matrix"\n' + MINE), (1e9, 1e9))
    install(home, "b.toml", MINE)
    assert read(ABC).poses[0, 4:7].tolist() == POSE
    assert Feed(Profile()).take([b"a: 10 b: 20 c: 30\n"]).degrees.tolist() == [POSE]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("version = 2", "line 1: version: format 2 needs a newer flightcam"),
        ('\nsigns = "pilot"', "line 2: signs: 'pilot' is unknown"),
        ('[columns]\nrole = "a"', "line 2: columns.role: 'role' is not something that a column can be; did you mean"),
        ('body = "FFU"', "line 1: body: two of the axes"),
        ('convention = "rso"', "line 1: convention: there is no convention named 'rso'"),
        ("[[recognise]]\nonly = true", "line 1: recognise 1.names: is missing"),
        ("rate = 0", "line 1: rate: must be from 0.001"),
    ],
)
def test_a_broken_profile_is_refused_if_it_is_named_and_otherwise_passed_over(home, text, words):
    path = install(home, "bad.toml", text)
    with pytest.raises(InputError) as error:
        load_profile("bad")
    assert f"{path}, {words}" in str(error.value)
    [warning] = read("t,roll,pitch,yaw\n0,10,20,30\n").warnings
    assert words in warning


def test_a_convention_file_is_found_beside_its_profile():
    Path("rig").mkdir()
    shutil.copy(ROOT / "assets" / "conventions" / "aerospace.toml", "rig/lab.toml")
    Path("rig/rig.toml").write_text('convention = "lab.toml"\n' + MINE)
    Path("t.csv").write_text(ABC)
    assert read_track(Path("t.csv"), load_profile("rig/rig.toml")).poses[0, 4:7].tolist() == POSE


def test_saving_keeps_odd_names_and_never_replaces_a_file():
    profile = Profile(recognise=(Signature(('a "b"\\', "ü\x01"), only=True),), columns={"roll": 'a "b"\\'}, rate=2.0)
    first, second = (save_profile(profile, Path("../CON <1>.csv")) for _ in range(2))
    assert (first.name, second.name) == ("con-1.toml", "con-1-2.toml")
    again = read_profile(second)
    assert (again.recognise, again.columns, again.rate) == (profile.recognise, profile.columns, 2)


def test_a_convention_that_is_meant_for_the_hud_leaves_a_known_tool_alone(cli):
    code, _, said = cli("export", SOURCES / "phyphox.csv", "out.csv", "--convention", "ros")
    assert code == 0 and "--convention has no effect, because the profile names its own" in said
    assert worst_error(read_track(Path("out.csv")), ATTITUDES) < 0.01


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("bno055_sensorapi.txt", ["--rate", 2, "--columns", "yaw=X,pitch=Y,roll=-Z"]),
        ("phyphox.csv", ["--use", "quaternion", "--frame", "flightcam"]),
        ("phyphox.csv", ["--use", "angles"]),
        ("phyphox_angles.csv", ["--convention", "scipy", "--columns", "rx=2,ry=3,rz=4"]),
        ("edgetx.csv", ["--columns", "pitch=-Ptch(rad)"]),
    ],
)
def test_flags_that_describe_a_known_tools_file_still_read_it_rightly(cli, name, flags):
    assert cli("export", SOURCES / name, "out.csv", *flags)[0] == 0
    assert worst_error(read_track(Path("out.csv")), ATTITUDES) < 0.6


def test_a_whole_attitude_in_the_flags_sets_the_tools_frames_aside():
    track = read(FORMS["bom"]("Orientation: 30 20 10\n" * 3), rate=1, columns={"yaw": "1", "pitch": "2", "roll": "3"})
    assert track.poses[0, 4:7].tolist() == POSE


def test_the_manual_lists_every_shipped_profile_and_every_key():
    page = (ROOT / "docs" / "profiles.md").read_text("utf-8")
    words = [*shipped_profiles(), *Profile.__struct_fields__, *Signature.__struct_fields__]
    assert [word for word in words if f"`{word}`" not in page] == []
