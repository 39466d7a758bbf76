"""This module finds a column by the name that a profile or --columns gives it."""

import fnmatch
import re
from collections.abc import Sequence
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
    bare_names = _bare_names(tuple(names), with_degrees="°" in pattern)
    if "*" in pattern:
        pattern = next(iter(fnmatch.filter(bare_names, pattern)), pattern)
    return bare_names.index(pattern) if pattern in bare_names else None


@lru_cache(maxsize=16)
def _bare_names(names: tuple[str, ...], with_degrees: bool) -> list[str]:
    """Return the bare names of a line. They are cached, since every known signature is tried on the same line."""
    return [bare_name(name) if with_degrees else bare_name(name).replace("°", "") for name in names]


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
