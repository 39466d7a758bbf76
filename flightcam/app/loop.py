"""The frame loop: it keeps the screen's pace, and however it ends, it closes what is open."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import ceil
from time import perf_counter
from typing import Any

import pyglet

from flightcam.app import quirks

SLOWEST, FASTEST = 48, 240  # frames a second
EARLY = 0.95  # of an interval: with vsync, the frame is begun a little early, and the screen sets the pace


def frame_interval(refresh_rate: float) -> float:
    """Seconds from frame to frame. It fits the screen's own rate evenly, or motion would judder."""
    if refresh_rate < SLOWEST:
        return 1 / (refresh_rate * ceil(SLOWEST / refresh_rate))
    return ceil(round(refresh_rate) / FASTEST) / refresh_rate


class Pace:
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


class Loop:
    """Calls `frame` with the seconds since its last call, until that returns False."""

    def __init__(self, window: Any, frame: Callable[[float], bool], software: bool) -> None:
        self._window = window
        self._frame = frame
        self._software = software
        self._pace = Pace(frame_interval(quirks.refresh_rate(window)))
        self._last = perf_counter()
        self._failure: BaseException | None = None

    def run(self, close: Callable[[], None]) -> None:
        """`close` is called at the end: after an error, Ctrl-C and macOS's Quit too."""
        try:
            with quirks.before_macos_quits(close), quirks.guarding_events(self._window, self._guard), self._signals():
                pyglet.clock.schedule_once(self._guard(self._tick), 0)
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
        pyglet.clock.schedule_once(self._guard(self._tick), delay)  # pyglet counts from the start of this tick

    def _guard(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """An exception ends the loop, and is raised once it has ended. On Apple silicon pyglet ticks inside a
        ctypes callback, which would swallow it and leave a frozen window."""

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

    @contextmanager
    def _signals(self) -> Iterator[None]:
        """Ctrl-C and a polite kill end the loop in good order. On macOS pyglet would end the process."""

        def interrupt(*_: object) -> None:
            self._fail(KeyboardInterrupt())
            raise KeyboardInterrupt

        heeded = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) != signal.SIG_IGN]
        before = {number: signal.signal(number, interrupt) for number in heeded}
        try:
            yield
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)
