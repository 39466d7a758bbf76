"""This module puts a convention or an attitude into plain words.

Each phrase is worked out from the geometry, so it is true in every convention.
"""

from math import atan2, degrees, hypot

from flightcam.geometry import frames
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.euler import recover
from flightcam.geometry.notation import compass, short

BODY_PARTS = {"R": "right wing", "L": "left wing", "F": "nose", "B": "tail", "U": "top", "D": "belly"}
VERTICAL = 0.0009  # the sine of 0.05°, within which a nose counts as pointing straight up or down
_COMPASS_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")

# The Greek letters may be written by name, since few keyboards have them.
GREEK = dict(zip((
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi", "pi",
    "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
), "αβγδεζηθκλμνξπρστφχψω", strict=True))  # fmt: skip


# Describing a convention


def world_ways(convention: Convention) -> list[str]:
    """Return where the world's x, y and z point, such as ["north", "east", "down"]."""
    return [frames.WORLD[letter].word for letter in convention.world]


def body_ways(convention: Convention) -> list[str]:
    """Return where the body's x, y and z point, such as ["forward", "right", "down"]."""
    return [frames.BODY[letter].word for letter in convention.body]


def body_parts(convention: Convention) -> list[str]:
    """Return the parts that the body's x, y and z point along, such as ["nose", "right wing", "belly"]."""
    return [BODY_PARTS[letter] for letter in convention.body]


def eye_rows(convention: Convention) -> list[str]:
    """Name the rows of the view matrix by the camera's own axes. In flightcam's convention they are X, Z and −Y."""
    letters = dict(zip(convention.body, "XYZ", strict=True))
    right_up_and_back = (("R", "L"), ("U", "D"), ("B", "F"))  # each with its opposite
    rows = []
    for direction, opposite in right_up_and_back:
        if direction in letters:
            rows.append(letters[direction])
        else:
            rows.append("−" + letters[opposite])
    return rows


def hand(convention: Convention) -> str:
    """Return "right-handed" or "left-handed", as the convention's frames are."""
    return "right-handed" if convention.handedness > 0 else "left-handed"


def sense(convention: Convention, sign: int) -> str:
    """Return "clockwise" or "counter-clockwise": how a positive angle looks from the tip of its axis.

    `sign` is 1 or -1, as in `Turn.sign`.
    """
    return "counter-clockwise" if sign * convention.handedness > 0 else "clockwise"


def sign_rule(convention: Convention) -> str:
    """Name the rule that all of a convention's angles follow, or return "mixed signs" if they follow none."""
    senses = {sense(convention, turn.sign) for turn in convention.turns}
    if len(senses) > 1:
        return "mixed signs"
    return "clockwise positive" if senses == {"clockwise"} else "right-hand rule"


def told_sequence(convention: Convention) -> str:
    """Return the turns' axes as the convention's users list them, such as "z-y-x" for aerospace, whose axes move."""
    return "-".join(reversed(convention.sequence) if convention.moving else convention.sequence)


def fixed_or_moving(convention: Convention) -> str:
    return "moving" if convention.moving else "fixed"


def caption(convention: Convention) -> str:
    """Return one short line that names a convention, for the foot of the screen."""
    order = f"{told_sequence(convention)} {fixed_or_moving(convention)}"
    return convention.caption or f"{convention.name} · {order} · {sign_rule(convention)}"


def frames_in_words(convention: Convention) -> str:
    """Describe both frames, as in "world x north, y east, z down; body x forward, y right, z down"."""
    world = ", ".join(f"{axis} {word}" for axis, word in zip("xyz", world_ways(convention), strict=True))
    body = ", ".join(f"{axis} {word}" for axis, word in zip("xyz", body_ways(convention), strict=True))
    return f"world {world}; body {body}"


def angle_name(name: str) -> str:
    """Write an angle's name for a sentence. A lone letter becomes "angle x", or it would be taken for an axis."""
    return f"angle {name}" if len(name) == 1 else name


def full_name(turn: Turn) -> str:
    """Return a turn's name and its symbol, as in "yaw ψ". A symbol that is only the name's initial is left out."""
    return turn.name if turn.name.startswith(turn.symbol) else f"{turn.name} {turn.symbol}"


def product_name(sequence: str) -> str:
    """Write a sequence as a product of matrices. The turn that acts first is written last: "yx" gives "Rx Ry"."""
    return " ".join("R" + axis for axis in reversed(sequence))


def factor_name(convention: Convention, turn: Turn, angle: str = "") -> str:
    """Write one turn's matrix, such as "Rx(p)". If `angle` is given, that text stands in place of the symbol.

    A convention that is clockwise throughout has its own Rx, Ry and Rz, as flightcam does. In any other they are the
    usual ones, and a clockwise angle takes a minus.
    """
    if any(other.sign > 0 for other in convention.turns):
        return usual_factor_name(turn, angle)
    return f"R{turn.axis}({angle or turn.symbol})"


def usual_factor_name(turn: Turn, angle: str = "") -> str:
    """Write one turn's matrix with the textbook's Rx, Ry or Rz, as is needed where two conventions are compared."""
    inside = angle or turn.symbol
    return f"R{turn.axis}({inside if turn.sign > 0 else _negated(inside)})"


def _negated(written: str) -> str:
    """Return a written symbol or angle with the other sign. Zero is returned as it is."""
    if written[0] in "-−":
        return written[1:]
    is_zero = not written.removesuffix(" rad").strip("0.°")
    return written if is_zero else "−" + written


# Describing an attitude


def compass_point(heading: float) -> str:
    """Name the nearest of the eight compass points to a heading in radians."""
    return _COMPASS_POINTS[round(degrees(heading) / 45) % 8]


def attitude(orientation: Array) -> str:
    """Describe an orientation in words, as in "heading 30° (north-east), nose 20° up, right wing 10° down"."""
    east, north, up = orientation[:, 1].tolist()
    if hypot(east, north) < VERTICAL:
        top_east, top_north, _ = orientation[:, 2].tolist()
        up_or_down = "up" if up > 0 else "down"
        return f"nose straight {up_or_down}, with its top toward {_heading_in_words(atan2(top_east, top_north))}"
    roll, pitch, direction = recover(orientation)
    nose = _pitch_in_words(degrees(pitch))
    wings = _roll_in_words(degrees(roll))
    return f"heading {_heading_in_words(direction)}, {nose}, {wings}"


def _heading_in_words(heading: float) -> str:
    return f"{short(compass(degrees(heading), 1))}° ({compass_point(heading)})"


def _pitch_in_words(pitch_deg: float) -> str:
    if round(pitch_deg, 1) == 0:
        return "nose level"
    return f"nose {short(abs(pitch_deg))}° {'down' if pitch_deg > 0 else 'up'}"


def _roll_in_words(roll_deg: float) -> str:
    size = round(abs(roll_deg), 1)
    side = "left" if roll_deg > 0 else "right"
    if size == 0:
        return "wings level"
    if size == 180:
        return "upside down"
    if size > 90:
        return f"rolled {short(size)}° to the {side}, so upside down"
    return f"{side} wing {short(size)}° down"
