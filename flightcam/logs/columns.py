"""What a column's name says that it is.

A name is taken only if every word in it is understood. So `DesRoll`, `rollspeed` and `gimbal_pitch` are
passed over with no list of look-alikes to keep up.
"""

import re
import unicodedata
from functools import lru_cache
from math import degrees
from typing import NamedTuple


def _each(role: str, words: str) -> dict[str, str]:
    return dict.fromkeys(words.split(), role)


ANGLES = ("roll", "pitch", "direction")
ROLES = {  # where two columns claim a role, the earlier word wins
    **_each("time", "time t timestamp times datetime elapsed clock utc stamp"),
    **_each("roll", "roll bank phi φ"),
    **_each("pitch", "pitch theta θ"),
    **_each("direction", "direction yaw psi ψ heading hdg"),
    **_each("latitude", "latitude lat"),
    **_each("longitude", "longitude lon lng long"),
    **_each("altitude", "altitude alt height"),
    **{word: word for word in ("x", "y", "z", "w", "north", "east", "down", "up", "speed")},
}
UNITS = {  # by kind, in seconds, degrees and metres
    "time": {
        **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
        **dict.fromkeys(("min", "minutes"), 60.0),
        **dict.fromkeys(("ms", "msec", "millis", "millisecond", "milliseconds"), 1e-3),
        **dict.fromkeys(("us", "μs", "usec", "micros", "microsecond", "microseconds"), 1e-6),
        **dict.fromkeys(("ns", "nsec", "nanosecond", "nanoseconds"), 1e-9),
    },
    "angle": {
        **dict.fromkeys(("deg", "degs", "degree", "degrees"), 1.0),
        "cdeg": 0.01,
        **dict.fromkeys(("rad", "rads", "radian", "radians"), degrees(1)),
    },
    "length": {
        **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
        "km": 1000.0,
        "cm": 0.01,
        "mm": 0.001,
        **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
    },
}
UNKNOWN_UNIT = "?"
_PLAIN = {  # words that change nothing
    "euler", "angle", "angles", "att", "attitude", "ahrs", "osd", "true", "aircraft", "vehicle", "plane", "drone",
    "uav", "imu", "est", "estimated", "actual", "measured", "pose", "pos", "position", "gps", "msl", "amsl",
    "local", "lcl", "boot", "since", "start", "flight", "sim", "in", "of", "field", "unix", "epoch", "hh", "mm",
    "ss", "ned", "enu", "orientation",
}  # fmt: skip
_QUATERNION = {"q", "quat", "quaternion", "orientation", "rotation"}
_QUATERNION_PARTS = ("w", "x", "y", "z", "0", "1", "2", "3", "4")
_KNOWN = set(ROLES).union(_PLAIN, _QUATERNION, *UNITS.values())
_PER_SECOND = {"s", "sec", "per"}  # words that make a unit a rate

_LETTERS_OR_DIGITS = r"[^\W\d_]+|\d+"
_CAMEL_CASE_WORD = r"[A-Z]+(?![a-z])|[A-Z]?[^A-Z]+"
_LONGEST_NAME = 79  # characters
_LONGEST_RUN = 30  # letters that are split into words
_MOST_COLUMNS = 500  # that a header is scored by
_LAST_RESORT = 9  # as much clutter as puts a name behind any likely rival


class Rank(NamedTuple):
    """Of two names for a role, the one with the lower rank is read."""

    clutter: int  # the plainest name comes first
    word_order: int = 0  # and then the one whose word is earlier in ROLES


class Meaning(NamedTuple):
    """What a column's name says."""

    role: str  # one of ROLES' values, or a quaternion's part: "qw", "q0" and so on
    word: str  # that gave the role
    unit: str
    rank: Rank
    frame: str = ""  # "ned" or "enu", if the name says


def understand(name: str) -> Meaning | None:
    """None for a name that has no role, or has any word in it that is not understood."""
    if len(name) > _LONGEST_NAME:
        return None
    words = words_of(name)
    return _as_quaternion_part(words) or _as_unit_of_time(words) or _as_role(words, is_clock=":" in name)


def _as_quaternion_part(words: list[str]) -> Meaning | None:
    """A name such as q[0] or orientation.w."""
    rest = [word for word in words if word not in _PLAIN and word not in _QUATERNION]
    if _QUATERNION.isdisjoint(words) or len(rest) != 1 or rest[0] not in _QUATERNION_PARTS:
        return None
    part = rest[0]
    return Meaning("q" + part, part, unit="", rank=Rank(len(words)), frame=_frame_in(words))


def _as_unit_of_time(words: list[str]) -> Meaning | None:
    """A name such as "seconds". A lone "s" could be anything."""
    if len(words) != 1 or words[0] not in UNITS["time"] or words[0] == "s":
        return None
    return Meaning("time", words[0], unit=words[0], rank=Rank(_LAST_RESORT))


def _as_role(words: list[str], is_clock: bool) -> Meaning | None:
    """A name such as att.roll_deg: one role, at most one unit, and otherwise only words that change nothing."""
    if words[:2] == ["date", "time"]:
        words = words[1:]
    role_words = [word for word in words if word in ROLES]
    if len({ROLES[word] for word in role_words}) != 1:
        return None
    role_word = role_words[0]
    role = ROLES[role_word]

    units = [] if is_clock else _units_among(words, role)  # the min and sec of min:sec are no units
    plain = [word for word in words if word in _PLAIN and word not in units]
    all_understood = len(role_words) + len(units) + len(plain) == len(words)
    if len(units) > 1 or not all_understood:
        return None

    unit = units[0] if units else ""
    clutter = len(plain)
    if role == "time" and not unit:  # of two time columns, one that names its unit is the safer
        clutter += _LAST_RESORT
    return Meaning(role, role_word, unit, Rank(clutter, list(ROLES).index(role_word)), _frame_in(words))


def _frame_in(words: list[str]) -> str:
    for word in words:
        if word in ("ned", "enu"):
            return word
    return ""


def header_score(names: list[str]) -> int:
    """How many different roles the names have."""
    meanings = map(understand, names[:_MOST_COLUMNS])
    return len({meaning.role for meaning in meanings if meaning})


def unit_in(text: str, role: str) -> str:
    """The unit that a cell of a unit row gives, or UNKNOWN_UNIT for one that does not suit the role, such as deg/s."""
    words = words_of(text)
    units = _units_among(words, role)
    if ":" in text or (not units and _PLAIN.issuperset(words)):
        return ""
    other_words = set(words) - set(units)
    if len(units) == 1 and _PER_SECOND.isdisjoint(other_words):
        return units[0]
    return UNKNOWN_UNIT


def _units_among(words: list[str], role: str) -> list[str]:
    """The words that are a unit for this role."""
    suitable = UNITS[_kind_of(role)]
    return [word for word in words if word in suitable]


def _kind_of(role: str) -> str:
    if role == "time":
        return "time"
    if role in (*ANGLES, "latitude", "longitude"):
        return "angle"
    return "length"


def words_of(name: str) -> list[str]:
    """The words and numbers of a name, in lower case."""
    name = name.replace("°", " deg ").replace("º", " deg ")
    name = unicodedata.normalize("NFKC", name).replace("\u200b", "")  # a space of no width
    words: list[str] = []
    for run in re.findall(_LETTERS_OR_DIGITS, name):
        # Letter case may have been lost or changed, so a run of letters is split by the words that are known.
        if known := _known_words_in(run.lower()):
            words += known
        else:
            words += [word.lower() for word in re.findall(_CAMEL_CASE_WORD, run)]
    return words


@lru_cache(maxsize=4096)
def _known_words_in(letters: str) -> tuple[str, ...] | None:
    """The known words that the letters spell, with the longest first word that works. None if there are none."""
    if letters in _KNOWN:
        return (letters,)
    if len(letters) > _LONGEST_RUN:
        return None
    for cut in range(len(letters) - 1, 0, -1):
        head, tail = letters[:cut], letters[cut:]
        if head not in _KNOWN or _may_be_chance(head, tail):
            continue
        if rest := _known_words_in(tail):
            return (head, *rest)
    return None


def _may_be_chance(head: str, tail: str) -> bool:
    """Very short words turn up inside others, so they are split off only in a quaternion's name, such as qw."""
    short_head = len(head) <= 2 and head != "q"
    short_tail = len(tail) == 1 and head not in _QUATERNION
    return short_head or short_tail
