from pathlib import Path

import pytest

from flightcam.classroom.lessons.lesson_file import load_lesson
from tests.helpers import layout_faults


@pytest.fixture
def teacher(player):
    player.keys("Escape")
    player.choose("Lessons", "Gimbal lock")
    return player


def test_steps_by_space_arrows_and_a_presenter(teacher):
    teacher.keys("space", "Right", "Next", "Prior", "Left")
    assert "What will happen?" in teacher.texts and "2 / 7" in teacher.texts
    assert layout_faults(teacher.game.picture.canvas) == []


def test_a_click_in_the_frame_that_turns_the_page_does_not_choose_a_slider_that_has_gone(teacher):
    screen, gone = teacher.game.stack.top, 0
    for _ in screen.playback.lesson.step[1:]:
        teacher.game.draw()
        drawn = screen._page.sliders
        screen.press("space")
        for name in drawn.keys() - screen.playback.sliders:
            gone += 1
            screen.click((drawn[name].centre[0], drawn[name].y + 5))
            assert screen._chosen != name
            screen.press("tab")
    assert gone


def test_slow_motion_typing_dragging_orbiting_and_reset(teacher):
    playback = teacher.game.stack.top.playback
    teacher.keys("space", "space", "o")
    teacher.wait(2)
    assert playback.clock == pytest.approx(0.5)
    teacher.keys("Tab", "Tab", "minus", "6", "0", "comma", "0", "Return")
    assert "−60°" in teacher.texts and "2.00" in teacher.texts  # 1 / cos 60°

    box = teacher.game.stack.top._page.sliders["roll"]
    teacher.point_at(box.centre[0], box.y + 37)
    teacher.x("mousedown", 1)
    teacher.point_at(box.x + 0.75 * box.width, box.y + 37)
    teacher.x("mouseup", 1)
    assert playback.value("roll") == pytest.approx(90, abs=2)

    before = teacher.game.picture.views[0].camera.position
    teacher.point_at(200, 300)
    teacher.x("mousedown", 1, "mousemove_relative", 100, 0, "mouseup", 1)
    assert abs(teacher.game.picture.views[0].camera.position - before).max() > 2
    teacher.keys("g", "l")
    assert "−1.047 rad" in teacher.texts and teacher.game.picture.canvas.theme.paper == (1, 1, 1, 1)
    teacher.click_on("Reset")
    assert playback.moved == {} and teacher.game.picture.views[0].camera.position == pytest.approx(before)


def test_a_part_that_cannot_be_shown_is_told_on_its_step(player):
    Path("a.toml").write_text('scene = "recover"\n[[step]]\n[[step]]\nshow = ["both", "noise"]')
    player.game.navigation.lesson(load_lesson("a.toml"))
    assert "has no effect" not in player.game.notices.text
    player.keys("space")
    assert '"noise" has no effect, because "both"' in player.texts


def test_the_class_flies_both_aircraft(teacher):
    teacher.keys("End")
    teacher.hold("s", 1.65)
    teacher.wait(1)
    assert "angle between them  0°" in teacher.texts
    teacher.hold("e", 1)
    euler, body = teacher.game.stack.top.playback.twins.orientations
    assert euler[2, 1] > 0.999 and body[2, 1] < 0.8
