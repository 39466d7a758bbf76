from pathlib import Path

from flightcam.app.screens.trial import TrialScreen
from flightcam.controls.input import IDLE
from flightcam.controls.schemes.files import load_scheme
from flightcam.trials.folder import load_results
from flightcam.trials.frame_rates import FrameRates
from flightcam.trials.session import Session
from flightcam.trials.study import Study
from tests.helpers import layout_faults


def begin(player):
    schemes = [load_scheme("euler"), load_scheme("yoke")]
    study = Study(tasks=("track",), repeats=2, track_seconds=3)
    player.game.stack.show(TrialScreen(player.game, Session(Path("t"), "P01", schemes, hide_names=True, study=study)))


def test_a_person_flies_is_interrupted_quits_and_resumes(player):
    begin(player)
    assert "Scheme A" in player.texts and "euler" not in player.texts and "practice" in player.texts
    assert layout_faults(player.game.picture.canvas) == []
    player.keys("space")
    player.wait(5)
    player.keys("space")
    player.wait(3)
    player.x("mousemove_relative", 50, 0)
    player.wait(4.5)  # the first scored run ends, and the second begins
    player.keys("Escape")
    assert "flown again" in player.texts
    [run] = load_results(Path("t"), False).runs
    assert run.repeat == 1 and run.measures["track_effort_pct"] > 2
    assert run.frame_rate >= run.low_frame_rate >= 1000 / run.slowest_frame_ms - 0.2 > 0

    begin(player)
    assert "Now 1 scored run" in player.texts
    player.keys("space")
    player.wait(6)
    player.keys("Return")
    assert "How did it feel?" in player.texts
    player.click_on("8")
    player.keys("Right", "Return")
    assert "Scheme B" in player.texts and load_results(Path("t"), False).runs[0].measures == {"rating": 9}


def test_a_quick_trial_from_the_menu_shows_its_result_in_the_game(player, monkeypatch):
    short = Study(tasks=("track",), repeats=5, track_seconds=4, hide_names=True)
    monkeypatch.setattr("flightcam.app.screens.menus.quick_trial.QUICK", short)
    player.keys("Escape")
    player.choose("Trial", "Start")
    session = player.game.stack.top.session
    while session.left:
        player.keys("7", "Return") if session.left[0].task == "rating" else session.simulate_next()
    shown = player.texts
    assert "euler did best" in shown and "that person only" in shown and "tracking error" in shown
    assert layout_faults(player.game.picture.canvas) == []
    player.keys("Escape")
    player.choose("Trial", "Your last trial")
    assert player.texts == shown


def test_the_result_of_a_quick_trial_with_no_input_fits_its_card(player):
    study = Study(tasks=("acquire", "track"), repeats=1, targets=4, track_seconds=3)
    session = Session(Path("t"), "me", [load_scheme("euler"), load_scheme("mouse-aim")], study=study)
    while session.left:
        activity = session.left[0]
        if activity.task == "rating":
            session.rate(activity, 5)
            continue
        task = session.task(activity)
        while not task.done:
            task.advance(IDLE)
        session.save(activity, task, FrameRates(12, 10, 100))
    player.game.stack.show(TrialScreen(player.game, session, show_result=True))
    assert all(words in player.texts for words in ("targets timed out", "4 of 4", ">8.00", "no attempt"))
    assert layout_faults(player.game.picture.canvas) == []
