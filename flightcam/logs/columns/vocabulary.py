"""This module lists the words that columns are named with. Add a new word here, and a tool's habits to a profile."""

from math import degrees


def _each(role: str, words: str) -> dict[str, str]:
    return dict.fromkeys(words.split(), role)


def _words(words: str) -> frozenset[str]:
    return frozenset(words.split())


ANGLES = ("roll", "pitch", "direction")
HEADINGS = _words("heading hdg hding compass azimuth")  # words for a direction that may be magnetic
ROLES = {  # where two columns claim a role, the earlier word wins
    **_each("time", "time t timestamp times datetime elapsed clock utc stamp"),
    **_each("roll", "roll bank phi φ"),
    **_each("pitch", "pitch theta θ tht"),
    **_each("direction", "direction yaw psi ψ heading hdg hding compass azimuth"),
    **_each("variation", "variation declination"),
    **_each("latitude", "latitude lat"),
    **_each("longitude", "longitude lon lng long"),
    **_each("altitude", "altitude alt height hgt asl elevation ele"),
    **{word: word for word in ("x", "y", "z", "w", "north", "east", "down", "up", "speed")},
}
SIDES_OF = {"latitude": {"N", "S"}, "longitude": {"E", "W"}}  # letters that may have a column of their own
SPELLED_OUT = {
    "pn": "north", "pe": "east", "pd": "down",
    "northing": "north", "easting": "east", "ftmsl": "ft msl", "ftagl": "ft agl",
    "magvar": "variation", "mavar": "variation", "magdec": "variation",
    **{first + axis: f"position {axis}" for first in ("t", "p", "pos") for axis in "xyz"},
    **{first + axis: f"rotation {axis}" for first in ("r", "rot") for axis in "xyzw"},
}  # fmt: skip
# Single letters that mean more beside certain words, as in HDG_T and h (m).
LETTERS = {"t": ("true", HEADINGS), "m": ("mag", HEADINGS), "h": ("height", _words("m ft sl msl agl"))}
UNITS = {  # by kind, in seconds, degrees and metres
    "time": {
        **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
        **dict.fromkeys(("min", "minutes"), 60.0),
        **dict.fromkeys(("ms", "msec", "millis", "millisecond", "milliseconds"), 1e-3),
        **dict.fromkeys(("us", "μs", "usec", "micros", "microsecond", "microseconds"), 1e-6),
        **dict.fromkeys(("ns", "nsec", "nanosec", "nanosecond", "nanoseconds"), 1e-9),
    },
    "angle": {
        **dict.fromkeys(("deg", "degs", "degree", "degrees"), 1.0),
        **dict.fromkeys(("ddeg", "decidegrees"), 0.1),
        **dict.fromkeys(("cdeg", "centidegrees"), 0.01),
        **dict.fromkeys(("rad", "rads", "radian", "radians"), degrees(1)),
    },
    "length": {
        **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
        "km": 1000.0,
        "cm": 0.01,
        "mm": 0.001,
        **dict.fromkeys(("ft", "feet", "foot"), 0.3048),
        "kft": 304.8,
        **dict.fromkeys(("mi", "miles"), 1609.344),
        **dict.fromkeys(("nm", "nmi"), 1852.0),
    },
}

PLAIN = _words(  # these change nothing
    "euler angle angles att attitude ahrs osd true aircraft vehicle plane drone uav imu est estimated actual measured "
    "pose pos position gps msl amsl local lcl boot since start flight sim in of field unix epoch hh mm ss ned enu "
    "orientation"
)
# Words that suit one role alone. Each adds so much to a name's clutter, and the least cluttered name is read.
QUALIFIERS = {
    "time": {"fly": 3, "real": 3, "totl": 4, "total": 4, "session": 3, "iso": 3},
    "direction": {"mag": 4, "magnetic": 4, "360": 4, "180": 4},
    "variation": {"mag": 0, "magnetic": 0},
    "latitude": {"geod": 3, "geodetic": 3},
    "altitude": {
        **{"msl": -1, "amsl": -1, "sea": -1, "sl": -1, "mean": 0, "above": 0, "level": 0},
        **dict.fromkeys(("wgs", "ellipsoid", "geometric", "abs", "absolute"), 3),
        **dict.fromkeys(("baro", "barometric", "pressure", "ind", "indicated"), 4),
        **dict.fromkeys(("rel", "relative", "takeoff"), 5),
        **{"agl": 6, "ground": 6, "84": 0},
    },
}
# A name with one of these is of something else: a setpoint, a rate, an error, or another thing's pose.
LOOK_ALIKES = _words(
    "des desired dem demand demanded target tgt tar setpoint sp set cmd command commanded ref reference goal wanted "
    "nav ap fd sel selected bug rc stick input out output servo trim pid err error delta diff offset bias std "
    "sigma var cov accuracy max min limit rate rates dot d v vel velocity spd speed acc accel acceleration a gyro "
    "gyr g angular linear gravity mag magnetometer force moment torque s per gimbal mount home origin wp waypoint "
    "wind terrain ground density eci ecef ei remaining update last"
)
# A column that is not read is named if it has one of the first, and none of the second.
POSE_WORDS = {word for word, role in ROLES.items() if role not in ("time", "speed") and len(word) > 2}
POSE_WORDS |= _words("pos position attitude orientation quat quaternion euler course trk gps agl msl amsl")
RATE_WORDS = _words("rate rates dot vel velocity spd speed acc accel acceleration gyro s sec per force moment")
POSITION_WORDS = _words("pos position loc location translation trans")
# By the first letter of their roles: a quaternion's parts; angles about axes; and what may be either.
TURN_WORDS = {
    "q": _words("q quat quaternion"),
    "a": _words("euler angle angles"),
    "r": _words("orientation rotation rot"),
}
TURN_PARTS = {**{part: part for part in "wxyz01234"}, "i": "x", "j": "y", "k": "z", "real": "w"}
# Besides a role's own words, these make a column worth offering for it.
NEAR_WORDS = {"direction": _words("course track trk crs cog bearing head"), "time": _words("sec tick date frame")}
