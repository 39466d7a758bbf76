"""This module writes angles and other numbers as people read them."""


def fixed(value: float, decimals: int = 2) -> str:
    """Write a number to so many decimals, with a true minus sign, and never with a minus before zero."""
    return f"{value:z.{decimals}f}".replace("-", "−")


def short(value: float) -> str:
    """Write a number to one decimal, and leave that decimal out if it is 0: "12.5", but "30"."""
    return fixed(value, 1).removesuffix(".0")


def compass(heading: float, decimals: int, full_turn: float = 360) -> float:
    """Round a heading as it will be shown, from 0 to just short of a full turn. So 359.99 is 0.0, never 360.0."""
    rounded = round(heading % full_turn, decimals)
    return 0.0 if rounded >= round(full_turn, decimals) else rounded
