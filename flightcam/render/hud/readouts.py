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
_PAST_VERTICAL = 1.57  # radians of pitch
_LOW = 60  # metres over the ground, below which that number is lit
_MATRICES_TOP = 96


def angle_rows(state: State, convention: Convention) -> list[tuple[str, str, str]]:
    """Name, value and plain words, for each of the three angles."""
    roll_words, pitch_words, direction_words = _attitude_words(state)
    pilots = aviation(state.angles)
    heading = _in_degrees(compass(pilots["heading"], 1))
    if convention == "matrix":
        return [
            ("roll", _in_degrees(-pilots["bank"]), roll_words),
            ("pitch", _in_degrees(-pilots["pitch"]), pitch_words),
            ("direction", heading, direction_words),
        ]
    return [
        ("bank", _in_degrees(pilots["bank"]), roll_words),
        ("pitch", _in_degrees(pilots["pitch"]), pitch_words),
        ("heading", heading, direction_words),
    ]


def _in_degrees(value: float) -> str:
    return fixed(value, 1) + "°"


def _attitude_words(state: State) -> tuple[str, str, str]:
    """For roll, pitch and direction. They come from the matrix, so they hold over the top of a loop."""
    east, north, _ = state.orientation[:, 1].tolist()  # where the nose points
    wing_rise, nose_rise, up_rise = state.orientation[2].tolist()  # the z of each of the aircraft's axes
    vertical = hypot(east, north) < _LEVEL

    roll = _roll_words(wing_rise)
    pitch = _pitch_words(nose_rise, vertical)
    if up_rise < -_LEVEL:  # upside down, which is put beside the angle that made it so
        if abs(state.angles.pitch) > _PAST_VERTICAL:
            pitch += ", inverted"
        else:
            roll = "inverted"

    if vertical:
        return roll, pitch, "gimbal lock"
    nearest_point = round(degrees(atan2(east, north)) / 45) % 8
    return roll, pitch, _POINTS[nearest_point]


def _roll_words(right_wing_rise: float) -> str:
    if abs(right_wing_rise) < _LEVEL:
        return "wings level"
    return "left wing down" if right_wing_rise > 0 else "right wing down"


def _pitch_words(nose_rise: float, vertical: bool) -> str:
    if abs(nose_rise) < _LEVEL:
        return "level"
    if vertical:
        return "straight up" if nose_rise > 0 else "straight down"
    return "nose up" if nose_rise > 0 else "nose down"


def draw_angles(canvas: Canvas, state: State, convention: Convention, bottom: float) -> None:
    """The numbers change in every frame. The words round them seldom do, so their layout is remembered."""
    rows = angle_rows(state, convention)
    top = bottom - 82
    names_and_words = tuple([(name, words) for name, _, words in rows])
    canvas.remember(_draw_angle_words, names_and_words, convention, top)
    for i, (_, value, _) in enumerate(rows):
        canvas.text(value, MARGIN + 164, top + 22 * i, BODY, align=RIGHT, face="mono")


def _draw_angle_words(canvas: Canvas, rows: tuple[tuple[str, str], ...], convention: Convention, top: float) -> None:
    """Each angle's axis, name and plain words, and under them the convention."""
    theme = canvas.theme
    y = top
    for (name, words), axis in zip(rows, "yxz", strict=True):
        canvas.text(axis, MARGIN, y, BODY, theme.axes["xyz".index(axis)], face="bold")
        canvas.text(name, MARGIN + 18, y, BODY)
        canvas.text(words, MARGIN + 174, y, SMALL)
        y += 22
    signs = CONVENTION if convention == "matrix" else "aviation signs · nose up positive"
    canvas.text(signs, MARGIN, y, SMALL, theme.soft)


def draw_speed_and_height(canvas: Canvas, state: State, ground: float, throttle: bool) -> None:
    """On either side of the ladder, and farther from it in a wider window."""
    theme = canvas.theme
    y = canvas.height / 2
    out = RADIUS + 40 + min(60.0, (canvas.width - 800) / 6)
    left, right = canvas.width / 2 - out, canvas.width / 2 + out

    canvas.text("speed", left, y - 22, SMALL, theme.soft, RIGHT)
    canvas.text(f"{state.speed:z.0f} m/s", left, y, LARGE, align=RIGHT)
    if throttle:
        bar_length = 76
        bar_x, bar_y = left - bar_length, y + 21
        canvas.line((bar_x, bar_y), (left, bar_y), faded(theme.ink, 0.35), 3)
        canvas.line((bar_x, bar_y), (bar_x + bar_length * state.throttle, bar_y), theme.accent, 3)

    _, _, height = state.position
    over_ground = height - ground
    colour = theme.accent if over_ground < _LOW else theme.ink
    canvas.text("height", right, y - 22, SMALL, theme.soft)
    canvas.text(f"{height:z.0f} m", right, y, LARGE)
    canvas.text(f"{over_ground:z.0f} m over ground", right, y + 22, SMALL, colour)


def draw_matrices(canvas: Canvas, orientation: Array, view: Array) -> None:
    """M's columns are the aircraft's axes, and the view matrix's rows are the camera's."""
    _draw_orientation(canvas, orientation)
    _draw_view_matrix(canvas, view)


def _draw_orientation(canvas: Canvas, orientation: Array) -> None:
    """On the left, with each column in its axis's colour."""
    theme = canvas.theme
    top = _MATRICES_TOP
    cells = [[fixed(x), fixed(y), fixed(z)] for x, y, z in orientation.tolist()]
    columns, width, height = widgets.matrix_size(canvas, cells, SMALL)
    canvas.panel(Box(10, top, width + 20, height + 54))
    canvas.text("M = Rz Rx Ry", 20, top + 16, SMALL)
    for j, letter in enumerate("XYZ"):
        canvas.text(letter, 8 + sum(columns[: j + 1]), top + 35, SMALL, theme.axes[j], face="bold")
    widgets.matrix(canvas, cells, 20, top + 45, SMALL, [theme.axes] * 3)


def _draw_view_matrix(canvas: Canvas, view: Array) -> None:
    """On the right, with each row in its axis's colour."""
    top = _MATRICES_TOP
    cells = [[fixed(x), fixed(y), fixed(z), _short_metres(shift)] for x, y, z, shift in view.tolist()]
    x_colour, y_colour, z_colour = canvas.theme.axes
    colours = [[x_colour] * 4, [z_colour] * 4, [y_colour] * 4, [canvas.theme.soft] * 4]
    _, width, height = widgets.matrix_size(canvas, cells, SMALL)
    left = canvas.width - MARGIN - width
    canvas.panel(Box(left - 8, top, width + 16, height + 37))
    canvas.text("view matrix: rows X, Z, −Y", left, top + 16, SMALL)
    widgets.matrix(canvas, cells, left, top + 29, SMALL, colours)


def _short_metres(metres: float) -> str:
    """Whole metres, or from 10 km on, thousands of them."""
    if abs(metres) < 10_000:
        return fixed(metres, 0)
    return fixed(metres / 1000, 0) + "k"
