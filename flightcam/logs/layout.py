"""Which of a table's columns to read, and in what units."""

import re
from typing import Literal, NamedTuple

from flightcam.errors import InputError, suggest
from flightcam.logs.columns import Column, understand, unit_in, words_of
from flightcam.storage.header import uncommented
from flightcam.storage.table import Table

ANGLES = ("roll", "pitch", "direction")
QUATERNIONS = (("qw", "qx", "qy", "qz"), ("q0", "q1", "q2", "q3"), ("q1", "q2", "q3", "q4"), ("w", "x", "y", "z"))
POSITIONS = (
    ("x", "y", "z"),
    ("east", "north", "up"),
    ("east", "north", "down"),
    ("latitude", "longitude", "altitude"),
    ("x", "y", "altitude"),
    ("east", "north", "altitude"),
    ("latitude", "longitude"),
    ("x", "y"),
    ("east", "north"),
)
Frame = Literal["flightcam", "ned", "enu"]


class Hints(NamedTuple):
    """What the flags settle."""

    columns: tuple[tuple[str, str], ...] = ()  # a role's word, and the name of its column
    time_unit: str | None = None
    rate: float | None = None
    angle_unit: str | None = None
    signs: Literal["matrix", "aviation"] | None = None
    quaternion_order: Literal["wxyz", "xyzw"] | None = None
    frame: Frame | None = None
    use: Literal["angles", "quaternion"] | None = None
    decimal: Literal["point", "comma"] | None = None
    speed: float = 100.0  # metres a second along the nose, where there is no position


class Layout(NamedTuple):
    found: dict[str, tuple[int, Column]]  # by role: the column's place, and what it is
    angles: tuple[str, ...]  # the roles in use; each may be empty
    quaternion: tuple[str, ...]
    position: tuple[str, ...]
    first_line: int


def find_layout(table: Table, hints: Hints) -> Layout:
    claims: dict[str, list[tuple[int, Column]]] = {}
    for place, name in enumerate(table.names):
        if column := understand(name):
            claims.setdefault(column.role, []).append((place, column))
    named = {column.role: [(place, column)] for place, column in _named_by_flag(table, hints)}
    claims = {
        role: [c for c in cs if all(c[0] != n[0][0] for n in named.values())] for role, cs in claims.items()
    } | named
    units, first_line = _unit_row(table, claims)
    for role, candidates in claims.items():
        with_units = [
            (place, c._replace(unit=c.unit or unit_in(units.get(place, ""), role))) for place, c in candidates
        ]
        # A unit row can unmask a look-alike, such as a Roll in deg/s.
        claims[role] = [
            (place, c)
            for place, c in with_units
            if c.unit != "?" or role in named or not re.search(r"/|per|%", units[place].lower())
        ]
    found = {
        role: min(candidates, key=lambda claim: claim[1].rank) for role, candidates in claims.items() if candidates
    }

    angles = ANGLES if set(ANGLES) <= found.keys() and hints.use != "quaternion" else ()
    quaternion = next((parts for parts in QUATERNIONS if set(parts) <= found.keys() and hints.use != "angles"), ())
    if not angles and not quaternion:
        missing = "quaternion" if hints.use == "quaternion" else next(role for role in ANGLES if role not in found)
        alike = [
            name
            for name in table.names
            if missing in name.lower() or (missing == "direction" and "yaw" in name.lower())
        ]
        raise table.fault(
            table.header_line,
            f"there is no {missing} column"
            + (f" ('{alike[0]}' does not look like the attitude)" if alike else "")
            + "; name them with --columns roll=NAME,pitch=NAME,direction=NAME, or with yaw=NAME for pilots' signs",
        )
    if "time" not in found and not hints.rate:
        raise table.fault(
            table.header_line,
            "there is no time column; give the rows a second with --rate, or the column with --columns time=NAME",
        )
    for role in (*angles, *quaternion):
        _refuse_rivals(table, role, found[role], claims[role], hints)
    position = next((parts for parts in POSITIONS if set(parts) <= found.keys() - set(quaternion)), ())
    flags = {"time": hints.time_unit or hints.rate, **dict.fromkeys(ANGLES, hints.angle_unit)}
    for role in ("time", *angles, *position):
        if role in found and found[role][1].unit == "?" and not flags.get(role):
            place = found[role][0]
            remedy = (
                "give --time-unit"
                if role == "time"
                else "give --angle-unit"
                if role in ANGLES
                else "write m, ft or deg there"
            )
            raise InputError(
                f"{table.path}: the unit '{units[place]}' of '{table.names[place]}' is not known; {remedy}"
            )
    return Layout(found, angles, quaternion, position, first_line)


def _refuse_rivals(
    table: Table, role: str, chosen: tuple[int, Column], claims: list[tuple[int, Column]], hints: Hints
) -> None:
    for place, rival in claims:
        other_signs = (
            role == "direction" and (rival.word == "direction") != (chosen[1].word == "direction") and not hints.signs
        )
        same_in_other_units = rival.unit and chosen[1].unit and rival.unit != chosen[1].unit
        if place != chosen[0] and (other_signs or (rival.rank == chosen[1].rank and not same_in_other_units)):
            raise table.fault(
                table.header_line,
                f"both '{table.names[chosen[0]]}' and '{table.names[place]}' could be the {role}; "
                f"choose with --columns {rival.word}=NAME (or the column's number)",
            )


def _named_by_flag(table: Table, hints: Hints) -> list[tuple[int, Column]]:
    names, named = [name.lower() for name in table.names], []
    for word, name in hints.columns:
        column = understand(word)
        if not column:
            raise InputError(
                f"--columns: '{word}' is not something that a column can be; "
                + suggest(word, ("time", *ANGLES, "yaw", *"xyz"))
            )
        if name.lower() not in names and not (name.isdecimal() and 1 <= int(name[:9]) <= len(names)):
            raise table.fault(table.header_line, f"there is no column '{name}'; {suggest(name, names)}")
        place = names.index(name.lower()) if name.lower() in names else int(name) - 1
        units = [unit for part in words_of(table.names[place]) if (unit := unit_in(part, column.role).strip("?"))]
        named.append((place, column._replace(unit=column.unit or "".join(units[-1:]))))
    return named


def _unit_row(table: Table, claims: dict[str, list[tuple[int, Column]]]) -> tuple[dict[int, str], int]:
    """The cells of a row of units just below or above the header, and the line on which the data may start."""
    places = [(place, role) for role, candidates in claims.items() for place, _ in candidates]
    below = next((i for i, cells in enumerate(table.below) if "".join(cells).strip()), None)
    above = next((cells for cells in reversed(table.above) if "".join(cells).strip()), [])
    for cells, skipped in ((table.below[below], below + 1) if below is not None else ([], 0), (above, 0)):
        cells = uncommented(cells, table.separator)
        texts = {place: cells[place].strip() for place, _ in places if place < len(cells)}
        if (
            len(texts) == len(places)
            and not any(re.match(r"[-+−]?[.,]?\d", text) for text in texts.values())
            and any(unit_in(texts[place], role) not in ("", "?") for place, role in places)
        ):
            return texts, table.header_line + 1 + skipped
    return {}, table.header_line + 1
