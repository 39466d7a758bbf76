"""This scene applies the same three angles in two orders."""

from collections.abc import Sequence

from flightcam.classroom.parameters import ANGLES, ORDER_PARAMETERS
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import TurnSequence, angle_between, turn_sequence
from flightcam.conventions import words
from flightcam.conventions.files import shipped
from flightcam.figures.board import Matrix, Row, Text, numbers
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS

SPACER = Text("      ")


def order_of(value: float) -> list[int]:
    """Return the places of the three turns, in the order that they act. `value` is an index into ORDERS."""
    return ["yxz".index(axis) for axis in ORDERS[round(value)]]


def order_name(convention: Convention, order: Sequence[int]) -> str:
    """Name an order by its turns' axes, or by their symbols where two turns share an axis."""
    turns = [convention.turns[place] for place in order]
    return "".join(turn.symbol if convention.repeats_an_axis else turn.axis for turn in turns)


def build(moment: Moment) -> Figure:
    """Show an aircraft for each order, side by side."""
    first_order, second_order = (order_of(moment.values[parameter]) for parameter in ORDER_PARAMETERS)
    first, second = _sequence_in(first_order, moment), _sequence_in(second_order, moment)
    board: list[Row] = []
    if "matrices" in moment.show:
        board.append((_named_matrix(first, first_order, moment), SPACER, _named_matrix(second, second_order, moment)))
    if "between" in moment.show:
        board.append(angle_between(moment, first.matrix, second.matrix))
    return Figure([first.pane, second.pane], tuple(board), wide=True, convention=_foot(moment.convention))


def _sequence_in(order: list[int], moment: Moment) -> TurnSequence:
    caption = " → ".join(order_name(moment.convention, order))
    return turn_sequence(moment.convention, moment.angles, order, moment.values["turns"], caption)


def _named_matrix(sequence: TurnSequence, order: list[int], moment: Moment) -> Matrix:
    convention = moment.convention
    turns = [convention.turns[place] for place in order]
    if convention.repeats_an_axis:
        name = " ".join(words.factor_name(convention, turn) for turn in reversed(turns))
    else:
        name = words.product_name(order_name(convention, order))
    return numbers(sequence.matrix, AXIS_INKS, name)


def _foot(convention: Convention) -> str:
    """Return the words at the foot. They name no sequence, since the scene tries them all."""
    foot = f"fixed axes · {words.sign_rule(convention)}"
    return foot if convention == shipped("flightcam") else f"{convention.name} · {foot}"


SCENE = Scene(build, sliders=(*ANGLES, "turns", *ORDER_PARAMETERS), shows=("matrices", "between"))
