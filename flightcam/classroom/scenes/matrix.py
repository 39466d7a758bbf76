"""Rz Rx Ry multiplied out."""

from flightcam.classroom import symbols
from flightcam.classroom.figure import AXIS_INKS, Figure, Matrix, Moment, Pane, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import (
    ANGLES,
    EQUALS,
    TIMES,
    add_aircraft,
    angle_about,
    angles_so_far,
    note,
    road,
    world_pane,
)
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import ROTATION_ABOUT, matrix_from_euler

M = Text("M")
COLUMNS: tuple[Row, ...] = (
    (Text("X", "x"), Text("right wing", "x")),
    (Text("Y", "y"), Text("nose", "y")),
    (Text("Z", "z"), Text("up", "z")),
)


def build(moment: Moment) -> Figure:
    """An aircraft on its way through the three turns, and their product in symbols or in numbers."""
    orientation = _orientation(moment)
    board = _symbol_rows(moment)
    if "numbers" in moment.show:
        board += _number_rows(moment)
    wide = bool(board)  # the products need the page's width; the rows below fit beside the pane
    if "columns" in moment.show or "moving" in moment.show:
        board.append((M, EQUALS, numbers(orientation, AXIS_INKS, decimals=3)))
    if "columns" in moment.show:
        board += COLUMNS
    return Figure([_pane(moment, orientation)], tuple(board), wide)


def _orientation(moment: Moment) -> Array:
    """Read from the right, the product is roll, pitch and direction about the fixed axes.

    The same product read from the left is direction, pitch and roll about the moving axes.
    """
    sequence = "zxy" if "moving" in moment.show else "yxz"
    return matrix_from_euler(*angles_so_far(moment.angles, sequence, moment.values["turns"]))


def _pane(moment: Moment, orientation: Array) -> Pane:
    """The path of each turn beside the factors, and otherwise the aircraft's own axes."""
    if "factors" in moment.show:
        return road(moment.angles, "yxz", moment.values["turns"]).pane
    pane = world_pane()
    add_aircraft(pane, orientation, axes="XYZ")
    return pane


def _symbol_rows(moment: Moment) -> list[Row]:
    """The three factors, the two on the right multiplied, and the whole product."""
    rz, rx, ry = (grid(symbols.SINGLE[axis], caption=symbols.NAME[axis]) for axis in "zxy")
    rows: list[Row] = []
    if "factors" in moment.show:
        rows.append((M, EQUALS, rz, TIMES, rx, TIMES, ry))
    if "half" in moment.show:
        rows.append((M, EQUALS, rz, TIMES, grid(symbols.product("yx"), caption="Rx(p) Ry(r)")))
    if "product" in moment.show:
        rows.append((M, EQUALS, grid(symbols.product("yxz"), AXIS_INKS)))
    if rows:
        rows.append(note("c = cos, s = sin"))
    return rows


def _number_rows(moment: Moment) -> list[Row]:
    rz, rx, ry = (_factor_in_numbers(moment, axis) for axis in "zxy")
    product = numbers(matrix_from_euler(*moment.angles), AXIS_INKS, decimals=3)
    return [(rz, TIMES, rx, TIMES, ry), (EQUALS, product)]


def _factor_in_numbers(moment: Moment, axis: str) -> Matrix:
    angle = angle_about(axis, moment.angles)
    return numbers(ROTATION_ABOUT[axis](angle), caption=f"R{axis}({moment.angle(angle)})")


SCENE = Scene(
    build,
    sliders=(*ANGLES, "turns"),
    shows=("factors", "half", "product", "numbers", "columns", "moving"),
    view=(-116.0, 24.0),
)
