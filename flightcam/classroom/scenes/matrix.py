"""The three turns multiplied out."""

from flightcam.classroom import symbols
from flightcam.classroom.dials import ANGLES
from flightcam.classroom.figure import AXIS_INKS, Figure, Moment, Pane, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import AS_THEY_ACT, EQUALS, TIMES, add_body_axes, angles_so_far, note, road, world_pane
from flightcam.conventions.files import shipped
from flightcam.conventions.words import body_parts, factor_name
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

M = Text("M")


def build(moment: Moment) -> Figure:
    """An aircraft on its way through the three turns, and their product in symbols or in numbers."""
    m = _matrix_so_far(moment)
    board = _symbol_rows(moment)
    if "numbers" in moment.show:
        board += _number_rows(moment)
    wide = bool(board)  # the products need the page's width; the rows below fit beside the pane
    if "columns" in moment.show or "moving" in moment.show:
        board.append((M, EQUALS, numbers(m, AXIS_INKS, decimals=3)))
    if "columns" in moment.show:
        board += _column_rows(moment.convention)
    return Figure([_pane(moment, m)], tuple(board), wide)


def _matrix_so_far(moment: Moment) -> Array:
    """Read from the right, the product is the inner, middle and outer turn about the fixed axes.

    The same product read from the left is the outer, middle and inner turn about the moving axes.
    """
    order = AS_THEY_ACT[::-1] if "moving" in moment.show else AS_THEY_ACT
    return moment.convention.matrix(angles_so_far(moment.angles, order, moment.values["turns"]))


def _pane(moment: Moment, m: Array) -> Pane:
    """The path of each turn about a fixed axis beside the factors, and otherwise the aircraft's own axes."""
    convention = moment.convention
    if "factors" in moment.show and "moving" not in moment.show:
        return road(convention, moment.angles, AS_THEY_ACT, moment.values["turns"]).pane
    pane = world_pane(convention)
    add_body_axes(pane, convention, convention.to_orientation(m))
    return pane


def _column_rows(convention: Convention) -> list[Row]:
    parts = body_parts(convention)
    if convention == shipped("flightcam"):
        parts[2] = "up"  # the word that lessons' translations have
    return [(Text(letter, ink), Text(part, ink)) for letter, part, ink in zip("XYZ", parts, AXIS_INKS, strict=True)]


def _symbol_rows(moment: Moment) -> list[Row]:
    """The three factors, the two on the right multiplied, and the whole product."""
    turns = moment.convention.turns
    inner, middle, outer = (grid(symbols.single(turn), caption=factor_name(moment.convention, turn)) for turn in turns)
    rows: list[Row] = []
    if "factors" in moment.show:
        rows.append((M, EQUALS, outer, TIMES, middle, TIMES, inner))
    if "half" in moment.show:
        right_pair = grid(symbols.product(turns[:2]), caption=f"{middle.caption} {inner.caption}")
        rows.append((M, EQUALS, outer, TIMES, right_pair))
    if "product" in moment.show:
        rows.append((M, EQUALS, grid(symbols.product(turns), AXIS_INKS)))
    if rows:
        rows.append(note("c = cos, s = sin"))
    return rows


def _number_rows(moment: Moment) -> list[Row]:
    convention = moment.convention
    inner, middle, outer = (
        numbers(turn.matrix(angle), caption=factor_name(convention, turn, moment.angle(angle)))
        for turn, angle in zip(convention.turns, moment.angles, strict=True)
    )
    return [(outer, TIMES, middle, TIMES, inner), (EQUALS, numbers(moment.matrix, AXIS_INKS, decimals=3))]


SCENE = Scene(
    build,
    sliders=(*ANGLES, "turns"),
    shows=("factors", "half", "product", "numbers", "columns", "moving"),
    view=(-116.0, 24.0),
)
