"""Three nested rings, and the lock."""

from math import cos, pi, sin, tan

import numpy as np

from flightcam.classroom.figure import Curve, Figure, Meter, Moment, Pane, Row, Scene, Text
from flightcam.classroom.parts import ANGLES, INK_OF, UNIT, add_aircraft, arc, reading
from flightcam.geometry.euler import matrix_from_euler, rotation_x, rotation_z, wrap
from flightcam.geometry.notation import fixed

FULL_METER = 12.0


def rates_needed(pitch: float) -> tuple[float, float]:
    """The rates of direction and roll that swing the nose sideways at a rate of 1."""
    return (1 / abs(cos(pitch)), abs(tan(pitch))) if abs(cos(pitch)) > 1e-9 else (np.inf, np.inf)


def build(moment: Moment) -> Figure:
    roll, pitch, direction = moment.triple()
    outer = rotation_z(direction)
    middle, inner = outer @ rotation_x(pitch), matrix_from_euler(roll, pitch, direction)
    pane = Pane(reach=1.6)
    # Each ring hangs from the one outside it by two pins on its own axis, and carries the next one's pins.
    for name, frame, pins, normal, radius, holder in (
        ("direction", outer, "z", "y", 1.25, 1.5),
        ("pitch", middle, "x", "z", 1.02, 1.25),
        ("roll", inner, "y", "z", 0.8, 1.02),
    ):
        pane.curves.append(Curve(arc(radius * UNIT[pins], UNIT[normal], 2 * pi) @ frame.T, INK_OF[name], 7))
        axis = frame @ UNIT[pins]
        pane.line(-radius * axis, -holder * axis, INK_OF[name], 11)
        pane.line(radius * axis, holder * axis, INK_OF[name], 11)
        pane.line(-radius * axis, radius * axis, INK_OF[name], 2, dashed=True)
        pane.dot(holder * axis * (-1 if name == "roll" and pitch < 0 else 1), INK_OF[name], name)
    add_aircraft(pane, inner, span=1.5)
    board: list[Row] = []
    if "meter" in moment.show:
        board.append((Text("to swing sideways at a rate of 1", "soft"),))
        for rate, name, formula in zip(rates_needed(pitch), ("direction", "roll"), ("1 / cos p", "tan p"), strict=True):
            board += [
                (Text(name, INK_OF[name]), Text("must turn at", INK_OF[name]), Text(formula, INK_OF[name])),
                (
                    Meter(
                        min(rate / FULL_METER, 1.0),
                        fixed(rate, 2 if rate < 100 else 0) if rate < 1e5 else "∞",
                        INK_OF[name],
                    ),
                ),
            ]
    if "family" in moment.show:
        down = sin(pitch) >= 0
        board += [reading(name, moment.angle(moment.values[name]), INK_OF[name]) for name in ANGLES]
        board.append(
            reading("d − r" if down else "d + r", moment.angle(wrap(direction + (-roll if down else roll))), "accent")
        )
    return Figure([pane], tuple(board))


SCENE = Scene(build, ANGLES, ("meter", "family"), (-32.0, 20.0))
