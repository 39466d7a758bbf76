"""One aircraft in two conventions side by side, and what comes of mixing them up."""

from dataclasses import replace
from typing import NamedTuple

from flightcam.classroom.dials import ANGLES
from flightcam.classroom.figure import AXIS_INKS, ORIGIN, Figure, Moment, Pane, Row, Scene, Text, numbers, vector
from flightcam.classroom.parts import EQUALS, add_body_axes, note, reading, turn_ink, world_pane
from flightcam.conventions import words
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.frames import BODY, letter_of
from flightcam.geometry.quaternion import matrix_from_quaternion
from flightcam.geometry.sequences import Triple

FOOT = "x y z: the world's axes · X Y Z: the aircraft's"
LONGEST_NAMES = 18  # letters in all three; beyond that their symbols serve


class Side(NamedTuple):
    """An aircraft, as one convention has it."""

    convention: Convention
    angles: Triple
    caption: str

    @property
    def matrix(self) -> Array:
        return self.convention.matrix(self.angles)


def build(moment: Moment) -> Figure:
    """The sliders turn the left aircraft, in its own convention's angles."""
    left = Side(moment.convention, moment.angles, moment.convention.name)
    if moment.beside is None:
        return Figure([_pane(left)], _rows(left, moment), convention=FOOT)
    panes = []
    for side in (left, _right_side(moment, moment.beside)):
        pane = _pane(side)
        pane.board = _rows(side, moment)
        panes.append(pane)
    return Figure(panes, convention=FOOT)


def _right_side(moment: Moment, beside: Convention) -> Side:
    """The same attitude, unless the step shows a slip."""
    if "same-numbers" in moment.show:
        return Side(beside, beside.from_typed(moment.convention.as_typed(moment.angles)), beside.name)
    if "half-turn" in moment.show:
        turned = replace(beside, body=_half_turned(beside))
        return Side(turned, turned.angles(turned.from_orientation(moment.orientation)), "half a turn about X")
    m = beside.from_orientation(moment.orientation)
    if "transposed" in moment.show:
        return Side(beside, beside.angles(m.T), "its transpose")
    if "misread" in moment.show:
        w_last = beside.quaternion_order == "xyzw"
        q = beside.quaternion(m)
        misread = matrix_from_quaternion(q if w_last else q[[3, 0, 1, 2]])
        return Side(beside, beside.angles(misread), f"its quaternion, read with w {'first' if w_last else 'last'}")
    return Side(beside, beside.angles(m), beside.name)


def _half_turned(convention: Convention) -> str:
    """Its body axes, with Y and Z reversed."""
    x, y, z = convention.body_axes
    return "".join(letter_of(axis, BODY) for axis in (x, -y, -z))


def _pane(side: Side) -> Pane:
    """With room above and below the floor, so that both sides are drawn to one scale."""
    convention = side.convention
    names = [f"{axis} {way}" for axis, way in zip("xyz", words.world_ways(convention), strict=True)]
    pane = world_pane(convention, side.caption, names=names)
    pane.centre = ORIGIN
    pane.reach = 1.45
    add_body_axes(pane, convention, convention.to_orientation(side.matrix))
    return pane


def _rows(side: Side, moment: Moment) -> tuple[Row, ...]:
    convention = side.convention
    rows: list[Row] = []
    if "frames" in moment.show:
        parts = zip("XYZ", words.body_parts(convention), AXIS_INKS, strict=True)
        rows.append(tuple(Text(text, ink) for letter, part, ink in parts for text in (" " + letter, part)))
        rows.append(note(words.hand(convention)))
    if "angles" in moment.show:
        rows.append(_angles_row(side, moment))
    if "product" in moment.show:
        factors = [words.factor_name(convention, turn) for turn in reversed(convention.turns)]
        rows.append((Text("M"), EQUALS, Text(" ".join(factors))))
    if "matrix" in moment.show:
        rows.append((Text("M"), EQUALS, numbers(side.matrix, AXIS_INKS)))
    if "quaternion" in moment.show:
        rows.append(reading(" ".join(convention.quaternion_order), vector(convention.quaternion(side.matrix))))
    if "lock" in moment.show:
        locked = convention.room_to_lock(side.angles) < words.VERTICAL
        rows.append((Text("gimbal lock", "accent"),) if locked else note("not locked"))
    return tuple(rows)


def _angles_row(side: Side, moment: Moment) -> Row:
    """In the order that they are typed."""
    convention = side.convention
    names_fit = not moment.radians and len("".join(convention.typed)) <= LONGEST_NAMES
    pairs = []
    for place, turn in enumerate(convention.turns):
        ink = turn_ink(convention, place)
        name = turn.name if names_fit else turn.symbol
        pairs.append((Text(" " + name, ink), Text(moment.angle(side.angles[place]), ink)))
    return tuple(text for pair in convention.as_typed(pairs) for text in pair)


SCENE = Scene(
    build,
    sliders=ANGLES,
    shows=(
        "frames",
        "angles",
        "product",
        "matrix",
        "quaternion",
        "lock",
        "same-numbers",
        "transposed",
        "misread",
        "half-turn",
    ),
    view=(-38.0, 22.0),
)
