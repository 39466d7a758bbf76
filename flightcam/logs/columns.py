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
_PLAIN = {  # words that change nothing
    "euler", "angle", "angles", "att", "attitude", "ahrs", "osd", "true", "aircraft", "vehicle", "plane", "drone",
    "uav", "imu", "est", "estimated", "actual", "measured", "pose", "pos", "position", "gps", "msl", "amsl",
    "local", "lcl", "boot", "since", "start", "flight", "sim", "in", "of", "field", "unix", "epoch", "hh", "mm",
    "ss", "ned", "enu", "orientation",
}  # fmt: skip
_QUATERNION = {"q", "quat", "quaternion", "orientation", "rotation"}


class Column(NamedTuple):
    role: str  # one of ROLES' values, or a quaternion's part: "qw", "q0" and so on
    word: str  # that gave the role
    unit: str
    rank: tuple[int, int]  # the plainest name comes first
    frame: str = ""  # "ned" or "enu", if the name says


def kind_of(role: str) -> str:
    return (
        "time"
        if role == "time"
        else "angle"
        if role in ("roll", "pitch", "direction", "latitude", "longitude")
        else "length"
    )


def words_of(name: str) -> list[str]:
    name = unicodedata.normalize("NFKC", name.replace("°", " deg ").replace("º", " deg ")).replace("\u200b", "")
    words: list[str] = []
    for chunk in re.findall(r"[^\W\d_]+|\d+", name):
        # Letter case may have been lost or changed, so a run of letters is split by the words that are known.
        words += _split(chunk.lower()) or [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[^A-Z]+", chunk)]
    return words


@lru_cache(maxsize=4096)
def _split(letters: str) -> tuple[str, ...] | None:
    known = (
        letters in ROLES
        or letters in _PLAIN
        or letters in _QUATERNION
        or any(letters in units for units in UNITS.values())
    )
    if known or len(letters) > 30:
        return (letters,) if known else None
    for cut in range(len(letters) - 1, 0, -1):
        head, tail = letters[:cut], letters[cut:]
        if (
            (cut > 2 or head == "q")
            and _split(head) == (head,)
            and (len(tail) > 1 or head in _QUATERNION)
            and (rest := _split(tail))
        ):
            return (head, *rest)
    return None


def unit_in(text: str, role: str) -> str:
    """The unit that a cell of a unit row gives, or "?" for one that does not suit the role, such as deg/s."""
    words = words_of(text)
    units = [word for word in words if word in UNITS[kind_of(role)]]
    if ":" in text or (not units and set(words) <= _PLAIN):
        return ""
    return units[0] if len(units) == 1 and not {"s", "sec", "per"} & (set(words) - set(units)) else "?"


def understand(name: str) -> Column | None:
    words = words_of(name) if len(name) < 80 else []
    frame = next((word for word in words if word in ("ned", "enu")), "")
    rest = [word for word in words if word not in _PLAIN and word not in _QUATERNION]
    if _QUATERNION & set(words) and len(rest) == 1 and rest[0] in (*"wxyz", *"01234"):
        return Column("q" + rest[0], rest[0], "", (len(words), 0), frame)
    roles = [word for word in words if word in ROLES]
    if not roles and len(words) == 1 and words[0] in UNITS["time"] and len(words[0]) > 1:  # "seconds", say
        return Column("time", words[0], words[0], (9, 0))
    if words[:2] == ["date", "time"]:
        words = words[1:]
    if not roles or len({ROLES[word] for word in roles}) > 1:
        return None
    role = ROLES[roles[0]]
    units = [word for word in words if word in UNITS[kind_of(role)] and ":" not in name]
    plain = [word for word in words if word in _PLAIN and word not in units]
    if len(units) > 1 or len(roles) + len(units) + len(plain) != len(words):
        return None
    # Of two time columns, one that names its unit is the safer.
    return Column(
        role,
        roles[0],
        "".join(units),
        (len(plain) + 9 * (role == "time" and not units), list(ROLES).index(roles[0])),
        frame,
    )


def header_score(names: list[str]) -> int:
    return len({column.role for column in map(understand, names[:500]) if column})
