"""This example reads roll, pitch and direction back from a matrix, and shows that the answer is never unique."""

from math import asin, atan2

import numpy as np

import flightcam


def show(label: str, angles: tuple[float, float, float]) -> None:
    roll, pitch, direction = np.degrees(angles)
    print(f"{label:<20} roll {roll:z6.1f}  pitch {pitch:z6.1f}  direction {direction:z6.1f}")


matrix = flightcam.matrix_from_euler(*np.radians([10, 20, 30]))

# The matrix's columns are the aircraft's own axes. The textbook reads each angle from one or two of their entries.
right, nose, up = matrix.T
roll = atan2(right[2], up[2])
pitch = asin(-nose[2])
direction = atan2(nose[0], nose[1])
show("by the formulas", (roll, pitch, direction))
show("by the library", flightcam.euler_from_matrix(matrix))

# Pitching past the vertical, and then turning over and round, gives the very same matrix.
_, second = flightcam.euler_solutions(matrix)
show("the second answer", second)

# With the nose straight down, roll and direction turn about one line, and only their difference counts.
# That is gimbal lock. The library then reports a roll of 0, unless it is given angles to stay near.
locked = flightcam.matrix_from_euler(*np.radians([10, 90, 30]))
show("at gimbal lock", flightcam.euler_from_matrix(locked))
show("near earlier angles", flightcam.euler_from_matrix(locked, near=np.radians([10, 89, 30])))
