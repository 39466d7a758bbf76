"""This module names the random courses: random-SEED and daily, each in three grades."""

import re
from datetime import date
from typing import Literal, NamedTuple, get_args

from flightcam.errors import InputError, suggest
from flightcam.terrain.kinds import MapFile

GradeName = Literal["easy", "medium", "hard"]
GRADE_NAMES: tuple[GradeName, ...] = get_args(GradeName)
MAX_DIGITS = 60  # of a seed, so that its title fits a course file


class RandomCourseId(NamedTuple):
    """An id says which random course to make."""

    seed: int
    grade: GradeName = "medium"
    day: date | None = None  # whose daily course it is
    map: MapFile | None = None  # the map that it runs over, in place of hills of its own

    @property
    def name(self) -> str:
        """Return the name that a player types to race this course on any day."""
        return f"random-{self.seed}" + ("" if self.grade == "medium" else f"-{self.grade}")

    @property
    def title(self) -> str:
        return f"Daily {self.day}, {self.grade}" if self.day else f"Random {self.seed}, {self.grade}"


def daily(grade: GradeName, day: date | None = None) -> RandomCourseId:
    """Return a day's course, by default today's. Its seed is the date's digits, so anyone can race it again."""
    day = day or date.today()
    return RandomCourseId(int(f"{day:%Y%m%d}"), grade, day)


def parse_course_id(name: str) -> RandomCourseId | None:
    """Read random-SEED or daily, with or without -GRADE. Return None for any other kind of name.

    A bad seed or grade raises InputError.
    """
    kind, _, rest = name.strip().lower().partition("-")
    if kind not in ("random", "daily") or rest.endswith(".toml"):
        return None
    if kind == "daily":
        return daily(_grade_named(rest, name))
    found = re.fullmatch(rf"(-?[0-9]{{1,{MAX_DIGITS}}})(?:-(.+))?", rest)
    if not found:
        raise InputError(f"'{name[:80]}' needs a whole number of up to {MAX_DIGITS} digits, as in random-7")
    return RandomCourseId(int(found[1]), _grade_named(found[2] or "", name))


def course_id_from_title(title: str, on: MapFile | None = None) -> RandomCourseId | None:
    """Return the id whose course has this title, if there is one."""
    found = re.fullmatch(r"(?:Random (-?[0-9]{1,80})|Daily ([0-9]{4}-[0-9]{2}-[0-9]{2})), (easy|medium|hard)", title)
    if not found:
        return None
    grade = _grade_named(found[3], title)
    try:
        course_id = RandomCourseId(int(found[1]), grade) if found[1] else daily(grade, date.fromisoformat(found[2]))
    except ValueError:  # no such day
        return None
    return course_id._replace(map=on)


def _grade_named(word: str, whole_name: str) -> GradeName:
    for grade in GRADE_NAMES:
        if grade == (word or "medium"):
            return grade
    raise InputError(f"'{whole_name[:80]}': there is no grade '{word[:20]}'; {suggest(word, GRADE_NAMES)}")
