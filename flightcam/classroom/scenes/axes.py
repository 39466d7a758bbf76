"""This scene shows the axes, and each single rotation."""

from math import degrees

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import ANGLES
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import (
    EQUALS,
    INK_OF,
    INNER,
    angle_readings,
    arc,
    note,
    reading,
    world_pane,
)
from flightcam.classroom.third_axis import with_third_axis
from flightcam.conventions import words
from flightcam.conventions.files import shipped
from flightcam.figures.board import Row, Text, grid, numbers
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.figures.pane import Aircraft, Curve, Pane
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import Euler
from flightcam.geometry.notation import short

CURL = 5.0  # radians: most of a circle
VISIBLE_TURN = 0.02  # radians


def build(moment: Moment) -> Figure:
    """Show an aircraft among the fixed axes, turned by the angles that the step lists, or else by all three."""
    places = [place for place, name in enumerate(ANGLES) if name in moment.show]
    if "third" in moment.show:
        moment = moment._replace(convention=with_third_axis(moment.convention))
        places.insert(0, INNER)
    if places:
        left_out = {name: 0.0 for place, name in enumerate(ANGLES) if place not in places}
        moment = moment._replace(values={**moment.values, **left_out})

    convention = moment.convention
    shown_axes = "".join(convention.turns[place].axis for place in places)
    pane = world_pane(convention, bold=shown_axes or "xyz")
    for place in places:
        _add_curl(pane, convention, place)
    if len(places) == 1:
        _add_turn_from_zero(pane, convention, places[0], moment.angles[places[0]])
    pane.aircraft.append(Aircraft(moment.orientation))

    board = _single_rotation_rows(moment, places)
    if "frame" in moment.show:
        board += _frame_rows(convention)
    if "signs" in moment.show:
        board += _signs_rows(moment)
    return Figure([pane], tuple(board), wide=len(places) > 1)


def _add_curl(pane: Pane, convention: Convention, place: int) -> None:
    """Draw an arrow round a fixed axis, the way that a positive angle turns."""
    index = "xyz".index(convention.turns[place].axis)
    axis, next_axis = convention.world_axes[index], convention.world_axes[(index + 1) % 3]
    start = 1.12 * axis + 0.24 * next_axis  # near the axis's tip, and a little to one side
    pane.curves.append(Curve(arc(start, convention.clockwise_axes[place], -CURL), "accent", width=3.5, head=True))
    pane.keep_clear.append(pane.curves[-1].points)
    pane.circle_axes.append(axis)


def _add_turn_from_zero(pane: Pane, convention: Convention, place: int, angle: float) -> None:
    """Draw a ghost at zero, and the path of the nose. A roll leaves the nose still, so it gets the wingtip's path."""
    if abs(angle) <= VISIBLE_TURN:
        return
    axis = convention.clockwise_axes[place]
    wing, nose, _ = convention.at_zero.T
    traced = wing if axis @ nose else nose
    pane.curves.append(Curve(arc(0.95 * traced, axis, -angle), "ink", head=True))
    pane.aircraft.append(Aircraft(convention.at_zero, ghost=True))


def _single_rotation_rows(moment: Moment, places: list[int]) -> list[Row]:
    """Write each turn's matrix in symbols and in numbers. One turn has two rows, and several have a row each."""
    convention = moment.convention
    rows: list[Row] = []
    for place in places:
        turn, angle = convention.turns[place], moment.angles[place]
        cells = [[symbolic_matrices.spelt_out(cell) for cell in row] for row in symbolic_matrices.single(turn)]
        in_symbols = grid(cells, AXIS_INKS, words.factor_name(convention, turn))
        in_numbers = numbers(turn.matrix(angle), AXIS_INKS, words.factor_name(convention, turn, moment.angle(angle)))
        if len(places) == 1:
            rows += [(in_symbols,), (in_numbers,)]
        else:
            rows.append((in_symbols, EQUALS, in_numbers))
    return rows


def _frame_rows(convention: Convention) -> list[Row]:
    """Write where each axis points on the aircraft and, outside the game's own convention, in the world."""
    rows: list[Row] = []
    for axis, in_world, on_body in zip("xyz", words.world_ways(convention), words.body_ways(convention), strict=True):
        texts = [axis, on_body]
        if convention != shipped("flightcam") and in_world != on_body:
            texts = [axis, in_world, "·", on_body]
        rows.append(tuple(Text(text, INK_OF[axis]) for text in texts))
    return rows


def _signs_rows(moment: Moment) -> list[Row]:
    """Write each angle beside the one that a pilot would give, or above a pilot's three if they do not pair off."""
    convention = moment.convention
    own = angle_readings(moment, convention, moment.angles)
    bank, pitch, heading = _pilots_angles(moment)
    pilots = [
        reading("bank", moment.angle(bank)),
        reading("pitch", moment.angle(pitch)),
        reading("heading", moment.heading(heading)),
    ]
    if not convention.game_signs:
        return [*own, note("which to a pilot is"), *pilots]
    pairs = zip(own, convention.as_typed(pilots), strict=True)
    return [*((*left, Text("→", "soft"), *right) for left, right in pairs), note(_pairing(convention))]


def _pilots_angles(moment: Moment) -> tuple[float, float, float]:
    """Return the bank, pitch and heading. Angles that pair off with these carry over even past the vertical."""
    convention = moment.convention
    aviation = shipped("aviation")
    if not convention.game_signs:
        return aviation.angles(aviation.from_orientation(moment.orientation))
    roll, pitch, direction = (sign * angle for sign, angle in zip(convention.game_signs, moment.angles, strict=True))
    pilots = aviation.from_game(Euler(roll, pitch, direction + (convention.zero_heading or 0)))
    assert pilots  # they have the game's rings
    return pilots


def _pairing(convention: Convention) -> str:
    """Write how the angles pair off with a pilot's. For flightcam that is "bank = −r,  pitch = −p,  heading = d"."""
    assert convention.game_signs
    roll, pitch, direction = (turn.symbol for turn in convention.turns)
    roll_sign, pitch_sign, direction_sign = convention.game_signs
    heading = direction if direction_sign > 0 else "−" + direction
    if convention.zero_heading:
        heading = f"{short(degrees(convention.zero_heading))}° {'+' if direction_sign > 0 else '−'} {direction}"
    bank = "−" + roll if roll_sign > 0 else roll
    nose_up = "−" + pitch if pitch_sign > 0 else pitch
    return f"bank = {bank},  pitch = {nose_up},  heading = {heading}"


SCENE = Scene(build, sliders=ANGLES, shows=("frame", *ANGLES, "third", "signs"), replaces={"third": ("roll",)})
