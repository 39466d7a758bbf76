"""The game's own frames, on a clock that only a stand-in for the graphics card and the display moves."""

from math import floor

import pytest
from msgspec.structs import replace

from flightcam.render.quality import QUALITIES, AutoQuality


def quality_after_flying(player, monkeypatch, work, refresh_rate, reported_rate):
    """`work` gives the card's seconds for a quality. The card finishes only when it is waited for."""
    game = player.game
    game.settings = replace(game.settings, quality="auto")
    game._auto_quality = AutoQuality("NVIDIA GeForce", reported_rate)
    now = pending = 0.0

    def paint():
        nonlocal pending
        pending = work(game._quality())

    def finish():
        nonlocal now, pending
        now += pending
        pending = 0.0

    def flip():
        nonlocal now
        finish()
        now = (floor(now * refresh_rate) + 1) / refresh_rate

    with monkeypatch.context() as patch:
        patch.setattr("flightcam.app.game.perf_counter", lambda: now)
        patch.setattr("pyglet.gl.glFinish", finish)
        patch.setattr(game, "paint", paint)
        patch.setattr(player.window, "flip", flip)
        while now < 15:
            game.frame(0.001)
    return game._quality()


@pytest.mark.parametrize(
    ("seconds", "refresh_rate", "reported_rate"),
    [(0.005, 30, 30), (0.028, 30, 30), (0.035, 24, 24), (0.012, 30, 60), (0.012, 30, 144), (0.012, 60, 60)],
)
def test_waiting_for_a_slow_display_costs_no_quality(player, monkeypatch, seconds, refresh_rate, reported_rate):
    quality = quality_after_flying(player, monkeypatch, lambda _: seconds, refresh_rate, reported_rate)
    assert quality == QUALITIES["high"]


@pytest.mark.parametrize(("seconds", "refresh_rate"), [(0.045, 30), (0.022, 60)])
def test_a_card_that_misses_the_display_gives_up_just_enough(player, monkeypatch, seconds, refresh_rate):
    def work(quality):
        return seconds if quality.samples else seconds / 2

    quality = quality_after_flying(player, monkeypatch, work, refresh_rate, refresh_rate)
    assert quality == QUALITIES["medium"]
