"""A layout is a profile applied to one table: which columns to read, in what units, and in what frames.

This is the last stage that looks at the profile. All that turns cells into poses goes by the layout.
"""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from flightcam.conventions.files import load_convention, shipped
from flightcam.geometry.convention import Convention
from flightcam.logs import questions
from flightcam.logs.columns import missing
from flightcam.logs.columns.frames import FRAMES, SIGNS, Mounting, turn_roles
from flightcam.logs.columns.groups import POSITIONS, QUATERNIONS, Roles, first_complete
from flightcam.logs.columns.names import AXIS_ANGLES, UNKNOWN_UNIT, Meaning, kind_of, words_of
from flightcam.logs.columns.roles import Candidates, Column, find_candidates, find_companions
from flightcam.logs.columns.units import Units, find_units, with_units
from flightcam.logs.columns.vocabulary import ANGLES, HEADINGS
from flightcam.logs.profile import Profile
from flightcam.logs.questions import UnclearError
from flightcam.storage.cells import decimal_mark
from flightcam.storage.table import Table

USUAL_SPEED = 100.0  # metres a second along the nose, where there is no position
_DECIMAL_MARKS = {"point": ".", "comma": ","}


class Layout(NamedTuple):
    """A layout holds all that is needed to turn a table's cells into poses."""

    found: dict[str, Column]  # by role
    first_line: int
    decimal_mark: str  # This is empty if the first cells do not tell.

    # These are the roles that are read for each purpose. Any may be empty, except the attitude.
    time: Roles
    angles: Roles  # in the order of ANGLES
    quaternion: Roles
    attitude: Roles  # the angles or the quaternion, whichever is flown
    position: Roles
    extras: Roles  # such as the magnetic variation, or the rest of a time

    rate: float | None  # rows a second, if there is no time to read
    has_clock: bool  # whether the times are written like 12:30:05
    may_be_hhmmss: bool  # whether the first time has five or six digits, so that 45, 55, 100, 120 stay seconds
    time_unit: str | None  # This and the next are stated by the profile, and come before the columns' labels.
    angle_unit: str | None
    speed: float

    convention: Convention | None  # that the profile names, unless the table is in flightcam's own
    signs: str | None  # of the angles, unless the convention decides them
    angle_convention: Convention
    quaternion_order: str  # This is empty if it is not known,
    frame: Convention | None  # and so is the frame of the quaternion and of x, y, z.
    mounting: Mounting
    formula: str
    must_agree: bool  # whether it is an error for the angles and the quaternion to differ

    @property
    def needed(self) -> Roles:
        """Return the roles without which a row is of no use."""
        return self.time + (self.angles + self.quaternion if self.must_agree else self.attitude)

    @property
    def roles(self) -> Roles:
        """Return all the roles that are read."""
        return self.time + self.angles + self.quaternion + self.position + self.extras

    @property
    def places(self) -> list[int]:
        """Return the place of each role's column, for the roles that have one."""
        return [self.found[role].place for role in self.roles if self.found[role].factor]

    def names_of(self, roles: Sequence[str]) -> str:
        """Return the names of some roles' columns, with a minus before each that is reversed."""
        return ", ".join(dict.fromkeys("-" * (self.found[role].factor < 0) + self.found[role].name for role in roles))

    def unit_of(self, role: str) -> str:
        """Return the unit that a role's column is labelled with, if it is one that is known."""
        return self.found[role].meaning.unit.strip(UNKNOWN_UNIT)

    def word_of(self, role: str) -> str:
        """Return the word that gave a column its role, such as "yaw" for the direction."""
        return self.found[role].meaning.word


def find_layout(table: Table, profile: Profile, unconfirmed: Sequence[Profile] = ()) -> Layout:
    """Choose the columns, or raise UnclearError. If there is no attitude, it asks about the `unconfirmed` tools."""
    convention = load_convention(profile.convention) if profile.convention else None
    candidates = find_candidates(table, profile, convention)
    units = find_units(table, candidates)
    candidates = with_units(candidates, units)
    found = {role: min(rivals, key=lambda column: column.meaning.rank) for role, rivals in candidates.items()}
    companions = find_companions(table, found)

    quaternion = first_complete(QUATERNIONS, found)
    angles = first_complete([ANGLES], found)
    if not angles and (not quaternion or profile.use == "angles"):
        angles = _angles_about_axes(found.keys() - quaternion, convention)
    attitude = {"angles": angles, "quaternion": quaternion, None: angles or quaternion}[profile.use]
    position = first_complete(POSITIONS, found.keys() - quaternion)  # x, y and z may be a quaternion's parts
    time = () if profile.rate else ("time",)

    if not attitude and profile.use == "quaternion":
        raise UnclearError("there is no quaternion; name it with --columns qw=NAME,qx=NAME,qy=NAME,qz=NAME")
    if not attitude and unconfirmed:
        raise missing.which_tool(unconfirmed)
    if not attitude:
        raise missing.no_attitude(table, found, needs_a_rate=bool(time) and "time" not in found)
    if time and "time" not in found:
        raise missing.no_time(table, found)
    for role in attitude if profile.use else angles + quaternion:
        _refuse_rivals(table, found[role], candidates, knows_signs=bool(profile.signs))
    for role in (*time, *attitude, *position):
        _refuse_unknown_unit(found[role], units, profile)

    # "direction" is flightcam's own word, so it means flightcam's own signs. The other words for it mean pilots'.
    is_ours = angles == ANGLES and found["direction"].meaning.word == "direction"
    convention = None if is_ours else convention
    signs = profile.signs or ("matrix" if is_ours else "aviation")
    deciding = None if profile.signs else convention  # the convention that decides the signs, if one does
    frame_name = next(filter(None, [profile.frame, *(column.meaning.frame for column in found.values())]), "")

    first_times = table.cells_at(found["time"].place) if time else []
    extras: list[str] = [role for role in ("speed", "valid") if role in found and found[role].is_named]
    if "variation" in found and angles == ANGLES and _may_be_magnetic(found["direction"], units):
        extras.append("variation")
    return Layout(
        found=found | companions,
        first_line=units.first_line,
        decimal_mark=_DECIMAL_MARKS.get(profile.decimal or "") or _decimal_mark_in(table, found),
        time=time,
        angles=angles,
        quaternion=quaternion,
        attitude=attitude,
        position=position,
        extras=(*extras, *companions),
        rate=profile.rate,
        has_clock=_are_clock_times(first_times),
        may_be_hhmmss=any(re.match(r"\s*\d{5,6}\b", cell) for cell in first_times[:1]),
        time_unit=profile.time_unit,
        angle_unit=profile.angle_unit,
        speed=USUAL_SPEED if profile.speed is None else profile.speed,
        convention=convention,
        signs=None if deciding else signs,
        angle_convention=deciding or shipped(SIGNS[signs]),
        quaternion_order=_order_of(quaternion, profile, convention),
        frame=shipped(FRAMES[frame_name]) if frame_name else convention,
        mounting=Mounting(profile.world, profile.body, profile.inverse),
        formula=profile.formula,
        must_agree=not profile.use,
    )


def _angles_about_axes(available: Collection[str], convention: Convention | None) -> Roles:
    """Return the roles of angles such as rot_x, in the order of ANGLES. Only a convention can tell that order."""
    about_x_y_z = first_complete(AXIS_ANGLES, available)
    if not about_x_y_z:
        return ()
    if not convention or convention.repeats_an_axis:
        raise UnclearError(
            "its angles are named after axes, which does not say in what order they act; give --convention NAME",
            questions.CONVENTION,
        )
    axis_of = {role: turn.axis for turn, role in zip(convention.turns, turn_roles(convention), strict=True)}
    return tuple(about_x_y_z["xyz".index(axis_of[role])] for role in ANGLES)


def _order_of(quaternion: Roles, profile: Profile, convention: Convention | None) -> str:
    """Return the order of the quaternion's parts. Only numbered parts leave it in doubt."""
    if quaternion and quaternion[0].endswith("w"):
        return "wxyz"
    return profile.quaternion_order or (convention.quaternion_order if convention else "")


def _may_be_magnetic(direction: Column, units: Units) -> bool:
    """Tell whether a direction may be magnetic: a heading unless it says "true", and a yaw if it says so."""
    words = set(words_of(f"{direction.name} {units.written.get(direction.place, '')}"))
    return not words & {"true", "t"} and (direction.meaning.word in HEADINGS or bool(words & {"mag", "magnetic"}))


def _are_clock_times(cells: list[str]) -> bool:
    """Say whether the cells have colons in them. The first may be a unit, so it counts only if it stands alone."""
    return any(":" in cell for cell in cells[len(cells) > 1 :])


def _decimal_mark_in(table: Table, found: dict[str, Column]) -> str:
    cells = (cell for column in found.values() if column.factor for cell in table.cells_at(column.place))
    return decimal_mark((re.sub(r"\D+$", "", cell) for cell in cells), table.separator)  # without their units


def _refuse_rivals(table: Table, chosen: Column, candidates: Candidates, knows_signs: bool) -> None:
    others = [one for one in candidates[chosen.meaning.role] if one is not chosen]
    if rivals := [one for one in others if _leaves_doubt(chosen.meaning, one.meaning, knows_signs)]:
        raise missing.which_column(table, [chosen, *rivals], candidates)


def _leaves_doubt(chosen: Meaning, rival: Meaning, knows_signs: bool) -> bool:
    """Say whether a second column for a role would mean other signs, or has as good a name and may differ."""
    has_other_signs = (rival.word == "direction") != (chosen.word == "direction") and not knows_signs
    is_in_other_units = rival.unit and chosen.unit and rival.unit != chosen.unit
    return has_other_signs or (rival.rank == chosen.rank and not is_in_other_units) or rival.group != chosen.group


def _refuse_unknown_unit(column: Column, units: Units, profile: Profile) -> None:
    """Refuse a column whose unit is not known, unless the profile states one."""
    role = column.meaning.role
    if column.meaning.unit != UNKNOWN_UNIT:
        return
    cause = f"the unit '{units.written[column.place]}' of '{column.name}' is not known"
    if any(role in roles for roles in POSITIONS):
        raise UnclearError(f"{cause}; write m, ft or deg there")
    if kind_of(role) == "time" and not profile.time_unit:
        raise UnclearError(f"{cause}; give --time-unit", questions.TIME_UNIT)
    if kind_of(role) != "time" and not profile.angle_unit:
        raise UnclearError(f"{cause}; give --angle-unit", questions.ANGLE_UNIT)
