"""This module runs the frame loop at the screen's pace, and closes what is open however the loop ends."""

from collections.abc import Callable
from math import ceil
from time import perf_counter
from typing import Any

import pyglet

from flightcam.app.platform import quirks
from flightcam.signals import handling_signals
from flightcam.sim.state import STEP

SLOWEST, FASTEST = 48, 240  # frames a second
EARLY = 0.95  # With vsync a frame starts after this fraction of the interval, and the screen sets the pace.
_INPUT_EVENTS = ("on_mouse_motion", "on_mouse_drag", "on_mouse_scroll", "on_key_press", "on_key_release")


def frame_interval(refresh_rate: float) -> float:
    """Return the seconds from frame to frame. They fit the screen's rate evenly, or motion would judder."""
    if refresh_rate < SLOWEST:
        return 1 / (refresh_rate * ceil(SLOWEST / refresh_rate))
    return ceil(round(refresh_rate) / FASTEST) / refresh_rate


class FramePacer:
    """A FramePacer says when the next frame is due, and how much sooner it may start for the sake of new input.

    A frame that starts sooner takes the place of the one that was due, so input never changes the frame rate.
    """

    def __init__(self, interval: float) -> None:
        self._interval = interval
        self._due = 0.0
        self.soonest = 0.0  # the time before which the next frame must not start

    def delay(self, now: float, vsync: bool) -> float:
        """Return the seconds from `now`, this frame's start, to the next frame.

        With no vsync, lateness is made up for. With vsync, a sooner frame would only wait longer for the screen.
        """
        self._due += self._interval
        if vsync or self._due < now + self._interval / 2:
            self._due = now + self._interval
        if vsync:
            self.soonest = now + EARLY * self._interval
            return EARLY * self._interval
        has_a_step = now + STEP  # A sooner frame might fly no step, and so not show the input.
        self.soonest = min(self._due, max(self._due - self._interval / 2, has_a_step))
        return self._due - now


class FrameLoop:
    """A FrameLoop calls `frame` with the seconds since the last call, until `frame` returns False."""

    def __init__(self, window: Any, frame: Callable[[float], bool], software: bool) -> None:
        self._window = window
        self._frame = frame
        self._software = software
        self._pace = FramePacer(frame_interval(quirks.refresh_rate(window)))
        self._last = perf_counter()
        self._failure: BaseException | None = None
        self._guarded_tick = self._guard(self._tick)
        self._is_hurried = False  # whether input has brought the next frame forward

    def run(self, close: Callable[[], None]) -> None:
        """Run the loop, and then call `close`: also after an error, Ctrl-C or macOS's Quit."""
        self._window.push_handlers(**dict.fromkeys(_INPUT_EVENTS, self._hurry))
        try:
            with (
                quirks.before_macos_quits(close),
                quirks.guarding_events(self._window, self._guard),
                handling_signals(self._interrupt),  # On macOS pyglet would take them for itself, and end the process.
            ):
                quirks.schedule_tick(self._guarded_tick, 0)
                pyglet.app.run(None)
        finally:
            self._window.pop_handlers()
            close()
        if self._failure:
            raise self._failure

    def _tick(self, _: float) -> None:
        now = perf_counter()
        if self._is_hurried and now < self._pace.soonest:
            quirks.schedule_tick(self._guarded_tick, self._pace.soonest - now)
            return
        self._is_hurried = False
        dt = now - self._last
        self._last = now
        if self._failure or not self._frame(dt):
            pyglet.app.exit()
            return
        delay = self._pace.delay(now, quirks.waits_for_the_screen(self._window, self._software))
        quirks.schedule_tick(self._guarded_tick, delay)

    def _hurry(self, *_: object) -> None:
        """Start the next frame as soon as the pace allows, since there is new input for it to show."""
        if not self._is_hurried:
            self._is_hurried = True
            quirks.schedule_tick(self._guarded_tick, 0)

    def _guard(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """Wrap a function so that its exception ends the loop, and is raised once the loop has ended."""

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
        """Handle Ctrl-C. It is noted as well as raised, in case it comes inside a callback that swallows exceptions."""
        self._fail(KeyboardInterrupt())
        raise KeyboardInterrupt
