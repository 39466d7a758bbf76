"""The same three angles, applied in two orders."""

from collections.abc import Sequence

from flightcam.classroom.parameters import ANGLES, ORDER_DIALS
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import Road, angle_between, road
from flightcam.conventions import words
from flightcam.conventions.files import shipped
from flightcam.figures.board import Matrix, Row, Text, numbers
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS

SPACER = Text("      ")


def course_id_of(dial_value: float) -> list[int]:
    """The places of the three turns, as they act. The dial counts through the game's own six orders."""
    return ["yxz".index(axis) for axis in ORDERS[round(dial_value)]]


def order_name(convention: Convention, order: Sequence[int]) -> str:
    """By the turns' axes, or by their symbols where two share an axis."""
    turns = [convention.turns[place] for place in order]
    return "".join(turn.symbol if convention.repeats_an_axis else turn.axis for turn in turns)


def build(moment: Moment) -> Figure:
    """An aircraft for each order, side by side."""
    first_order, second_order = (course_id_of(moment.values[dial]) for dial in ORDER_DIALS)
    first, second = _road_in(first_order, moment), _road_in(second_order, moment)
    board: list[Row] = []
    if "matrices" in moment.show:
        board.append((_named_matrix(first, first_order, moment), SPACER, _named_matrix(second, second_order, moment)))
    if "between" in moment.show:
        board.append(angle_between(moment, first.matrix, second.matrix))
    return Figure([first.pane, second.pane], tuple(board), wide=True, convention=_foot(moment.convention))


def _road_in(order: list[int], moment: Moment) -> Road:
    caption = " → ".join(order_name(moment.convention, order))
    return road(moment.convention, moment.angles, order, moment.values["turns"], caption)


def _named_matrix(way: Road, order: list[int], moment: Moment) -> Matrix:
    convention = moment.convention
    turns = [convention.turns[place] for place in order]
    if convention.repeats_an_axis:
        name = " ".join(words.factor_name(convention, turn) for turn in reversed(turns))
    else:
        name = words.product_name(order_name(convention, order))
    return numbers(way.matrix, AXIS_INKS, name)


def _foot(convention: Convention) -> str:
    """It names no sequence, since the scene tries them all."""
    foot = f"fixed axes · {words.sign_rule(convention)}"
    return foot if convention == shipped("flightcam") else f"{convention.name} · {foot}"


SCENE = Scene(build, sliders=(*ANGLES, "turns", *ORDER_DIALS), shows=("matrices", "between"))
