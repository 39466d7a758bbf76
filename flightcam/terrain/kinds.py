"""The kinds of terrain, by the names that flags and files use."""

from functools import lru_cache
from typing import Literal

from flightcam.terrain.hills import Hills
from flightcam.terrain.plain import Plain
from flightcam.terrain.terrain import Terrain

TerrainKind = Literal["hills", "flat"]


@lru_cache(maxsize=4)
def terrain_for(kind: TerrainKind, seed: int) -> Terrain:
    """The same object each time, so that nothing is made or painted twice."""
    return Hills(seed) if kind == "hills" else Plain()
