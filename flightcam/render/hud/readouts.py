"""The HUD's numbers: the three angles, speed and height, and the live matrices."""

from math import atan2, degrees, hypot
from typing import Literal

from flightcam.geometry.checks import Array
from flightcam.geometry.notation import CONVENTION, aviation, compass, fixed
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.hud.ladder import RADIUS
from flightcam.render.theme import BODY, LARGE, SMALL, faded
from flightcam.sim.state import State

Convention = Literal["matrix", "aviation"]
MARGIN = 18
_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_LEVEL = 0.0009  # the sine of 0.05°, below which an angle is shown as 0.0


def angle_rows(state: State, convention: Convention) -> list[tuple[str, str, str]]:
    """Name, value and plain words. The words come from the matrix, so they hold over the top of a loop."""
    (_, east, _), (_, north, _), (wing, nose, up) = state.orientation.tolist()
    vertical = hypot(east, north) < _LEVEL
    roll = "wings level" if abs(wing) < _LEVEL else "left wing down" if wing > 0 else "right wing down"
    pitch = "level" if abs(nose) < _LEVEL else ("straight " if vertical else "nose ") + ("up" if nose > 0 else "down")
    if up < -_LEVEL:
        roll, pitch = (roll, pitch + ", inverted") if abs(state.angles.pitch) > 1.57 else ("inverted", pitch)
    direction = "gimbal lock" if vertical else _POINTS[round(degrees(atan2(east, north)) / 45) % 8]
    values = aviation(state.angles)
    if convention == "matrix":
        values = {"roll": -values["bank"], "pitch": -values["pitch"], "direction": values["heading"]}
    return [
        (name, fixed(compass(value, 1) if i == 2 else value, 1) + "°", words)
        for i, ((name, value), words) in enumerate(zip(values.items(), (roll, pitch, direction), strict=True))
    ]


def draw_angles(canvas: Canvas, state: State, convention: Convention, bottom: float) -> None:
    rows = angle_rows(state, convention)
    canvas.remember(_draw_angle_words, tuple((name, words) for name, _, words in rows), convention, bottom)
    for i, (_, value, _) in enumerate(rows):
        canvas.text(value, MARGIN + 164, bottom - 82 + 22 * i, BODY, align=RIGHT, face="mono")


def _draw_angle_words(canvas: Canvas, rows: tuple[tuple[str, str], ...], convention: Convention, bottom: float) -> None:
    theme, y = canvas.theme, bottom - 82
    for (name, words), axis in zip(rows, "yxz", strict=True):
        canvas.text(axis, MARGIN, y, BODY, theme.axes["xyz".index(axis)], face="bold")
        canvas.text(name, MARGIN + 18, y, BODY)
        canvas.text(words, MARGIN + 174, y, SMALL)
        y += 22
    canvas.text(
        CONVENTION if convention == "matrix" else "aviation signs · nose up positive", MARGIN, y, SMALL, theme.soft
    )


def draw_speed_and_height(canvas: Canvas, state: State, ground: float, throttle: bool) -> None:
    theme, y = canvas.theme, canvas.height / 2
    out = RADIUS + 40 + min(60.0, (canvas.width - 800) / 6)
    left, right = canvas.width / 2 - out, canvas.width / 2 + out
    canvas.text("speed", left, y - 22, SMALL, theme.soft, RIGHT)
    canvas.text(f"{state.speed:z.0f} m/s", left, y, LARGE, align=RIGHT)
    if throttle:
        canvas.line((left - 76, y + 21), (left, y + 21), faded(theme.ink, 0.35), 3)
        canvas.line((left - 76, y + 21), (left - 76 + 76 * state.throttle, y + 21), theme.accent, 3)
    above = state.position[2] - ground
    canvas.text("height", right, y - 22, SMALL, theme.soft)
    canvas.text(f"{state.position[2]:z.0f} m", right, y, LARGE)
    canvas.text(f"{above:z.0f} m over ground", right, y + 22, SMALL, theme.accent if above < 60 else theme.ink)


def draw_matrices(canvas: Canvas, orientation: Array, view: Array) -> None:
    """M's columns are the aircraft's axes, and the view matrix's rows are the camera's."""
    theme, top = canvas.theme, 96
    x, y, z = theme.axes
    cells = [[fixed(value) for value in row] for row in orientation.tolist()]
    columns, width, height = widgets.matrix_size(canvas, cells, SMALL)
    canvas.panel(Box(10, top, width + 20, height + 54))
    canvas.text("M = Rz Rx Ry", 20, top + 16, SMALL)
    for j, letter in enumerate("XYZ"):
        canvas.text(letter, 8 + sum(columns[: j + 1]), top + 35, SMALL, theme.axes[j], face="bold")
    widgets.matrix(canvas, cells, 20, top + 45, SMALL, [theme.axes] * 3)

    cells = [
        [
            *map(fixed, row[:3]),
            fixed(row[3], 0) if abs(row[3]) < 1e4 else fixed(row[3] / 1000, 0) + "k",
        ]
        for row in view.tolist()
    ]
    _, width, height = widgets.matrix_size(canvas, cells, SMALL)
    left = canvas.width - 18 - width
    canvas.panel(Box(left - 8, top, width + 16, height + 37))
    canvas.text("view matrix: rows X, Z, −Y", left, top + 16, SMALL)
    widgets.matrix(canvas, cells, left, top + 29, SMALL, [[x] * 4, [z] * 4, [y] * 4, [theme.soft] * 4])
