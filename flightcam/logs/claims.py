"""The columns that could play each role, going by their names, their units and --columns."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from flightcam.conventions.words import GREEK
from flightcam.errors import InputError, suggest
from flightcam.geometry.convention import Convention
from flightcam.logs.columns import UNKNOWN_UNIT, Meaning, Rank, understand, unit_in, words_of
from flightcam.logs.frames import turn_roles
from flightcam.logs.groups import believed
from flightcam.logs.marked import SIDES_OF, unit_written
from flightcam.logs.sources import Source, bare_name
from flightcam.logs.vocabulary import ANGLES, PLAIN, UNITS
from flightcam.storage.header import uncommented
from flightcam.storage.table import Table, is_blank

NONE = "none"  # in --columns, for an angle that the table lacks
_STARTS_AS_A_NUMBER = r"[-+−]?[.,]?\d"
_RATE_OR_SHARE = r"/|per|%"


class Claim(NamedTuple):
    """A column that could play a role."""

    place: int  # among the table's columns, from 0
    name: str
    meaning: Meaning
    factor: int = 1  # -1 if --columns reverses it, and 0 if there is no such column


Claims = dict[str, list[Claim]]  # by role


class UnitRow(NamedTuple):
    """A row of units beside the header. A table that has none gets the units that its first cells are written with."""

    cells: dict[int, str]  # by place
    first_line: int  # on which the data may start


def find_claims(
    table: Table, named: Sequence[tuple[str, str]], source: Source, convention: Convention | None
) -> tuple[Claims, UnitRow]:
    """`named` holds the pairs of --columns. A column named there is its role's only claim, and claims no other."""
    flagged = _claims_by_turn(table, convention) if convention else {}
    for word, name in (*source.pairs(table.names), *named):
        claim = _claim_by_flag(table, word, name, convention)
        flagged = {role: other for role, other in flagged.items() if other.place != claim.place or not claim.factor}
        flagged[claim.meaning.role] = claim

    taken = {claim.place for claim in flagged.values()}
    claims: Claims = {}
    for place, meaning in believed(table.names).items():
        if place not in taken and not source.ignores(table.names[place]):
            claims.setdefault(meaning.role, []).append(Claim(place, table.names[place], meaning))
    for role, claim in flagged.items():
        claims[role] = [claim]

    unit_row = _find_unit_row(table, claims)
    for role, rivals in claims.items():
        claims[role] = [_with_unit(claim, unit_row) for claim in rivals]
        if role not in flagged:
            claims[role] = [claim for claim in claims[role] if not _is_look_alike(claim, unit_row)]
    return claims | _companions(table, claims), unit_row


def _companions(table: Table, claims: Claims) -> Claims:
    """Columns that hold the rest of another's value: the nanoseconds of a time, and the N or S of a latitude."""
    found = {}
    bare = [bare_name(name) for name in table.names]
    whole_seconds = [bare[claim.place] for claim in claims.get("time", ()) if claim.meaning.unit in ("sec", "secs")]
    for place, name in enumerate(bare):
        letters = {row[place].strip().upper() for row in table.below if place < len(row)} - {""}
        role = next((role for role, sides in SIDES_OF.items() if letters and letters <= sides), "")
        is_beside = any(claim.place == place - 1 for claim in claims.get(role.removesuffix(" side"), ()))
        if re.sub("n(ano)?sec", "sec", name) in whole_seconds and name not in whole_seconds:
            role = "nanoseconds"
        elif not is_beside:
            continue
        found[role] = [Claim(place, table.names[place], Meaning(role, role, "", Rank(0)))]
    return found


def _claims_by_turn(table: Table, convention: Convention) -> dict[str, Claim]:
    """The columns that are named as the convention names its angles, if all three are there."""
    claims: dict[str, Claim] = {}
    for place, name in enumerate(table.names):
        if role := _role_of_turn(name, convention):
            claims.setdefault(role, Claim(place, name, Meaning(role, name, _last_unit_in(name, role), Rank(0))))
    return claims if len(claims) == len(ANGLES) else {}


def _role_of_turn(name: str, convention: Convention) -> str:
    """For names that only the convention explains, such as alpha, or the psi of z-x-z."""
    words = [GREEK.get(word, word) for word in words_of(name) if word not in PLAIN and word not in UNITS["angle"]]
    for turn, role in zip(convention.turns, turn_roles(convention), strict=True):
        is_only_an_axis = turn.name == turn.axis  # then a column of that name is a position
        if words in ([turn.name.lower()], [turn.symbol]) and not is_only_an_axis and not convention.game_signs:
            return role
    return ""


def _claim_by_flag(table: Table, word: str, name: str, convention: Convention | None) -> Claim:
    """For --columns WORD=NAME. Unless the word gives a unit, the last one in the column's own name does."""
    turn_role = _role_of_turn(word, convention) if convention else ""
    meaning = Meaning(turn_role, word, "", Rank(0)) if turn_role else understand(word)
    if not meaning or meaning.group:
        choices = ("time", *ANGLES, "yaw", "x", "y", "z", "latitude", "longitude", "altitude")
        raise InputError(f"--columns: '{word}' is not something that a column can be; {suggest(word, choices)}")
    is_a_name = name.lower() in map(str.lower, table.names)
    if name.lower() == NONE and not is_a_name:
        return Claim(-1, NONE, meaning, factor=0)
    is_reversed = name.startswith("-") and not is_a_name
    place = _place_of(table, name[is_reversed:])
    unit = meaning.unit or _last_unit_in(table.names[place], meaning.role)
    return Claim(place, table.names[place], meaning._replace(unit=unit), -1 if is_reversed else 1)


def _place_of(table: Table, name: str) -> int:
    """A column is given by its name, or else by its number from 1."""
    names = [written.lower() for written in table.names]
    if name.lower() in names:
        return names.index(name.lower())
    if name.isdecimal() and 1 <= int(name[:9]) <= len(names):  # int() refuses thousands of digits
        return int(name) - 1
    raise table.fault(max(table.header_line, 1), f"there is no column '{name}'; {suggest(name, names)}")


def given_as(table: Table, place: int) -> str:
    """How --columns can name a column: by its number, if its name would be mistaken."""
    name = table.names[place]
    is_alone = [other.lower() for other in table.names].count(name.lower()) == 1
    return name if is_alone and re.fullmatch(r"\w[\w .()\[\]/°-]*", name) else str(place + 1)


def _last_unit_in(name: str, role: str) -> str:
    for word in reversed(words_of(name)):
        unit = unit_in(word, role)
        if _is_known(unit):
            return unit
    return ""


def _is_known(unit: str) -> bool:
    return unit not in ("", UNKNOWN_UNIT)


def _find_unit_row(table: Table, claims: Claims) -> UnitRow:
    """Only the nearest row with anything in it is tried: first below the header, then above."""
    after_header = table.header_line + 1
    filled_below = [index for index, row in enumerate(table.below) if not is_blank(row)]
    if filled_below:
        index = filled_below[0]
        if cells := _unit_cells(table.below[index], table.separator, claims):
            return UnitRow(cells, first_line=after_header + index + 1)

    filled_above = [row for row in table.above if not is_blank(row)]
    cells = _unit_cells(filled_above[-1], table.separator, claims) if filled_above else {}
    if not cells:
        cells = {place: unit_written(table.cells_at(place)) for place in _places(claims)}
    return UnitRow(cells, first_line=after_header)


def _places(claims: Claims) -> list[int]:
    return [claim.place for rivals in claims.values() for claim in rivals if claim.factor]


def _unit_cells(row: list[str], separator: str, claims: Claims) -> dict[int, str]:
    """The row's cell for each claim, by place, if they hold a unit and no number. Otherwise nothing."""
    row = uncommented(row, separator)
    every_claim = [claim for claim in chain.from_iterable(claims.values()) if claim.factor]
    cells = {claim.place: row[claim.place] for claim in every_claim if claim.place < len(row)}
    if len(cells) != len(every_claim):
        return {}
    has_number = any(re.match(_STARTS_AS_A_NUMBER, cell) for cell in cells.values())
    has_unit = any(_is_known(unit_in(cells[claim.place], claim.meaning.role)) for claim in every_claim)
    return cells if has_unit and not has_number else {}


def _with_unit(claim: Claim, unit_row: UnitRow) -> Claim:
    """A column whose name gives no unit takes the one in the unit row."""
    meaning = claim.meaning
    unit = meaning.unit or unit_in(unit_row.cells.get(claim.place, ""), meaning.role)
    return claim._replace(meaning=meaning._replace(unit=unit))


def _is_look_alike(claim: Claim, unit_row: UnitRow) -> bool:
    """A unit row can unmask a look-alike, such as a Roll in deg/s."""
    if claim.meaning.unit != UNKNOWN_UNIT:
        return False
    return bool(re.search(_RATE_OR_SHARE, unit_row.cells[claim.place].lower()))
