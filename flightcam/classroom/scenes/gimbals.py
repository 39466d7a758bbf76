"""Three nested rings, and the lock."""

from math import cos, inf, pi, sin, tan
from typing import NamedTuple

from flightcam.classroom.figure import Curve, Figure, Meter, Moment, Pane, Row, Scene, Text
from flightcam.classroom.parts import ANGLES, INK_OF, UNIT, add_aircraft, arc, note, reading
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler, rotation_x, rotation_z, wrap
from flightcam.geometry.notation import fixed

FULL_METER = 12.0  # the rate that fills a meter
ENDLESS_RATE = 1e5  # and the rate from which it reads ∞


class Ring(NamedTuple):
    """A gimbal. It hangs from the one outside it by two pins on its own axis, and carries the next one's pins."""

    angle: str
    axis: str  # of its pins, in its own frame
    normal: str  # to its plane
    radius: float
    holder_radius: float


OUTER = Ring("direction", axis="z", normal="y", radius=1.25, holder_radius=1.5)
MIDDLE = Ring("pitch", axis="x", normal="z", radius=1.02, holder_radius=OUTER.radius)
INNER = Ring("roll", axis="y", normal="z", radius=0.8, holder_radius=MIDDLE.radius)


def build(moment: Moment) -> Figure:
    """An aircraft in its rings. The outermost turns the other two with it, so its angle acts last."""
    roll, pitch, direction = moment.angles
    orientation = matrix_from_euler(roll, pitch, direction)
    pane = Pane(reach=1.6)
    _add_ring(pane, OUTER, rotation_z(direction))
    _add_ring(pane, MIDDLE, rotation_z(direction) @ rotation_x(pitch))
    # At the lock the roll axis meets the direction axis, so roll's name goes on the lower pin.
    _add_ring(pane, INNER, orientation, name_behind=pitch < 0)
    add_aircraft(pane, orientation)

    board: list[Row] = []
    if "meter" in moment.show:
        board += _meter_rows(pitch)
    if "family" in moment.show:
        board += _family_rows(moment)
    return Figure([pane], tuple(board))


def rates_needed(pitch: float) -> tuple[float, float]:
    """The rates of direction and roll that swing the nose sideways at a rate of 1."""
    if abs(cos(pitch)) <= 1e-9:
        return inf, inf
    return 1 / abs(cos(pitch)), abs(tan(pitch))


def _add_ring(pane: Pane, ring: Ring, ring_to_world: Array, name_behind: bool = False) -> None:
    """The ring, its two pins, the axis through them, and its name on one of them."""
    ink = INK_OF[ring.angle]
    circle = arc(ring.radius * UNIT[ring.axis], UNIT[ring.normal], 2 * pi)
    pane.curves.append(Curve(circle @ ring_to_world.T, ink, width=7))

    axis = ring_to_world @ UNIT[ring.axis]
    on_ring = ring.radius * axis
    on_holder = ring.holder_radius * axis
    pane.line(-on_ring, -on_holder, ink, width=11)
    pane.line(on_ring, on_holder, ink, width=11)
    pane.line(-on_ring, on_ring, ink, width=2, dashed=True)
    pane.dot(-on_holder if name_behind else on_holder, ink, ring.angle)


def _meter_rows(pitch: float) -> list[Row]:
    direction_rate, roll_rate = rates_needed(pitch)
    return [
        note("to swing sideways at a rate of 1"),
        *_rate_rows("direction", "1 / cos p", direction_rate),
        *_rate_rows("roll", "tan p", roll_rate),
    ]


def _rate_rows(name: str, formula: str, rate: float) -> list[Row]:
    ink = INK_OF[name]
    words = (Text(name, ink), Text("must turn at", ink), Text(formula, ink))
    meter = Meter(min(rate / FULL_METER, 1.0), _written_rate(rate), ink)
    return [words, (meter,)]


def _written_rate(rate: float) -> str:
    if rate >= ENDLESS_RATE:
        return "∞"
    return fixed(rate, 2 if rate < 100 else 0)


def _family_rows(moment: Moment) -> list[Row]:
    """The three angles, and the one combination of two of them that counts at the nearer lock."""
    roll, pitch, direction = moment.angles
    rows = [reading(name, moment.angle(moment.values[name]), INK_OF[name]) for name in ANGLES]
    nose_down = sin(pitch) >= 0
    if nose_down:
        rows.append(reading("d − r", moment.angle(wrap(direction - roll)), "accent"))
    else:
        rows.append(reading("d + r", moment.angle(wrap(direction + roll)), "accent"))
    return rows


SCENE = Scene(build, sliders=ANGLES, shows=("meter", "family"), view=(-32.0, 20.0))
