"""Whatever is done to a file, its reader gives something that works, or one clear error."""

import re
from functools import partial
from pathlib import Path

import msgspec
import numpy as np
import pytest
import tomlkit
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from flightcam.app.settings import Settings, load_settings
from flightcam.classroom.homework.mark.answers import mark_answers
from flightcam.classroom.homework.sheets.answers_file import read_answers
from flightcam.classroom.homework.sheets.roster import read_roster
from flightcam.classroom.lessons.lesson_file import load_lesson, read_lesson
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.controls.input import Input
from flightcam.controls.schemes.files import load_scheme, read_scheme, scheme_text
from flightcam.conventions.files import load_convention
from flightcam.errors import InputError
from flightcam.logs.profile import PLAIN, Profile
from flightcam.logs.profile_files import read_profile
from flightcam.logs.reader import read_track
from flightcam.races.course import read_course, rings_of
from flightcam.sim.state import Place
from flightcam.storage.paths import asset_path
from flightcam.storage.text import decoded
from flightcam.tracks.flying_again import fly_again
from flightcam.trials.probe_flight import fly_probe
from tests.helpers import ROOT, flight_of, hold
from tests.logs.test_profiles import KITE
from tests.logs.test_sources import SOURCES

JUNK = [
    *("", "0", "-1", "nan", "inf", "1e999", "1e-320", "9" * 400, "9" * 5000, "1e8", "true", "null", "[]", "{}", "[[]]"),
    *(
        '""',
        '"x"',
        '"',
        "\0",
        "\n",
        ",",
        ";",
        "#",
        "=",
        "\ufeff",
        "１",
        "²",
        "1979-05-27",
        "12:00:00",
        '"\\u0000"',
        "[" * 2000,
    ),
]
EDITS = st.lists(
    st.tuples(
        st.sampled_from(["word", "word", "number", "number", "byte", "cut", "line"]),
        st.integers(0, 99_991),
        st.sampled_from(JUNK),
    ),
    min_size=1,
    max_size=3,
)


def damaged(text, edits):

    for kind, place, junk in edits:
        found = list(
            re.finditer({"word": r'"[^"\n]*"|\w+', "number": r"-?\d[\d.]*", "line": r".*\n"}.get(kind, "."), text)
        )
        if found:
            start, end = found[place * 7919 % len(found)].span()
            text = text[:start] + {"cut": "", "byte": "\udcff" + text[end:]}.get(kind, junk + text[end:])
    return text.encode(errors="surrogateescape")


def use_scheme(path):
    return hold(flight_of(read_scheme(path, [])), 0.1, "left", "down", mouse_x=3.0, pad_left_x=0.5)[-1].orientation


def use_camera(path):
    camera = fly_probe(read_scheme(path, []), Place((0, 0, 900)), [Input(("left", "down"))] * 12).cameras[-1]
    return [*camera.orientation.ravel(), *camera.position, camera.fov_y]


def use_poses(path):
    track = read_track(path)
    return [*track.state_at(track.duration / 3).position, track.camera_settings_at(0).turn_lag_ms]


def use_lesson(path):
    playback = LessonPlayback(read_lesson(path))
    for index in range(len(playback.lesson.step)):
        playback.go_to(index)
        yield from (curve.points.sum() for pane in playback.figure().panes for curve in pane.curves)


def use_convention(path):
    playback = LessonPlayback(load_lesson("recover"), chosen=load_convention(str(path)))
    playback.go_to(3)
    return len(playback.filled(playback.step.text)) + playback.figure().panes[0].aircraft[0].orientation


def use_profile(path):
    table = path.with_suffix(".toml.csv")  # so that a message about either file names the profile
    table.write_text(KITE)
    return use_track(table, read_profile(path))


def use_track(path, given=PLAIN):
    track = read_track(path, given)
    return [*track.state_at(track.duration / 3).position, (fly_again(track) if track.controls else track).poses.sum()]


def use_answers(path):
    verdicts = mark_answers(
        read_answers(decoded(path.read_bytes(), path.name), path.name), load_convention("flightcam")
    )
    return [len(verdict.message) for verdict in verdicts]


READERS = {
    "answers": (lambda: (ROOT / "tests" / "formats" / "homework-1.txt").read_text("utf-8"), use_answers),
    "roster": (lambda: 'First name,Last name,ID\n"Zoë",Ng,1\nAnn,Lee,2\n', lambda path: len(read_roster(path))),
    "scheme": (lambda: scheme_text(load_scheme("arcade")), use_scheme),
    "extending scheme": (asset_path("schemes", "yoke.toml").read_text, use_scheme),
    "course": (
        asset_path("courses", "loop.toml").read_text,
        lambda path: [r.orientation for r in rings_of(read_course(path))],
    ),
    "lesson": (
        lambda: asset_path("lessons", "gimbal-lock.toml").read_text("utf-8"),
        lambda path: list(use_lesson(path)),
    ),
    "lesson of conventions": (
        lambda: asset_path("lessons", "conventions.toml").read_text("utf-8"),
        lambda path: list(use_lesson(path)),
    ),
    "convention": (lambda: asset_path("conventions", "unreal.toml").read_text("utf-8"), use_convention),
    "settings": (lambda: tomlkit.dumps(msgspec.to_builtins(Settings())), lambda path: load_settings().fov),
    "recording": ((ROOT / "tests" / "formats" / "recording-1.csv").read_text, use_track),
    "recording 2": ((ROOT / "tests" / "formats" / "recording-2.csv").read_text, use_track),
    "scheme 2": ((ROOT / "tests" / "formats" / "scheme-2.toml").read_text, use_scheme),
    "scheme 3": ((ROOT / "tests" / "formats" / "scheme-3.toml").read_text, use_camera),
    "recording 5": ((ROOT / "tests" / "formats" / "recording-5.csv").read_text, use_poses),
    "profile": ((ROOT / "tests" / "formats" / "profile-1.toml").read_text, use_profile),
    **{
        name: (lambda name=name: (SOURCES / name).read_text("utf-8")[:2500], partial(use_track, given=Profile(rate=2)))
        for name in ("ardupilot.log", "edgetx.csv", "kitti_poses.txt", "colmap_images.txt", "bno055_read_all_data.txt")
    },
    "fdr": (
        lambda: "A\n4\nCOMM, a\n" + "10:00:01, 8.2, 47.1, 900, 30, 20, 10\n10:00:02, 8.2, 47.2, 900, 30, 20, 10\n",
        use_track,
    ),
    "table": (asset_path("manoeuvres", "barrel-roll.csv").read_text, use_track),
    "log": (
        lambda: (
            "#,deg,deg,ft\ntime,lat,lon,alt,q_ned_w,qx,qy,qz\n"
            + "10:00:01,47.1,8.2,900,1,0,0,0\n"
            + "10:00:02,47.2,8.2,910,1,0,1,0\n" * 2
        ),
        use_track,
    ),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", READERS)
@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(edits=EDITS)
def test_only_clear_errors(kind, edits, home):
    source, use = READERS[kind]
    home.mkdir(exist_ok=True)
    path = Path(home, "settings.toml")
    path.write_bytes(damaged(source(), edits))
    try:
        result = use(path)
    except InputError as error:
        assert path.name in str(error) and len(str(error)) < 700
    else:
        assert np.isfinite(result).all()
