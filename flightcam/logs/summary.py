"""What the user is told of a table: how it was understood, and what its writer may not have meant."""

import numpy as np

from flightcam.logs.attitudes import Attitudes
from flightcam.logs.claims import given_as
from flightcam.logs.columns import understand, words_of
from flightcam.logs.hints import Hints, quoted
from flightcam.logs.layout import Layout
from flightcam.logs.positions import Positions
from flightcam.logs.rows import Rows
from flightcam.logs.times import TYPED_ROWS, Times
from flightcam.logs.vocabulary import ANGLES, HEADINGS, POSE_WORDS, RATE_WORDS
from flightcam.storage.table import Table
from flightcam.tracks.track import Track


def what_was_taken(track: Track, layout: Layout, times: Times, attitudes: Attitudes, positions: Positions) -> list[str]:
    """A line each for the track's length, its time, attitude and position."""
    used = [role for role in layout.angles or layout.quaternion if role in layout.needed] or layout.quaternion
    return [
        _length_line(track),
        _time_line(layout, times),
        f"attitude: {layout.names_of(used)}; {attitudes.description}",
        _position_line(layout, positions),
    ]


def _length_line(track: Track) -> str:
    count = len(track.poses)
    noun = "row" if count == 1 else "rows"
    return f"{count:,} {noun}, {track.duration:.1f} s"


def _time_line(layout: Layout, times: Times) -> str:
    if layout.time:
        return f"time: {layout.names_of(layout.time)}, {times.description}"
    return f"time: {times.description}"


def _position_line(layout: Layout, positions: Positions) -> str:
    if positions.from_table:
        return f"position: {layout.names_of(layout.position)}; {positions.description}"
    return f"no position: {positions.description}"


def unused_columns(table: Table, layout: Layout, positions: Positions) -> list[int]:
    """The places of all that look like a position, a height or an attitude, and were not read."""
    used = {*layout.needed, *layout.extras, *(layout.position if positions.from_table else ())}
    taken = {layout.found[role].place for role in used}
    return [place for place, name in enumerate(table.names) if place not in taken and _looks_like_a_pose(name)]


def _looks_like_a_pose(name: str) -> bool:
    if meaning := understand(name):
        return meaning.role != "time"
    words = words_of(name)
    is_a_rate = not RATE_WORDS.isdisjoint(words) or "/s" in name
    return not is_a_rate and any(word in POSE_WORDS or word.endswith(("roll", "pitch", "yaw")) for word in words)


def heights_left_out(table: Table, layout: Layout, unused: list[int]) -> list[str]:
    """A warning for a track that is shown level, though a column may hold its heights."""
    heights = [place for place in unused if any(word in table.names[place].lower() for word in ("alt", "height"))]
    if len(layout.position) != 2 or not heights:
        return []
    return [f"it is shown level; if that is wrong, add --columns {quoted('altitude=' + given_as(table, heights[0]))}"]


def likely_slips(layout: Layout, rows: Rows, attitudes: Attitudes, hints: Hints) -> list[str]:
    """Warnings for tables that are read by the rules, but perhaps not as their writer meant."""
    if layout.angles != ANGLES or hints.use == "quaternion":
        return []
    slips = [_pilots_word_beside_direction(layout, hints), _turn_the_long_way(rows, attitudes)]
    return [slip for slip in slips if slip]


def _pilots_word_beside_direction(layout: Layout, hints: Hints) -> str | None:
    """'bank' and 'heading' are pilots' words, but 'direction' chooses our own signs."""
    if layout.word_of("direction") != "direction" or hints.signs:
        return None
    is_a_heading = any(word in layout.found["direction"].name.lower() for word in (*HEADINGS, "yaw", "psi"))
    if layout.word_of("roll") == "bank" or is_a_heading:
        word = layout.word_of("roll")
        return f"beside 'direction', a positive '{word}' lifts the right wing; for pilots' signs give --signs aviation"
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
