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
from flightcam.geometry.sequences import Triple

FOOT = "x y z: the world's axes · X Y Z: the aircraft's"
LONGEST_NAMES = 18  # letters in all three; beyond that their symbols serve


class Side(NamedTuple):
    """An aircraft, as one convention has it."""

    convention: Convention
    angles: Triple
    caption: str
    matrix_name: str = "M"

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
        return Side(beside, beside.angles(m.T), "its transpose", "Mᵀ")
    if "misread" in moment.show:
        mistaken = beside.with_w_at_the_other_end()
        misread = mistaken.matrix_from_quaternion(beside.quaternion(m))
        end = "first" if mistaken.quaternion_order == "wxyz" else "last"
        return Side(mistaken, mistaken.angles(misread), f"the same four numbers, w {end}")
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
        factors = [words.usual_factor_name(turn) for turn in reversed(convention.turns)]
        rows.append((Text("M"), EQUALS, Text(" ".join(factors))))
    if "matrix" in moment.show:
        rows.append((Text(side.matrix_name), EQUALS, numbers(side.matrix, AXIS_INKS)))
    if "quaternion" in moment.show:
        own = convention.quaternion(side.matrix)
        if "misread" in moment.show and own @ moment.convention.quaternion(moment.matrix) < 0:
            own = -own  # of q and -q, the one that was misread
        rows.append(reading(" ".join(convention.quaternion_order), vector(own)))
    if "change" in moment.show and convention != moment.convention:
        world = numbers(convention.world_axes @ moment.convention.world_axes.T, decimals=0)
        body = numbers(convention.body_axes @ moment.convention.body_axes.T, decimals=0)
        rows = [(Text("A"), EQUALS, world, Text(" B"), EQUALS, body), *rows]
    if "lock" in moment.show:
        locked = convention.room_to_lock(side.angles) < words.VERTICAL
        rows.append((Text("gimbal lock", "accent"),) if locked else note("not locked"))
    return tuple(rows)


def _angles_row(side: Side, moment: Moment) -> Row:
    """In the order that they are typed."""
    convention = side.convention
    names_fit = not moment.radians and len("".join(convention.typed)) <= LONGEST_NAMES
    by_name = names_fit and "product" not in moment.show  # whose formula has the symbols
    pairs = []
    for place, turn in enumerate(convention.turns):
        ink = turn_ink(convention, place)
        name = turn.name if by_name else turn.symbol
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
        "change",
        "lock",
        "same-numbers",
        "transposed",
        "misread",
        "half-turn",
    ),
    view=(-24.0, 27.0),
)
