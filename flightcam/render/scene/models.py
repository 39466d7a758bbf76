"""Builds flat-shaded triangles from the shapes described in assets/models/."""

import tomllib
from typing import Any

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.theme import colour
from flightcam.storage.places import asset_path

SURFACES = ("aileron", "elevator", "rudder")
_THROW = 0.6  # how far a trailing edge swings, as a share of the surface's chord


def load_model(name: str) -> Array:
    """Rows of position, normal, colour, the swing at full deflection, and which surface swings."""
    model = tomllib.loads(asset_path("models", name + ".toml").read_text("utf-8"))
    parts = []
    for kind, build in (("hull", _hull), ("foil", _foil), ("hoop", _hoop)):
        for part in model.get(kind, []):
            corners = _skin(build(part), capped=kind != "hoop")
            parts.append(_shade(corners, part))
            if part.get("mirror"):  # ailerons swing opposite ways
                flip = (-1, 1, 1, 1, 1, -1 if part.get("moves") == "aileron" else 1)
                parts.append(_shade(corners[:, ::-1] * flip, part))
    return np.concatenate(parts)


# Each builder returns loops of points, [section, point, (position, swing)], that `_skin` joins up.


def _hull(part: dict[str, Any]) -> Array:
    around = (np.arange(10) + 0.5) * np.pi / 5
    y, half_width, bottom, top = np.array(part["sections"]).T[..., None]
    z = (top + bottom) / 2 + (top - bottom) / 2 * np.sin(around)
    return np.stack(np.broadcast_arrays(half_width * np.cos(around), y, z, 0, 0, 0), axis=-1)


def _foil(part: dict[str, Any]) -> Array:
    x, z, leading, trailing, thickness = np.array(part["sections"], float).T[..., None]
    chord, bulge = np.array([0, 0.3, 1, 0.3]), np.array([0, 0.55, 0, -0.45])
    side_x, side_z = (-1, 0) if x[0] == x[-1] else (0, 1)  # a fin is thick across x, and a wing across z
    swing = _THROW * (leading - trailing) * chord * ("moves" in part)
    return np.stack(
        np.broadcast_arrays(
            x + side_x * thickness * bulge,
            leading + (trailing - leading) * chord,
            z + side_z * thickness * bulge,
            side_x * swing,
            0,
            side_z * swing,
        ),
        axis=-1,
    )


def _hoop(part: dict[str, Any]) -> Array:
    around, tube = np.linspace(0, 2 * np.pi, 33)[:, None], np.arange(4) * np.pi / 2
    radius = 1 + part["thickness"] * (1 + np.cos(tube))
    return np.stack(
        np.broadcast_arrays(
            radius * np.cos(around), -part["thickness"] * np.sin(tube), radius * np.sin(around), 0, 0, 0
        ),
        axis=-1,
    )


def _skin(loops: Array, capped: bool) -> Array:
    """Triangles, [triangle, corner, (position, swing)], counter-clockwise seen from outside."""
    turned = np.roll(loops, -1, axis=1)
    faces = [(loops[:-1], turned[:-1], turned[1:]), (loops[:-1], turned[1:], loops[1:])]
    if capped:
        middles = np.broadcast_to(loops.mean(axis=1, keepdims=True), loops.shape)
        faces += [(middles[0], turned[0], loops[0]), (middles[-1], loops[-1], turned[-1])]
    corners = np.concatenate([np.stack(face, axis=-2).reshape(-1, 3, 6) for face in faces])
    return corners[:, ::-1] if np.linalg.det(corners[..., :3]).sum() < 0 else corners  # the volume's sign


def _shade(corners: Array, part: dict[str, Any]) -> Array:
    normal = np.cross(corners[:, 1, :3] - corners[:, 0, :3], corners[:, 2, :3] - corners[:, 0, :3])
    size = np.linalg.norm(normal, axis=1)
    corners, normal = corners[size > 1e-9], normal[size > 1e-9] / size[size > 1e-9, None]
    rows = np.empty((len(corners), 3, 13))
    rows[..., 0:3], rows[..., 3:6], rows[..., 6:9] = corners[..., :3], normal[:, None], colour(part["colour"])[:3]
    rows[..., 9:12], rows[..., 12] = corners[..., 3:], SURFACES.index(part.get("moves", "aileron"))
    return rows.reshape(-1, 13)
