"""This module reads the camera poses of KITTI's poses.txt and COLMAP's images.txt. Neither has a clock."""

import re
from math import hypot

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs.formats.opened import NumberTable, OpenedFile
from flightcam.logs.profile_files import shipped_profiles
from flightcam.storage.cells import decimal_mark, to_numbers
from flightcam.storage.header import with_header
from flightcam.storage.table import Table

_ROUNDING = 0.02  # by which a written matrix may miss being orthogonal, or a quaternion being of length 1
# The groups of an image's line are its quaternion and translation, and its name. A line of points is all numbers.
_IMAGE = re.compile(r"\s*\d+((?: +[-+]?[\d.]+(?:e[-+]?\d+)?){7}) +\d+ +(\S+ *|.*[^\d\s.e+-].*)", re.IGNORECASE)
_WHOLE_NUMBER = r"(?<!\d)(?<!\d\.)\d+"  # in a name, where 9 comes before 10, and 0.25 before 0.5


def read_kitti(lines: Table) -> OpenedFile | None:
    """Read lines that each hold the 3x4 matrix [R t], row by row. Return None if the first is no such matrix."""
    try:
        table = with_header(lines, lambda _: 0)
        mark = decimal_mark(table.below[0], table.separator) or "."
        first = to_numbers(table.below[0], mark, {})[: len(table.names)].reshape(1, 3, 4)
    except (ValueError, IndexError):
        return None
    if not _are_rotations(first[..., :3]).all():
        return None
    blocks = table.blocks(range(12), table.header_line + 1)
    numbers = np.hstack([[to_numbers(cells, mark, {}) for cells in block.columns] for block in blocks])
    rotations, positions = np.split(numbers.T.reshape(-1, 3, 4), [3], axis=2)
    rotations[~_are_rotations(rotations)] = np.nan
    return _opened(lines, "kitti", series.quaternions_from_matrices(rotations), positions[..., 0])


def _are_rotations(matrices: Array) -> NDArray[np.bool_]:
    matrices = np.nan_to_num(matrices).clip(-2, 2)
    errors = np.abs(matrices @ matrices.transpose(0, 2, 1) - np.eye(3)).max(axis=(1, 2))
    return np.asarray((errors < _ROUNDING) & (np.linalg.det(matrices) > 0))


def read_colmap(lines: Table) -> OpenedFile | None:
    """Read the images' poses in the order of their names. In the file, a line of points follows each pose."""
    images = [found for chunk in lines.chunks() for line in chunk.lines if (found := _IMAGE.fullmatch(line))]
    images.sort(key=lambda image: re.sub(_WHOLE_NUMBER, lambda number: number[0].zfill(20), image[2]))
    numbers = np.array([to_numbers(image[1].split(), ".", {}) for image in images])
    if not images or not abs(hypot(*numbers[0, :4]) - 1) < _ROUNDING:  # no quaternion is where COLMAP has one
        return None

    # The pose takes the world to the camera, as p ↦ R p + t. So the camera is at -Rᵀ t.
    quaternions, translations = numbers[:, :4], numbers[:, 4:]
    with np.errstate(all="ignore"):  # a damaged row becomes NaN, and is left out later
        positions = -series.rotated(quaternions * (1, -1, -1, -1), translations)
    return _opened(lines, "colmap", quaternions, positions)


def _opened(lines: Table, tool: str, quaternions: Array, positions: Array) -> OpenedFile:
    """Return the poses as a table. Its columns bear the tool's name, so a profile for them fits no other table."""
    names = [f"{tool}.{name}" for name in ("qw", "qx", "qy", "qz", "x", "y", "z")]
    return OpenedFile(
        NumberTable(lines.path, names=names, arrays=[*quaternions.T, *positions.T]), shipped_profiles()[tool]
    )
