import csv
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest

from flightcam.controls.schemes.files import load_scheme
from flightcam.logs.reader import read_track
from flightcam.tracks.flying_again import fly_again
from flightcam.trials.folder import load_results
from flightcam.trials.session import Session
from tests.helpers import ENCODINGS
from tests.platforms import not_on_windows

SHORT = 'tasks = ["track"]\nrepeats = 1\ntrack_seconds = 3\n'


def study(text=SHORT, encoding="utf-8"):
    Path("t").mkdir(exist_ok=True)
    Path("t/study.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))


def simulate(cli, who, schemes="euler,body"):
    return cli("trial", "t", f"--participant={who}", "--schemes", schemes, "--simulated")


def rows():
    return list(csv.DictReader(Path("t/results.csv").read_text("utf-8-sig").splitlines()))


def test_the_report_detects_200_ms_of_added_delay(cli):
    study('tasks = ["acquire", "track"]\nrepeats = 1')
    Path("late.toml").write_text('extends = "body"\ndelay_ms = 200')
    for who in range(6):
        assert "(simulated)" in simulate(cli, f"P0{who}", "late.toml,body")[1]
    code, text, _ = cli("report", "t")
    assert code == 0 and text.startswith("SIMULATED") and "body did best" in text
    assert len(rows()) == 24 and {row["simulated"] for row in rows()} == {"yes"}
    assert [row["order"] for row in rows() if (row["scheme"], row["task"]) == ("late", "track")] == ["1", "2"] * 3
    page = Path("t/report.html").read_text("utf-8")
    assert "SIMULATED" in page and page.count("<img") == 8 and not re.search(r'(src|href)="(?!data:)', page)
    track = read_track(next(Path("t/simulated").glob("*/late-acquire-1.csv")))
    assert "simulated" in track.taken and (fly_again(track).poses == track.poses).all()


def test_a_task_that_a_scheme_cannot_do_is_marked_not_scored(cli):
    study('tasks = ["recover"]\nrepeats = 1\nattitudes = 1')
    simulate(cli, "a", "euler,look")
    assert "look cannot do the recover task" in cli("report", "t")[1]
    assert [(row["status"], row["recover_time_s"] == "") for row in rows()] == [("flown", False), ("cannot do", True)]


@not_on_windows("a file's name cannot hold < or > there")
def test_names_stay_text(cli, tmp_path):
    study()
    Path("=<i>$x$.toml").write_text('extends = "body"')
    names = ["=1+1", "<script>alert(1)</script>", "../../out", 'Zoë, "Z"', "con"]
    for name in names:
        assert simulate(cli, name, "euler,=<i>$x$.toml")[0] == 0
    assert cli("report", "t")[0] == 0
    assert {row["participant"] for row in rows()} == {"'=1+1", *names[1:]} and {row["scheme"] for row in rows()} == {
        "euler",
        "'=<i>$x$",
    }
    tags, parser = set(), HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.feed(Path("t/report.html").read_text("utf-8"))
    assert not tags & {"script", "i"}
    assert all(re.fullmatch(r"[a-z0-9_.-]+", path.name) for path in Path("t").rglob("*"))
    assert {path.name for path in tmp_path.iterdir()} == {"t", "=<i>$x$.toml"}


def test_a_changed_scheme_study_or_set_is_refused(cli):
    study()
    Path("mine.toml").write_text('extends = "body"')
    simulate(cli, "a", "euler,mine.toml")
    assert "compares euler,mine" in simulate(cli, "b")[2]
    Path("mine.toml").write_text('extends = "body"\ndelay_ms = 1')
    code, _, message = simulate(cli, "b", "mine.toml,euler")
    assert code == 2 and "'mine' has changed" in message
    study(SHORT + "seed = 2")
    assert "study.toml has changed" in simulate(cli, "b", "euler,mine.toml")[2]
    assert len(list(Path("t/simulated").iterdir())) == 1


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_it_resumes_and_the_pilot_is_seeded_by_the_id(cli, encoding):
    study(SHORT, encoding)
    simulate(cli, "a")
    first, second = sorted(Path("t/simulated/a").glob("*-1.json"))
    before, stamp = second.read_text(), first.stat().st_mtime_ns
    second.write_text(before[:40])
    assert "Left out" in cli("report", "t")[2] if encoding == ENCODINGS[0] else load_results(Path("t"), True).warnings
    simulate(cli, "A")
    assert second.read_text() == before and first.stat().st_mtime_ns == stamp
    assert second.with_suffix(".json.damaged").exists()


def test_simulated_runs_are_never_pooled_with_people_and_no_other_file_is_overwritten(cli):
    study()
    simulate(cli, "robot")
    session = Session(Path("t"), "person", [load_scheme("euler"), load_scheme("body")])
    while session.left:
        session.rate(session.left[0], 7) if session.left[0].task == "rating" else session.simulate_next()
    Path("t/results.csv").write_text("my own")
    assert cli("report", "t")[0] == 2 and Path("t/results.csv").read_text() == "my own"
    _, text, warning = cli("report", "t", "--force")
    assert "SIMULATED" not in text and "simulated runs are left out" in warning
    assert [(row["participant"], row["rating"]) for row in rows()] == [("person", "7.0")] * 2
    assert cli("report", "t", "--simulated")[1].startswith("SIMULATED") and len(rows()) == 2


def test_a_format_1_folder_still_opens():
    Path("t/people/p").mkdir(parents=True)
    Path("t/trial.json").write_text(
        '{"version":1,"study":{"version":1,"tasks":["track"],"repeats":1},"schemes":["a","b"]}'
    )
    Path("t/people/p/participant.json").write_text('{"version":1,"id":"p","order":["b","a"]}')
    Path("t/people/p/a-track-1.json").write_text(
        '{"version":1,"participant":"p","simulated":false,"scheme":"a","place":2,"task":"track","repeat":1,"possible":true,'
        '"measures":{"track_rms_deg":2.5},"frame_rate":59.9,"trace":[0.0,1.5]}'
    )
    [run] = load_results(Path("t"), False).runs
    assert (run.measures, run.frame_rate, run.trace) == ({"track_rms_deg": 2.5}, 59.9, (0, 1.5))
