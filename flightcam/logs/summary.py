"""What the user is told of a table: how it was understood, and what its writer may not have meant."""

import numpy as np

from flightcam.logs.attitudes import Attitudes
from flightcam.logs.columns import ANGLES
from flightcam.logs.layout import POSITIONS, Hints, Layout
from flightcam.logs.positions import Positions
from flightcam.logs.rows import Rows
from flightcam.logs.times import TYPED_ROWS, Times
from flightcam.tracks.track import Track

UNUSED_WORTH_NAMING = {"speed"}.union(*POSITIONS)


def what_was_taken(track: Track, layout: Layout, times: Times, attitudes: Attitudes, positions: Positions) -> list[str]:
    """A line each for the track's length, its time, attitude and position, and any columns left unused."""
    lines = [
        _length_line(track),
        _time_line(layout, times),
        f"attitude: {layout.names_of(layout.angles or layout.quaternion)}; {attitudes.description}",
        _position_line(layout, positions, track.lift),
    ]
    unused = _unused_roles(layout, positions)
    if unused:
        lines.append(f"not used: {layout.names_of(unused)}")
    return lines


def _length_line(track: Track) -> str:
    count = len(track.poses)
    noun = "row" if count == 1 else "rows"
    return f"{count:,} {noun}, {track.duration:.1f} s"


def _time_line(layout: Layout, times: Times) -> str:
    if layout.time:
        return f"time: {layout.names_of(layout.time)}, {times.description}"
    return f"time: {times.description}"


def _position_line(layout: Layout, positions: Positions, lift: float) -> str:
    if positions.from_table:
        line = f"position: {layout.names_of(layout.position)}; {positions.description}"
    else:
        line = f"no position: {positions.description}"
    if lift > 0:
        line += f"; shown {lift:.0f} m higher, to clear the ground"
    return line


def _unused_roles(layout: Layout, positions: Positions) -> list[str]:
    used = {*layout.speed, *layout.quaternion}  # a quaternion's parts may be named x, y and z
    if positions.from_table:
        used.update(layout.position)
    return [role for role in layout.found if role in UNUSED_WORTH_NAMING and role not in used]


def likely_slips(layout: Layout, rows: Rows, attitudes: Attitudes, hints: Hints) -> list[str]:
    """Warnings for tables that are read by the rules, but perhaps not as their writer meant."""
    if not layout.angles:
        return []
    slips = [_bank_beside_direction(layout, hints), _turn_the_long_way(rows, attitudes)]
    return [slip for slip in slips if slip]


def _bank_beside_direction(layout: Layout, hints: Hints) -> str | None:
    """'bank' is a pilot's word, but 'direction' chooses our own signs."""
    if layout.word_of("roll") == "bank" and layout.word_of("direction") == "direction" and not hints.signs:
        return "beside 'direction', a positive 'bank' lifts the right wing; for pilots' signs give --signs aviation"
    return None


def _turn_the_long_way(rows: Rows, attitudes: Attitudes) -> str | None:
    """The first change of over half a turn between two rows of a typed table."""
    if len(attitudes.degrees) > TYPED_ROWS:
        return None
    steps = np.abs(np.diff(attitudes.degrees, axis=0))
    wraps_round = (steps >= 300) & (steps <= 359.9)  # as from 350° to 10°, which does mean the short way
    long_turns = np.argwhere((steps > 180.5) & ~wraps_round).tolist()
    if not long_turns:
        return None
    row, axis = long_turns[0]
    return (
        f"line {rows.lines[row + 1]}: {ANGLES[axis]} changes by {steps[row, axis]:.0f}°, "
        "and is flown the short way round; for the long way, add rows less than 180° apart"
    )
