"""This module finds the columns that could play each role in a pose, going by a profile and by the table's names."""

import re
from typing import NamedTuple

from flightcam.conventions.words import GREEK
from flightcam.errors import InputError, suggest
from flightcam.geometry.convention import Convention
from flightcam.logs.columns.frames import turn_roles
from flightcam.logs.columns.groups import accepted_meanings
from flightcam.logs.columns.lookup import bare_name, find_column, find_name
from flightcam.logs.columns.names import Meaning, kind_of, understand, words_of
from flightcam.logs.columns.vocabulary import ANGLES, PLAIN, SIDES_OF, UNITS
from flightcam.logs.profile import Profile
from flightcam.logs.questions import UnclearError
from flightcam.storage.table import Table

NONE = "none"  # This takes the place of a column's name, for an angle that the table lacks.


class Column(NamedTuple):
    """A column of the table is listed here with the role that it could play."""

    place: int  # among the table's columns, from 0
    name: str
    meaning: Meaning
    factor: int = 1  # This is -1 if the profile reverses the column, and 0 if there is no such column.
    is_named: bool = False  # whether the profile names it


Candidates = dict[str, list[Column]]  # by role


def find_candidates(table: Table, profile: Profile, convention: Convention | None) -> Candidates:
    """Return each role's candidates. A column that the profile names is the only candidate for its role."""
    named = _named_as_turns(table, convention) if convention else {}
    optional = [pair for pair in profile.optional.items() if find_column(table.names, pair[1].lstrip("-")) is not None]
    for word, name in (*optional, *profile.columns.items()):
        column = _named_column(table, meaning_of_word(word, convention), name)
        named = {role: other for role, other in named.items() if not _displaces(column, other)}
        named[column.meaning.role] = column

    taken = {column.place for column in named.values()} | {find_name(table.names, name) for name in profile.ignore}
    candidates: Candidates = {role: [column] for role, column in named.items()}
    for place, meaning in accepted_meanings(table.names).items():
        if place not in taken and meaning.role not in named:
            candidates.setdefault(meaning.role, []).append(Column(place, table.names[place], meaning))
    return candidates


def meaning_of_word(word: str, convention: Convention | None) -> Meaning:
    """Return what a key of a profile's columns stands for, such as "roll" or "alt_ft". Raises InputError."""
    role = "valid" if word.lower() == "valid" else convention and _role_of_turn(word, convention)
    meaning = Meaning(role, word) if role else understand(word)
    if not meaning or meaning.group:
        choices = ("time", *ANGLES, "yaw", "x", "y", "z", "latitude", "longitude", "altitude")
        raise InputError(f"'{word}' is not something that a column can be; {suggest(word, choices)}")
    return meaning


def _named_column(table: Table, meaning: Meaning, name: str) -> Column:
    """Find the column that a profile names. Its own name gives its unit, unless the profile's word has."""
    is_a_name = name.lower() in map(str.lower, table.names)
    if name.lower() == NONE and not is_a_name:
        return Column(-1, NONE, meaning, factor=0, is_named=True)
    is_reversed = name.startswith("-") and not is_a_name
    place = find_column(table.names, name[is_reversed:])
    if place is None:
        nearest = suggest(name, map(str.lower, table.names))
        raise UnclearError(f"there is no column '{name[is_reversed:]}'; {nearest}", line=max(table.header_line, 1))
    meaning = meaning._replace(unit=meaning.unit or _last_unit_in(table.names[place], meaning.role))
    return Column(place, table.names[place], meaning, -1 if is_reversed else 1, is_named=True)


def _displaces(new: Column, old: Column) -> bool:
    """Tell whether a new role takes an old role's column. Only a latitude and a longitude may share a cell."""
    are_a_fix = {new.meaning.role, old.meaning.role} == {"latitude", "longitude"}
    return new.place == old.place and new.factor != 0 and not are_a_fix


def _named_as_turns(table: Table, convention: Convention) -> dict[str, Column]:
    """Return the columns that are named as the convention names its angles, if all three are there."""
    columns: dict[str, Column] = {}
    for place, name in enumerate(table.names):
        if role := _role_of_turn(name, convention):
            columns.setdefault(role, Column(place, name, Meaning(role, name, _last_unit_in(name, role)), is_named=True))
    return columns if len(columns) == len(ANGLES) else {}


def _role_of_turn(name: str, convention: Convention) -> str:
    """Return the role of a name that only the convention explains, such as alpha, or the psi of z-x-z."""
    words = [GREEK.get(word, word) for word in words_of(name) if word not in PLAIN and word not in UNITS["angle"]]
    for turn, role in zip(convention.turns, turn_roles(convention), strict=True):
        is_only_an_axis = turn.name == turn.axis  # then a column of that name is a position
        if words in ([turn.name.lower()], [turn.symbol]) and not is_only_an_axis and not convention.game_signs:
            return role
    return ""


def _last_unit_in(name: str, role: str) -> str:
    return next((word for word in reversed(words_of(name)) if word in UNITS[kind_of(role)]), "")


def find_companions(table: Table, found: dict[str, Column]) -> dict[str, Column]:
    """Return the columns that hold the rest of another's value: a time's nanoseconds, or a latitude's N or S."""
    places = {}
    bare_names = list(map(bare_name, table.names))
    if "time" in found and found["time"].meaning.unit in ("sec", "secs"):
        seconds = bare_name(found["time"].name)
        for place, name in enumerate(bare_names):
            if name != seconds and re.sub("n(ano)?sec", "sec", name) == seconds:
                places["nanoseconds"] = place
    for role in found.keys() & SIDES_OF.keys():
        beside = found[role].place + 1
        letters = {row[beside].strip().upper() for row in table.below if beside < len(row)} - {""}
        if letters and letters <= SIDES_OF[role] and beside < len(table.names):
            places[f"{role} side"] = beside
    return {role: Column(place, table.names[place], Meaning(role, role)) for role, place in places.items()}
