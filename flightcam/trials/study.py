"""This module defines a study: its tasks, their lengths, and the order in which participants meet the schemes."""

from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from flightcam.sim.state import Seed

TaskName = Literal["acquire", "track", "recover", "course"]
TASKS: tuple[TaskName, ...] = get_args(TaskName)
PRACTICE = 0  # the repeat that is not scored; the others count from 1


class Study(Struct, frozen=True):
    """A study says which tasks are flown, how often and for how long, as a study.toml gives it."""

    version: Annotated[int, Meta(ge=1)] = 1
    tasks: Annotated[tuple[TaskName, ...], Meta(min_length=1, max_length=4)] = TASKS
    repeats: Annotated[int, Meta(ge=1, le=30)] = 3  # scored runs of each task, after one of practice
    seed: Seed = 1
    hide_names: bool = False
    targets: Annotated[int, Meta(ge=4, le=60)] = 8  # in a run of acquire
    track_seconds: Annotated[float, Meta(ge=3, le=300)] = 12.0
    attitudes: Annotated[int, Meta(ge=1, le=30)] = 3  # in a run of recover
    rings: Annotated[int, Meta(ge=2, le=30)] = 4


QUICK = Study(tasks=("acquire", "track"), repeats=5, targets=6, track_seconds=9.0, hide_names=True)


def williams_square(count: int) -> list[list[int]]:
    """Return orders in which each scheme takes each place, and follows each other scheme, equally often.

    An odd count needs the square and its mirror image.
    """
    first_row = []  # 0, 1, n-1, 2, n-2, ...
    for place in range(count):
        if place % 2 == 1:
            first_row.append((place + 1) // 2)
        else:
            first_row.append((count - place // 2) % count)

    rows = []
    for shift in range(count):
        rows.append([(scheme + shift) % count for scheme in first_row])
    if count % 2 == 1 and count > 1:
        rows += [row[::-1] for row in rows]
    return rows
