"""A participant who does nothing gets no good score, and the report shows where the time ran out."""

import csv
import json
from pathlib import Path

import pytest

from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Change
from flightcam.sim.state import Place
from flightcam.trials.folder import Run, read_json
from flightcam.trials.measures import AimedMovement, acquire_measures
from flightcam.trials.session import Session
from flightcam.trials.study import Study
from flightcam.trials.tasks.course import CourseTask
from flightcam.trials.tasks.recover import RecoverTask
from tests.helpers import ROOT

SHORT = Study(repeats=1, targets=4, track_seconds=3, attitudes=1, rings=2)
EMPTY = ["acquire_overshoot_pct", "acquire_throughput_bits_s", "track_effort_pct", "recover_wrong_way_pct"]


def sit_still(who="idle", study=SHORT):
    session = Session(Path("t"), who, [load_scheme("euler"), load_scheme("look")], study=study)
    for activity in [activity for activity in session.left if activity.task != "rating" and activity.repeat]:
        task = session.task(activity)
        while not task.done:
            task.advance(IDLE)
        session.save(activity, task)


def rows():
    return list(csv.DictReader(Path("t/results.csv").read_text("utf-8-sig").splitlines()))


def test_touching_nothing_scores_nothing(cli):
    sit_still()
    code, text, _ = cli("report", "t")
    flown = {row["task"]: row for row in rows() if row["scheme"] == "euler"}
    assert code == 0 and {row["status"] for row in flown.values()} == {"no attempt"}
    assert {row[name] for row in flown.values() for name in (*EMPTY, "course_crashes")} == {""}
    assert [flown[task][name] for task in ("acquire", "recover") for name in ("timeouts", "goals")] == [*"4411"]
    for shown in (" ".join(text.split()), Path("t/report.html").read_text("utf-8").replace("&gt;", ">")):
        assert all(words in shown for words in (">8.00", ">10.00", "4 of 4", "no attempt", "no input in 7 of the runs"))


def test_only_the_targets_that_were_reached_count_for_overshoot_and_those_held_for_throughput():
    hits = [AimedMovement(20, 4, 1.0, -1, 2), AimedMovement(20, 4, 2.0, 1, 4)]
    others = [
        AimedMovement(20, 4, 8.0, -15, -15, timed_out=True),  # a nudge
        AimedMovement(1, 4, 0.3, -1, -1, steered=False),  # it appeared under the nose
        AimedMovement(20, 4, 8.0, 9, 12, timed_out=True),  # never settled
    ]
    measures = acquire_measures(hits + others)
    assert measures["acquire_time_s"] == pytest.approx(19.3 / 5)
    assert measures["acquire_overshoot_pct"] == pytest.approx((10 + 20 + 60) / 3)
    assert measures["acquire_throughput_bits_s"] == acquire_measures(hits)["acquire_throughput_bits_s"]


def test_an_attitude_with_no_first_move_is_neither_right_nor_wrong(monkeypatch):
    monkeypatch.setattr(RecoverTask, "KINDS", ((150, 0),) * 3)
    task = RecoverTask(Study(attitudes=2), 1, load_scheme("euler"))
    the_long_way = "left" if task.places[1].roll > 0 else "right"
    while not task.done:
        task.advance(Input((the_long_way,)) if task.count == 1 else IDLE)
    assert task.scores()["recover_wrong_way_pct"] == 100 and task.tally() == (2, 2)


def test_coming_level_too_late_to_dwell_counts_as_the_whole_time():
    task = RecoverTask(Study(attitudes=1), 1, load_scheme("euler"))
    while not task.done:
        if task.flight.steps == 1180:
            task.flight.change(Change(place=Place((0, 0, 2500))))
        task.advance(IDLE)
    assert task.scores() == {"recover_time_s": pytest.approx(10)} and task.tally() == (1, 1)


def test_rings_that_are_never_reached_are_time_outs():
    task = CourseTask(SHORT, 1, load_scheme("euler"))
    while not task.done:
        task.advance(Input(("z",)))  # to a hover
    assert task.tally() == (2, 2)


def test_format_1_results_are_scored_afresh_from_their_recordings_and_left_as_they_are(cli):
    sit_still(study=Study(tasks=("acquire",), repeats=1, targets=4))
    paths = sorted(Path("t/people/idle").glob("*-acquire-1.json"))
    for path in paths:  # as release 1 wrote them
        run = json.loads(path.read_bytes())
        del run["attempted"], run["timeouts"], run["goals"], run["low_frame_rate"], run["slowest_frame_ms"]
        run["measures"] |= {"acquire_overshoot_pct": 0.0, "acquire_throughput_bits_s": 0.2}
        path.write_text(json.dumps(run | {"version": 1}))
    before = [path.read_bytes() for path in paths]
    paths[1].with_suffix(".csv").unlink()
    assert "Time-outs are not known for 1 of the runs" in cli("report", "t")[2]
    assert [(row["timeouts"], row["acquire_overshoot_pct"]) for row in rows()] == [("4", ""), ("", "0.0")]
    assert [path.read_bytes() for path in paths] == before


def test_a_format_2_result_opens():
    run = read_json(ROOT / "tests" / "formats" / "run-2.json", Run)
    assert (run.version, run.attempted, run.timeouts, run.goals, run.measures) == (
        2,
        False,
        4,
        4,
        {"acquire_time_s": 8},
    )
