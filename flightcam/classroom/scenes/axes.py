"""The frame, and each single rotation."""

from math import radians

from flightcam.classroom import symbols
from flightcam.classroom.figure import AXIS_INKS, Aircraft, Curve, Figure, Moment, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import ANGLES, INK_OF, UNIT, add_aircraft, add_curl, arc, reading, world_pane
from flightcam.geometry.euler import LEVEL, ROTATION_ABOUT, Euler, matrix_from_euler
from flightcam.geometry.notation import aviation


def build(moment: Moment) -> Figure:
    angles = moment.triple()
    single = next((axis for axis, name in zip("yxz", ANGLES, strict=True) if name in moment.show), "")
    pane, board = world_pane(bold=single or "xyz"), list[Row]()
    if single:
        angle = angles["yxz".index(single)]
        orientation = ROTATION_ABOUT[single](angle)
        add_curl(pane, single)
        if abs(angle) > 0.02:
            pane.curves.append(
                Curve(arc(0.95 * UNIT["x" if single == "y" else "y"], UNIT[single], -angle), "ink", head=True)
            )
            pane.aircraft.append(Aircraft(matrix_from_euler(*LEVEL), ghost=True))
        board += [
            (grid(symbols.spelt_out(single), AXIS_INKS, symbols.NAME[single]),),
            (numbers(orientation, AXIS_INKS, symbols.NAME[single][:3] + moment.angle(angle) + ")"),),
        ]
    else:
        orientation = matrix_from_euler(*angles)
    if "frame" in moment.show:
        board += [
            (Text(axis, INK_OF[axis]), Text(way, INK_OF[axis]))
            for axis, way in zip("xyz", ("right", "forward", "up"), strict=True)
        ]
    if "signs" in moment.show:
        pilots = aviation(Euler(*angles))
        for name, angle, (word, theirs) in zip(ANGLES, angles, pilots.items(), strict=True):
            written = moment.heading if word == "heading" else moment.angle
            board.append(
                (
                    *reading(name, moment.angle(angle), INK_OF[name]),
                    Text("→", "soft"),
                    *reading(word, written(radians(theirs))),
                )
            )
        board += [(Text("bank = −r,  pitch = −p,  heading = d", "soft"),)]
    add_aircraft(pane, orientation)
    return Figure([pane], tuple(board))


SCENE = Scene(build, ANGLES, ("frame", *ANGLES, "signs"))
