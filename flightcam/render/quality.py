"""How much work a frame may take, and the choice of it by the machine's speed."""

from statistics import median
from typing import Literal, NamedTuple

QualityName = Literal["auto", "low", "medium", "high"]


class Quality(NamedTuple):
    distance: float  # metres of view
    samples: int  # of MSAA
    resolution: float  # of the 3D picture; the HUD is always sharp


QUALITIES = {"low": Quality(22_000, 0, 0.5), "medium": Quality(24_000, 0, 1.0), "high": Quality(44_000, 4, 1.0)}
_SOFTWARE = ("llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic")
SLOW, QUICK = 1 / 36, 1 / 56  # seconds in a frame


def is_software(renderer: str) -> bool:
    return any(word in renderer.lower() for word in _SOFTWARE)


class Governor:
    """The "auto" quality: start from what the renderer's name promises, step down while frames are slow."""

    def __init__(self, renderer: str) -> None:
        medium = QUALITIES["medium"]
        self._steps = [medium, *(medium._replace(resolution=share) for share in (1 / 2, 1 / 3))]
        if not is_software(renderer):
            self._steps.insert(0, QUALITIES["high"])
        self._at, self._times = 0, list[float]()
        self._quick, self._patience = 0, 1  # quick spells in a row, and how many it takes to step up again

    @property
    def quality(self) -> Quality:
        return self._steps[self._at]

    def note(self, seconds: float) -> None:
        self._times.append(seconds)
        if len(self._times) >= 90 or (len(self._times) >= 8 and sum(self._times) > 1.5):
            usual, self._times = median(self._times), []
            self._quick = self._quick + 1 if usual < QUICK else 0
            if usual > SLOW and self._at < len(self._steps) - 1:
                self._at, self._patience = self._at + 1, self._patience * 4  # so that the choice cannot flutter
            elif self._quick >= self._patience and self._at > 0:
                self._at, self._quick = self._at - 1, 0
