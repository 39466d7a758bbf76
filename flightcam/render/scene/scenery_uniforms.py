"""This module lists the numbers that follow the two matrices in the `Frame` block of assets/shaders/common.glsl."""

from math import inf

from flightcam.geometry.checks import Array
from flightcam.render.picture import ORIGIN_STEP, View
from flightcam.render.quality import Quality
from flightcam.render.scene.ground_baking import dryness_per_metre
from flightcam.render.scene.tiles import morph_start
from flightcam.terrain.terrain import CELL, Edge

GRID_REFERENCE_HEIGHT = 720  # pixels; in a taller picture, the grid's lines widen in proportion
NO_EDGE = Edge(east=0, north=0, fade=inf)  # endless ground never fades
WAVE_CYCLE = 60.0  # seconds, after which all the waves are as they were


def scenery_uniforms(view: View, quality: Quality, origin: Array, pixel_height: int) -> list[float]:
    """Return the numbers that set the light, the haze, the ground's detail and the grid."""
    eye = view.camera.position - origin
    x, y, _ = origin.tolist()
    light = view.light
    relief_map = view.relief_map
    map_width = relief_map.width if relief_map else ORIGIN_STEP
    east, north, fade = view.terrain.edge if view.terrain and view.terrain.edge else NO_EDGE
    # Each line is one member of the block. A 0 pads three numbers to a vec4.
    return [
        *eye.tolist(), quality.distance,                       # eye
        x / CELL, y / CELL, x % map_width, y % map_width,      # origin
        *light.toward_sun, 0,
        *light.sun, 0,
        *light.ambient, 0,
        *light.zenith, 0,
        *light.haze, 0,
        *light.thin_haze, 0,
        *light.glow, 0,
        -east - x, -north - y, east - x, north - y,            # map_corners
        *quality.detail_ranges,
        morph_start(quality.mesh_range), quality.mesh_range,   # morph_range
        max(1, pixel_height / GRID_REFERENCE_HEIGHT),          # grid_line_width
        1 / fade,                                              # edge_fade_per_metre
        map_width,
        relief_map.size if relief_map else 1,                  # map_size
        dryness_per_metre(relief_map) if relief_map else 1,
        view.time % WAVE_CYCLE / WAVE_CYCLE,                   # wave_time
        0, 0,
    ]  # fmt: skip
