"""How much work a frame may take, and the choice of it by the machine's speed."""

from typing import Literal, NamedTuple

QualityName = Literal["auto", "low", "medium", "high"]


class Quality(NamedTuple):
    """The settings that decide what a frame costs."""

    distance: float  # metres of view
    samples: int  # of MSAA
    resolution: float  # of the 3D picture; the HUD is always sharp
    grain: tuple[float, float] = (0, 0)  # metres within which the ground has detail, and finer detail
    trees: float = 0  # metres within which they stand
    rich: bool = False  # whether lakes mirror the world, and trees have more boughs


BARE = Quality(distance=24_000, samples=0, resolution=1.0)  # with no scenery
QUALITIES = {
    "low": BARE._replace(resolution=0.5),
    "medium": BARE._replace(grain=(3600, 240), trees=1500),
    "high": Quality(distance=44_000, samples=4, resolution=1.0, grain=(14_000, 900), trees=2800, rich=True),
}
SMOOTH = QUALITIES["medium"]._replace(samples=4)

# What "auto" chooses from, best first. Scenery goes before resolution does.
STEPS = (
    QUALITIES["high"],
    SMOOTH,
    QUALITIES["medium"],
    BARE._replace(grain=(1500, 0), trees=1000),
    BARE,
    QUALITIES["low"],
    BARE._replace(resolution=1 / 3),
)
_SOFTWARE = ("llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic")

SLOW = 1 / 36  # seconds in a frame
QUICK = 1 / 56
AMPLE = 1 / 140  # so quick that software OpenGL may try smooth edges, which double its work

# Frames are judged a spell at a time. A spell ends early when its frames are slow.
SPELL_FRAMES = 90
SPELL_SECONDS = 1.5
FEWEST_SPELL_FRAMES = 8
TIMED_FRAMES = 5  # in a spell that is not quick, so many frames have their work timed apart from their waiting


def is_software(renderer: str) -> bool:
    """Whether the driver of this name draws with the processor, for want of a graphics card."""
    return any(word in renderer.lower() for word in _SOFTWARE)


def _median(values: list[float]) -> float:
    return sorted(values)[len(values) // 2]


class AutoQuality:
    """The "auto" quality: it starts from what the renderer's name promises, and then goes by the frames' time.

    A frame's time includes its wait for the display. So when frames are not quick, the work of a few is timed alone.
    If that work is done in time for the display, then the display sets the pace, and less quality would gain nothing.
    """

    def __init__(self, renderer: str, refresh_rate: float = 60.0) -> None:
        self._allowance = max(1.0, 60 / refresh_rate)  # a 30 Hz display leaves twice the time for a frame's work
        self._promised = STEPS.index(QUALITIES["medium" if is_software(renderer) else "high"])
        self._step = self._promised
        self._spell: list[float] = []  # the seconds that each of its frames took
        self._work: list[float] = []  # the seconds of work in those of its frames that were timed
        self._quick_spells = 0  # in a row
        self._patience = 1  # how many of those it takes to step up again

    @property
    def quality(self) -> Quality:
        return STEPS[self._step]

    @property
    def wants_work_timed(self) -> bool:
        """Timing a frame's work means waiting for the graphics card, so it is asked for only after a slow frame."""
        last_was_slow = bool(self._spell) and self._spell[-1] > QUICK
        return last_was_slow and len(self._work) < TIMED_FRAMES

    def note(self, seconds: float, work: float | None = None) -> None:
        """Take in how long a frame took, and how much of that was work, if that was timed."""
        if work is not None:
            self._work.append(work)
        self._spell.append(seconds)
        frames = len(self._spell)
        dragging = frames >= FEWEST_SPELL_FRAMES and sum(self._spell) > SPELL_SECONDS
        if frames >= SPELL_FRAMES or dragging:
            self._judge(self._usual_seconds())
            self._spell = []
            self._work = []

    def _usual_seconds(self) -> float:
        """Return the time that the spell is judged by: that of a whole frame, unless the display held it up."""
        whole = _median(self._spell)
        if whole > QUICK and self._work:
            work = _median(self._work) / self._allowance
            if work < QUICK:
                return work
        return whole

    def _judge(self, usual: float) -> None:
        """Step down or up, or stay, after a spell whose frames usually took this long."""
        # What is better than the machine promised must never cost a smooth picture.
        slow = QUICK if self._step < self._promised else SLOW
        quick = AMPLE if self._step <= self._promised else QUICK
        if usual < quick:
            self._quick_spells += 1
        else:
            self._quick_spells = 0

        if usual > slow and self._step < len(STEPS) - 1:
            self._step += 1
            self._patience *= 4  # so that the choice cannot flutter
        elif self._quick_spells >= self._patience and self._step > 0:
            self._step -= 1
            self._quick_spells = 0
