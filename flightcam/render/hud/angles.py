"""This module draws the HUD's three angles, in any convention, with the attitude in plain words."""

from math import atan2, degrees, hypot
from typing import NamedTuple

from flightcam.conventions.words import VERTICAL, caption, compass_point
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import compass, fixed
from flightcam.geometry.sequences import Triple
from flightcam.render.flat.canvas import RIGHT, Canvas
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.theme import BODY, SMALL
from flightcam.sim.state import State

_LEVEL = VERTICAL  # the sine of 0.05°, below which an angle is shown as 0.0
_PAST_VERTICAL = 1.57  # radians of pitch
_LOCK = "gimbal lock"
_LINE = 22
_NAME_X = MARGIN + 18
_VALUE_ROOM = 76


class AngleRow(NamedTuple):
    """An AngleRow is one line of the readout."""

    name: str
    value: str
    words: str


def angle_rows(state: State, convention: Convention) -> list[AngleRow]:
    """Return a row for each of the three angles, in the order that the convention types them."""
    names = [turn.name for turn in convention.turns]
    own = convention.from_game(state.angles)
    if own:
        values = _written_game_angles(own, convention)
        words = _attitude_words(state, if_vertical=_LOCK)
    else:
        angles, locked = _recovered(state, convention)
        values = [_in_degrees(degrees(angle)) for angle in angles]
        words = ["", _LOCK if locked else "", ""]
    return convention.as_typed([AngleRow(*row) for row in zip(names, values, words, strict=True)])


def attitude_line(state: State, convention: Convention) -> str:
    """Return the attitude in words, for a convention in which no angle is the bank, the pitch or the heading."""
    if convention.game_signs:
        return ""
    return " · ".join(filter(None, _attitude_words(state, if_vertical="")))


def _written_game_angles(angles: Triple, convention: Convention) -> list[str]:
    """Write the three angles in degrees. A direction that is the compass heading runs from 0 to 360."""
    roll, pitch, direction = map(degrees, angles)
    if convention.has_compass_heading:
        direction = compass(direction, 1)
    return [_in_degrees(angle) for angle in (roll, pitch, direction)]


def _recovered(state: State, convention: Convention) -> tuple[Triple, bool]:
    """Return the angles, and whether they are at the lock. So near it that no digit would show, they are held still."""
    angles = convention.angles(convention.from_orientation(state.orientation))
    if convention.room_to_lock(angles) >= _LEVEL:
        return angles, False
    _, middle, _ = angles
    return (0.0, middle, convention.lock_total(angles)), True


def _in_degrees(value: float) -> str:
    return fixed(value, 1) + "°"


def _attitude_words(state: State, if_vertical: str) -> list[str]:
    """Return words for the roll, the pitch and the direction. They come from the matrix, so they hold in a loop."""
    east, north, _ = state.orientation[:, 1].tolist()  # where the nose points
    wing_rise, nose_rise, up_rise = state.orientation[2].tolist()  # the z of each of the aircraft's axes
    vertical = hypot(east, north) < VERTICAL

    roll = _roll_words(wing_rise)
    pitch = _pitch_words(nose_rise, vertical)
    if up_rise < -_LEVEL:  # upside down, which is put beside the angle that made it so
        if abs(state.angles.pitch) > _PAST_VERTICAL:
            pitch += ", inverted"
        else:
            roll = "inverted"
    return [roll, pitch, if_vertical if vertical else compass_point(atan2(east, north))]


def _roll_words(right_wing_rise: float) -> str:
    if abs(right_wing_rise) < _LEVEL:
        return "wings level"
    return "left wing down" if right_wing_rise > 0 else "right wing down"


def _pitch_words(nose_rise: float, vertical: bool) -> str:
    if abs(nose_rise) < _LEVEL:
        return "nose level"
    if vertical:
        return "straight up" if nose_rise > 0 else "straight down"
    return "nose up" if nose_rise > 0 else "nose down"


def draw_angles(canvas: Canvas, state: State, convention: Convention, bottom: float) -> None:
    """Draw the readout. Its numbers change in every frame, but its words seldom do, so those are cached."""
    rows = angle_rows(state, convention)
    top = bottom - 82
    words = tuple([row.words for row in rows])
    values_right = canvas.draw_cached(_draw_words, convention, words, attitude_line(state, convention), top)
    for i, row in enumerate(rows):
        canvas.text(row.value, values_right, top + _LINE * i, BODY, align=RIGHT, face="mono")


def _draw_words(canvas: Canvas, convention: Convention, words: tuple[str, ...], attitude: str, top: float) -> float:
    """Draw each angle's axis, name and words, and under them the convention. Return the x where the numbers end."""
    theme = canvas.theme
    turns = convention.as_typed(convention.turns)
    names = ["" if turn.name == turn.axis else turn.name for turn in turns]  # or it would read "x x"
    values_right = _NAME_X + max(map(canvas.measure, names)) + _VALUE_ROOM
    if attitude:
        canvas.text(attitude, MARGIN, top - _LINE, SMALL)
    y = top
    for turn, name, phrase in zip(turns, names, words, strict=True):
        canvas.text(turn.axis, MARGIN, y, BODY, theme.axes["xyz".index(turn.axis)], face="bold")
        canvas.text(name, _NAME_X, y, BODY)
        canvas.text(phrase, values_right + 10, y, SMALL)
        y += _LINE
    canvas.text(caption(convention), MARGIN, y, SMALL, theme.soft)
    return values_right
