"""This scene shows one aircraft in two conventions side by side, and what comes of mixing them up."""

from dataclasses import replace
from typing import NamedTuple

from flightcam.classroom.parameters import ANGLES
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import EQUALS, add_body_axes, note, reading, turn_ink, world_pane
from flightcam.conventions import words
from flightcam.figures.board import Row, Text, numbers, vector
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Pane
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.frames import BODY, letter_of
from flightcam.geometry.sequences import Triple

FOOT = "x y z: the world's axes · X Y Z: the aircraft's"
LONGEST_NAMES = 18  # letters in all three; beyond that their symbols serve
SLIPS = ("same-numbers", "half-turn", "transposed", "misread")  # of several, the earliest here is shown


class Side(NamedTuple):
    """A Side is one of the two aircraft, as its convention describes it."""

    convention: Convention
    angles: Triple
    caption: str
    matrix_name: str = "M"
    misread: Array | None = None  # the four numbers that it was wrongly built from

    @property
    def matrix(self) -> Array:
        return self.convention.matrix(self.angles)


def build(moment: Moment) -> Figure:
    """Show the aircraft that the sliders turn, on the left, and the other convention's on the right."""
    left = Side(moment.convention, moment.angles, moment.convention.name)
    if moment.beside is None:
        return Figure([_pane(left)], _rows(left, moment), convention=FOOT)
    right = _right_side(moment, moment.beside)
    left_pane, right_pane = _pane(left), _pane(right)
    left_pane.board = _rows(left, moment)
    right_pane.board = _rows(right, moment)
    if "change" in moment.show:
        right_pane.board = (_change_row(left.convention, right.convention), *right_pane.board)
    return Figure([left_pane, right_pane], convention=FOOT)


def _right_side(moment: Moment, beside: Convention) -> Side:
    """Return the right aircraft. It has the left one's attitude, unless the step shows a mistake."""
    is_same = beside == moment.convention
    if "same-numbers" in moment.show:
        return Side(beside, beside.from_typed(moment.convention.as_typed(moment.angles)), beside.name)
    if "half-turn" in moment.show:
        turned = replace(beside, body=_half_turned(beside))
        caption = "half a turn about X" if is_same else f"{beside.name}, half a turn about X"
        return Side(turned, turned.angles(turned.from_orientation(moment.orientation)), caption)
    m = beside.from_orientation(moment.orientation)
    if "transposed" in moment.show:
        caption = "its transpose" if is_same else f"{beside.name}, transposed"
        return Side(beside, beside.angles(m.T), caption, "Mᵀ")
    if "misread" in moment.show:
        mistaken = beside.with_w_at_the_other_end()
        four_numbers = beside.quaternion(m)
        angles = mistaken.angles(mistaken.matrix_from_quaternion(four_numbers))
        end = "first" if mistaken.quaternion_order == "wxyz" else "last"
        caption = f"the same four numbers, w {end}" if is_same else f"{beside.name}, misread with w {end}"
        return Side(mistaken, angles, caption, misread=four_numbers)
    return Side(beside, beside.angles(m), beside.name)


def _half_turned(convention: Convention) -> str:
    """Return the letters of the convention's body axes, with Y and Z reversed."""
    x, y, z = convention.body_axes
    return "".join(letter_of(axis, BODY) for axis in (x, -y, -z))


def _pane(side: Side) -> Pane:
    """Return one side's pane. It has room above and below the floor, so that both sides are drawn to one scale."""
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
        rows.append((Text(side.matrix_name), EQUALS, Text(" ".join(factors))))
    if "matrix" in moment.show:
        rows.append((Text(side.matrix_name), EQUALS, numbers(side.matrix, AXIS_INKS)))
    if "quaternion" in moment.show:
        own = convention.quaternion(side.matrix) if side.misread is None else side.misread
        rows.append(reading(" ".join(convention.quaternion_order), vector(own)))
    if "lock" in moment.show:
        locked = convention.room_to_lock(side.angles) < words.VERTICAL
        rows.append((Text("gimbal lock", "accent"),) if locked else note("not locked"))
    return tuple(rows)


def _change_row(left: Convention, right: Convention) -> Row:
    """Write the matrices that take the left side's world and body coordinates to the right side's."""
    world = numbers(right.world_axes @ left.world_axes.T, decimals=0)
    body = numbers(right.body_axes @ left.body_axes.T, decimals=0)
    return Text("A"), EQUALS, world, Text(" B"), EQUALS, body


def _angles_row(side: Side, moment: Moment) -> Row:
    """Write the three angles, in the order that they are typed."""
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
    shows=("frames", "angles", "product", "matrix", "quaternion", "change", "lock", *SLIPS),
    replaces={slip: SLIPS[place + 1 :] for place, slip in enumerate(SLIPS)},
    needs_beside=("change", *SLIPS),
    view=(-24.0, 27.0),
)
