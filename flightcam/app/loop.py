"""The frame loop: it keeps the screen's pace, and however it ends, it closes what is open."""

from collections.abc import Callable
from math import ceil
from time import perf_counter
from typing import Any

import pyglet

from flightcam.app.platform import quirks

SLOWEST, FASTEST = 48, 240  # frames a second
EARLY = 0.95  # of an interval: with vsync, the frame is begun a little early, and the screen sets the pace


def frame_interval(refresh_rate: float) -> float:
    """Seconds from frame to frame. It fits the screen's own rate evenly, or motion would judder."""
    if refresh_rate < SLOWEST:
        return 1 / (refresh_rate * ceil(SLOWEST / refresh_rate))
    return ceil(round(refresh_rate) / FASTEST) / refresh_rate


class FramePacer:
    """Says how long to wait for the next frame."""

    def __init__(self, interval: float) -> None:
        self._interval = interval
        self._due = 0.0

    def delay(self, now: float, vsync: bool) -> float:
        """From `now`, the start of this frame. With no vsync, a frame's lateness is taken off the next wait."""
        self._due += self._interval
        if vsync or self._due < now + self._interval / 2:
            self._due = now + self._interval
        return EARLY * self._interval if vsync else self._due - now


class FrameLoop:
    """Calls `frame` with the seconds since its last call, until that returns False."""

    def __init__(self, window: Any, frame: Callable[[float], bool], software: bool) -> None:
        self._window = window
        self._frame = frame
        self._software = software
        self._pace = FramePacer(frame_interval(quirks.refresh_rate(window)))
        self._last = perf_counter()
        self._failure: BaseException | None = None

    def run(self, close: Callable[[], None]) -> None:
        """`close` is called at the end: after an error, Ctrl-C and macOS's Quit too."""
        try:
            with (
                quirks.before_macos_quits(close),
                quirks.guarding_events(self._window, self._guard),
                quirks.handling_signals(self._interrupt),
            ):
                quirks.schedule_tick(self._tick, 0, self._guard)
                pyglet.app.run(None)
        finally:
            close()
        if self._failure:
            raise self._failure

    def _tick(self, _: float) -> None:
        now = perf_counter()
        dt = now - self._last
        self._last = now
        if self._failure or not self._frame(dt):
            pyglet.app.exit()
            return
        delay = self._pace.delay(now, quirks.waits_for_the_screen(self._window, self._software))
        quirks.schedule_tick(self._tick, delay, self._guard)

    def _guard(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """An exception ends the loop, and is raised once it has ended."""

        def guarded(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except BaseException as failure:
                self._fail(failure)
                return None

        return guarded

    def _fail(self, failure: BaseException) -> None:
        self._failure = self._failure or failure
        pyglet.app.exit()

    def _interrupt(self, *_: object) -> None:
        """Noted as well as raised, in case it comes inside a callback that swallows it."""
        self._fail(KeyboardInterrupt())
        raise KeyboardInterrupt
