"""This scene multiplies the three turns out."""

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import ANGLES
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import (
    AS_THEY_ACT,
    EQUALS,
    TIMES,
    add_body_arrows,
    add_body_axes,
    angles_so_far,
    moving_turn_sequence,
    note,
    share_done,
    turn_ink,
    turn_sequence,
    world_pane,
)
from flightcam.conventions.files import shipped
from flightcam.conventions.words import body_parts, factor_name
from flightcam.figures.board import Matrix, Row, Text, grid, numbers
from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import Pane
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

M = Text("M")
M_SO_FAR = Text("M so far")


def build(moment: Moment) -> Figure:
    """Show an aircraft on its way through the three turns, and their product in symbols or in numbers."""
    angles = angles_so_far(moment.angles, _order(moment), moment.values["turns"])
    m = moment.convention.matrix(angles)
    board = _symbol_rows(moment)
    if "numbers" in moment.show:
        board += _number_rows(moment, angles)
    wide = bool(board)  # the products need the page's width; the rows below fit beside the pane
    if "columns" in moment.show or "moving" in moment.show:
        name = M if moment.values["turns"] == 3 else M_SO_FAR
        board.append((name, EQUALS, numbers(m, AXIS_INKS, decimals=3)))
    if "columns" in moment.show:
        board += _column_rows(moment.convention)
    return Figure([_pane(moment, m)], tuple(board), wide)


def _order(moment: Moment) -> tuple[int, ...]:
    """Return the places of the turns, in the order that the aircraft makes them.

    Read from the right, the product is the inner, middle and outer turn about the fixed axes.
    The same product read from the left is the outer, middle and inner turn about the moving axes.
    """
    return AS_THEY_ACT[::-1] if "moving" in moment.show else AS_THEY_ACT


def _pane(moment: Moment, m: Array) -> Pane:
    """Draw the aircraft with the path of each turn, with its own axes, or with both."""
    convention = moment.convention
    orientation = convention.to_orientation(m)
    if "moving" in moment.show:
        pane = moving_turn_sequence(convention, moment.angles, moment.values["turns"]).pane
        add_body_arrows(pane, convention, orientation)
    elif "factors" in moment.show:
        pane = turn_sequence(convention, moment.angles, AS_THEY_ACT, moment.values["turns"]).pane
        if "columns" in moment.show:
            add_body_arrows(pane, convention, orientation)
    else:
        pane = world_pane(convention)
        add_body_axes(pane, convention, orientation)
    return pane


def _column_rows(convention: Convention) -> list[Row]:
    parts = body_parts(convention)
    if convention == shipped("flightcam"):
        parts[2] = "up"  # the word that lessons' translations have
    return [(Text(letter, ink), Text(part, ink)) for letter, part, ink in zip("XYZ", parts, AXIS_INKS, strict=True)]


def _symbol_rows(moment: Moment) -> list[Row]:
    """Write the three factors, the product of the two on the right, and the whole product."""
    turns = moment.convention.turns
    inner, middle, outer = (
        grid(symbolic_matrices.single(turn), caption=factor_name(moment.convention, turn)) for turn in turns
    )
    rows: list[Row] = []
    if "factors" in moment.show:
        rows += _factor_rows(moment)
    if "half" in moment.show:
        right_pair = grid(symbolic_matrices.product(turns[:2]), caption=f"{middle.caption} {inner.caption}")
        rows.append((M, EQUALS, outer, TIMES, right_pair))
    if "product" in moment.show:
        rows.append((M, EQUALS, grid(symbolic_matrices.product(turns), AXIS_INKS)))
    if rows:
        rows.append(note("c = cos, s = sin"))
    return rows


def _factor_rows(moment: Moment) -> list[Row]:
    """Write M as its three factors, and say which way to read them if that is not the usual way."""
    inner, middle, outer = (_factor(moment, place) for place in AS_THEY_ACT)
    rows: list[Row] = [(M, EQUALS, outer, TIMES, middle, TIMES, inner)]
    if "moving" in moment.show:
        rows.append(note("read from the left, about the moving axes"))
    return rows


def _factor(moment: Moment, place: int) -> Matrix:
    """Write one factor in symbols. It is grey until its turn begins, and then has the ink of that turn's path."""
    convention = moment.convention
    turn = convention.turns[place]
    has_begun = share_done(moment.values["turns"], _order(moment).index(place)) > 0
    ink: Ink = turn_ink(convention, place) if has_begun else "soft"
    return grid(symbolic_matrices.single(turn), (ink, ink, ink), factor_name(convention, turn))


def _number_rows(moment: Moment, angles: list[float]) -> list[Row]:
    """Write the factors and their product in numbers, at the angles that the aircraft has turned so far."""
    convention = moment.convention
    inner, middle, outer = (
        numbers(turn.matrix(angle), caption=factor_name(convention, turn, moment.angle(angle)))
        for turn, angle in zip(convention.turns, angles, strict=True)
    )
    return [(outer, TIMES, middle, TIMES, inner), (EQUALS, numbers(convention.matrix(angles), AXIS_INKS, decimals=3))]


SCENE = Scene(
    build,
    sliders=(*ANGLES, "turns"),
    shows=("factors", "half", "product", "numbers", "columns", "moving"),
    view=(-116.0, 24.0),
)
