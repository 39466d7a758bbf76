"""This module corrects the `ypr` line of the MPU6050's DMP6 sketch, which is not quite yaw, pitch and roll.

With R the board's matrix (forward, left, up), the sketch takes its roll and pitch from R's last row, as usual.
But once the board is upside down it prints 180° minus the pitch. And its yaw is atan2(R12, R11), taken along R's
first row, where the heading is taken down R's first column.
"""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.questions import UnclearError
from flightcam.logs.values.rows import filled

_ON_ITS_SIDE = 0.005  # Below this cosine of the roll, a yaw with two decimals gives the heading to no better than 1°.


def pilots_angles(printed: Array) -> Array:
    """Return rows of bank, pitch and heading from rows of the sketch's roll, pitch and yaw, all in degrees."""
    roll, folded_pitch, yaw = np.radians(printed).T
    pitch = np.arcsin(np.sin(folded_pitch))

    # For a heading h, R11 = cos h cos p and R12 = sin h cos r - cos h sin p sin r. These are solved for h.
    sine = np.sin(yaw) * np.cos(pitch) + np.cos(yaw) * np.sin(pitch) * np.sin(roll)
    cosine = np.cos(yaw) * np.cos(roll)
    heading = np.arctan2(sine * np.sign(np.cos(roll)), cosine * np.sign(np.cos(roll)))

    # On its side, the board gives the same yaw for every heading. Those rows take their neighbours' heading.
    is_known = np.abs(np.cos(roll)) > _ON_ITS_SIDE
    if not is_known.any():
        raise UnclearError("at a roll of 90°, this sketch's yaw does not tell the heading")
    heading[is_known] = np.unwrap(heading[is_known])
    heading = filled(np.where(is_known, heading, np.nan), np.arange(len(heading)))
    return np.degrees(np.column_stack([roll, pitch, heading]))
