"""From three axes back to three angles."""

from math import asin, atan2

import numpy as np

from flightcam.classroom.figure import AXIS_INKS, Aircraft, Figure, Moment, Row, Scene, Text, numbers
from flightcam.classroom.parts import ANGLES, INK_OF, add_aircraft, reading, road, world_pane
from flightcam.geometry.axis_angle import matrix_from_axis_angle, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, euler_from_axes, euler_solutions, matrix_from_euler
from flightcam.geometry.notation import fixed

# Each angle's formula, and the (row, column) of the entries that it reads.
FORMULAS = {
    "pitch": ("p = asin(−Yz)", ((2, 1),)),
    "roll": ("r = atan2(Xz, Zz)", ((2, 0), (2, 2))),
    "direction": ("d = atan2(Yx, Yy)", ((0, 1), (1, 1))),
}


def textbook_angles(m: Array) -> Euler:
    """The formulas to teach. They fail near the poles, which is why the library does not use them."""
    return Euler(atan2(m[2, 0], m[2, 2]), asin(max(-1.0, min(1.0, -m[2, 1]))), atan2(m[0, 1], m[1, 1]))


def with_rounding_noise(m: Array) -> Array:
    detour = matrix_from_axis_angle((1, 2, 3), 1.0)
    return detour.T @ (detour @ m)


def build(moment: Moment) -> Figure:
    m = matrix_from_euler(*moment.triple())
    if "both" in moment.show:
        roads = [
            road(
                (",  ".join(f"{n} {moment.angle(a)}" for n, a in zip("rpd", angles, strict=True)),),
                angles,
                "yxz",
                moment.values["turns"],
            )
            for angles in euler_solutions(m)
        ]
        apart = moment.angle(turn_between(roads[0][1], roads[1][1])[1])
        return Figure([pane for pane, _ in roads], (reading("angle between them", apart, "accent"),), wide=True)
    pane, found = world_pane(), euler_from_axes(*m.T)
    add_aircraft(pane, m, "XYZ")
    named = [name for name in moment.show if name in FORMULAS]
    lit = FORMULAS[named[-1]][1] if named else ()
    board: list[Row] = [(numbers(m, AXIS_INKS, "X          Y          Z", lit, 3),)]
    for name in named:
        formula, entries = FORMULAS[name]
        board.append((Text(f"{formula} = {moment.angle(getattr(found, name))}", INK_OF[name]),))
        if name == named[-1]:
            filled = ", ".join(fixed(-m[entry] if name == "pitch" else m[entry], 3) for entry in entries)
            board.append((Text(f"{'asin' if name == 'pitch' else 'atan2'}({filled})", "soft"),))
            for row, column in entries:  # the entry is one coordinate of an axis's tip
                tip = 1.08 * m[:, column]
                pane.line(tip, tip * (np.arange(3) != row), "accent", 3.5)
    if "noise" in moment.show:
        noisy = with_rounding_noise(m)
        pane.aircraft.append(Aircraft(matrix_from_euler(*textbook_angles(noisy)), ghost=True))
        board.append((Text("worst error in the rebuilt matrix", "soft"),))
        for label, angles in (
            ("these formulas", textbook_angles(noisy)),
            ("r first, then d from the rest", euler_from_axes(*noisy.T)),
        ):
            board.append(
                reading(label, f"{np.abs(matrix_from_euler(*angles) - noisy).max():.1g}".replace("-", "−"), "accent")
            )
    return Figure([pane], tuple(board))


SCENE = Scene(build, (*ANGLES, "turns"), (*FORMULAS, "both", "noise"), (-20.0, 26.0))
