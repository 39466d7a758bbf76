"""What the ground's pixels are made from: its textures, and the programs that terrain.glsl compiles to."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.gl.program import load_program
from flightcam.render.gl.texture import Texture
from flightcam.render.light import Light
from flightcam.render.picture import View
from flightcam.render.quality import Quality
from flightcam.render.scene import grain, ground_baking, tiles
from flightcam.render.scene.tiles import Ints
from flightcam.terrain.terrain import CELL, ReliefMap

# Close by, vertices lie about as densely as the painting's samples, so they can read it for their pixels.
FAR_FROM = tiles.SLIDE_FROM * CELL  # metres
NEAR_TO = 1500.0
DRY, SHORE, OPEN_WATER = range(3)


class ShaderFeatures(NamedTuple):
    """What a tile's program must do. terrain.glsl says what each means."""

    grains: int
    near: bool
    far: bool
    water: int


# Those of nearer tiles come first.
_ALL_NEEDS = [
    ShaderFeatures(grains, near, far, water)
    for grains in (2, 1, 0)
    for near, far in ((True, False), (True, True), (False, True))
    for water in (DRY, SHORE, OPEN_WATER)
]


def needs_of(nearest: Array, farthest: Array, water: Ints, quality: Quality) -> Ints:
    """The place in _ALL_NEEDS of each of some tiles, which lie between these distances from the camera."""
    coarse, fine = quality.grain
    grains_left_out = (nearest >= fine).astype(int) + (nearest >= coarse)
    band = (farthest > FAR_FROM).astype(int) + (nearest > NEAR_TO)
    water = np.where(band > 0, np.minimum(water, SHORE), water)  # the painting has islets that vertices miss
    places: Ints = 9 * grains_left_out + 3 * band + water
    return places


class GroundShaders:
    """Keeps the textures up to date, and the programs that have been needed."""

    def __init__(self) -> None:
        self._painting = Texture("painting")
        self._grain = Texture("grain")
        self._grain.fill(grain.make_grain())
        self._far_grain = Texture("far_grain")
        self._far_grain.fill(grain.make_grain(), smooth=False)
        self._painted: tuple[ReliefMap, Light] | None = None
        self._program = cache(_program_for)

    def prepare(self, view: View, quality: Quality) -> None:
        relief_map = view.relief_map
        assert relief_map
        if (relief_map, view.light) != self._painted:
            self._painted = (relief_map, view.light)
            self._painting.fill(ground_baking.paint(relief_map, view.light))
            self._constants = _constants(relief_map, view.light)
        self._is_rich = quality.rich
        self._mirroring = ""
        if quality.rich and view.lakes_can_mirror:
            self._mirroring = "reflected" if view.reflected else "mirror"
        self._painting.bind()
        self._grain.bind()
        self._far_grain.bind()

    def program(self, needs: int) -> Any:
        """For a number that `needs_of` gave."""
        return self._program(self._constants, _ALL_NEEDS[needs], self._is_rich, self._mirroring)


def _program_for(constants: tuple[str, ...], needs: ShaderFeatures, is_rich: bool, mirroring: str) -> Any:
    wet = needs.water != DRY
    return load_program(
        "terrain",
        *constants,
        f"GRAINS {needs.grains}",
        f"NEAR {needs.near:d}",
        f"FAR {needs.far:d}",
        f"LAND {needs.water != OPEN_WATER:d}",
        f"WET {wet:d}",
        f"RICH {is_rich:d}",
        f"MIRROR {wet and mirroring == 'mirror':d}",
        f"REFLECTED {wet and mirroring == 'reflected':d}",
    )


def _constants(relief_map: ReliefMap, light: Light) -> tuple[str, ...]:
    """They are compiled in: each number that a pixel reads from a uniform costs software OpenGL 1 % of a frame."""
    return (
        *tiles.SHADER_CONSTANTS,
        f"FAR_FROM {FAR_FROM}",
        f"NEAR_TO {NEAR_TO}",
        f"MAP_WIDTH {relief_map.width}",
        f"MAP_SIZE {relief_map.size}.0",
        f"GRAIN_WIDTH {grain.WIDTH}",
        f"RAGGED_FOREST {grain.RAGGED_FOREST}",
        f"RAGGED_ROCK {grain.RAGGED_ROCK}",
        f"RAGGED_SHORE {grain.RAGGED_SHORE}",
        f"ROCK_FROM {ground_baking.ROCK_FROM}",
        f"SNOW_FROM {ground_baking.SNOW_FROM}",
        f"DRYNESS_A_METRE {ground_baking.dryness_a_metre(relief_map)}",
        f"TOWARD_SUN vec3{light.toward_sun}",
        f"SUN vec3{light.sun}",
        f"AMBIENT vec3{light.ambient}",
        f"THIN_HAZE vec3{light.thin_haze}",
        f"GLOW vec3{light.glow}",
        f"WATER vec3{light.water}",
        f"GRID {light.grid}",
    )
