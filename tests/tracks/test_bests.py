import pytest
from msgspec.structs import replace

from flightcam.errors import InputError
from flightcam.races.course import Course, RingEntry
from flightcam.tracks.bests import best_path, load_best, save_if_best

COURSE = Course((0.0, 0.0, 500.0), (RingEntry((0.0, 1000.0, 500.0)),), terrain="flat")
GHOST = [(0, 0, 0, 500, 0, 0, 0, 120)]


def test_bests_are_kept_for_each_course_and_scheme(home):
    runs = [("arcade", 9.0), ("arcade", 9.5), ("arcade", 8.0), ("../Arcade", 20.0)]
    assert [save_if_best(COURSE, scheme, [time], GHOST) for scheme, time in runs] == [True, False, True, True]
    assert load_best(replace(COURSE, title="reworded"), "arcade").time == 8
    assert load_best(replace(COURSE, radius=99.0), "arcade") is None
    assert len(list((home / "bests").iterdir())) == 2


def test_a_format_1_file_still_opens(home):
    (home / "bests").mkdir(parents=True)
    (home / "bests" / "1a3d5fb68c0c-body.json").write_text(
        '{"version":1,"course":"c","scheme":"body","splits":[8.5],"ghost":[[0,0,0,500,0,0,0,120],[1,0,120,500,0,0,0,120]]}'
    )
    assert load_best(COURSE, "body").track(COURSE).state_at(0.5).position == (0, 60, 500)


def test_a_kill_during_saving_leaves_the_old_best(monkeypatch):
    save_if_best(COURSE, "arcade", [9.0], GHOST)

    def die(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("os.fsync", die)
    with pytest.raises(KeyboardInterrupt):
        save_if_best(COURSE, "arcade", [5.0], GHOST)
    assert load_best(COURSE, "arcade").time == 9


def test_a_damaged_file_is_set_aside_not_overwritten():
    path = best_path(COURSE, "arcade")
    path.parent.mkdir(parents=True)
    path.write_text("first")
    with pytest.raises(InputError, match="set aside"):
        load_best(COURSE, "arcade")
    path.write_text("second")
    assert save_if_best(COURSE, "arcade", [9.0], GHOST)
    assert sorted(file.read_text() for file in path.parent.glob("*.damaged*")) == ["first", "second"]
