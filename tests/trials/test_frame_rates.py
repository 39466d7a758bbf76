"""What a run keeps of its frames, and what the report says of them."""

import csv
from pathlib import Path

import pytest

from flightcam.controls.input import IDLE
from flightcam.controls.schemes.files import load_scheme
from flightcam.trials.folder import Run, read_json
from flightcam.trials.frame_rates import FrameRates, rates_of
from flightcam.trials.session import Session
from flightcam.trials.study import Study
from tests.helpers import ROOT

SMOOTH = FrameRates(60, 50, 22)


def test_a_run_keeps_the_rate_of_its_slowest_hundredth_and_its_slowest_frame():
    assert rates_of([0.01] * 99 + [0.15] + [0.01] * 99 + [0.05]) == (91.7, 10, 150)
    assert rates_of([0.02]) == (50, 50, 20)
    assert rates_of([]) is None


def fly(**rates):
    study = Study(tasks=("track",), repeats=1, track_seconds=3)
    session = Session(Path("t"), "me", [load_scheme(name) for name in rates], study=study)
    for activity in [each for each in session.left if each.task != "rating"]:
        task = session.task(activity)
        while not task.done:
            task.advance(IDLE)
        session.save(activity, task, rates[activity.scheme])


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        (FrameRates(55, 40, 30), None),
        (FrameRates(45, 20, 60), "flown at unlike frame rates: euler at 60 frames a second, and body at 45."),
        (FrameRates(58, 9, 200), "slowest frames came at unlike rates: euler at 50 frames a second, and body at 9."),
        (None, None),
    ],
)
def test_the_report_warns_of_unlike_rates(cli, body, warning):
    fly(euler=SMOOTH, body=body)
    printed = " ".join(cli("report", "t")[1].split())
    page = Path("t/report.html").read_text("utf-8")
    assert printed.count("unlike") == page.count("unlike") == bool(warning)
    assert warning is None or warning in printed
    rows = csv.DictReader(Path("t/results.csv").read_text("utf-8-sig").splitlines())
    euler = next(row for row in rows if row["scheme"] == "euler")
    assert [float(euler[name]) for name in FrameRates._fields] == list(SMOOTH)


def test_a_format_3_result_opens():
    run = read_json(ROOT / "tests" / "formats" / "run-3.json", Run)
    assert (run.version, run.frame_rate, run.low_frame_rate, run.slowest_frame_ms) == (3, 60, 50, 22)
