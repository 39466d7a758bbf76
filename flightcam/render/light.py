"""Times of day."""

from math import cos, radians, sin
from typing import Literal, NamedTuple

RGB = tuple[float, float, float]
LightName = Literal["day", "dusk"]

SUN_WEST_OF_NORTH = radians(62)  # to one side of the opening view, where it models the slopes best
SUNWARD = (-sin(SUN_WEST_OF_NORTH), cos(SUN_WEST_OF_NORTH))  # east and north


class Light(NamedTuple):
    """The sun's place, and the colours that go with it."""

    elevation: float  # of the sun, in radians
    sun: RGB
    ambient: RGB  # the sky's light, which reaches into shadows
    zenith: RGB
    haze: RGB
    glow: RGB  # of the sky near the sun
    water: RGB
    grid: float  # the brightness of the lines on the ground

    @property
    def thin_haze(self) -> RGB:
        """It is bluer than the horizon. Lakes that mirror nothing else take this colour too."""
        red, green, blue = (0.45 * high + 0.55 * low for high, low in zip(self.zenith, self.haze, strict=True))
        return red, green, blue

    @property
    def toward_sun(self) -> tuple[float, float, float]:
        """A unit vector in the world."""
        east, north = SUNWARD
        flat = cos(self.elevation)
        return flat * east, flat * north, sin(self.elevation)


LIGHTS = {
    "day": Light(
        elevation=radians(21),
        sun=(0.78, 0.66, 0.44),
        ambient=(0.56, 0.63, 0.76),
        zenith=(0.16, 0.37, 0.72),
        haze=(0.74, 0.82, 0.9),
        glow=(1.0, 0.93, 0.8),
        water=(0.07, 0.31, 0.42),
        grid=0.9,
    ),
    "dusk": Light(
        elevation=radians(11),
        sun=(1.25, 0.68, 0.3),
        ambient=(0.53, 0.53, 0.68),
        zenith=(0.1, 0.15, 0.38),
        haze=(0.66, 0.54, 0.62),
        glow=(1.0, 0.68, 0.38),
        water=(0.12, 0.17, 0.3),
        grid=0.72,
    ),
}
