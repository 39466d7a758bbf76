"""Input shows in the very next frame, and brings that frame forward. No test here reads a real clock."""

from unittest.mock import MagicMock

import numpy as np
import pytest

from flightcam.sim.state import STEP


class Bench:
    """A FrameLoop whose timer is wound by hand. Its frames take no time."""

    def __init__(self, monkeypatch, vsync):
        from flightcam.app import loop

        self.now, self.wakes_at, self.starts = 100.0, 100.0, []
        monkeypatch.setattr(loop, "perf_counter", lambda: self.now)
        monkeypatch.setattr(loop.quirks, "refresh_rate", lambda window: 60)
        monkeypatch.setattr(loop.quirks, "waits_for_the_screen", lambda *_: vsync)
        monkeypatch.setattr(loop.quirks, "schedule_tick", self.schedule)
        self.loop = loop.FrameLoop(MagicMock(), lambda dt: self.starts.append(self.now) or True, software=False)

    def schedule(self, tick, delay):
        self.wakes_at = self.now + delay

    def run_until(self, time):
        while self.wakes_at <= time:
            self.now = self.wakes_at
            self.loop._tick(0)
        self.now = time

    def waits_of(self, inputs):
        for time in inputs:
            self.run_until(time)
            self.loop._hurry()
        self.run_until(inputs[-1] + 0.1)
        return np.array(self.starts)[np.searchsorted(self.starts, inputs)] - inputs


FLICKS = 100 + np.cumsum(np.random.default_rng(1).uniform(0.1, 0.15, 200))


def test_with_no_vsync_a_flick_waits_for_half_a_frame_at_most_and_mostly_not_at_all(window, monkeypatch):
    waits = Bench(monkeypatch, vsync=False).waits_of(FLICKS)
    assert waits.max() < 1 / 120 + 1e-9 and np.mean(waits < 1e-9) > 0.4


@pytest.mark.parametrize("inputs", [FLICKS, 100 + np.arange(1, 10_000) / 1000], ids=["flicks", "a steady stream"])
def test_input_does_not_change_the_frame_rate_and_every_frame_has_a_step(window, monkeypatch, inputs):
    bench = Bench(monkeypatch, vsync=False)
    bench.waits_of(inputs)
    intervals = np.diff(bench.starts)
    assert 1 / intervals.mean() == pytest.approx(60, abs=0.1) and intervals.min() >= STEP - 1e-9


def test_with_vsync_input_leaves_the_pace_to_the_screen(window, monkeypatch):
    bench = Bench(monkeypatch, vsync=True)
    bench.waits_of(FLICKS)
    assert np.ptp(np.diff(bench.starts)) < 1e-9


@pytest.mark.parametrize("steps", [1.0, 1.1, 1.9, 2.0, 2.4])
def test_a_frame_shows_the_whole_of_the_mouses_turn(player, steps):
    player.game.devices.move("mouse_y", 100)
    player.game.frame(steps * STEP)
    shown = player.game.picture.views[0].camera.orientation
    player.wait(0.5)
    assert abs(player.state.angles.pitch) > 0.05
    assert shown == pytest.approx(player.state.orientation)


def test_with_vsync_a_frame_waits_for_its_swap_so_that_none_queue_up(player, monkeypatch):
    calls = []
    monkeypatch.setattr("flightcam.app.platform.quirks.waits_for_the_screen", lambda *_: True)
    monkeypatch.setattr(player.window, "flip", lambda: calls.append("flip"))
    monkeypatch.setattr("pyglet.gl.glFinish", lambda: calls.append("finish"))
    player.game.draw()
    assert calls == ["flip", "finish"]
