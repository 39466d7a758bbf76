"""This module keeps the ground's textures, and the programs that terrain.glsl is compiled to."""

from typing import Any, NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.gl.program import load_program
from flightcam.render.gl.texture import Texture
from flightcam.render.light import Light
from flightcam.render.picture import View
from flightcam.render.quality import Quality
from flightcam.render.scene import detail_texture, ground_baking, height_table, tiles
from flightcam.render.scene.tiles import Ints
from flightcam.terrain.terrain import CELL, ReliefMap

DRY, SHORE, OPEN_WATER = range(3)
_DEEPEST_TILE = 500.0  # metres. The rare near tile that spans more than this does not get a program of its own.


class ShaderFeatures(NamedTuple):
    """ShaderFeatures lists what a tile's program must do. terrain.glsl says what each feature means."""

    detail_scales: int
    reads_per_vertex: bool
    reads_per_pixel: bool
    water: int


# The variants for nearer tiles come first.
_VARIANTS = [
    ShaderFeatures(detail_scales, reads_per_vertex, reads_per_pixel, water)
    for detail_scales in (2, 1, 0)
    for reads_per_vertex, reads_per_pixel in ((True, False), (True, True), (False, True))
    for water in (DRY, SHORE, OPEN_WATER)
]


def shader_variants(nearest: Array, farthest: Array, water: Ints, quality: Quality) -> Ints:
    """Return an index into _VARIANTS for each of some tiles, which lie between these distances from the camera."""
    coarse, fine = quality.detail_ranges
    scales_left_out = (nearest >= fine).astype(int) + (nearest >= coarse)
    # Until they morph, vertices lie about as densely as the ground texture's samples, and read it for their pixels.
    morphs = np.minimum(farthest, nearest + _DEEPEST_TILE) > tiles.morph_start(quality.mesh_range) * CELL
    band = morphs.astype(int) + (nearest > quality.mesh_range * CELL)
    water = np.where(band > 0, np.minimum(water, SHORE), water)  # the texture has islets that vertices miss
    variants: Ints = 9 * scales_left_out + 3 * band + water
    return variants


def possible_variants(quality: Quality) -> list[int]:
    """Return every index that `shader_variants` can give at this quality."""
    nearest, depth, water = np.meshgrid(np.arange(0, quality.distance, 50.0), [0, _DEEPEST_TILE], range(3))
    return sorted(set(shader_variants(nearest, nearest + depth, water, quality).ravel().tolist()))


class GroundShaders:
    """GroundShaders keeps the ground's textures up to date, and compiles each program when it is first needed."""

    def __init__(self) -> None:
        self._ground_texture = Texture("ground_texture")
        self._detail = Texture("detail", has_layers=True)
        self._detail.fill(detail_texture.make_detail_texture())
        self._far_detail = Texture("far_detail", has_layers=True)
        self._far_detail.fill(detail_texture.make_detail_texture(), smooth=False)
        self._baked_for: tuple[ReliefMap, Light] | None = None
        self._compiled_for: tuple[Light, bool] | None = None  # the light, and whether there is extra detail
        self._programs: dict[tuple[int, str], Any] = {}  # by their variant and their mirroring

    def prepare(self, view: View, quality: Quality) -> None:
        relief_map = view.relief_map
        assert relief_map
        if (relief_map, view.light) != self._baked_for:
            self._baked_for = (relief_map, view.light)
            self._ground_texture.fill(ground_baking.bake(relief_map, view.light))
        if (view.light, quality.extra_detail) != self._compiled_for:
            self._compiled_for = (view.light, quality.extra_detail)
            self._delete_programs()
        self._mirroring = ""
        if quality.extra_detail and view.lakes_can_reflect:
            self._mirroring = "reflected" if view.is_reflection else "mirror"
        self._ground_texture.bind()
        self._detail.bind()
        self._far_detail.bind()

    def program(self, variant: int) -> Any:
        """Return the program for an index that `shader_variants` gave."""
        features = _VARIANTS[variant]
        mirroring = "" if features.water == DRY else self._mirroring
        if (variant, mirroring) not in self._programs:
            assert self._compiled_for
            self._programs[variant, mirroring] = _program_for(features, *self._compiled_for, mirroring)
        return self._programs[variant, mirroring]

    def _delete_programs(self) -> None:
        """Delete the programs of the last light or quality. In software OpenGL, each holds about 3 MB."""
        for program in self._programs.values():
            program.delete()
        self._programs.clear()


def _program_for(features: ShaderFeatures, light: Light, extra_detail: bool, mirroring: str) -> Any:
    return load_program(
        "terrain",
        *_constants(light),
        f"DETAIL_SCALES {features.detail_scales}",
        f"READ_PER_VERTEX {features.reads_per_vertex:d}",
        f"READ_PER_PIXEL {features.reads_per_pixel:d}",
        f"HAS_LAND {features.water != OPEN_WATER:d}",
        f"HAS_WATER {features.water != DRY:d}",
        f"HAS_WAVES {features.detail_scales > 0 or mirroring == 'mirror':d}",
        f"EXTRA_DETAIL {extra_detail:d}",
        f"SHOWS_REFLECTION {mirroring == 'mirror':d}",
        f"IS_REFLECTION {mirroring == 'reflected':d}",
    )


def _constants(light: Light) -> tuple[str, ...]:
    """Return the constants to compile in. As uniforms, each would cost software OpenGL 1 % of a frame."""
    return (
        f"CELL {CELL}",
        f"HEIGHTS_SPACING {height_table.SPACING}",
        f"HEIGHTS_SIZE {height_table.SIZE}.0",
        f"DETAIL_WIDTH {detail_texture.WIDTH}",
        f"RAGGED_FOREST {detail_texture.RAGGED_FOREST}",
        f"RAGGED_ROCK {detail_texture.RAGGED_ROCK}",
        f"RAGGED_SHORE {detail_texture.RAGGED_SHORE}",
        f"ROCK_FROM {ground_baking.ROCK_FROM}",
        f"SNOW_FROM {ground_baking.SNOW_FROM}",
        f"TOWARD_SUN vec3{light.toward_sun}",
        f"SUN vec3{light.sun}",
        f"AMBIENT vec3{light.ambient}",
        f"THIN_HAZE vec3{light.thin_haze}",
        f"ZENITH vec3{light.zenith}",
        f"HAZE vec3{light.haze}",
        f"GLOW vec3{light.glow}",
        f"WATER vec3{light.water}",
        f"GRID_BRIGHTNESS {light.grid_brightness}",
    )
