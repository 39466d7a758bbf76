"""This module finds the unit of a map's heights, which a file may name in several ways or leave unsaid."""

import re
from math import isclose

FOOT = 0.3048  # metres
US_SURVEY_FOOT = 1200 / 3937

_METRES_BY_NAME = {
    r"m|met(er|re)s?": 1.0,
    r"dm|decimet(er|re)s?": 0.1,
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"km|kilomet(er|re)s?": 1000.0,
    r"(international|intl)?(ft|foot|feet)(international|intl)?": FOOT,
    r"(us|survey|ussurvey)(ft|foot|feet)|(ft|foot|feet)(us|survey|ussurvey)": US_SURVEY_FOOT,
}


def unit_named(name: str) -> float | None:
    """Return the metres in a unit such as "ft" or "US survey foot", or None if the name is not known."""
    letters = re.sub("[^a-z]", "", name.lower())
    return next((metres for names, metres in _METRES_BY_NAME.items() if re.fullmatch(names, letters)), None)


def height_unit(stated: float | None, cell_unit: float | None, warnings: list[str]) -> float:
    """Return the metres in a unit of height. Heights with no stated unit are in feet only if the grid is."""
    if stated:
        return stated
    if cell_unit and isclose(cell_unit, FOOT, rel_tol=0.001):  # there are several feet
        warnings.append("it names no unit for its heights, so they are taken as feet, like its grid")
        return cell_unit
    return 1.0
