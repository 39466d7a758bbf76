"""Rz Rx Ry multiplied out."""

from flightcam.classroom import symbols
from flightcam.classroom.figure import AXIS_INKS, Figure, Moment, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import ANGLES, add_aircraft, road, world_pane
from flightcam.geometry.euler import ROTATION_ABOUT, matrix_from_euler

TIMES, EQUALS = Text("·"), Text("=")


def build(moment: Moment) -> Figure:
    show, angles, board = moment.show, moment.triple(), list[Row]()
    pane, orientation = road((), angles, "yxz", moment.values["turns"])
    if "moving" in show:  # the same product read from the left: direction, pitch, roll about the moving axes
        roll, pitch, direction = (
            a * min(max(moment.values["turns"] - i, 0), 1) for a, i in zip(angles, (2, 1, 0), strict=True)
        )
        orientation = matrix_from_euler(roll, pitch, direction)
    if "factors" not in show:
        pane = world_pane()
        add_aircraft(pane, orientation, "XYZ")
    rz, rx, ry = (grid(symbols.SINGLE[axis], caption=symbols.NAME[axis]) for axis in "zxy")
    if "factors" in show:
        board.append((Text("M"), EQUALS, rz, TIMES, rx, TIMES, ry))
    if "half" in show:
        board.append((Text("M"), EQUALS, rz, TIMES, grid(symbols.product("yx"), caption="Rx(p) Ry(r)")))
    if "product" in show:
        board.append((Text("M"), EQUALS, grid(symbols.product("yxz"), AXIS_INKS)))
    if {"factors", "half", "product"} & set(show):
        board.append((Text("c = cos, s = sin", "soft"),))
    if "numbers" in show:
        z, x, y = (
            numbers(
                ROTATION_ABOUT[axis](angles["yxz".index(axis)]),
                caption=f"R{axis}({moment.angle(angles['yxz'.index(axis)])})",
            )
            for axis in "zxy"
        )
        board += [(z, TIMES, x, TIMES, y), (EQUALS, numbers(matrix_from_euler(*angles), AXIS_INKS, decimals=3))]
    wide = bool(board)
    if "columns" in show or "moving" in show:
        board.append((Text("M"), EQUALS, numbers(orientation, AXIS_INKS, decimals=3)))
    if "columns" in show:
        board += [
            (Text(ink.upper(), ink), Text(part, ink))
            for ink, part in zip(AXIS_INKS, ("right wing", "nose", "up"), strict=True)
        ]
    return Figure([pane], tuple(board), wide)


SCENE = Scene(build, (*ANGLES, "turns"), ("factors", "half", "product", "numbers", "columns", "moving"), (-116.0, 24.0))
