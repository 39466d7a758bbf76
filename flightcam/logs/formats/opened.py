"""This module defines what the reader of every format returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flightcam.logs.profile import PLAIN, Profile
from flightcam.storage.table import MAX_ROWS, Block, Table, too_many_rows


class OpenedFile(NamedTuple):
    """An opened file has its rows, and the profile that its format implies."""

    table: Table
    profile: Profile = PLAIN
    is_settled: bool = False  # whether the format leaves nothing for the user to say


@dataclass
class NumberTable(Table):
    """This table's columns are already in memory, as arrays of numbers. It can be read only once."""

    arrays: Sequence[Any] = field(default_factory=list)

    def blocks(self, wanted: Sequence[int], first_line: int) -> Iterator[Block]:
        arrays, self.arrays = self.arrays, []  # so that their memory is freed as soon as they have been read
        count = len(arrays[0])
        if count > MAX_ROWS:
            raise too_many_rows(self.path)
        yield Block(range(1, count + 1), [arrays[place] for place in wanted])
