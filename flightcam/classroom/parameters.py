"""This module lists the parameters that a lesson's step may set and its sliders may move."""

from typing import NamedTuple

from flightcam.geometry.convention import Convention


class Parameter(NamedTuple):
    """A Parameter gives the range and the default of one value. Angles are in degrees here."""

    low: float
    high: float
    default: float = 0.0
    notch: float = 1.0  # what a drag snaps to
    angle: bool = False


# In any convention, these are the angles of the inner, the middle and the outer ring.
ANGLES = ("roll", "pitch", "direction")
END_ANGLES = ("end_roll", "end_pitch", "end_direction")
RING_OF = {name: place for names in (ANGLES, END_ANGLES) for place, name in enumerate(names)}
AXIS = ("axis_x", "axis_y", "axis_z")
NEXT_AXIS = ("next_x", "next_y", "next_z")
POINT = ("point_x", "point_y", "point_z")
EYE = ("eye_x", "eye_y", "eye_z")
ORDER_PARAMETERS = ("order", "other_order")  # their values are places in geometry.euler.ORDERS

_AXIS = Parameter(-3, 3, default=1, notch=0.1)
PARAMETERS = {
    **dict.fromkeys(RING_OF, Parameter(-180, 180, angle=True)),
    "angle": Parameter(-360, 360, default=30, angle=True),
    "next_angle": Parameter(-360, 360, default=30, angle=True),
    "fov": Parameter(20, 120, default=60, angle=True),
    **dict.fromkeys((*AXIS, *NEXT_AXIS), _AXIS),
    "point_x": Parameter(-4, 4, default=1, notch=0.1),
    "point_y": Parameter(-4, 4, default=2, notch=0.1),
    "point_z": Parameter(-4, 4, default=3, notch=0.1),
    "eye_x": Parameter(-800, 800, default=100, notch=10),
    "eye_y": Parameter(-800, 800, default=200, notch=10),
    "eye_z": Parameter(-800, 800, default=300, notch=10),
    "turns": Parameter(0, 3, default=3, notch=0.02),
    "grow": Parameter(0, 1, default=1, notch=0.01),
    "fraction": Parameter(0, 1, default=1, notch=0.01),
    "time": Parameter(0, 6, default=0, notch=0.05),
    "order": Parameter(0, 5, default=0),
    "other_order": Parameter(0, 5, default=4),
}


def parameter_in(convention: Convention, name: str) -> Parameter:
    """Return a parameter as its slider has it.

    The eye stays over the landscape: east of, north of and above the origin.
    """
    parameter = PARAMETERS[name]
    if name not in EYE:
        return parameter
    if convention.world[EYE.index(name)] in "ENU":
        return parameter._replace(low=0)
    return parameter._replace(high=0)


def default_values(convention: Convention) -> dict[str, float]:
    """Return every parameter's default. The eye starts at the same place in the landscape in any convention."""
    values = {name: parameter.default for name, parameter in PARAMETERS.items()}
    eye = convention.world_axes @ [values[name] for name in EYE]
    return values | dict(zip(EYE, eye.tolist(), strict=True))
