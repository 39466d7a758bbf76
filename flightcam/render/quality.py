"""This module holds the levels of picture quality, and chooses among them by the machine's speed."""

from statistics import median_high
from typing import Literal, NamedTuple

QualityName = Literal["auto", "low", "medium", "high"]


class Quality(NamedTuple):
    """A Quality holds the settings that decide what a frame costs."""

    distance: float  # metres to which the ground is drawn
    samples: int  # for each pixel, to smooth edges (MSAA); 0 turns that off
    resolution: float  # of the 3D views, as a share of the window's; the HUD is always sharp
    detail_ranges: tuple[float, float] = (0, 0)  # metres within which the ground has coarse detail, and fine detail
    tree_range: float = 0  # metres within which trees are drawn
    extra_detail: bool = False  # whether lakes reflect every tree and model, and trees have more boughs
    mesh_range: int = 22  # how far each of the ground's levels of detail reaches, in its own cells; at most 30


BARE = Quality(distance=24_000, samples=0, resolution=1.0)  # the ground and the sky alone
QUALITIES = {
    "low": BARE._replace(resolution=0.5),
    "medium": BARE._replace(detail_ranges=(3000, 240), tree_range=1500),
    "high": Quality(
        distance=44_000,
        samples=4,
        resolution=1.0,
        detail_ranges=(14_000, 900),
        tree_range=2800,
        extra_detail=True,
        mesh_range=30,
    ),
}
MEDIUM_WITH_MSAA = QUALITIES["medium"]._replace(samples=4)

# "auto" chooses from these, best first. It gives up scenery before it gives up resolution.
AUTO_STEPS = (
    QUALITIES["high"],
    MEDIUM_WITH_MSAA,
    QUALITIES["medium"],
    BARE._replace(detail_ranges=(1500, 0), tree_range=1000),
    BARE,
    QUALITIES["low"],
    BARE._replace(resolution=1 / 3),
)
_SOFTWARE_DRIVERS = ("llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic")

SLOW_FRAME = 1 / 36  # seconds
QUICK_FRAME = 1 / 56
VERY_QUICK_FRAME = 1 / 140  # so quick that software OpenGL may try MSAA, which doubles its work

# Frames are judged a batch at a time. A batch ends early when its frames are slow.
BATCH_FRAMES = 90
BATCH_SECONDS = 1.5
MIN_BATCH_FRAMES = 8
TIMED_FRAMES = 5  # in a batch that is not quick, so many frames have their work timed apart from their waiting


def is_software(renderer: str) -> bool:
    """Return whether the OpenGL driver of this name draws with the processor, for want of a graphics card."""
    return any(word in renderer.lower() for word in _SOFTWARE_DRIVERS)


class AutoQuality:
    """AutoQuality chooses the "auto" quality. It guesses from the driver's name, and then goes by the frames' times.

    A frame's time includes its wait for the display. So when frames are not quick, the work of a few is timed alone.
    If that work is done in time for the display, then the display sets the pace, and less quality would gain nothing.
    """

    def __init__(self, renderer: str, refresh_rate: float = 60.0) -> None:
        self._time_allowance = max(1.0, 60 / refresh_rate)  # a 30 Hz display leaves twice the time for a frame's work
        first_guess = "medium" if is_software(renderer) else "high"
        self._first_step = AUTO_STEPS.index(QUALITIES[first_guess])
        self._step = self._first_step  # an index into AUTO_STEPS, so a lower one is better
        self._frame_times: list[float] = []  # seconds, for each frame of this batch
        self._work_times: list[float] = []  # seconds, for those of its frames whose work was timed
        self._quick_batches = 0  # in a row
        self._quick_batches_needed = 1  # to raise the quality again

    @property
    def quality(self) -> Quality:
        return AUTO_STEPS[self._step]

    @property
    def wants_work_timed(self) -> bool:
        """Return whether to time this frame's work. That stalls the graphics card, so it only follows a slow frame."""
        last_was_slow = bool(self._frame_times) and self._frame_times[-1] > QUICK_FRAME
        return last_was_slow and len(self._work_times) < TIMED_FRAMES

    def note(self, seconds: float, work: float | None = None) -> None:
        """Record how many seconds a frame took, and how many of them were work, if that was timed."""
        if work is not None:
            self._work_times.append(work)
        self._frame_times.append(seconds)
        frames = len(self._frame_times)
        is_overdue = frames >= MIN_BATCH_FRAMES and sum(self._frame_times) > BATCH_SECONDS
        if frames >= BATCH_FRAMES or is_overdue:
            self._adjust_quality(self._typical_seconds())
            self._frame_times = []
            self._work_times = []

    def _typical_seconds(self) -> float:
        """Return the batch's median frame time, or its median work time if the display held the frames up."""
        frame_time = median_high(self._frame_times)
        if frame_time > QUICK_FRAME and self._work_times:
            work_time = median_high(self._work_times) / self._time_allowance
            if work_time < QUICK_FRAME:
                return work_time
        return frame_time

    def _adjust_quality(self, seconds: float) -> None:
        """Lower the quality by a step, raise it or keep it, after a batch whose typical frame took `seconds`."""
        # A quality above the first guess must never cost a smooth picture, so it is held to stricter times.
        lower_if_over = QUICK_FRAME if self._step < self._first_step else SLOW_FRAME
        raise_if_under = VERY_QUICK_FRAME if self._step <= self._first_step else QUICK_FRAME
        if seconds < raise_if_under:
            self._quick_batches += 1
        else:
            self._quick_batches = 0

        if seconds > lower_if_over and self._step < len(AUTO_STEPS) - 1:
            self._step += 1
            self._quick_batches_needed *= 4  # Each retry waits longer, so that the quality cannot flicker.
        elif self._quick_batches >= self._quick_batches_needed and self._step > 0:
            self._step -= 1
            self._quick_batches = 0
