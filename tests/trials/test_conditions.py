"""A trial keeps its conditions as they began, Python ones too, and its report says what differed."""

import re
from pathlib import Path

import pytest

from flightcam.controls.schemes.files import load_scheme
from flightcam.trials.conditions import compare_conditions
from flightcam.trials.session import Session

STEER = "def steer(stick, aircraft, dt):\n    return 2 * stick.roll, stick.pitch, stick.direction\n"


@pytest.fixture
def trial(cli):
    Path("t").mkdir()
    Path("t/study.toml").write_text('tasks = ["track"]\nrepeats = 1\ntrack_seconds = 3')
    return lambda who, schemes: cli("trial", "t", "--participant", who, "--schemes", schemes, "--simulated")


def differences(*texts):
    for index, text in enumerate(texts):
        Path(f"{index}.toml").write_text(f'extends = "body"\n{text}')
    return compare_conditions([load_scheme(f"{index}.toml") for index in range(len(texts))], simulated=False)


def test_only_what_bears_on_the_trial_is_listed():
    assert differences('description = "a"', '[actions]\nhelp = ["j"]') == (
        ["Nothing differed between the conditions."],
        [],
    )
    sentences, table = differences("", '[roll]\nrate = 99.5\n[camera]\nstart = "chase"\nbank = 0')
    assert "both the controls and the camera" in sentences[0]
    assert table[1:] == [["roll.rate", "130", "99.5"], ["camera.start", "cockpit", "chase"], ["camera.bank", "-", "0"]]


def test_a_list_of_inputs_shows_only_those_that_differ():
    _, table = differences("", '[roll]\nleft = ["left", "j"]\nlimits = [-180, 30]')
    assert table[1:] == [["roll.limits", "-180, 180", "-180, 30"], ["roll.left", "…, a", "…, j"]]


def test_a_chase_camera_that_the_trial_never_shows_is_pointed_out():
    sentences, table = differences("", "[camera]\nturn_lag_ms = 400")
    assert table == [] and 'give each scheme start = "chase"' in sentences[1]


def test_the_report_names_the_cameras_and_admits_that_a_simulated_pilot_is_blind(cli, trial):
    assert "only people can compare cameras" in trial("a", "rigid,springy")[2]
    code, report, _ = cli("report", "t")
    assert code == 0 and re.search(r"camera.turn_lag_ms +0 +200", report)
    for text in (report, Path("t/report.html").read_text("utf-8")):
        assert "differed in the camera alone" in text and "only people can compare cameras" in text
    Path("t/schemes/rigid.toml").unlink()
    assert "What differed between the conditions is not known" in cli("report", "t")[1]


def test_a_study_from_before_there_were_cameras_goes_on_in_the_cockpit(trial):
    Path("mine.toml").write_text('extends = "body"')
    assert trial("a", "euler,mine.toml")[0] == 0
    for kept in Path("t/schemes").iterdir():
        kept.write_text(kept.read_text().replace("version = 3", "version = 2").partition("[camera]")[0])
    Path("mine.toml").write_text('extends = "body"\n[camera]\nstart = "chase"')
    session = Session(Path("t"), "b", [load_scheme("euler"), load_scheme("mine.toml")])
    assert session.schemes["mine"].camera.start == "auto" and "begun with the cockpit" in session.notices[0]


def test_a_camera_cannot_change_in_a_new_study(trial):
    Path("mine.toml").write_text('extends = "rigid"')
    assert trial("a", "euler,mine.toml")[0] == 0
    Path("mine.toml").write_text('extends = "springy"')
    assert "'mine' has changed since it was flown" in trial("b", "euler,mine.toml")[2]


def test_a_python_scheme_must_be_named_again_and_be_the_same(cli, trial):
    Path("mine.py").write_text(STEER)
    assert trial("a", "body,mine.py")[0] == trial("b", "body,mine.py")[0] == 0
    Path("mine.py").write_text("open('ran', 'w').close()\n" + STEER)
    assert re.search(r"steer +none +mine.py.*roll.rate +130 +-", cli("report", "t")[1], re.DOTALL)
    assert trial("c", "body,t/schemes/mine.toml")[0] == 2 and not Path("ran").exists()

    code, _, said = trial("c", "body,mine.py")
    assert code == 2 and "mine.py, or a file that it imports, has changed" in said
    Path("mine.toml").write_text('extends = "body"')
    assert "'mine' is mine.py; name that file" in trial("c", "body,mine")[2]
    Path("mine.py").write_bytes(Path("t/schemes/mine-python/mine.py.txt").read_bytes())
    assert trial("c", "body,mine.py")[0] == 0


def test_a_failure_saves_no_run_and_the_file_can_then_be_mended(trial):
    Path("mine.py").write_text(STEER.replace("2 *", "1 / 0 *"))
    code, _, said = trial("a", "body,mine.py")
    assert code == 2 and "mine.py, line 2" in said and not list(Path("t").rglob("mine-track*"))
    Path("mine.py").write_text(STEER)
    code, _, said = trial("a", "body,mine.py")
    assert code == 0 and "mine.py has changed" in said and len(list(Path("t").rglob("mine-track-1.*"))) == 2


def test_a_file_that_the_scheme_imports_is_kept_and_cannot_change(trial):
    Path("gains.py").write_text("ROLL = 1")
    Path("mine.py").write_text("import gains\n" + STEER)
    assert trial("a", "body,mine.py")[0] == 0
    Path("gains.py").write_text("ROLL = 3")
    assert trial("b", "body,mine.py")[0] == 2 and Path("t/schemes/mine-python/gains.py.txt").read_text() == "ROLL = 1"
