"""Which of a table's columns to read, and in what units."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from flightcam.errors import InputError
from flightcam.logs.claims import Claim, UnitRow, find_claims
from flightcam.logs.columns import ANGLES, UNKNOWN_UNIT, Meaning
from flightcam.logs.frames import Frame
from flightcam.logs.sources import OUR_EXPORT, Source, source_of
from flightcam.storage.table import Table

Roles = tuple[str, ...]

# The sets of columns that make a quaternion, and a position. The first that a table has in full is read.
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


class UnclearError(InputError):
    """The table can be read in more than one way. The reader adds the file's name."""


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
    """The column for each role that a table has, and the roles that are read for each purpose."""

    found: dict[str, Claim]  # by role
    source: Source
    first_line: int

    # Each of these is empty if it is not read.
    time: Roles
    angles: Roles
    quaternion: Roles
    position: Roles
    speed: Roles

    @property
    def needed(self) -> Roles:
        """The roles that a row is of no use without."""
        return self.time + self.angles + self.quaternion

    @property
    def roles(self) -> Roles:
        """All the roles that are read."""
        return self.needed + self.position + self.speed

    def places_of(self, roles: Sequence[str]) -> list[int]:
        return [self.found[role].place for role in roles]

    def names_of(self, roles: Sequence[str]) -> str:
        """As the header has them, with commas between."""
        return ", ".join(self.found[role].name for role in roles)

    def unit_of(self, role: str) -> str:
        return self.found[role].meaning.unit

    def word_of(self, role: str) -> str:
        """The word that gave a column its role, such as "yaw" for the direction."""
        return self.found[role].meaning.word


def find_layout(table: Table, hints: Hints) -> Layout:
    """Choose the columns. A table that lacks one, or leaves the choice in doubt, is refused with the remedy."""
    claims, unit_row = find_claims(table, hints.columns)
    found = {role: _plainest(rivals) for role, rivals in claims.items() if rivals}

    angles = () if hints.use == "quaternion" else _first_complete([ANGLES], found)
    quaternion = () if hints.use == "angles" else _first_complete(QUATERNIONS, found)
    position = _first_complete(POSITIONS, found.keys() - quaternion)  # x, y and z may be a quaternion's parts

    if not angles and not quaternion:
        raise _no_attitude(table, found, hints)
    if "time" not in found and not hints.rate:
        raise table.fault(
            table.header_line,
            "there is no time column; give the rows a second with --rate, or the column with --columns time=NAME",
        )
    for role in angles + quaternion:
        _refuse_rivals(table, found[role], claims[role], hints)
    for role in ("time", *angles, *position):
        if role in found:
            _refuse_unknown_unit(table, found[role], unit_row, hints)

    source = source_of(table.names)
    time = () if hints.rate else ("time",)
    speed = ("speed",) if source is OUR_EXPORT and "speed" in found else ()
    return Layout(found, source, unit_row.first_line, time, angles, quaternion, position, speed)


def _plainest(rivals: list[Claim]) -> Claim:
    return min(rivals, key=lambda claim: claim.meaning.rank)


def _first_complete(choices: Sequence[Roles], available: Collection[str]) -> Roles:
    """The first choice whose roles are all available, or no roles."""
    for roles in choices:
        if all(role in available for role in roles):
            return roles
    return ()


def _no_attitude(table: Table, found: dict[str, Claim], hints: Hints) -> InputError:
    """The error names what is missing, and a column that the user may have taken for it."""
    missing_angles = [role for role in ANGLES if role not in found]
    missing = "quaternion" if hints.use == "quaternion" else missing_angles[0]
    cause = f"there is no {missing} column"
    alike = [name for name in table.names if _mentions(name, missing)]
    if alike:
        cause += f" ('{alike[0]}' does not look like the attitude)"
    return table.fault(
        table.header_line,
        f"{cause}; name them with --columns roll=NAME,pitch=NAME,direction=NAME, or with yaw=NAME for pilots' signs",
    )


def _mentions(name: str, role: str) -> bool:
    return role in name.lower() or (role == "direction" and "yaw" in name.lower())


def _refuse_rivals(table: Table, chosen: Claim, claims: list[Claim], hints: Hints) -> None:
    for rival in claims:
        if rival.place != chosen.place and _leaves_doubt(chosen.meaning, rival.meaning, hints):
            raise table.fault(
                table.header_line,
                f"both '{chosen.name}' and '{rival.name}' could be the {chosen.meaning.role}; "
                f"choose with --columns {rival.meaning.word}=NAME (or the column's number)",
            )


def _leaves_doubt(chosen: Meaning, rival: Meaning, hints: Hints) -> bool:
    """Whether a second column for a role would mean other signs, or has as good a name and may hold other values."""
    other_signs = (rival.word == "direction") != (chosen.word == "direction")
    if other_signs and not hints.signs:
        return True
    same_in_other_units = rival.unit and chosen.unit and rival.unit != chosen.unit
    return rival.rank == chosen.rank and not same_in_other_units


def _refuse_unknown_unit(table: Table, claim: Claim, unit_row: UnitRow, hints: Hints) -> None:
    """Unless a flag settles it."""
    if claim.meaning.unit != UNKNOWN_UNIT:
        return
    if claim.meaning.role == "time":
        settled = bool(hints.time_unit or hints.rate)
        remedy = "give --time-unit"
    elif claim.meaning.role in ANGLES:
        settled = bool(hints.angle_unit)
        remedy = "give --angle-unit"
    else:
        settled = False
        remedy = "write m, ft or deg there"
    if not settled:
        written = unit_row.cells[claim.place]
        raise InputError(f"{table.path}: the unit '{written}' of '{claim.name}' is not known; {remedy}")
