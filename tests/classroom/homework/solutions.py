"""Students' files for the tests. They are written from the textbook formulas, and share no code with the program."""

import re
from pathlib import Path

RIGHT = """\
from math import asin, atan, atan2, cos, degrees, hypot, radians, sin, tan

import numpy as np


def rotation_x(a):
    return np.array([[1, 0, 0], [0, cos(a), sin(a)], [0, -sin(a), cos(a)]])


def rotation_y(a):
    return np.array([[cos(a), 0, -sin(a)], [0, 1, 0], [sin(a), 0, cos(a)]])


def rotation_z(a):
    return np.array([[cos(a), sin(a), 0], [-sin(a), cos(a), 0], [0, 0, 1]])


def matrix_from_euler(roll, pitch, direction):
    return rotation_z(direction) @ rotation_x(pitch) @ rotation_y(roll)


def euler_from_matrix(m):
    pitch = atan2(-m[2][1], hypot(m[0][1], m[1][1]))
    if abs(m[2][1]) > 0.999999:
        return 0.0, pitch, atan2(-m[1][0], m[0][0])
    return atan2(m[2][0], m[2][2]), pitch, atan2(m[0][1], m[1][1])


def rotate(point, axis, angle):
    n = axis / np.linalg.norm(axis)
    return point * cos(angle) + np.cross(n, point) * sin(angle) + n * np.dot(n, point) * (1 - cos(angle))


def matrix_from_axis_angle(axis, angle):
    x, y, z = axis / np.linalg.norm(axis)
    k = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + sin(angle) * k + (1 - cos(angle)) * k @ k


def view_matrix(orientation, position):
    right, forward, up = np.transpose(orientation)
    rows = np.array([right, up, -forward])
    view = np.eye(4)
    view[:3, :3] = rows
    view[:3, 3] = -rows @ position
    return view


def perspective(fov_y, aspect, near, far):
    f = 1 / tan(fov_y / 2)
    a, b = (far + near) / (near - far), 2 * far * near / (near - far)
    return np.array([[f / aspect, 0, 0, 0], [0, f, 0, 0], [0, 0, a, b], [0, 0, -1, 0]])
"""

WITH_PYGLM = """\
from pyglm import glm


def rotation_x(a):
    return glm.rotate(-a, glm.vec3(1, 0, 0))


def rotation_y(a):
    return glm.rotate(-a, glm.vec3(0, 1, 0))


def rotation_z(a):
    return glm.rotate(-a, glm.vec3(0, 0, 1))


def matrix_from_euler(roll, pitch, direction):
    return glm.mat3(rotation_z(direction) * rotation_x(pitch) * rotation_y(roll))


def rotate(point, axis, angle):
    return glm.rotate(glm.vec3(*point), angle, glm.vec3(*axis))


def view_matrix(orientation, position):
    eye = glm.dvec3(*position)
    return glm.mat4(glm.lookAt(eye, eye + glm.dvec3(*orientation[:, 1]), glm.dvec3(*orientation[:, 2])))


def perspective(fov_y, aspect, near, far):
    return glm.perspective(fov_y, aspect, near, far)
"""

WITH_PYGLET = """\
from math import cos, degrees, sin

from pyglet.math import Mat4, Vec3


def rotate(point, axis, angle):
    p, n = Vec3(*point), Vec3(*axis).normalize()
    return p * cos(angle) + n.cross(p) * sin(angle) + n * n.dot(p) * (1 - cos(angle))


def matrix_from_axis_angle(axis, angle):
    return Mat4.from_rotation(angle, Vec3(*axis).normalize())


def view_matrix(orientation, position):
    eye = Vec3(*position)
    return Mat4.look_at(eye, eye + Vec3(*orientation[:, 1]), Vec3(*orientation[:, 2]))


def perspective(fov_y, aspect, near, far):
    return Mat4.perspective_projection(aspect, near, far, degrees(fov_y))
"""

PRODUCT = "rotation_z(direction) @ rotation_x(pitch) @ rotation_y(roll)"
ROWS = "np.array([right, up, -forward])"
LOOK_AT = (
    "r = np.cross(forward, [0, 0, 1]); r /= np.linalg.norm(r); rows = np.array([r, np.cross(r, forward), -forward])"
)
DEPTHS = "(far + near) / (near - far), 2 * far * near / (near - far)"
SLIPS = [  # a function, the name of a slip in it, and the change that makes that slip
    ("matrix_from_euler", "order reversed", PRODUCT, "rotation_y(roll) @ rotation_x(pitch) @ rotation_z(direction)"),
    ("matrix_from_euler", "another order", PRODUCT, "rotation_z(direction) @ rotation_y(roll) @ rotation_x(pitch)"),
    ("matrix_from_euler", "sign of pitch", "rotation_x(pitch)", "rotation_x(-pitch)"),
    ("matrix_from_euler", "* for @", PRODUCT, PRODUCT.replace("@", "*")),
    ("matrix_from_euler", "transposed", PRODUCT, f"({PRODUCT}).T"),
    ("matrix_from_euler", "degrees", PRODUCT, re.sub(r"\((\w+)\)", r"(radians(\1))", PRODUCT)),
    ("rotation_x", "sign", "[0, cos(a), sin(a)], [0, -sin(a), cos(a)]", "[0, cos(a), -sin(a)], [0, sin(a), cos(a)]"),
    ("rotation_y", "degrees", "def rotation_y(a):", "def rotation_y(a):\n    a = radians(a)"),
    ("rotation_z", "one wrong entry", "[-sin(a), cos(a), 0]", "[sin(a), cos(a), 0]"),
    ("euler_from_matrix", "atan for atan2", "atan2(m[0][1], m[1][1])", "atan(m[0][1] / m[1][1])"),
    ("euler_from_matrix", "poles", "> 0.999999", "> 2"),
    ("euler_from_matrix", "sign of roll", "atan2(m[2][0], m[2][2])", "atan2(-m[2][0], m[2][2])"),
    ("euler_from_matrix", "transposed", "def euler_from_matrix(m):", "def euler_from_matrix(m):\n    m = m.T"),
    ("rotate", "axis not normalised", "n = axis / np.linalg.norm(axis)", "n = axis"),
    ("rotate", "missing (1 - cos) term", " + n * np.dot(n, point) * (1 - cos(angle))", ""),
    ("rotate", "sign", "np.cross(n, point)", "np.cross(point, n)"),
    ("matrix_from_axis_angle", "axis not normalised", "z = axis / np.linalg.norm(axis)", "z = axis"),
    ("matrix_from_axis_angle", "missing (1 - cos) term", " + (1 - cos(angle)) * k @ k", ""),
    ("matrix_from_axis_angle", "* for @", "k @ k", "k * k"),
    ("view_matrix", "not inverted", "    return view", "    return np.linalg.inv(view)"),
    ("view_matrix", "translation not rotated", "-rows @ position", "-position"),
    ("view_matrix", "stored by columns", "    return view", "    return view.T"),
    ("view_matrix", "fixed up", f"rows = {ROWS}", LOOK_AT),
    ("view_matrix", "mirrored", ROWS, "np.array([-right, up, -forward])"),
    ("view_matrix", "not inverted", "np.transpose(orientation)", "orientation"),
    ("view_matrix", "translation not rotated", "-rows @ position", "-orientation.T @ position"),
    ("view_matrix", "translation not rotated", "-rows @ position", "-position[0], -position[2], position[1]"),
    ("view_matrix", "stored by columns", "view[:3, 3] =", "view[3, :3] ="),
    ("view_matrix", "fixed up", f"rows = {ROWS}", LOOK_AT.replace("r /= np.linalg.norm(r); ", "")),
    ("view_matrix", "integer array", "np.eye(4)", "np.eye(4, dtype=int)"),
    ("matrix_from_euler", "another axis", PRODUCT, "rotation_z(direction) @ rotation_y(pitch) @ rotation_x(roll)"),
    ("perspective", "0-to-1 depth", DEPTHS, "far / (near - far), far * near / (near - far)"),
    ("perspective", "degrees", "tan(fov_y / 2)", "tan(radians(fov_y) / 2)"),
    ("perspective", "stored by columns", "[0, 0, -1, 0]])", "[0, 0, -1, 0]]).T"),
    ("perspective", "one wrong entry", "2 * far * near", "far * near"),
]


def changed(old, new, source=RIGHT):
    """Return a solution with one piece of it written otherwise."""
    assert source.count(old) == 1, old
    return source.replace(old, new)


def line_of(piece, source):
    return source[: source.index(piece)].count("\n") + 1


def write(source, name="camera.py"):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(source, "utf-8")
    return path
