"""This module decides which of a form's numbers are angles, and whether each is in degrees or in radians."""

from math import degrees, isfinite, tau

from flightcam.classroom.convert.parse.numbers_in_text import Number
from flightcam.storage.numbers import Unit

ANGLE_PLACES = {"euler": (0, 1, 2), "axis-angle": (3,), "rotation-vector": (0, 1, 2), "angle": (0,)}


def with_units(form: str, numbers: list[Number], usual: Unit, notes: list[str]) -> list[Number]:
    """Return the numbers with a unit on each angle, and on no other number. Raises ValueError.

    An angle's own unit wins. A bare angle is in the `usual` unit. If there is none, it is in radians when another
    angle is, and otherwise in degrees.
    """
    places = ANGLE_PLACES.get(form, ())
    for place, number in enumerate(numbers):
        if number.unit == "deg" and place not in places:
            where = "stands where the axis belongs" if places else f"is an angle, and a {form} has none"
            raise ValueError(f"{number.value:g}° {where}")

    bare = [numbers[place].value for place in places if not numbers[place].unit]
    unit: Unit = usual or ("rad" if any(numbers[place].unit == "rad" for place in places) else "deg")
    if bare and unit == "rad":
        reason = "" if usual else ", since another angle is in radians"
        notes.append(f"Bare numbers ({', '.join(f'{value:zg}' for value in bare)}) were taken as radians{reason}.")
    elif bare and not usual and _look_like_radians(bare):
        notes.append("The angles were taken as degrees, and are small for that. If they are radians, give --radians.")

    united = [number._replace(unit="") for number in numbers]
    for place in places:
        united[place] = numbers[place]._replace(unit=numbers[place].unit or unit)
    if any(number.unit == "rad" and not isfinite(degrees(number.value)) for number in united):
        raise ValueError("an angle is too large")
    return united


def _look_like_radians(angles: list[float]) -> bool:
    return max(map(abs, angles)) <= tau and any(angle % 1 for angle in angles)
