"""A Python scheme flies as it is written, fails with its line, and runs only from the command line."""

import hashlib
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.cli.options import scheme_named
from flightcam.controls.input import Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.controls.schemes.scheme import Feel
from flightcam.errors import InputError
from flightcam.flight.flight import Change, Flight
from flightcam.logs.reader import read_track
from flightcam.sim.state import Place
from flightcam.tracks.flying_again import fly_again
from flightcam.tracks.recorder import Recorder
from tests.helpers import ENCODINGS, FLAT, ROOT, degrees_apart, degrees_of, flight_of, hold

EXAMPLES = ROOT / "docs" / "examples"
UNCHANGED = "def steer(stick, aircraft, dt):\n    return stick.roll, stick.pitch, stick.direction\n"
COUNTING = """steps = 0
def steer(stick, aircraft, dt):
    global steps
    steps += 1
    return stick.roll + steps / 500, stick.pitch, stick.mouse[0]
"""
LEAVES_A_MARK = "open('ran', 'w').close()\n" + UNCHANGED


def scheme_of(text, name="mine.py"):
    Path(name).write_text(text)
    return scheme_named(name)


def record(scheme, path="flight.csv"):
    flight = flight_of(scheme)
    recorder = Recorder(flight)
    for step in range(200):
        if step == 90:
            flight.change(Change(feel=Feel(sensitivity=2)))
        if step == 130:
            flight.change(Change(place=flight.start))
        recorder.add(flight.advance(Input(("left",) if step % 50 < 20 else (), mouse_x=step % 3)))
    recorder.save(Path(path))
    return read_track(Path(path))


@pytest.mark.parametrize("key", ["left", "right", "up", "down", "q", "e"])
def test_the_stick_returned_unchanged_flies_the_usual_way_at_a_radian_a_second(key):
    ours = degrees_of(hold(flight_of(scheme_of(UNCHANGED)), 0.5, key)[-1])
    usual = degrees_of(hold(flight_of("body"), 0.5, key)[-1])
    assert ours == pytest.approx(np.sign(usual.round(6)) * np.degrees(0.5), abs=1e-9)


def test_the_rates_are_about_the_aircrafts_own_axes_and_nothing_is_added():
    flight = flight_of(scheme_of('extends = "angle"\ndef steer(s, a, dt): return 0.3, -0.5, 0.2'), roll=50, pitch=80)
    start = Rotation.from_matrix(flight.state.orientation)
    end = hold(flight, 2, "space", "left", mouse_x=4.0)[-1]
    expected = start * Rotation.from_rotvec(-2 * np.array([-0.5, 0.3, 0.2]))
    assert degrees_apart(end.orientation, expected.as_matrix()) < 1e-9


def test_steer_is_given_the_keys_the_mouse_the_dead_zones_and_the_aircraft(capsys):
    scheme = scheme_of("""import json
def steer(stick, aircraft, dt):
    given = [*stick[:3], sorted(stick.keys), stick.mouse, aircraft.position.tolist(), aircraft.angles.roll]
    print(json.dumps([*given, aircraft.orientation[2, 0], aircraft.speed, aircraft.throttle, dt]))
    return 0, 0, 0""")
    flight_of(scheme, roll=30).advance(Input(("j", "left"), mouse_x=3, mouse_y=-2, stick_y=0.55, stick_rz=0.05))
    printed = capsys.readouterr()
    roll, pitch, direction, keys, mouse, position, *numbers = json.loads(printed.err)
    assert (roll, pitch, direction) == pytest.approx((1, 0.5, 0)) and printed.out == ""
    assert (keys, mouse, position) == (["j", "left"], [3, -2], [0, 0, 5000])
    assert numbers == pytest.approx([np.pi / 6, 0.5, 120, 0.5, 1 / 120])


def test_with_no_steer_it_flies_exactly_as_the_scheme_that_it_extends():
    towed = flight_of(scheme_named(str(EXAMPLES / "towed_camera.py")))
    assert hold(towed, 2, "left")[-1].position == hold(flight_of("arcade"), 2, "left")[-1].position
    camera = towed.followed()
    assert 20 < np.linalg.norm(camera.offset) < 30 and camera.orientation[:, 1] @ -camera.offset > 20


def test_the_file_is_run_afresh_at_each_start_and_is_not_read_again():
    scheme = scheme_of(COUNTING)
    first = flight_of(scheme)
    end = hold(first, 1)[-1]
    Path("mine.py").write_text("raise ValueError")
    first.change(Change(place=first.start))
    assert hold(first, 1)[-1].angles == hold(flight_of(scheme), 1)[-1].angles == end.angles != (0, 0, 0)


@pytest.mark.parametrize(("key", "way"), [("left", 1), ("right", -1)])
def test_a_double_tap_flies_one_whole_barrel_roll_and_slow_taps_do_not(key, way):
    def rolled(pause):
        flight = flight_of(scheme_named(str(EXAMPLES / "barrel_roll.py")))
        states = hold(flight, 0.05, key) + hold(flight, pause) + hold(flight, 0.05, key) + hold(flight, 2.5)
        return np.degrees(np.unwrap([state.angles.roll for state in states])[-1])

    assert way * rolled(0.1) == pytest.approx(360 + 6.5, abs=1)  # The first tap rolls by itself.
    assert way * rolled(0.5) == pytest.approx(13, abs=1)


@pytest.mark.parametrize("name", SHIPPED)
def test_each_starter_is_short_and_good(cli, name):
    assert cli("scheme", "copy", name, "mine.py")[0] == 0 and len(Path("mine.py").read_text().splitlines()) < 45
    assert hold(flight_of(scheme_named("mine.py")), 0.3, "e", "right")[-1].angles.direction > 0


def test_a_starter_finds_its_parent_and_is_raced_by_the_autopilot(cli):
    Path("it's {mine}.toml").write_text('extends = "body"')
    assert cli("scheme", "copy", "it's {mine}.toml", "ideas/Mine.PY")[0] == 0
    assert "is a good scheme" in cli("scheme", "check", "ideas/Mine.PY")[1]
    result = json.loads(
        cli("race", "first-flight", "--scheme", "ideas/Mine.PY", "--autopilot", "--no-window", "--json")[1]
    )
    assert (result["scheme"], result["finished"], result["misses"]) == ("Mine", True, 0)


def test_the_autopilot_learns_how_strong_the_controls_are(cli):
    scheme_of("def steer(stick, aircraft, dt):\n    return 40 * stick.roll, 40 * stick.pitch, 40 * stick.direction")
    assert "0 misses, 0 crashes" in cli("race", "first-flight", "--scheme", "mine.py", "--autopilot", "--no-window")[1]


STEER = "import numpy as np\ndef steer(stick, aircraft, dt):\n    "
FOLLOW = "import numpy as np\ndef follow(aircraft, dt):\n    "


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STEER + "return 1 / 0", "line 3: ZeroDivisionError"),
        (STEER + "return (", "line 3: SyntaxError"),
        (STEER + "x = np.sqrt(-1.0)\n    return x, 0, 0", "line 3: the result holds NaN"),
        (
            STEER + "return 0, 0",
            "line 3: steer must return three numbers, roll, pitch and direction, and not 2 numbers",
        ),
        (STEER + "return 1e300, 1e300, 0", "line 3: steer returns a rate of over"),
        (STEER + "pass", "line 3: the result is None"),
        (STEER + "return 'left', 0, 0", "line 3: the result must be real numbers"),
        (STEER + "aircraft.speed = 0", "line 3: AttributeError"),
        (STEER + "aircraft.position[2] = 0", "line 3: ValueError: assignment destination is read-only"),
        (STEER + "raise SystemExit", "line 3: it ends the program"),
        (STEER + "while True: pass", "line 3: it ran out of time"),
        (FOLLOW + "return aircraft.orientation", "line 3: follow must return two things"),
        (FOLLOW + "return aircraft.position, aircraft.orientation", "line 3: follow must return a 3x3 and then three"),
        (FOLLOW + "return 2 * np.eye(3), aircraft.position", "line 3: the orientation is not a rotation"),
        (FOLLOW + "return np.eye(3), (0, float('nan'), 0)", "line 3: the result holds NaN"),
        (FOLLOW + "return np.eye(3), (0, 1e30, 0)", "line 3: the camera is over 50 km"),
        ("\ndef steer(stick): pass", "line 2: steer must be a function like def steer(stick, aircraft, dt)"),
        ("\nfollow = 3", "line 2: follow must be a function"),
        ("\nextends = 'bodi'", "line 2: extends: there is no scheme named 'bodi'; did you mean 'body'?"),
        ("\nextends = 3", "line 2: extends: must be a name in quotes"),
        ("\nextends = 'mine.py'", "line 2: extends: no scheme can extend a Python one"),
    ],
)
@pytest.mark.parametrize("command", ["scheme check", "race valley --autopilot --no-window --scheme"])
def test_a_failure_names_the_file_and_the_line_and_exits_2(cli, monkeypatch, command, text, message):
    if "while True" in text:
        monkeypatch.setattr("flightcam.controls.scheme_functions.SECONDS_A_CALL", 0.05)
    Path("mine.py").write_text(text)
    code, output, said = cli(*command.split(), "mine.py")
    assert (code, output) == (2, "") and f"mine.py, {message}" in said and said.count("\n") == 1


def test_a_file_that_is_missing_or_is_no_scheme_is_refused(cli):
    Path("empty.py").write_text("def Steer(stick, aircraft, dt): pass")
    assert "defines steer(stick, aircraft, dt)" in cli("scheme", "check", "empty.py")[2]
    assert "gone.py: there is no such scheme file" in cli("scheme", "check", "gone.py")[2]


def test_the_check_warns_of_a_flight_that_does_not_repeat(cli):
    scheme_of("import random\ndef steer(stick, aircraft, dt): return random.random(), 0.1, 0")
    assert "flew differently a second time" in cli("scheme", "check", "mine.py")[1]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_checksum_is_of_the_text_however_it_is_saved(encoding):
    Path("mine.py").write_bytes(UNCHANGED.replace("\n", "\r\n").encode(encoding))
    assert scheme_named("mine.py").python.checksum == hashlib.sha256(UNCHANGED.encode()).hexdigest()


def test_the_checksum_covers_a_file_that_it_imports():
    checksums = set()
    for gain in (1, 2):
        Path("gains.py").write_text(f"ROLL = {gain}")
        checksums.add(scheme_of("import gains\n" + UNCHANGED).python.checksum)
    assert len(checksums) == 2


@pytest.mark.parametrize("imports", ["import gains\ndef steer(s, a, dt):", "def steer(s, a, dt):\n    import gains"])
def test_a_version_keeps_the_files_that_it_imports_as_they_were(imports):
    Path("gains.py").write_text("ROLL = 0.5")
    scheme = scheme_of(imports + "\n    return gains.ROLL, 0, 0")
    before = hold(flight_of(scheme), 1)[-1].angles.roll
    Path("gains.py").write_text("ROLL = (")
    assert hold(flight_of(scheme), 1)[-1].angles.roll == before == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("extends = 'arcade'\ndef stear(stick, aircraft, dt): pass", "nothing uses 'stear'; did you mean 'steer'?"),
        ("extend = 'arcade'\n" + UNCHANGED, "did you mean 'extends'?"),
        (STEER + "return 130 * stick.roll, 65 * stick.pitch, 35 * stick.direction", "Does steer return degrees"),
        (FOLLOW + "return aircraft.orientation, (0, -17, 4)", "mostly out of the picture"),
        (STEER + "import gains\n    return 0, 0, 0", "gains.py is imported only in flight"),
    ],
)
def test_the_check_warns_of_the_usual_slips(cli, text, warning):
    Path("gains.py").write_text("")
    Path("mine.py").write_text(text)
    code, output, _ = cli("scheme", "check", "mine.py")
    assert code == 0 and warning in output and "with 1 warning" in output


def test_a_starter_has_its_schemes_mouse(cli):
    assert cli("scheme", "copy", "arcade", "mine.py")[0] == 0
    flown = [
        flight_of(each).advance(Input(mouse_x=20, mouse_y=9)).state for each in (scheme_named("mine.py"), "arcade")
    ]
    assert flown[0].angles == pytest.approx(flown[1].angles) and flown[0].angles.roll < -0.05


def test_a_recording_flies_again_exactly_only_if_the_file_is_named(cli):
    track = record(scheme_of(COUNTING))
    assert "steps += 1" not in Path("flight.csv").read_text()
    again = fly_again(track, scheme_named("mine.py"))
    assert np.array_equal(again.poses, track.poses) and again.warnings == []
    code, _, said = cli("export", "flight.csv", "a.csv", "--scheme", "recorded")
    assert code == 2 and "runs only if you name it: --scheme mine.py" in said
    assert cli("export", "flight.csv", "b.csv", "--scheme", "body")[0] == 0

    Path("mine.py").write_text(COUNTING.replace("500", "50"))
    code, _, said = cli("export", "flight.csv", "c.csv", "--scheme", "mine.py")
    assert code == 0 and "mine.py has changed since this was recorded" in said


def test_a_part_of_a_long_flight_says_that_the_files_state_is_lost():
    flight = Flight(FLAT, Place((0, 0, 9000)), scheme_of(COUNTING))
    recorder = Recorder(flight, minutes=0)
    for _ in range(1300):
        recorder.add(flight.advance(Input()))
    recorder.save(Path("part.csv"))
    assert "begins in mid-flight" in fly_again(read_track(Path("part.csv")), flight.scheme).warnings[0]


def test_a_format_5_recording_plays_with_no_file_and_flies_again_with_it(cli):
    shutil.copy(ROOT / "tests" / "formats" / "recording-5.csv", "flight.csv")
    track = read_track(Path("flight.csv"))
    assert cli("export", "flight.csv", "poses.csv")[0] == 0 and track.camera_settings_at(0).turn_lag_ms == 250
    shutil.copy(ROOT / "tests" / "formats" / "scheme-3.toml", "parent.toml")
    again = fly_again(track, scheme_of('extends = "parent.toml"\n' + UNCHANGED))
    assert again.poses == pytest.approx(track.poses, abs=1e-9) and again.warnings == []


def test_nothing_but_the_command_line_runs_a_file(cli, home):
    (home / "schemes").mkdir(parents=True)
    for path in (Path("evil.py"), home / "schemes" / "evil.py"):
        path.write_text(LEAVES_A_MARK)
    Path("child.toml").write_text('extends = "evil.py"')
    Path("named.toml").write_text(
        'extends = "body"\n[python]\nfile = "evil.py"\nchecksum = ""\nsteer = true\nfollow = false'
    )
    assert "child.toml, line 1: extends: no scheme can extend a Python one" in cli("scheme", "check", "child.toml")[2]
    assert "A TOML scheme cannot run Python" in cli("scheme", "check", "named.toml")[2]
    assert "evil" not in cli("scheme", "list")[1] and cli("scheme", "check", "evil")[0] == 2
    assert cli("scheme", "copy", "evil.py", "copy.toml")[0] == 2
    with pytest.raises(InputError, match="only when it is named on the command line"):
        load_scheme("evil.py")
    assert not Path("ran").exists()
