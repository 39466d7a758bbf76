"""The programs that can be told by the header they write. assets/layouts.toml lists them."""

import re
from functools import cache

from msgspec import Struct

from flightcam.logs.hints import Frame
from flightcam.storage.places import asset_path
from flightcam.storage.typed import load_toml
from flightcam.tracks.recording_format import POSE_COLUMNS


class Source(Struct, frozen=True):
    """What is known of a table from the program that wrote it. A flag overrides it."""

    name: str = ""
    has: tuple[str, ...] = ()
    columns: dict[str, str] = {}
    ignore: tuple[str, ...] = ()
    time_unit: str = ""
    angle_unit: str = ""
    quaternion_order: str = ""
    signs: str = ""
    frame: Frame | None = None
    is_trusted: bool = False  # whether its signs are beyond doubt, whatever its track is like

    def pairs(self, header: list[str]) -> list[tuple[str, str]]:
        """Those of its `columns` that a table has, as --columns would give them."""
        numbers = {bare_name(name): place + 1 for place, name in enumerate(header)}
        return [
            (word, "-" * name.startswith("-") + str(numbers[bare_name(name)]))
            for word, name in self.columns.items()
            if bare_name(name) in numbers
        ]

    def ignores(self, name: str) -> bool:
        return bare_name(name) in map(bare_name, self.ignore)


class _Layouts(Struct, frozen=True):
    """The file."""

    layout: tuple[Source, ...]


OUR_EXPORT = Source("flightcam", time_unit="s", angle_unit="deg", is_trusted=True)
UNKNOWN = Source()


def source_of(header: list[str]) -> Source:
    if tuple(name.lower() for name in header[: len(POSE_COLUMNS)]) == POSE_COLUMNS:
        return OUR_EXPORT
    names = set(map(bare_name, header))
    return next((source for source in _known() if names.issuperset(map(bare_name, source.has))), UNKNOWN)


@cache
def _known() -> tuple[Source, ...]:
    return load_toml(asset_path("layouts.toml"), _Layouts).layout


def bare_name(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
