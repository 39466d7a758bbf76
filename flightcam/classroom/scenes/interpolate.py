"""Two ways from one attitude to another."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from flightcam.classroom.figure import Aircraft, Curve, Figure, Moment, Row, Scene, Text
from flightcam.classroom.parts import ANGLES, add_aircraft, reading, world_pane
from flightcam.geometry.axis_angle import interpolate, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler

END = ("end_roll", "end_pitch", "end_direction")
_POINTS = 49
Triple = tuple[float, float, float]


def blended(start: Triple, end: Triple, fraction: float) -> Array:
    roll, pitch, direction = (a + (b - a) * fraction for a, b in zip(start, end, strict=True))
    return matrix_from_euler(roll, pitch, direction)


def turned(start: Triple, end: Triple, fraction: float) -> Array:
    return interpolate(matrix_from_euler(*start), matrix_from_euler(*end), fraction)


@lru_cache(maxsize=2)
def _paths(start: Triple, end: Triple) -> list[tuple[Array, Array]]:
    """For each way: its orientations, and how much it has turned by each."""
    paths = [np.array([way(start, end, t) for t in np.linspace(0, 1, _POINTS)]) for way in (blended, turned)]
    return [(path, np.cumsum([0, *(turn_between(a, b)[1] for a, b in pairwise(path))])) for path in paths]


def build(moment: Moment) -> Figure:
    start, end, t = moment.triple(), moment.triple(*END), moment.values["fraction"]
    panes, totals = [world_pane("blend the three angles"), world_pane("one axis-angle turn")], list[Row]()
    for pane, name, way, (path, turning) in zip(
        panes, ("blend", "turn"), (blended, turned), _paths(start, end), strict=True
    ):
        share = t if name in moment.show else 0.0
        now = way(start, end, share)
        if share > 0:
            traced = np.concatenate([path[: int(share * (_POINTS - 1)) + 1], [now]])
            pane.curves += [Curve(1.08 * traced[:, :, 1], "y", 3.5), Curve(1.08 * traced[:, :, 0], "x", 3.5)]
        if share < 0.97:
            pane.aircraft.append(Aircraft(path[-1], ghost=True))
        add_aircraft(pane, now, "XY")
        totals.append(
            reading(
                "turned through", moment.angle(float(np.interp(share, np.linspace(0, 1, _POINTS), turning))), "accent"
            )
        )
    if "turn" in moment.show:
        axis = turn_between(matrix_from_euler(*start), matrix_from_euler(*end))[0]
        panes[1].arrow(-1.2 * axis, 1.4 * axis, "accent", "n", 2.5)
    return Figure(panes, ((*totals[0], Text("            "), *totals[1]),), wide=True)


SCENE = Scene(build, (*ANGLES, *END, "fraction"), ("blend", "turn"), (-100.0, 24.0))
