"""This module holds the sun's position and the colours of the light, for each time of day."""

from math import cos, radians, sin
from typing import Literal, NamedTuple

RGB = tuple[float, float, float]
LightName = Literal["day", "dusk"]

SUN_WEST_OF_NORTH = radians(62)  # to one side of the opening view, where it shows the slopes' shapes best
SUNWARD = (-sin(SUN_WEST_OF_NORTH), cos(SUN_WEST_OF_NORTH))  # the level direction to the sun: east and north


class Light(NamedTuple):
    """A Light is one time of day: the sun's elevation, and the colours that go with it."""

    elevation: float  # of the sun, in radians
    sun: RGB  # direct sunlight
    ambient: RGB  # the sky's light, which reaches into shadows
    zenith: RGB  # the sky straight overhead
    haze: RGB  # the sky at the horizon
    glow: RGB  # the sky near the sun
    water: RGB
    grid_brightness: float  # of the lines on the ground

    @property
    def thin_haze(self) -> RGB:
        """Return the colour of nearby haze, which is bluer than the horizon. Lakes with no reflection take it too."""
        red, green, blue = (0.45 * zenith + 0.55 * haze for zenith, haze in zip(self.zenith, self.haze, strict=True))
        return red, green, blue

    @property
    def toward_sun(self) -> tuple[float, float, float]:
        """Return the unit vector that points at the sun, in the world's frame."""
        east, north = SUNWARD
        horizontal = cos(self.elevation)
        return horizontal * east, horizontal * north, sin(self.elevation)


LIGHTS = {
    "day": Light(
        elevation=radians(21),
        sun=(0.78, 0.66, 0.44),
        ambient=(0.56, 0.63, 0.76),
        zenith=(0.16, 0.37, 0.72),
        haze=(0.74, 0.82, 0.9),
        glow=(1.0, 0.93, 0.8),
        water=(0.07, 0.31, 0.42),
        grid_brightness=0.9,
    ),
    "dusk": Light(
        elevation=radians(11),
        sun=(1.25, 0.68, 0.3),
        ambient=(0.53, 0.53, 0.68),
        zenith=(0.1, 0.15, 0.38),
        haze=(0.66, 0.54, 0.62),
        glow=(1.0, 0.68, 0.38),
        water=(0.12, 0.17, 0.3),
        grid_brightness=0.72,
    ),
}
