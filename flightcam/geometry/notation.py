"""Angles and numbers as people read them."""

from math import degrees

from flightcam.geometry.euler import Euler

CONVENTION = "y-x-z matrix · clockwise positive"


def fixed(value: float, decimals: int = 2) -> str:
    """With a true minus sign, and never a minus before zero."""
    return f"{value:z.{decimals}f}".replace("-", "−")


def compass(heading: float, decimals: int, full_turn: float = 360) -> float:
    """Rounded as it will be shown, from 0 to just short of a full turn. So 359.99 is shown as 0.0, never 360.0."""
    rounded = round(heading % full_turn, decimals)
    return 0.0 if rounded >= round(full_turn, decimals) else rounded


def aviation(angles: Euler) -> dict[str, float]:
    """Pilots' signs, in degrees: right wing down and nose up are positive; headings run from 0 to 360."""
    heading = compass(degrees(angles.direction), 10)
    return {"bank": 0.0 - degrees(angles.roll), "pitch": 0.0 - degrees(angles.pitch), "heading": heading}
