"""Which of a table's columns to read, and in what units."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from flightcam.conventions.files import load_convention
from flightcam.geometry.convention import Convention
from flightcam.logs import questions
from flightcam.logs.claims import Claim, Claims, UnitRow, find_claims, given_as
from flightcam.logs.columns import AXIS_ANGLES, UNKNOWN_UNIT, Meaning, words_of
from flightcam.logs.frames import turn_roles
from flightcam.logs.groups import POSITIONS, QUATERNIONS, Roles
from flightcam.logs.hints import Answer, Hints, Question, UnclearError
from flightcam.logs.marked import SIDES_OF
from flightcam.logs.missing import no_attitude, no_time
from flightcam.logs.sources import OUR_EXPORT, Source, source_of
from flightcam.logs.vocabulary import ANGLES, HEADINGS
from flightcam.storage.table import Table


class Layout(NamedTuple):
    """The column for each role that a table has, and the roles that are read for each purpose."""

    found: dict[str, Claim]  # by role
    source: Source
    first_line: int

    # Each of these is empty if it is not read.
    time: Roles
    angles: Roles  # in the order of ANGLES
    quaternion: Roles
    position: Roles
    extras: Roles  # the speed in our own export, the magnetic variation, and the rest of a time or a latitude
    needed: Roles  # the roles that a row is of no use without

    convention: Convention | None = None  # that --convention names, unless that is meant for the HUD alone

    @property
    def roles(self) -> Roles:
        """All the roles that are read."""
        return self.time + self.angles + self.quaternion + self.position + self.extras

    def under(self, hints: Hints) -> "Layout":
        """The same columns, in the convention that other flags name."""
        is_ours = "direction" in self.angles and self.word_of("direction") == "direction"  # our word, so our signs
        return self._replace(convention=load_convention(hints.convention) if hints.convention and not is_ours else None)

    def in_degrees_by_default(self) -> "Layout":
        """For a few rows, which are too few to show the unit of their angles."""
        return self._replace(source=replace(self.source, angle_unit=self.source.angle_unit or "deg"))

    def names_of(self, roles: Sequence[str]) -> str:
        """As the header has them, with commas between."""
        return ", ".join("-" * (self.found[role].factor < 0) + self.found[role].name for role in roles)

    def unit_of(self, role: str) -> str:
        return self.found[role].meaning.unit

    def word_of(self, role: str) -> str:
        """The word that gave a column its role, such as "yaw" for the direction."""
        return self.found[role].meaning.word


def find_layout(table: Table, hints: Hints) -> Layout:
    """Choose the columns. A table that lacks one, or leaves the choice in doubt, is refused with the remedy."""
    source = source_of(table.names)
    convention = load_convention(hints.convention) if hints.convention else None
    claims, unit_row = find_claims(table, hints.columns, source, convention)
    found = {role: _plainest(rivals) for role, rivals in claims.items() if rivals}

    quaternion = _first_complete(QUATERNIONS, found)
    angles = _angles_among(found.keys() - quaternion, convention, hints, is_only_hope=not quaternion)
    position = _first_complete(POSITIONS, found.keys() - quaternion)  # x, y and z may be a quaternion's parts
    attitude = {"angles": angles, "quaternion": quaternion, None: angles + quaternion}[hints.use]
    if not attitude:
        raise no_attitude(table, found, hints)
    if "time" not in found and not hints.rate:
        raise no_time(table, found, hints)
    for role in attitude:
        _refuse_rivals(table, role, claims, hints)
    for role in ("time", *attitude, *position):
        if role in found:
            _refuse_unknown_unit(found[role], unit_row, hints)

    time = () if hints.rate else ("time",)
    speed = ("speed",) if source is OUR_EXPORT and "speed" in found else ()
    variation = ("variation",) if "variation" in found and _may_be_magnetic(found, angles, unit_row) else ()
    extras = speed + variation + tuple(role for role in ("nanoseconds", *SIDES_OF) if role in found)
    layout = Layout(found, source, unit_row.first_line, time, angles, quaternion, position, extras, time + attitude)
    return layout.under(hints)


def _plainest(rivals: list[Claim]) -> Claim:
    return min(rivals, key=lambda claim: claim.meaning.rank)


def _first_complete(choices: Sequence[Roles], available: Collection[str]) -> Roles:
    """The first choice whose roles are all available, or no roles."""
    for roles in choices:
        if all(role in available for role in roles):
            return roles
    return ()


def _angles_among(roles: Collection[str], convention: Convention | None, hints: Hints, is_only_hope: bool) -> Roles:
    """Angles that are named after their axes mean nothing without a convention."""
    if angles := _first_complete([ANGLES], roles):
        return angles
    about_x_y_z = _first_complete(AXIS_ANGLES, roles)
    if not about_x_y_z or not (is_only_hope or hints.use == "angles"):
        return ()
    if not convention or convention.repeats_an_axis:
        raise UnclearError(
            "its angles are named after axes, which does not say in what order they act; give --convention NAME",
            questions.convention(hints),
        )
    axis_of = {role: turn.axis for turn, role in zip(convention.turns, turn_roles(convention), strict=True)}
    return tuple(about_x_y_z["xyz".index(axis_of[role])] for role in ANGLES)


def _may_be_magnetic(found: dict[str, Claim], angles: Roles, unit_row: UnitRow) -> bool:
    """A heading is, unless it says that it is true. A yaw is only if it says so."""
    if angles != ANGLES:
        return False
    direction = found["direction"]
    words = words_of(f"{direction.name} {unit_row.cells.get(direction.place, '')}")
    return {"true", "t"}.isdisjoint(words) and (
        direction.meaning.word in HEADINGS or "mag" in words or "magnetic" in words
    )


def _refuse_rivals(table: Table, role: str, claims: Claims, hints: Hints) -> None:
    chosen = _plainest(claims[role])
    rivals = [one for one in claims[role] if one is not chosen and _leaves_doubt(chosen.meaning, one.meaning, hints)]
    if not rivals:
        return
    word = rivals[0].meaning.word if role in ANGLES else role
    answers = [Answer(claim.name, _with_its_group(table, claim, claims, hints)) for claim in (chosen, *rivals)]
    raise UnclearError(
        f"both '{chosen.name}' and '{rivals[0].name}' could be the {role}; "
        f"choose with --columns {word}=NAME (or the column's number)",
        Question(f"Which column is the {role}?", answers),
        table.header_line,
        example=True,
    )


def _with_its_group(table: Table, chosen: Claim, claims: Claims, hints: Hints) -> Hints:
    """To choose EKF2.Roll is to choose EKF2's other columns too."""
    group = chosen.meaning.group
    fellows = [one for rivals in claims.values() for one in rivals if group and one.meaning.group == group]
    for claim in (*fellows, chosen):
        role, word = claim.meaning[:2]
        hints = hints.with_column(word if role in ANGLES else role, given_as(table, claim.place))
    return hints


def _leaves_doubt(chosen: Meaning, rival: Meaning, hints: Hints) -> bool:
    """Whether a second column for a role would mean other signs, or has as good a name and may hold other values."""
    other_signs = (rival.word == "direction") != (chosen.word == "direction")
    if other_signs and not hints.signs:
        return True
    same_in_other_units = rival.unit and chosen.unit and rival.unit != chosen.unit
    return (rival.rank == chosen.rank and not same_in_other_units) or rival.group != chosen.group


def _refuse_unknown_unit(claim: Claim, unit_row: UnitRow, hints: Hints) -> None:
    """Unless a flag settles it."""
    if claim.meaning.unit != UNKNOWN_UNIT:
        return
    cause = f"the unit '{unit_row.cells[claim.place]}' of '{claim.name}' is not known"
    if claim.meaning.role == "time":
        if not hints.time_unit and not hints.rate:
            raise UnclearError(f"{cause}; give --time-unit", questions.time_unit(hints))
    elif any(claim.meaning.role in roles for roles in POSITIONS):
        raise UnclearError(f"{cause}; write m, ft or deg there")
    elif not hints.angle_unit:
        raise UnclearError(f"{cause}; give --angle-unit", questions.angle_unit(hints, "deg"))
