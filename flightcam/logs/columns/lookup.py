"""Finding a column by the name that a profile or --columns gives it."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from functools import lru_cache


@lru_cache(maxsize=8192)
def bare_name(name: str) -> str:
    """Return a name without its letter case, spaces and punctuation, which change as a file is saved again."""
    return re.sub(r"[^\w°*]|_", "", name.lower())


def find_name(names: Sequence[str], wanted: str) -> int | None:
    """Return the place, from 0, of the first column with that bare name.

    A * in `wanted` stands for any letters. A degree sign counts only if `wanted` has one.
    """
    pattern = bare_name(wanted)
    bare_names = [bare_name(name) if "°" in pattern else bare_name(name).replace("°", "") for name in names]
    if "*" in pattern:
        return next((place for place, name in enumerate(bare_names) if fnmatchcase(name, pattern)), None)
    return bare_names.index(pattern) if pattern in bare_names else None


def find_column(names: Sequence[str], wanted: str) -> int | None:
    """Return the place of a column that is given by its name, its number from 1, or its bare name, in that order."""
    alike = [place for place, name in enumerate(names) if name.lower() == wanted.lower()]
    if alike:
        return names.index(wanted) if wanted in names else alike[0]
    if wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(names):  # int() refuses thousands of digits
        return int(wanted) - 1
    return find_name(names, wanted)


def given_as(names: Sequence[str], place: int) -> str:
    """Return what a profile must call a column: its name, or its number if another column has that name too."""
    return names[place] if names.count(names[place]) == 1 else str(place + 1)
