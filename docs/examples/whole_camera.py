"""This file is a whole flight camera in plain pyglet and numpy. It imports nothing from flightcam.

    keys and mouse -> roll, pitch, direction -> the y-x-z matrix -> the view matrix -> the picture

x is right, y is forward and z is up. The angles are positive clockwise: a positive roll lifts the
right wing, a positive pitch lowers the nose, and a positive direction turns right.
"""

from math import cos, degrees, radians, sin, tan, tau

import numpy as np
import pyglet
from pyglet import gl
from pyglet.graphics.shader import Shader, ShaderProgram
from pyglet.window import key

SPEED = 120.0  # metres a second
KEY_RATE = radians(60)  # for each second that a key is held
MOUSE_GAIN = radians(0.1)  # for each pixel that the mouse moves
CELL = 100.0  # metres between the grid's lines

VERTEX_SHADER = """#version 330 core
uniform mat4 view, projection;
in vec3 point;
void main() { gl_Position = projection * view * vec4(point, 1.0); }"""
FRAGMENT_SHADER = """#version 330 core
uniform vec3 colour;
out vec4 pixel;
void main() { pixel = vec4(colour, 1.0); }"""


def yxz_matrix(roll: float, pitch: float, direction: float) -> np.ndarray:
    """Return the orientation. Its columns are the aircraft's right wing, its nose and its up."""
    about_y = np.array([[cos(roll), 0, -sin(roll)],
                        [        0, 1,          0],
                        [sin(roll), 0,  cos(roll)]])  # fmt: skip
    about_x = np.array([[1,           0,          0],
                        [0,  cos(pitch), sin(pitch)],
                        [0, -sin(pitch), cos(pitch)]])  # fmt: skip
    about_z = np.array([[ cos(direction), sin(direction), 0],
                        [-sin(direction), cos(direction), 0],
                        [              0,              0, 1]])  # fmt: skip
    return np.array(about_z @ about_x @ about_y)  # The matrix on the right acts first.


def view_matrix(orientation: np.ndarray, position: np.ndarray) -> np.ndarray:
    """Return the matrix from the world to OpenGL's eye, which has x right and y up, and looks down -z."""
    right, nose, up = orientation.T
    return np.array([[*right, -right @ position],
                     [   *up,    -up @ position],
                     [*-nose,   nose @ position],
                     [0, 0, 0,                1]])  # fmt: skip


def perspective(fov_y: float, aspect: float, near: float, far: float) -> np.ndarray:
    """Return the matrix from the eye to the screen. Its last row makes OpenGL divide by the distance."""
    f = 1 / tan(fov_y / 2)
    return np.array([[f / aspect, 0,                           0,                             0],
                     [         0, f,                           0,                             0],
                     [         0, 0, (far + near) / (near - far), 2 * far * near / (near - far)],
                     [         0, 0,                          -1,                             0]])  # fmt: skip


def grid_under(position: np.ndarray) -> np.ndarray:
    """Return the ends of the grid's lines. The grid follows the camera a whole cell at a time, so it seems fixed."""
    reach = 30 * CELL
    ends = []
    for offset in np.linspace(-reach, reach, 61):
        ends += [(offset, -reach), (offset, reach)]
        ends += [(-reach, offset), (reach, offset)]
    x, y, _ = np.round(position / CELL) * CELL
    return np.array([(x + east, y + north, 0) for east, north in ends])


def horizon_around(position: np.ndarray) -> np.ndarray:
    """Return points on the horizon, which is a circle about the camera at the camera's own height."""
    x, y, z = position
    return np.array([(x + 5000 * cos(turn), y + 5000 * sin(turn), z) for turn in np.linspace(0, tau, 61)])


class FlightWindow(pyglet.window.Window):  # type: ignore[misc]
    """The window holds the three angles and the position, and draws what the camera sees."""

    def __init__(self) -> None:
        super().__init__(960, 540, caption="whole_camera.py: the arrows, Q, E and the mouse steer, and Esc quits")
        self.roll = self.pitch = self.direction = 0.0
        self.position = np.array([0.0, 0.0, 200.0])
        self.held = key.KeyStateHandler()  # self.held[key.Q] is 1 while Q is down, and otherwise 0.
        self.push_handlers(self.held)
        self.set_exclusive_mouse(True)
        self.program = ShaderProgram(Shader(VERTEX_SHADER, "vertex"), Shader(FRAGMENT_SHADER, "fragment"))
        self.label = pyglet.text.Label(x=20, y=20, font_size=18)

    def on_mouse_motion(self, x: int, y: int, dx: int, dy: int) -> None:
        self.direction += dx * MOUSE_GAIN
        self.pitch -= dy * MOUSE_GAIN

    def fly(self, seconds: float) -> None:
        """Add the held keys to the angles, and move along the nose."""
        turn = KEY_RATE * seconds
        self.roll += turn * (self.held[key.LEFT] - self.held[key.RIGHT])
        self.pitch += turn * (self.held[key.UP] - self.held[key.DOWN])
        self.direction += turn * (self.held[key.E] - self.held[key.Q])
        nose = yxz_matrix(self.roll, self.pitch, self.direction)[:, 1]
        self.position += nose * SPEED * seconds
        self.position[2] = max(self.position[2], 10.0)  # The camera stays above the ground.

    def on_draw(self) -> None:
        """Send the two matrices to OpenGL, which reads a matrix by columns ("F"), and draw the world."""
        orientation = yxz_matrix(self.roll, self.pitch, self.direction)
        self.program["view"] = view_matrix(orientation, self.position).ravel("F")
        self.program["projection"] = perspective(radians(60), self.aspect_ratio, 1, 50_000).ravel("F")

        gl.glClearColor(0.20, 0.42, 0.68, 1)  # This is the sky.
        self.clear()
        horizon = horizon_around(self.position)
        below = self.position - (0, 0, 5000)
        self.draw_points(gl.GL_TRIANGLE_FAN, np.vstack([below, horizon]), (0.12, 0.22, 0.16))  # This is the ground.
        self.draw_points(gl.GL_LINES, grid_under(self.position), (0.36, 0.56, 0.40))
        self.draw_points(gl.GL_LINE_STRIP, horizon, (1, 1, 1))

        roll, pitch, direction = degrees(self.roll), degrees(self.pitch), degrees(self.direction)
        self.label.text = f"roll {roll:z.0f}°    pitch {pitch:z.0f}°    direction {direction:z.0f}°"
        self.label.draw()

    def draw_points(self, mode: int, points: np.ndarray, colour: tuple[float, float, float]) -> None:
        """Join points of the world into lines or triangles, as OpenGL's `mode` says."""
        self.program["colour"] = colour
        self.program.use()
        vertices = self.program.vertex_list(len(points), mode, point=("f", points.ravel()))
        vertices.draw(mode)
        vertices.delete()


if __name__ == "__main__":
    window = FlightWindow()
    pyglet.clock.schedule_interval(window.fly, 1 / 60)
    pyglet.app.run()
