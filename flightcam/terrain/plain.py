"""This module is the flat terrain."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.terrain.terrain import GroundSamples, Terrain


class Plain(Terrain):
    """The Plain is an endless plane at height 0, on which the grid runs to the true horizon."""

    top = 0.0

    @property
    def relief_map(self) -> None:
        return None

    def sample(self, x: Array, y: Array) -> GroundSamples:
        zeros = np.zeros(np.shape(x))
        return GroundSamples(height=zeros, above_water=zeros, map_x=x, map_y=y, shore=zeros)

    def opening(self) -> tuple[float, float, float]:
        return 0.0, 0.0, 400.0

    def height(self, x: float, y: float) -> float:
        return 0.0
