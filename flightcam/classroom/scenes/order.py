"""The same three angles, applied in two orders."""

from flightcam.classroom.figure import AXIS_INKS, Figure, Moment, Row, Scene, Text, numbers
from flightcam.classroom.parts import ANGLES, reading, road
from flightcam.geometry.axis_angle import turn_between


def build(moment: Moment) -> Figure:
    roads = [road((" → ".join(order),), moment.triple(), order, moment.values["turns"]) for order in moment.orders]
    (_, first), (_, second) = roads
    board: list[Row] = []
    if "matrices" in moment.show:
        names = [" ".join("R" + axis for axis in reversed(order)) for order in moment.orders]
        board.append((numbers(first, AXIS_INKS, names[0]), Text("      "), numbers(second, AXIS_INKS, names[1])))
    if "between" in moment.show:
        board.append(reading("angle between them", moment.angle(turn_between(first, second)[1]), "accent"))
    return Figure([pane for pane, _ in roads], tuple(board), wide=True, convention="fixed axes · clockwise positive")


SCENE = Scene(build, (*ANGLES, "turns", "order", "other_order"), ("matrices", "between"))
