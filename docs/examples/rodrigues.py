"""This example turns a point about an axis by Rodrigues' formula, one term at a time, and then with the library."""

from math import cos, degrees, radians, sin

import numpy as np

import flightcam

np.set_printoptions(precision=4, suppress=True)

point = np.array([1.0, 2.0, 3.0])
axis = np.array([1.0, 1.0, 1.0])
angle = radians(30)  # A positive angle is counter-clockwise, by the right-hand rule.

# The formula needs an axis of length 1.
n = axis / np.linalg.norm(axis)

# The part of the point that lies along the axis does not move. It is the centre R of the point's circle.
centre = (point @ n) * n

# RP and RS are two radii of that circle, a quarter of a turn apart.
radius_p = point - centre
radius_s = np.cross(n, point)

turned = centre + cos(angle) * radius_p + sin(angle) * radius_s
print("by the formula:", turned)
print("by rotate:     ", flightcam.rotate(point, axis, angle))

# The same turn is also a matrix, from which the axis and the angle can be read back.
matrix = flightcam.matrix_from_axis_angle(axis, angle)
print("by the matrix: ", matrix @ point)

axis_back, angle_back = flightcam.axis_angle_from_matrix(matrix)
print(f"The matrix turns {degrees(angle_back):.1f} degrees about {axis_back}")
