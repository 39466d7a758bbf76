"""This module measures how much of a frame is spent inside OpenGL, for `flightcam bench`."""

import time
from collections.abc import Callable


class Stopwatch:
    """A Stopwatch adds up the time inside OpenGL's heavy calls. The rest of a frame is Python's share."""

    def __init__(self) -> None:
        self.running = False
        self.seconds = 0.0
        self.clock: Callable[[], float] = time.perf_counter

    def __call__(self, function: Callable[..., object], *arguments: object) -> None:
        """Call `function(*arguments)`, and time it if the stopwatch is running."""
        if self.running:
            start = self.clock()
            function(*arguments)
            self.seconds += self.clock() - start
        else:
            function(*arguments)


in_opengl = Stopwatch()
