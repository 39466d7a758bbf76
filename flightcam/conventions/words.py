"""A convention and an attitude in plain words. Each phrase is worked out from the geometry, so it holds in any."""

from math import atan2, degrees, hypot

from flightcam.geometry import frames
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.euler import recover
from flightcam.geometry.notation import compass, short

BODY_PARTS = {"R": "right wing", "L": "left wing", "F": "nose", "B": "tail", "U": "top", "D": "belly"}
VERTICAL = 0.0009  # the sine of 0.05°, within which a nose counts as pointing straight up or down
_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")

# For those who cannot type them.
GREEK = dict(zip((
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi", "pi",
    "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
), "αβγδεζηθκλμνξπρστφχψω", strict=True))  # fmt: skip


# A convention


def world_ways(convention: Convention) -> list[str]:
    """Where x, y and z point."""
    return [frames.WORLD[letter].word for letter in convention.world]


def body_ways(convention: Convention) -> list[str]:
    return [frames.BODY[letter].word for letter in convention.body]


def body_parts(convention: Convention) -> list[str]:
    """What X, Y and Z point along."""
    return [BODY_PARTS[letter] for letter in convention.body]


def eye_rows(convention: Convention) -> list[str]:
    """Name the rows of the view matrix by the camera's own axes. In flightcam's convention they are X, Z and −Y."""
    letters = dict(zip(convention.body, "XYZ", strict=True))
    right_up_and_back = (("R", "L"), ("U", "D"), ("B", "F"))  # each with its opposite
    return [letters[way] if way in letters else "−" + letters[opposite] for way, opposite in right_up_and_back]


def hand(convention: Convention) -> str:
    return "right-handed" if convention.handedness > 0 else "left-handed"


def sense(convention: Convention, sign: int) -> str:
    """How a positive angle with this sign looks from the tip of its axis."""
    return "counter-clockwise" if sign * convention.handedness > 0 else "clockwise"


def sign_rule(convention: Convention) -> str:
    senses = {sense(convention, turn.sign) for turn in convention.turns}
    if len(senses) > 1:
        return "mixed signs"
    return "clockwise positive" if senses == {"clockwise"} else "right-hand rule"


def told_sequence(convention: Convention) -> str:
    """As its users tell it: "z-y-x" for aerospace, whose axes move."""
    return "-".join(reversed(convention.sequence) if convention.moving else convention.sequence)


def axes_kind(convention: Convention) -> str:
    return "moving" if convention.moving else "fixed"


def caption(convention: Convention) -> str:
    """One short line that names it."""
    told = f"{told_sequence(convention)} {axes_kind(convention)}"
    return convention.caption or f"{convention.name} · {told} · {sign_rule(convention)}"


def frames_line(convention: Convention) -> str:
    """Both frames: "world x north, y east, z down; body x forward, y right, z down"."""
    world = ", ".join(f"{axis} {way}" for axis, way in zip("xyz", world_ways(convention), strict=True))
    body = ", ".join(f"{axis} {way}" for axis, way in zip("xyz", body_ways(convention), strict=True))
    return f"world {world}; body {body}"


def angle_name(name: str) -> str:
    """Write an angle's name for a sentence. A lone letter becomes "angle x", or it would be taken for an axis."""
    return f"angle {name}" if len(name) == 1 else name


def full_name(turn: Turn) -> str:
    """With its symbol, unless that is its first letter: "yaw ψ", but "roll"."""
    return turn.name if turn.name.startswith(turn.symbol) else f"{turn.name} {turn.symbol}"


def product_name(sequence: str) -> str:
    """The turn that acts first is written last: "yx" gives "Rx Ry"."""
    return " ".join("R" + axis for axis in reversed(sequence))


def factor_name(convention: Convention, turn: Turn, angle: str = "") -> str:
    """Such as Rx(p), or with an angle as it is written. A convention that is clockwise throughout has its own Rx,
    Ry and Rz, as flightcam does. In any other they are the usual ones, and a clockwise angle takes a minus."""
    if any(other.sign > 0 for other in convention.turns):
        return usual_factor_name(turn, angle)
    return f"R{turn.axis}({angle or turn.symbol})"


def usual_factor_name(turn: Turn, angle: str = "") -> str:
    """With the usual Rx, Ry and Rz in any convention, as it must be where two are compared."""
    inside = angle or turn.symbol
    return f"R{turn.axis}({inside if turn.sign > 0 else _negated(inside)})"


def _negated(written: str) -> str:
    """A symbol or a number with the other sign. Zero has none."""
    if written[0] in "-−":
        return written[1:]
    return "−" + written if written.removesuffix(" rad").strip("0.°") else written


# An attitude


def compass_point(heading: float) -> str:
    """The nearest of eight, to a heading in radians."""
    return _POINTS[round(degrees(heading) / 45) % 8]


def attitude(orientation: Array) -> str:
    """Such as "heading 30° (north-east), nose 20° up, right wing 10° down"."""
    east, north, up = orientation[:, 1].tolist()
    if hypot(east, north) < VERTICAL:
        top_east, top_north, _ = orientation[:, 2].tolist()
        return f"nose straight {'up' if up > 0 else 'down'}, with its top toward {_bearing(atan2(top_east, top_north))}"
    roll, pitch, direction = recover(orientation)
    return f"heading {_bearing(direction)}, {_nose(degrees(pitch))}, {_wings(degrees(roll))}"


def _bearing(heading: float) -> str:
    return f"{short(compass(degrees(heading), 1))}° ({compass_point(heading)})"


def _nose(pitch_deg: float) -> str:
    if round(pitch_deg, 1) == 0:
        return "nose level"
    return f"nose {short(abs(pitch_deg))}° {'down' if pitch_deg > 0 else 'up'}"


def _wings(roll_deg: float) -> str:
    size = round(abs(roll_deg), 1)
    side = "left" if roll_deg > 0 else "right"
    if size == 0:
        return "wings level"
    if size == 180:
        return "upside down"
    if size > 90:
        return f"rolled {short(size)}° to the {side}, so upside down"
    return f"{side} wing {short(size)}° down"
