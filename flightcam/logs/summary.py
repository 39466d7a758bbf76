"""This module tells the user how a table was understood, and what its writer may not have meant."""

from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.names import understand, words_of
from flightcam.logs.columns.vocabulary import ANGLES, HEADINGS, POSE_WORDS, RATE_WORDS
from flightcam.logs.poses import Poses
from flightcam.logs.recognition import ProfileChoice
from flightcam.storage.table import Table


def summarise(table: Table, choice: ProfileChoice, layout: Layout, poses: Poses) -> tuple[list[str], list[str]]:
    """Return the lines that say how the table was read, and the warnings about the choice of its columns."""
    count, seconds = len(poses.rows), poses.rows[-1, 0]
    lines = [f"{count:,} {'row' if count == 1 else 'rows'}, {seconds:.1f} s"]
    if choice.profile.name:
        lines.append(f"profile {choice.profile.name}: {choice.profile.description}".removesuffix(": "))
    lines += poses.account
    lines += [f"if it comes from {tool.description}, give --profile {tool.name}" for tool in choice.unconfirmed]

    used = {*layout.needed, *layout.extras, *(layout.position if poses.has_positions else ())}
    places = {layout.found[role].place for role in used}
    unused = [name for place, name in enumerate(table.names) if place not in places and _looks_like_a_pose(name)]
    if unused:
        lines.append("not used: " + ", ".join(unused))

    warnings = []
    heights = [name for name in unused if "alt" in name.lower() or "height" in name.lower()]
    if len(layout.position) == 2 and heights:
        warnings.append(f"it is shown level; if its height is among {', '.join(heights)}, give --columns alt=NAME")
    if not choice.profile.signs and _mixes_pilots_words_with_ours(layout):
        warnings.append(
            f"beside 'direction', a positive '{layout.word_of('roll')}' lifts the right wing; "
            "for pilots' signs give --signs aviation"
        )
    return lines, warnings


def _looks_like_a_pose(name: str) -> bool:
    """Say whether a column's name suggests a position, a height or an attitude."""
    meaning = understand(name)
    if meaning and not (meaning.group and meaning.role in ("w", "x", "y", "z")):  # "Accel x" is some other vector
        return meaning.role != "time"
    words = words_of(name)
    is_a_rate = not RATE_WORDS.isdisjoint(words) or "/s" in name
    return not is_a_rate and any(word in POSE_WORDS or word.endswith(("roll", "pitch", "yaw")) for word in words)


def _mixes_pilots_words_with_ours(layout: Layout) -> bool:
    """Tell whether 'bank' or 'heading' stands beside 'direction', which chooses flightcam's own signs."""
    if layout.attitude != ANGLES or layout.word_of("direction") != "direction":
        return False
    is_a_heading = any(word in layout.found["direction"].name.lower() for word in (*HEADINGS, "yaw", "psi"))
    return layout.word_of("roll") == "bank" or is_a_heading
