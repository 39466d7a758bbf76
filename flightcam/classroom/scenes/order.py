"""The same three angles, applied in two orders."""

from flightcam.classroom.figure import AXIS_INKS, Figure, Moment, Row, Scene, Text, numbers
from flightcam.classroom.parts import ANGLES, Road, angle_between, road
from flightcam.classroom.symbols import product_name
from flightcam.geometry.checks import Array

CONVENTION = "fixed axes · clockwise positive"
SPACER = Text("      ")


def build(moment: Moment) -> Figure:
    """An aircraft for each order, side by side."""
    first, second = (_road_in(order, moment) for order in moment.orders)
    board: list[Row] = []
    if "matrices" in moment.show:
        board.append(_matrices_row(moment, first.orientation, second.orientation))
    if "between" in moment.show:
        board.append(angle_between(moment, first.orientation, second.orientation))
    return Figure([first.pane, second.pane], tuple(board), wide=True, convention=CONVENTION)


def _road_in(order: str, moment: Moment) -> Road:
    caption = " → ".join(order)
    return road(moment.angles, order, moment.values["turns"], caption)


def _matrices_row(moment: Moment, first: Array, second: Array) -> Row:
    first_name, second_name = map(product_name, moment.orders)
    return numbers(first, AXIS_INKS, first_name), SPACER, numbers(second, AXIS_INKS, second_name)


SCENE = Scene(build, sliders=(*ANGLES, "turns", "order", "other_order"), shows=("matrices", "between"))
