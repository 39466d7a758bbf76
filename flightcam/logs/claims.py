"""The columns that could play each role, going by the header, a row of units and --columns."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from flightcam.errors import InputError, suggest
from flightcam.logs.columns import ANGLES, UNKNOWN_UNIT, Meaning, understand, unit_in, words_of
from flightcam.storage.header import uncommented
from flightcam.storage.table import Table, is_blank

_STARTS_AS_A_NUMBER = r"[-+−]?[.,]?\d"
_RATE_OR_SHARE = r"/|per|%"


class Claim(NamedTuple):
    """A column that could play a role."""

    place: int  # among the table's columns, from 0
    name: str
    meaning: Meaning


Claims = dict[str, list[Claim]]  # by role


class UnitRow(NamedTuple):
    """A row of units beside the header. A table that has none gets an empty one."""

    cells: dict[int, str]  # by place
    first_line: int  # on which the data may start


def find_claims(table: Table, named: Sequence[tuple[str, str]]) -> tuple[Claims, UnitRow]:
    """`named` holds the pairs of --columns. A column named there is its role's only claim, and claims no other."""
    flagged: dict[str, Claim] = {}
    for word, name in named:
        claim = _claim_by_flag(table, word, name)
        flagged[claim.meaning.role] = claim

    claims = _claims_by_name(table, taken={claim.place for claim in flagged.values()})
    for role, claim in flagged.items():
        claims[role] = [claim]

    unit_row = _find_unit_row(table, claims)
    for role, rivals in claims.items():
        claims[role] = [_with_unit(claim, unit_row) for claim in rivals]
        if role not in flagged:
            claims[role] = [claim for claim in claims[role] if not _is_look_alike(claim, unit_row)]
    return claims, unit_row


def _claims_by_name(table: Table, taken: set[int]) -> Claims:
    """The roles come in the order of the header. Columns whose places are `taken` claim nothing."""
    claims: Claims = {}
    for place, name in enumerate(table.names):
        if meaning := understand(name):
            rivals = claims.setdefault(meaning.role, [])
            if place not in taken:
                rivals.append(Claim(place, name, meaning))
    return claims


def _claim_by_flag(table: Table, word: str, name: str) -> Claim:
    """For --columns WORD=NAME. Unless the word gives a unit, the last one in the column's own name does."""
    meaning = understand(word)
    if not meaning:
        choices = ("time", *ANGLES, "yaw", "x", "y", "z")
        raise InputError(f"--columns: '{word}' is not something that a column can be; {suggest(word, choices)}")
    place = _place_of(table, name)
    unit = meaning.unit or _last_unit_in(table.names[place], meaning.role)
    return Claim(place, table.names[place], meaning._replace(unit=unit))


def _place_of(table: Table, name: str) -> int:
    """A column is given by its name, or else by its number from 1."""
    names = [written.lower() for written in table.names]
    if name.lower() in names:
        return names.index(name.lower())
    if name.isdecimal() and 1 <= int(name[:9]) <= len(names):  # int() refuses thousands of digits
        return int(name) - 1
    raise table.fault(table.header_line, f"there is no column '{name}'; {suggest(name, names)}")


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
    return UnitRow(cells, first_line=after_header)


def _unit_cells(row: list[str], separator: str, claims: Claims) -> dict[int, str]:
    """The row's cell for each claim, by place, if they hold a unit and no number. Otherwise nothing."""
    row = uncommented(row, separator)
    every_claim = list(chain.from_iterable(claims.values()))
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
