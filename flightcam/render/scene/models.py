"""This module builds flat-shaded triangles from the shapes that assets/models/ describes.

A file lists parts, each of a kind that has a builder here, or another `model` by its name. Any part may be `open` at
its ends, have a `mirror` image, and be repeated `at` several rows of x, y, z and direction.
"""

import tomllib
from functools import cache
from typing import Any

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_z
from flightcam.render.theme import colour
from flightcam.storage.paths import asset_path

VERTEX_LAYOUT = (3, 3, 3, 4)  # as `load_model` gives the numbers and model.glsl takes them
SURFACES = ("aileron", "elevator", "rudder")
_THROW = 0.6  # how far a trailing edge swings, as a share of the surface's chord
_SHORTEST_NORMAL = 1e-9  # below this a triangle has no area, as at a hull's pointed end

Part = dict[str, Any]  # one table of a model's file


@cache
def load_model(name: str) -> Array:
    """Return a row for each vertex: position, normal, colour, swing at full deflection, and which surface swings."""
    model = tomllib.loads(asset_path("models", name + ".toml").read_text("utf-8"))
    builders = {"hull": _hull, "foil": _foil, "hoop": _hoop, "tower": _tower, "prism": _prism}
    pieces = []
    for kind, parts in model.items():
        for part in parts:
            rows = load_model(part["name"]) if kind == "model" else _rows_of(builders[kind](part), part)
            pieces += [
                placed(rows, rotation_z(np.radians(direction)), np.array(position))
                for *position, direction in part.get("at", [(0, 0, 0, 0)])
            ]
    return np.concatenate(pieces)


def _rows_of(loops: Array, part: Part) -> Array:
    corners = _skin(loops, capped=not part.get("open"))
    if part.get("mirror"):
        corners = np.concatenate([corners, _mirrored(corners, part)])
    return _shade(corners, part)


def placed(rows: Array, orientation: Array, position: Array) -> Array:
    """Return a copy of some vertices, turned and then moved."""
    moved = rows.copy()
    moved[:, 0:3] = rows[:, 0:3] @ orientation.T + position
    moved[:, 3:6] = rows[:, 3:6] @ orientation.T
    return moved


# Each builder returns loops of points, [section, point, (position, swing)], that `_skin` joins up.


def _hull(part: Part) -> Array:
    """Build a body along y, whose sections are ovals of ten points."""
    around = (np.arange(10) + 0.5) * np.pi / 5
    y, half_width, bottom, top = np.array(part["sections"]).T[..., None]
    x = half_width * np.cos(around)
    z = (top + bottom) / 2 + (top - bottom) / 2 * np.sin(around)
    return _loops(x, y, z)


def _foil(part: Part) -> Array:
    """Build a wing or a fin. Each section has four points: the leading edge, top, trailing edge and bottom."""
    x, z, leading, trailing, thickness = np.array(part["sections"], float).T[..., None]
    along_chord = np.array([0, 0.3, 1, 0.3])
    bulge = np.array([0, 0.55, 0, -0.45])
    is_fin = x[0] == x[-1]
    side_x, side_z = (-1, 0) if is_fin else (0, 1)  # a fin is thick across x, and a wing across z
    throw = _THROW if "moves" in part else 0.0
    swing = throw * (leading - trailing) * along_chord
    return _loops(
        x + side_x * thickness * bulge,
        leading + (trailing - leading) * along_chord,
        z + side_z * thickness * bulge,
        swing_x=side_x * swing,
        swing_z=side_z * swing,
    )


def _hoop(part: Part) -> Array:
    """Build a ring about y with an opening of radius 1, bent from a four-sided tube."""
    around_ring = np.linspace(0, 2 * np.pi, 33)[:, None]
    around_tube = np.arange(4) * np.pi / 2
    radius = 1 + part["thickness"] * (1 + np.cos(around_tube))
    y = -part["thickness"] * np.sin(around_tube)
    return _loops(radius * np.cos(around_ring), y, radius * np.sin(around_ring))


def _tower(part: Part) -> Array:
    """Build a many-sided body about z. Each section is a height, and the distance from the axis to a side."""
    sides = part["sides"]
    around = (np.arange(sides) + 0.5) * 2 * np.pi / sides
    z, half_width = np.array(part["sections"], float).T[..., None]
    radius = half_width / np.cos(np.pi / sides)
    return _loops(radius * np.cos(around), radius * np.sin(around), z)


def _prism(part: Part) -> Array:
    """Build a prism from an outline of x and z, drawn out from one y to another."""
    x, z = np.array(part["outline"], float).T
    return _loops(x, np.array(part["along"], float)[:, None], z)


def _loops(x: Array, y: Array, z: Array, swing_x: Array | float = 0, swing_z: Array | float = 0) -> Array:
    """Stack six numbers for each point: its position and its swing. Nothing swings along y."""
    return np.stack(np.broadcast_arrays(x, y, z, swing_x, 0, swing_z), axis=-1)


def _skin(loops: Array, capped: bool) -> Array:
    """Join loops into triangles, indexed [triangle, corner, (position, swing)], counter-clockwise from outside."""
    turned = np.roll(loops, -1, axis=1)  # each point's next neighbour in its loop
    faces = [
        (loops[:-1], turned[:-1], turned[1:]),
        (loops[:-1], turned[1:], loops[1:]),
    ]
    if capped:
        middles = np.broadcast_to(loops.mean(axis=1, keepdims=True), loops.shape)
        faces.append((middles[0], turned[0], loops[0]))
        faces.append((middles[-1], loops[-1], turned[-1]))
    corners = np.concatenate([np.stack(face, axis=-2).reshape(-1, 3, 6) for face in faces])

    # The determinants add up to six times the volume, which is negative for a skin that is inside out.
    middle = loops[..., :3].mean(axis=(0, 1))
    inside_out = np.linalg.det(corners[..., :3] - middle).sum() < 0
    return corners[:, ::-1] if inside_out else corners


def _mirrored(corners: Array, part: Part) -> Array:
    """Return a part's mirror image. A mirror turns triangles inside out, so their corners are reversed too."""
    swing_sign = -1 if part.get("moves") == "aileron" else 1  # ailerons swing opposite ways
    twin: Array = corners[:, ::-1] * (-1, 1, 1, 1, 1, swing_sign)
    return twin


def _shade(corners: Array, part: Part) -> Array:
    """Return the rows that `load_model` describes. A triangle's corners share its normal, so it looks flat."""
    a, b, c = corners[:, 0, :3], corners[:, 1, :3], corners[:, 2, :3]
    normals = np.cross(b - a, c - a)
    lengths = np.linalg.norm(normals, axis=1)
    has_area = lengths > _SHORTEST_NORMAL
    corners = corners[has_area]
    normals = normals[has_area] / lengths[has_area, None]

    rows = np.empty((len(corners), 3, 13))
    rows[..., 0:3] = corners[..., :3]
    rows[..., 3:6] = normals[:, None]
    rows[..., 6:9] = colour(part["colour"])[:3]
    rows[..., 9:12] = corners[..., 3:]
    rows[..., 12] = SURFACES.index(part.get("moves", "aileron"))  # any will do for a part with no swing
    return rows.reshape(-1, 13)
