"""The frame, and each single rotation."""

from math import radians

from flightcam.classroom import symbols
from flightcam.classroom.figure import AXIS_INKS, Aircraft, Curve, Figure, Moment, Pane, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import ANGLES, INK_OF, UNIT, add_aircraft, angle_about, arc, note, reading, world_pane
from flightcam.geometry.euler import ANGLE_ABOUT, LEVEL, ROTATION_ABOUT, matrix_from_euler
from flightcam.geometry.notation import aviation

WAYS = {"x": "right", "y": "forward", "z": "up"}
NEXT_AXIS = {"x": "y", "y": "z", "z": "x"}
CURL = 5.0  # radians: most of a circle
VISIBLE_TURN = 0.02  # radians


def build(moment: Moment) -> Figure:
    """An aircraft among the fixed axes, turned by all three angles or by the one that the step shows."""
    axis = _single_axis(moment)
    pane = world_pane(bold=axis or "xyz")
    board: list[Row] = []
    if axis:
        angle = angle_about(axis, moment.angles)
        _add_curl(pane, axis)
        _add_turn_from_level(pane, axis, angle)
        add_aircraft(pane, ROTATION_ABOUT[axis](angle))
        board += _single_rotation_rows(moment, axis, angle)
    else:
        add_aircraft(pane, matrix_from_euler(*moment.angles))
    if "frame" in moment.show:
        board += _frame_rows()
    if "signs" in moment.show:
        board += _signs_rows(moment)
    return Figure([pane], tuple(board))


def _single_axis(moment: Moment) -> str:
    """The axis of the angle that the step shows alone, or "" if it shows none."""
    for axis in "yxz":
        if ANGLE_ABOUT[axis] in moment.show:
            return axis
    return ""


def _add_curl(pane: Pane, axis: str) -> None:
    """The way that a positive angle turns about a fixed axis."""
    start = 1.12 * UNIT[axis] + 0.24 * UNIT[NEXT_AXIS[axis]]  # near the axis's tip, and a little to one side
    pane.curves.append(Curve(arc(start, UNIT[axis], -CURL), "accent", width=3.5, head=True))


def _add_turn_from_level(pane: Pane, axis: str, angle: float) -> None:
    """A level ghost, and the path of the nose. Roll leaves the nose still, so there it is the wingtip's."""
    if abs(angle) <= VISIBLE_TURN:
        return
    traced = UNIT["x"] if axis == "y" else UNIT["y"]
    pane.curves.append(Curve(arc(0.95 * traced, UNIT[axis], -angle), "ink", head=True))
    pane.aircraft.append(Aircraft(matrix_from_euler(*LEVEL), ghost=True))


def _single_rotation_rows(moment: Moment, axis: str, angle: float) -> list[Row]:
    in_symbols = grid(symbols.spelt_out(axis), AXIS_INKS, symbols.NAME[axis])
    in_numbers = numbers(ROTATION_ABOUT[axis](angle), AXIS_INKS, f"R{axis}({moment.angle(angle)})")
    return [(in_symbols,), (in_numbers,)]


def _frame_rows() -> list[Row]:
    return [(Text(axis, INK_OF[axis]), Text(way, INK_OF[axis])) for axis, way in WAYS.items()]


def _signs_rows(moment: Moment) -> list[Row]:
    """Each of our angles beside the one that a pilot would give."""
    pilots = aviation(moment.angles)
    theirs = {
        "roll": reading("bank", moment.angle(radians(pilots["bank"]))),
        "pitch": reading("pitch", moment.angle(radians(pilots["pitch"]))),
        "direction": reading("heading", moment.heading(radians(pilots["heading"]))),
    }
    rows: list[Row] = []
    for name in ANGLES:
        ours = reading(name, moment.angle(moment.values[name]), INK_OF[name])
        rows.append((*ours, Text("→", "soft"), *theirs[name]))
    return [*rows, note("bank = −r,  pitch = −p,  heading = d")]


SCENE = Scene(build, sliders=ANGLES, shows=("frame", *ANGLES, "signs"))
