"""Angles and numbers as people read them."""


def fixed(value: float, decimals: int = 2) -> str:
    """With a true minus sign, and never a minus before zero."""
    return f"{value:z.{decimals}f}".replace("-", "−")


def short(value: float) -> str:
    """To one decimal, which is left out if it is 0."""
    return fixed(value, 1).removesuffix(".0")


def compass(heading: float, decimals: int, full_turn: float = 360) -> float:
    """Rounded as it will be shown, from 0 to just short of a full turn. So 359.99 is shown as 0.0, never 360.0."""
    rounded = round(heading % full_turn, decimals)
    return 0.0 if rounded >= round(full_turn, decimals) else rounded
