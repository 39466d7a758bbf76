"""A profile holds what must be known of a tool to read its tables. docs/profiles.md has the format."""

from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import asdict, replace

Text = Annotated[str, Meta(max_length=300)]


class Signature(Struct, frozen=True, omit_defaults=True):
    """A signature is one way to recognise a tool's table. Every part that is given must hold."""

    names: Annotated[tuple[str, ...], Meta(min_length=1, max_length=5000)]  # The table has all of these columns,
    without: tuple[str, ...] = ()  # and none of these;
    only: bool = False  # or, if this is true, no others at all.
    text: tuple[Text, ...] = ()  # Each of these phrases is in its first lines,
    without_text: tuple[Text, ...] = ()  # and none of these.
    cells: dict[str, tuple[Text, ...]] = {}  # Each of these columns has a cell that matches one of its patterns.


class Profile(Struct, frozen=True, omit_defaults=True):
    """A profile says how to read a table. A command's flags and the window's answers are small profiles too."""

    version: Annotated[int, Meta(ge=1)] = 1
    name: Text = ""
    description: Text = ""
    recognise: tuple[Signature, ...] = ()

    # Which column is what. The keys are words such as "roll" or "alt_ft", and the values are names of columns.
    columns: dict[str, str] = {}
    optional: dict[str, str] = {}  # These count only where the table has them.
    ignore: tuple[str, ...] = ()
    use: Literal["angles", "quaternion"] | None = None

    # Units
    decimal: Literal["point", "comma"] | None = None
    time_unit: Literal["s", "ms", "us", "ns"] | None = None
    angle_unit: Literal["deg", "rad"] | None = None
    rate: Annotated[float, Meta(ge=0.001, le=1e6)] | None = None  # rows a second, in place of a time column
    speed: Annotated[float, Meta(ge=0, le=480)] | None = None  # metres a second, where there is no position

    # Signs, frames and mounting
    convention: str | None = None
    signs: Literal["matrix", "aviation"] | None = None
    frame: Literal["flightcam", "ned", "enu"] | None = None
    quaternion_order: Literal["wxyz", "xyzw"] | None = None
    world: str | None = None  # where the world's x, y and z point, if not as in the convention
    body: str | None = None  # where the sensor's x, y and z point on the aircraft, such as RDF
    inverse: bool = False  # whether the attitude takes the world to the body
    formula: Literal["euler", "dmp"] = "euler"  # see values/dmp.py
    trusted: bool = False  # whether its signs are beyond doubt, so that they are not checked against the track

    def updated(self, other: "Profile") -> "Profile":
        """Return this profile with every field that the other one sets. The columns of both are kept."""
        changes = {field: value for field, value in asdict(other).items() if value != getattr(PLAIN, field)}
        return replace(self, **changes | {"columns": self.columns | other.columns})


PLAIN = Profile()  # It knows nothing, so the table's own names must say everything.
