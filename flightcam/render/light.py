"""Times of day."""

from math import cos, radians, sin
from typing import Literal, NamedTuple

RGB = tuple[float, float, float]
LightName = Literal["day", "dusk"]

SUN_WEST_OF_NORTH = radians(62)  # to one side of the opening view, where it models the slopes best


class Light(NamedTuple):
    elevation: float
    sun: RGB
    ambient: RGB
    zenith: RGB
    haze: RGB
    glow: RGB  # of the sky near the sun
    water: RGB
    grid: float

    @property
    def toward_sun(self) -> tuple[float, float, float]:
        flat = cos(self.elevation)
        return -flat * sin(SUN_WEST_OF_NORTH), flat * cos(SUN_WEST_OF_NORTH), sin(self.elevation)


LIGHTS = {
    "day": Light(
        radians(21),
        (0.78, 0.66, 0.44),
        (0.56, 0.63, 0.76),
        (0.16, 0.37, 0.72),
        (0.74, 0.82, 0.9),
        (1.0, 0.93, 0.8),
        (0.17, 0.45, 0.58),
        0.85,
    ),
    "dusk": Light(
        radians(11),
        (1.25, 0.68, 0.3),
        (0.47, 0.45, 0.6),
        (0.1, 0.15, 0.38),
        (0.66, 0.54, 0.62),
        (1.0, 0.68, 0.38),
        (0.33, 0.33, 0.52),
        0.66,
    ),
}
