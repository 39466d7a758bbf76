"""This module works out from a column's name what the column holds.

A name is taken if every word in it is understood, so `rollspeed` and `roll_p` are passed over. Unknown words in front,
as in `EKF1.Roll`, name a group of columns, and groups.py decides whether to read that group.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from flightcam.logs.columns.vocabulary import (
    ANGLES,
    HEADINGS,
    LETTERS,
    LOOK_ALIKES,
    PLAIN,
    QUALIFIERS,
    ROLES,
    SPELLED_OUT,
    TURN_PARTS,
    TURN_WORDS,
    UNITS,
)

UNKNOWN_UNIT = "?"
AXIS_ANGLES = (("ax", "ay", "az"), ("rx", "ry", "rz"))  # roles of angles that are named after their axes
_ANY_TURN_WORD = frozenset().union(*TURN_WORDS.values())
_KNOWN = set(ROLES).union(PLAIN, _ANY_TURN_WORD, *UNITS.values(), *QUALIFIERS.values())
_ALSO_OF_THE_GROUND = ("elevation", "ele")
_NO_UNIT = PLAIN.union(*QUALIFIERS.values())  # words that may stand in a row of units, and give none
_PER_SECOND = {"s", "sec", "per"}  # words that make a unit a rate

_LETTERS_OR_DIGITS = r"[^\W\d_]+|\d+"
_CAMEL_CASE_WORD = r"[A-Z]+(?![a-z])|[A-Z]?[^A-Z]+"
_LONGEST_NAME = 79  # characters
_LONGEST_RUN = 30  # letters that are split into words
_LAST_RESORT = 9  # as much clutter as puts a name behind any likely rival


class Rank(NamedTuple):
    """A rank orders the names that claim one role. The name with the lowest rank is read."""

    clutter: int  # the plainest name comes first
    word_order: int = 0  # and then the one whose word is earlier in ROLES


class Meaning(NamedTuple):
    """A meaning is what a column's name says: its role, its unit and its frame."""

    role: str  # one of ROLES' values, or a part of a turn: "qw", "q0", "ax" and so on
    word: str  # that gave the role
    unit: str = ""
    rank: Rank = Rank(0)
    frame: str = ""  # "ned" or "enu", if the name says
    group: tuple[str, ...] = ()  # the words in front that are not understood


@lru_cache(maxsize=4096)
def understand(name: str) -> Meaning | None:
    """Return what a column's name says, or None if it has no role or is of something else."""
    if len(name) > _LONGEST_NAME:
        return None
    words = words_of(name)
    is_clock = bool(re.search(r"(?i)(mm|min):s", name))
    return _as_part_of_a_turn(words) or _as_unit_of_time(words) or _as_role(words, is_clock)


def _as_part_of_a_turn(words: list[str]) -> Meaning | None:
    """Understand a name such as q[0], orientation.w or euler_x_deg."""
    kinds = [letter for letter, its_words in TURN_WORDS.items() if not its_words.isdisjoint(words)]
    units = _units_among(words, "roll")
    rest = [word for word in words if word not in PLAIN and word not in _ANY_TURN_WORD and word not in units]
    if not kinds or not rest or rest[-1] not in TURN_PARTS or not LOOK_ALIKES.isdisjoint(rest):
        return None
    *group, written = rest
    part = TURN_PARTS[written]
    if any(word in ROLES for word in group) or (kinds[0] == "a" and part not in "xyz"):
        return None
    role = ("q" if part.isdigit() else kinds[0]) + part
    return Meaning(role, part, units[0] if units else "", Rank(len(words)), _frame_in(words), tuple(group))


def _as_unit_of_time(words: list[str]) -> Meaning | None:
    """Understand a name such as "seconds". A lone "s" could be anything."""
    if len(words) != 1 or words[0] not in UNITS["time"] or words[0] == "s":
        return None
    return Meaning("time", words[0], unit=words[0], rank=Rank(_LAST_RESORT))


def _as_role(words: list[str], is_clock: bool) -> Meaning | None:
    """Understand a name such as att.roll_deg: one role, at most one unit, and unknown words only in front."""
    if words[:2] == ["date", "time"]:
        words = words[1:]
    words = [_meant_by(word, words) for word in words]
    role_words = [word for word in words if word in ROLES]
    if len({ROLES[word] for word in role_words}) != 1:
        return None
    role_word = role_words[0]
    role = ROLES[role_word]

    units = [] if is_clock else _units_among(words, role)  # the min and sec of min:sec are no units
    others = [word for word in words if word not in role_words and word not in units]
    qualifiers = QUALIFIERS.get(role, {})
    group = tuple(word for word in others if word not in PLAIN and word not in qualifiers)
    in_front = words[: words.index(role_word)]
    if len(units) > 1 or any(word in LOOK_ALIKES or word not in in_front for word in group):
        return None
    if role_word in _ALSO_OF_THE_GROUND and "ground" in words:
        return None

    unit = units[0] if units else ""
    clutter = sum(qualifiers.get(word, 1) for word in others)
    if role_word in HEADINGS and "true" in words:  # it comes before a heading that may be magnetic
        clutter -= 2
    if role == "time" and not unit:  # of two time columns, one that names its unit is the safer
        clutter += _LAST_RESORT
    return Meaning(role, role_word, unit, Rank(clutter, list(ROLES).index(role_word)), _frame_in(words), group)


def _meant_by(word: str, words: list[str]) -> str:
    meaning, beside = LETTERS.get(word, (word, frozenset()))
    return word if beside.isdisjoint(words) else meaning


def _frame_in(words: list[str]) -> str:
    return next((word for word in words if word in ("ned", "enu")), "")


def unit_in(text: str, role: str) -> str:
    """Return the unit that a text gives, or UNKNOWN_UNIT for one that does not suit the role, such as deg/s."""
    words = ["ft"] if text.strip() in ("'", "′") else words_of(text)
    units = _units_among(words, role)
    if ":" in text or (not units and _NO_UNIT.issuperset(words)):
        return ""
    other_words = set(words) - set(units)
    if len(units) == 1 and _PER_SECOND.isdisjoint(other_words):
        return units[0]
    return UNKNOWN_UNIT


def _units_among(words: list[str], role: str) -> list[str]:
    """Return the words that are a unit for this role."""
    return [word for word in words if word in UNITS[kind_of(role)]]


def kind_of(role: str) -> str:
    """Return the kind of unit that a role's values have, as a key of UNITS."""
    if role == "time":
        return "time"
    if role in (*ANGLES, *AXIS_ANGLES[0], *AXIS_ANGLES[1], "latitude", "longitude", "variation"):
        return "angle"
    return "length"


def words_of(name: str) -> list[str]:
    """Return the words and numbers of a name, in lower case."""
    name = name.replace("°", " deg ").replace("º", " deg ")
    name = unicodedata.normalize("NFKC", name).replace("\u200b", "")  # a space of no width
    name = re.sub(r"(?i)(?<![a-z])mag[ _-](?=(var|dec)(?![a-z]))", "mag", name)  # two words that only mean it together
    words: list[str] = []
    for run in re.findall(_LETTERS_OR_DIGITS, name):
        # Letter case may have been lost or changed, so a run of letters is split by the words that are known.
        if run.lower() in SPELLED_OUT:
            words += SPELLED_OUT[run.lower()].split()
        elif known := _known_words_in(run.lower()):
            words += known
        else:
            words += [word.lower() for word in re.findall(_CAMEL_CASE_WORD, run)]
    return words


@lru_cache(maxsize=4096)
def _known_words_in(letters: str) -> tuple[str, ...] | None:
    """Split letters into known words, with the longest first word that works. Return None if they spell none."""
    if letters in _KNOWN:
        return (letters,)
    if len(letters) > _LONGEST_RUN:
        return None
    for cut in range(len(letters) - 1, 0, -1):
        head, tail = letters[:cut], letters[cut:]
        if head not in _KNOWN or _may_be_coincidence(head, tail):
            continue
        if rest := _known_words_in(tail):
            return (head, *rest)
    return None


def _may_be_coincidence(head: str, tail: str) -> bool:
    """Tell whether a split may be an accident. Very short words are split off only in names such as qw."""
    short_head = len(head) <= 2 and head != "q"
    short_tail = len(tail) == 1 and head not in _ANY_TURN_WORD
    return short_head or short_tail
