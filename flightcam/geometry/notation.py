"""Angles and numbers as people read them."""

from math import degrees

from flightcam.geometry.euler import Euler

CONVENTION = "y-x-z matrix · clockwise positive"


def fixed(value: float, decimals: int = 2) -> str:
    """With a true minus sign, and never a minus before zero."""
    return f"{value:z.{decimals}f}".replace("-", "−")


def aviation(angles: Euler) -> dict[str, float]:
    """Pilots' signs, in degrees: right wing down and nose up are positive; headings run from 0 to 360."""
    heading = round(degrees(angles.direction), 10) % 360
    return {"bank": 0.0 - degrees(angles.roll), "pitch": 0.0 - degrees(angles.pitch), "heading": heading}
